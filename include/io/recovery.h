/* The recovery file: a journal of unsaved work, so that keeping it costs the same in any year.
 * Its owner holds a lock on it, which tells work in progress from work that was cut off. */
#ifndef WILDPOP_IO_RECOVERY_H
#define WILDPOP_IO_RECOVERY_H

#include "io/scenario_file.h"
#include "model/simulation.h"

#include <time.h>

typedef struct {
    char *path; /* NULL while there is no file */
    int descriptor;
    size_t first_size, size;
    int year, unsaved; /* as last written */
    bool stale;        /* a write failed, so the next must be whole */
} Recovery;

/* Brings the file up to date with the simulation's position and its touched parts. */
bool recovery_update(Recovery *recovery, const Simulation *simulation, const ScenarioFile *file);
void recovery_discard(Recovery *recovery);
/* Lets go of the file and leaves it for the next start. */
void recovery_close(Recovery *recovery);

typedef struct {
    char *path;
    struct timespec written;
    bool in_use;
} Leftover;

typedef struct {
    Leftover *at;
    size_t count;
} Leftovers;

/* Other programs' recovery files for a scenario, or for every scenario if `file` is NULL; newest first. */
Leftovers recovery_find(const ScenarioFile *file, const Recovery *own);
bool recovery_exists_for(const char *scenario_path);
void leftovers_free(Leftovers *leftovers);

typedef struct {
    Scenario scenario;
    ScenarioFile file;
    bool edited;
    time_t written;
} Rescue;

/* Reads up to the last whole change. */
bool recovery_read(const char *path, Rescue *rescue, Messages *messages);
void rescue_free(Rescue *rescue);

#define RECOVERY_HEADING "wildpop recovery 1\n"

#endif
