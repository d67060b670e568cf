#include "io/recovery.h"

#include "base/memory.h"
#include "io/file.h"
#include "io/scenario_writer.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pwd.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char ENDING[] = ".recovery";

static char *state_folder(void)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && state[0] == '/')
        return text_format("%s/wildpop", state);
    const struct passwd *user = string_blank(home) ? getpwuid(getuid()) : NULL;
    return text_format("%s/.local/state/wildpop", user ? user->pw_dir : home ? home : "");
}

/* Also for a file that has been deleted. */
static char *absolute_path(const char *path)
{
    char *whole = realpath(path, NULL);
    if (whole)
        return whole;
    char *given = text_format("%.*s.", (int)(file_name(path) - path), path), *folder = realpath(given, NULL);
    whole = folder ? text_format("%s/%s", folder, file_name(path)) : memory_string(path);
    free(given);
    free(folder);
    return whole;
}

/* The start of the names of one scenario's recovery files. */
static Phrase name_prefix(const ScenarioFile *file)
{
    char *identity = file->path ? absolute_path(file->path) : memory_string(file->name);
    Phrase prefix = phrase("%016" PRIx64 "-", fingerprint_bytes(identity, strlen(identity)));
    free(identity);
    return prefix;
}

static void add_record(Text *journal, const char *kind, const char *content)
{
    text_printf(journal, "%s %zu\n%s\n", kind, strlen(content), content);
}

/* Ends a change: a reader ignores whatever follows the last of these. */
static void add_position(Text *journal, const Simulation *simulation)
{
    add_record(journal, "at", phrase("%d %d", simulation->scenario.current_year, simulation->unsaved != 0).text);
}

static bool write_all(int descriptor, const Text *text)
{
    for (size_t done = 0; done < text->length;) {
        ssize_t written = write(descriptor, text->data + done, text->length - done);
        if (written <= 0)
            return false;
        done += (size_t)written;
    }
    return true;
}

static Text whole_journal(const Simulation *simulation, const ScenarioFile *file)
{
    char *path = file->path ? absolute_path(file->path) : NULL;
    char *merged = simulation->unsaved ? scenario_write(&simulation->scenario, file->text) : NULL;
    Text journal = {0};
    text_add(&journal, RECOVERY_HEADING);
    add_record(&journal, "name", file->name);
    add_record(&journal, "path", path ? path : "");
    add_record(&journal, "disk", phrase("%" PRIx64 " %d", file->fingerprint, file->crlf).text);
    add_record(&journal, "scenario", merged ? merged : file->text);
    add_position(&journal, simulation);
    free(path);
    free(merged);
    return journal;
}

static bool rewrite(Recovery *recovery, const Simulation *simulation, const ScenarioFile *file)
{
    char *folder = state_folder(), *temporary = text_format("%s/%sXXXXXX", folder, name_prefix(file).text);
    int descriptor = file_make_folders(folder, 0700) ? mkostemp(temporary, O_CLOEXEC) : -1;
    char *path = recovery->path ? memory_string(recovery->path) : text_format("%s%s", temporary, ENDING);
    Text journal = descriptor >= 0 ? whole_journal(simulation, file) : (Text){0};
    if (descriptor >= 0)
        flock(descriptor, LOCK_EX | LOCK_NB);
    bool written = descriptor >= 0 && write_all(descriptor, &journal) && rename(temporary, path) == 0;
    if (written) {
        recovery_close(recovery);
        *recovery = (Recovery){.path = memory_string(path),
                               .descriptor = descriptor,
                               .first_size = journal.length,
                               .size = journal.length};
    } else if (descriptor >= 0) {
        close(descriptor);
        unlink(temporary);
    }
    text_free(&journal);
    free(path);
    free(temporary);
    free(folder);
    return written;
}

static bool append(Recovery *recovery, const Simulation *simulation)
{
    Text journal = {0};
    for (size_t i = 0; i < simulation->touched.year_count; i++) {
        YearPlan plan = *scenario_plan(&simulation->scenario, simulation->touched.years[i]);
        plan.year = simulation->touched.years[i];
        Text section = {0};
        scenario_write_plan(&section, &plan);
        add_record(&journal, "year", section.data);
        text_free(&section);
    }
    add_position(&journal, simulation);
    bool written = write_all(recovery->descriptor, &journal);
    recovery->size += journal.length;
    text_free(&journal);
    return written;
}

bool recovery_update(Recovery *recovery, const Simulation *simulation, const ScenarioFile *file)
{
    bool whole = !recovery->path || recovery->stale || simulation->touched.setup;
    if (!whole && !simulation->touched.year_count && recovery->year == simulation->scenario.current_year &&
        recovery->unsaved == simulation->unsaved)
        return true;
    struct stat status;
    whole = whole || recovery->size > 2 * recovery->first_size + (1 << 20) ||
            (fstat(recovery->descriptor, &status) == 0 && !status.st_nlink);
    bool written = whole ? rewrite(recovery, simulation, file) : append(recovery, simulation);
    recovery->stale = !written;
    recovery->year = simulation->scenario.current_year;
    recovery->unsaved = simulation->unsaved;
    return written;
}

void recovery_close(Recovery *recovery)
{
    if (recovery->path)
        close(recovery->descriptor);
    free(recovery->path);
    *recovery = (Recovery){0};
}

void recovery_discard(Recovery *recovery)
{
    if (recovery->path)
        unlink(recovery->path);
    recovery_close(recovery);
}

static int newest_first(const void *left, const void *right)
{
    const struct timespec *a = &((const Leftover *)left)->written, *b = &((const Leftover *)right)->written;
    if (a->tv_sec != b->tv_sec)
        return a->tv_sec > b->tv_sec ? -1 : 1;
    return (a->tv_nsec < b->tv_nsec) - (a->tv_nsec > b->tv_nsec);
}

Leftovers recovery_find(const ScenarioFile *file, const Recovery *own)
{
    Leftovers found = {0};
    Phrase prefix = file ? name_prefix(file) : phrase("%s", "");
    char *folder = state_folder();
    DIR *listing = opendir(folder);
    for (const struct dirent *item; listing && (item = readdir(listing));) {
        if (!string_starts(item->d_name, prefix.text) || !string_ends(item->d_name, ENDING))
            continue;
        char *path = text_format("%s/%s", folder, item->d_name);
        int descriptor = own && string_equal(path, own->path) ? -1 : open(path, O_RDONLY | O_CLOEXEC);
        struct stat status;
        if (descriptor >= 0 && fstat(descriptor, &status) == 0) {
            bool in_use = flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
            *APPEND(found.at, found.count) = (Leftover){memory_string(path), status.st_mtim, in_use};
        }
        if (descriptor >= 0)
            close(descriptor);
        free(path);
    }
    if (listing)
        closedir(listing);
    if (found.count)
        qsort(found.at, found.count, sizeof(Leftover), newest_first);
    free(folder);
    return found;
}

bool recovery_exists_for(const char *scenario_path)
{
    ScenarioFile file = {.path = memory_string(scenario_path)};
    Leftovers found = recovery_find(&file, NULL);
    bool exists = found.count > 0;
    leftovers_free(&found);
    scenario_file_free(&file);
    return exists;
}

void leftovers_free(Leftovers *leftovers)
{
    for (size_t i = 0; i < leftovers->count; i++)
        free(leftovers->at[i].path);
    free(leftovers->at);
    *leftovers = (Leftovers){0};
}
