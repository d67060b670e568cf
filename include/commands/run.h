/* What `run` shares with the commands and views that also show a scenario's years. */
#ifndef WILDPOP_COMMANDS_RUN_H
#define WILDPOP_COMMANDS_RUN_H

#include "commands/request.h"
#include "model/history.h"

extern const Range YEAR_COUNTS;

/* The year that a run goes to: `years` after the start, or by default as far as the scenario has been planned. */
int run_last_year(const Scenario *scenario, double years);
/* Warns of each hunt that asked for more than was there. */
void run_warn_shortfalls(const History *history, int last, Messages *messages);
/* Adds the table of every year's intermediate quantities. */
void run_add_dump(Report *report, const Scenario *scenario, const History *history, int last);
/* Adds one year's seasons as tables for readers; with `dump`, the quantities behind them too. */
void run_add_year(Report *report, const Scenario *scenario, const History *history, int label, bool dump);

#endif
