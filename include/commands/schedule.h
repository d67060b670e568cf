/* Vital rates out of a table, whichever columns it gives them in. */
#ifndef WILDPOP_COMMANDS_SCHEDULE_H
#define WILDPOP_COMMANDS_SCHEDULE_H

#include "analysis/catch_curve.h"
#include "analysis/leslie.h"
#include "analysis/life_table.h"
#include "io/age_table.h"
#include "report/chart.h"
#include "report/report.h"

bool schedule_has_survival(const AgeTable *table);
/* Survival from each age to the next, from px, qx or lx; 0 at the last age. Relative rates may pass 1. */
bool schedule_survival(const AgeTable *table, bool relative, double *px, Messages *messages);
/* The same, with mx or first_row. */
bool schedule_leslie(const AgeTable *table, bool relative, Leslie *matrix, Messages *messages);
/* The table's mx, with an empty one at the youngest age as 0. */
bool schedule_births(const AgeTable *table, Field field, size_t ages, double *mx, Messages *messages);

/* Adds a life table's rows under that name. */
void report_life_table(Report *report, const char *name, const char *title, const LifeTable *life);

/* The counts as points and the line fitted to them, on a log scale. */
Chart chart_catch_curve(Ages ages, const double *counts, Span span, const LogLine *line, double added);

#endif
