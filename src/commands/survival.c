#include "base/memory.h"
#include "commands/sample.h"
#include "commands/schedule.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static void warn_about_counts(const AgeTable *table, Span span, double added, bool simulated, Messages *messages)
{
    const double *counts = table->of[FIELD_NX];
    size_t zeros = 0, missing = 0, fractions = 0, peak = span.first;
    for (size_t i = span.first; i < span.end; i++) {
        zeros += counts[i] == 0;
        missing += isnan(counts[i]) != 0;
        fractions += counts[i] > floor(counts[i]);
        peak = counts[i] > counts[peak] ? i : peak;
    }
    if (zeros && added == 0)
        messages_warn(messages,
                      "%zu zero count%s left out of the regression, which biases it high; --plus-one keeps zeros",
                      zeros, plural((double)zeros));
    if (missing)
        messages_warn(
            messages,
            "%zu missing count%s left out of the regression; Chapman-Robson needs every age, so it is undefined",
            missing, plural((double)missing));
    if (!simulated && (fractions || table->written.percentages))
        messages_warn(
            messages,
            "these look like rates or percentages; Chapman-Robson and its standard errors need counts of animals");
    if (peak > span.first)
        messages_warn(messages,
                      "the counts rise until age %g, so younger animals may be undersampled; try --ages %g-",
                      ages_at(table->ages, peak), ages_at(table->ages, peak));
    bool cut = false;
    for (size_t i = span.end; i < table->ages.count; i++)
        cut |= counts[i] > 0;
    if (cut)
        messages_warn(messages,
                      "older animals are cut off, which biases Chapman-Robson low; use its truncated form");
}

static void add_regression(Report *report, const LogLine *line)
{
    double low = exp(line->slope - line->margin), high = exp(line->slope + line->margin),
           freedom = (double)line->points - 2;
    report_number(report, "slope", "Slope of ln n on age", 5, line->slope);
    report_number(report, "slope_se", "  standard error", 5, line->slope_se);
    report_number(report, "slope_low", "  95% interval, from", 5, line->slope - line->margin);
    report_number(report, "slope_high", "  to", 5, line->slope + line->margin);
    report_number(report, "intercept", "Intercept", 5, line->intercept);
    report_number(report, "f", phrase("F, on 1 and %.0f degrees of freedom", fmax(freedom, 0)).text, 3, line->f);
    report_number(report, "p_value", "  chance of so large an F with no slope", 5,
                  isnan(line->f) ? NAN : gsl_cdf_fdist_Q(line->f, 1, freedom));
    report_number(report, "mortality", "Yearly mortality, by regression", 4, 1 - exp(line->slope));
    report_number(report, "mortality_low", "  95% interval, from", 4, 1 - high);
    report_number(report, "mortality_high", "  to", 4, 1 - low);
    static const char *const names[] = {"mean_x", "mean_y",    "sum_xx",     "sum_yy",
                                        "sum_xy", "explained", "unexplained"};
    double sums[] = {line->mean_x, line->mean_y,    line->sum_xx,     line->sum_yy,
                     line->sum_xy, line->explained, line->unexplained};
    Table *table = report_table(report, "sums", "Working, with x as age and y as ln n", NULL, 0);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        table_add_column(table, (Column){names[i], NULL, 4});
    table_numbers(table, sums, COUNT_OF(sums));
    if (line->points < 3)
        messages_warn(&report->messages, "%s",
                      line->points < 2 ? "the regression is undefined: it needs two ages with animals"
                                       : "with two ages the regression has no standard error, interval or F");
    else if (isnan(line->f))
        messages_warn(&report->messages, "the counts lie exactly on the line, so F is undefined");
    if (line->slope > 1e-12)
        messages_warn(&report->messages,
                      "the counts rise with age, so the estimate is above 1 and is not a survival rate");
}

static void add_estimates(Report *report, const LogLine *line, Ages ages, const double *counts)
{
    Estimate whole = chapman_robson(ages, counts), truncated = chapman_robson_truncated(ages, counts);
    report_number(report, "survival", "Yearly survival / lambda, by regression", 4, exp(line->slope));
    report_number(report, "survival_low", "  95% interval, from", 4, exp(line->slope - line->margin));
    report_number(report, "survival_high", "  to", 4, exp(line->slope + line->margin));
    report_number(report, "chapman_robson", "By Chapman-Robson", 4, whole.value);
    report_number(report, "chapman_robson_se", "  standard error", 4, whole.se);
    report_number(report, "truncated", "By truncated Chapman-Robson", 4, truncated.value);
    report_number(report, "truncated_se", "  standard error", 4, truncated.se);
    if (isnan(whole.se + truncated.se) && !isnan(number_sum(counts, ages.count)))
        messages_warn(&report->messages,
                      "a Chapman-Robson figure is undefined: it needs several animals, not all of the oldest age");
}

