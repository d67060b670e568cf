/* What the commands that look ahead share. */
#ifndef WILDPOP_COMMANDS_OUTLOOK_H
#define WILDPOP_COMMANDS_OUTLOOK_H

#include "analysis/risk.h"
#include "commands/request.h"

extern const Range REPLICATE_COUNTS, THREAD_COUNTS;

#define REPLICATE_OPTIONS                                                                                          \
    {"replicates", "R", OPTION_NUMBER, "Random futures to run", .range = &REPLICATE_COUNTS, .fallback = "1000"},   \
        {"seed", "N", OPTION_NUMBER, "Another number gives other futures; by default the scenario's",              \
         .range = &SEEDS},                                                                                         \
    {                                                                                                              \
        "threads", "T", OPTION_NUMBER, "Cores to use, by default all; the result is the same",                     \
            .range = &THREAD_COUNTS, .scripts_only = true                                                          \
    }

typedef struct {
    OpenScenario open;
    History history; /* to current_year */
    size_t replicates;
    double seed;
    int threads;
} Outlook;

/* Close it even after a failure. */
bool outlook_open(const Request *request, Outlook *outlook, Messages *messages);
/* Refuses a look ahead that is too long, or with chance too large. */
bool outlook_allows(const Outlook *outlook, int years, bool chance, Messages *messages);
void outlook_close(Outlook *outlook);

/* Adds the table of years and the fan chart, with a line at `level` unless that is NAN. */
void outlook_report_years(Report *report, const Risk *risk, const RiskSummary *summary, double level,
                          const char *level_name);
/* Saves a changed scenario if --save asks, and hands it to the interface if that asks. */
bool request_offer(const Request *request, OpenScenario *open, Report *report);

#endif
