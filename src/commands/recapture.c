#include "analysis/goodman.h"
#include "base/memory.h"
#include "commands/sample.h"
#include "report/chart.h"

#include <math.h>

static double count_at(const AgeTable *table, Field field, size_t i)
{
    return i < table->ages.count ? table->of[field][i] : NAN;
}

static void explain(Text *reasons, double age, Release first, Release second, Estimate survival)
{
    const char *reason = first.marked == 0 || second.marked == 0 ? "none marked"
                         : second.recaptured == 0                ? "none of the second release recaptured"
                         : isnan(survival.value)                 ? "a count is missing"
                         : survival.value == 0                   ? "0, as none of the first release were recaptured"
                         : survival.value > 1                    ? "above 1, by sampling error"
                                                                 : NULL;
    if (reason && reasons->length < 400)
        text_add_item(reasons, "; ", phrase("age %g, %s", age, reason).text);
}

static bool analyse(const Request *request, const Sample *sample, Report *report)
{
    (void)request;
    const AgeTable *data = &sample->table;
    Messages *messages = &report->messages;
    for (Field field = FIELD_MARKED_FIRST; field <= FIELD_RECAPTURED_SECOND; field++)
        if (!age_table_needs(data, field, messages))
            return false;
    if (data->ages.count < 3)
        return messages_error(messages,
                              "%s: three ages are needed, since the first release is recaptured two years older",
                              data->name.text);
    static const Column columns[] = {
        {"age", "Age", DECIMALS_FREE}, {"px", NULL, 4}, {"se", "SE", 4}, {"nx", NULL, DECIMALS_FREE}};
    Table *table = report_table(report, "survival", "Survival from each age to the next", columns,
                                COUNT_OF(columns) - !data->of[FIELD_NX]);
    table->leads = true;
    Chart chart = {"survival", phrase("Survival by age"), "Age", "px", .from_zero = true};
    Trace *trace = chart_trace(&chart, TRACE_POINTS, INK_ACCENT, 'o', "estimate, with its standard error");
    Text reasons = {0};
    bool possible = true;
    for (size_t i = 0; possible && i < data->ages.count - (data->of[FIELD_NX] ? 0 : 2); i++) {
        Release first = {count_at(data, FIELD_MARKED_FIRST, i), count_at(data, FIELD_RECAPTURED_FIRST, i + 2)},
                second = {count_at(data, FIELD_MARKED_SECOND, i + 1),
                          count_at(data, FIELD_RECAPTURED_SECOND, i + 2)};
        if (first.recaptured > first.marked || second.recaptured > second.marked)
            possible = age_table_error(data, i + 2,
                                       "more were recaptured at this age than had been marked; marks go by age at "
                                       "marking, and recaptures by age at recapture",
                                       messages);
        Estimate survival = recapture_survival(first, second);
        double age = number_tidy(ages_at(data->ages, i));
        TABLE_ROW(table, age, survival.value, survival.se);
        if (data->of[FIELD_NX])
            table_number(table, data->of[FIELD_NX][i]);
        if (i + 2 < data->ages.count)
            explain(&reasons, age, first, second, survival);
        trace_add_range(trace, age, survival.value, fmax(0, survival.value - survival.se),
                        survival.value + survival.se);
    }
    report_chart(report, chart);
    if (possible && reasons.length)
        messages_warn(messages, "px is undefined or doubtful at %s", reasons.data);
    if (possible && data->of[FIELD_NX])
        messages_warn(messages,
                      "the two oldest ages have no px, since the table has no recaptures two years older");
    report_note(report, "Both releases must be equally likely to be recaptured. Saved as CSV, this table is ready "
                        "for the growth analysis.");
    text_free(&reasons);
    return possible;
}

static bool recapture(const Request *request, Report *report)
{
    return sample_analyse(request, "Survival from two releases", analyse, report);
}

const Command RECAPTURE_COMMAND = {
    .name = "recapture",
    .summary = "Survival by age from two releases of marked animals",
    .input = INPUT_TABLE,
    .fields = COUNT_FIELDS | FIELD_BIT(FIELD_MARKED_FIRST) | FIELD_BIT(FIELD_MARKED_SECOND) |
              FIELD_BIT(FIELD_RECAPTURED_FIRST) | FIELD_BIT(FIELD_RECAPTURED_SECOND),
    .grid = "age marked_first marked_second recaptured_first recaptured_second nx",
    .needs = "It needs marked_first and marked_second by age at marking, and recaptured_first and "
             "recaptured_second by age at recapture.",
    .samples = "seal-marks",

    .example = "seal-marks --format csv | wildpop growth -",
    .run = recapture,
};