static void add_tables(Report *report, Ages ages, const double *counts, const LogLine *line, double added)
{
    static const Column columns[] = {{"age", "Age", DECIMALS_FREE}, {"nx", NULL, 1}, {"fitted", "Fitted", 1}};
    Table *fitted = report_table(report, "fitted", "Counts and the fitted line", columns, 3),
          *smoothed = report_table(report, "smoothed", "The line, carried back to age 0", columns, 2);
    for (size_t i = 0; i < ages.count; i++)
        TABLE_ROW(fitted, number_tidy(ages_at(ages, i)), counts[i],
                  isnan(line->slope) ? NAN : fmax(0, log_line_at(line, ages_at(ages, i)) - added));
    for (int i = 0; i < MAX_AGES && i * ages.step <= ages_at(ages, ages.count - 1) + 1e-9 && !isnan(line->slope);
         i++)
        TABLE_ROW(smoothed, number_tidy(i * ages.step), fmax(0, log_line_at(line, i * ages.step) - added));
}

static bool analyse(const Request *request, const Sample *sample, Report *report)
{
    const AgeTable *table = &sample->table;
    Messages *messages = &report->messages;
    Span span;
    if (!age_table_needs(table, FIELD_NX, messages) || !request_span(request, table->ages, &span, messages))
        return false;
    const double *counts = table->of[FIELD_NX];
    span = span_without_plus_group(table, span, messages);
    if (span.first < span.end && isnan(counts[span.end - 1]))
        messages_warn(messages,
                      "the oldest count is missing, which biases Chapman-Robson low; use its truncated form");
    while (span.first < span.end && isnan(counts[span.first]))
        span.first++;
    while (span.end > span.first && isnan(counts[span.end - 1]))
        span.end--;
    Ages ages = ages_within(table->ages, span);
    if (ages.count < 2 || number_sum(counts + span.first, ages.count) == 0)
        return messages_error(messages, "%s: %s", table->name.text,
                              ages.count < 2 ? "survival needs counts of at least two ages"
                                             : "there are no animals at these ages");
    double added = request_has(request, "plus-one");
    LogLine line = log_line_fit(ages, counts + span.first, added);
    warn_about_counts(table, span, added, sample->simulated, messages);
    if (sample->simulated) {
        double true_survival = sample_true_survival(sample, span);
        report_number(report, "true_survival", "TRUE yearly survival, with the hunt", 4, true_survival);
        report_number(report, "true_lambda", "TRUE growth, lambda", 4, sample->true_lambda);
        report_number(report, "true_survival_over_lambda", "TRUE survival / lambda: what ages can show", 4,
                      number_ratio(true_survival, sample->true_lambda));
    }
    add_estimates(report, &line, ages, counts + span.first);
    add_tables(report, ages, counts + span.first, &line, added);
    add_regression(report, &line);
    report_chart(report, chart_catch_curve(table->ages, counts, span, &line, added));
    report_note(report, "All three estimate survival divided by lambda. They are survival itself only in a stable "
                        "population that is neither growing nor shrinking, with one survival rate at these ages.");
    return true;
}

static bool survival(const Request *request, Report *report)
{
    return sample_analyse(request, "Survival", analyse, report);
}

static const Option OPTIONS[] = {
    {"ages", "A-B", OPTION_INTERVAL, .help = "The ages to use, as in 2-6 or 2-; by default all"},
    {"plus-one", NULL, OPTION_FLAG, .help = "Fit ln(n+1), which keeps zero counts"},
    SAMPLE_OPTION,
    {0},
};

const Command SURVIVAL_COMMAND = {
    .name = "survival",
    .summary = "Yearly survival from a sample of ages: a catch curve",
    .input = INPUT_TABLE,
    .on_herd = true,
    .fields = COUNT_FIELDS,
    .grid = "age nx",
    .needs = "It needs age and nx, or one animal a row with its age.",
    .samples = "conley-fall beverly george-river",
    .options = OPTIONS,
    .example = "beverly --ages 2-10",
    .run = survival,
};
