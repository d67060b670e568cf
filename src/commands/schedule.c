#include "commands/schedule.h"

#include "base/memory.h"

#include <math.h>

bool schedule_has_survival(const AgeTable *table)
{
    return table->of[FIELD_PX] || table->of[FIELD_QX] || table->of[FIELD_LX];
}

static bool survival_from_lx(const AgeTable *table, double *px, Messages *messages)
{
    const double *lx = table->of[FIELD_LX];
    if (!age_table_complete(table, FIELD_LX, (Span){0, table->ages.count}, INFINITY, messages))
        return false;
    for (size_t i = 0; i + 1 < table->ages.count; i++) {
        if (lx[i + 1] > lx[i])
            return age_table_error(table, i + 1,
                                   phrase("lx rises from %g to %g at age %g, and survivorship cannot; for a "
                                          "sample's counts, head the column nx",
                                          lx[i], lx[i + 1], ages_at(table->ages, i + 1))
                                       .text,
                                   messages);
        px[i] = lx[i] > 0 ? lx[i + 1] / lx[i] : 0;
    }
    return true;
}

bool schedule_survival(const AgeTable *table, bool relative, double *px, Messages *messages)
{
    size_t last = table->ages.count - 1;
    px[last] = 0;
    if (table->of[FIELD_LX] && !table->of[FIELD_PX] && !table->of[FIELD_QX])
        return survival_from_lx(table, px, messages);
    Field field = table->of[FIELD_QX] && !table->of[FIELD_PX] ? FIELD_QX : FIELD_PX;
    if (!age_table_complete(table, field, (Span){0, last}, relative && field == FIELD_PX ? INFINITY : 1, messages))
        return false;
    for (size_t i = 0; i <= last; i++)
        px[i] = field == FIELD_PX ? table->of[field][i] : 1 - table->of[field][i];
    if (px[last] > 0)
        messages_warn(messages, "the table closes at age %g: none outlive it, and its survival of %g is not used",
                      ages_at(table->ages, last), px[last]);
    px[last] = 0;
    return true;
}

bool schedule_births(const AgeTable *table, Field field, size_t ages, double *mx, Messages *messages)
{
    if (!age_table_complete(table, field, (Span){1, ages}, INFINITY, messages))
        return false;
    for (size_t i = 0; i < table->ages.count; i++)
        mx[i] = isnan(table->of[field][i]) ? 0 : table->of[field][i];
    return true;
}

bool schedule_leslie(const AgeTable *table, bool relative, Leslie *matrix, Messages *messages)
{
    size_t size = matrix->size = table->ages.count;
    if (table->of[FIELD_MX] && table->of[FIELD_FIRST_ROW])
        return age_table_error(table, 0, "there is both mx and first_row; keep one of them", messages);
    if (!schedule_survival(table, relative, matrix->survival, messages) ||
        !schedule_births(table, table->of[FIELD_FIRST_ROW] ? FIELD_FIRST_ROW : FIELD_MX, size, matrix->first_row,
                         messages))
        return false;
    if (table->ages.first >= table->ages.step)
        messages_warn(messages, "the table starts at age %g, so the young are taken to enter at that age",
                      table->ages.first);
    if (table->plus_group)
        messages_warn(messages, "the plus group is treated as one last age, which understates growth; list its "
                                "ages, or use a scenario with plus_group = yes");
    if (table->of[FIELD_FIRST_ROW])
        return true;
    if (matrix->first_row[0] > 0)
        messages_warn(messages, "mx at the youngest age is not used, since animals survive a year before they "
                                "breed; if the column is the matrix's top row, head it first_row");
    for (size_t k = 0; k < size; k++)
        matrix->first_row[k] = k + 1 < size ? matrix->survival[k] * matrix->first_row[k + 1] : 0;
    return true;
}

void report_life_table(Report *report, const char *name, const char *title, const LifeTable *life)
{
    static const Column columns[] = {{"age", "Age", DECIMALS_FREE},
                                     {"nx", NULL, 2},
                                     {"deaths", "Deaths", 2},
                                     {"lx", NULL, 5},
                                     {"dx", NULL, 5},
                                     {"qx", NULL, 5},
                                     {"px", NULL, 5},
                                     {"big_lx", "Lx", 5},
                                     {"big_tx", "Tx", 4},
                                     {"ex", NULL, 4},
                                     {"leslie_px", "Px", 5},
                                     {"mx", NULL, 4},
                                     {"lxmx", NULL, 5},
                                     {"vx", NULL, 5},
                                     {"cx", NULL, 5}};
    Table *table = report_table(report, name, title, columns, COUNT_OF(columns));
    for (size_t i = 0; i < life->ages.count; i++) {
        const LifeRow *row = &life->rows[i];
        TABLE_ROW(table, number_tidy(ages_at(life->ages, i)), row->nx, row->deaths, row->lx, row->dx, row->qx,
                  row->px, row->big_lx, row->big_tx, row->ex, row->leslie_px, row->mx, row->lxmx, row->vx, row->cx);
    }
    table->footer = "lx survival from birth; dx, qx deaths per newborn and per survivor; px survival to the next "
                    "age; Lx, Tx years lived in the class and from it on; ex life expectancy; Px Leslie's "
                    "survival; mx daughters; vx reproductive value; cx stable share.";
}

Chart chart_catch_curve(Ages ages, const double *counts, Span span, const LogLine *line, double added)
{
    Chart chart = {"catch-curve", phrase("Catch curve"), "Age", added > 0 ? "Animals + 1" : "Animals", .log = true};
    Trace *fitted = chart_trace(&chart, TRACE_LINE, INK_ACCENT, '*',
                                phrase("fitted: %s a year", number_fit(exp(line->slope), 3, 8).text).text),
          *used = chart_trace(&chart, TRACE_POINTS, INK_STRONG, 'o', "counted"),
          *unused = chart_trace(&chart, TRACE_POINTS, INK_BASELINE, 'x', "not used");
    for (size_t i = 0; i < ages.count; i++) {
        bool inside = i >= span.first && i < span.end;
        trace_add(inside ? used : unused, ages_at(ages, i), counts[i] + added);
        if (inside && !isnan(line->slope))
            trace_add(fitted, ages_at(ages, i), log_line_at(line, ages_at(ages, i)));
    }
    return chart;
}
