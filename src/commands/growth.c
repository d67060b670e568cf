#include "analysis/goodman.h"
#include "base/memory.h"
#include "commands/sample.h"
#include "commands/schedule.h"

#include <math.h>

static bool check(const Request *request, Phrase *problem)
{
    int given = request_has(request, "first-breeding") + request_has(request, "daughters") +
                request_has(request, "survival-to-breeding");
    bool together = given == 0 || given == 3;
    *problem = phrase("%s", together ? "--survival-to-breeding: give proportions, as in 0.3-0.5 or 30%-50%"
                                     : "--first-breeding, --daughters and --survival-to-breeding go together");
    return together && (!given || request_interval(request, "survival-to-breeding").high <= 1);
}

/* The longest run of ages that known, positive survival rates link. */
static Span linked_ages(const double *px, Span within)
{
    Span best = {within.first, within.first};
    for (size_t first = within.first, last = first; first < within.end; first = ++last) {
        while (last + 1 < within.end && px[last] > 0)
            last++;
        if (last + 1 - first > best.end - best.first)
            best = (Span){first, last + 1};
    }
    return best;
}

/* Fills in survival from each age to the next. Without any, `known` is false and it is 1. */
static bool find_survival(const Request *request, const AgeTable *table, double *px, bool *known,
                          Messages *messages)
{
    double *const *of = table->of;
    double given = request_number(request, "survival");
    *known = !isnan(given) || schedule_has_survival(table);
    for (size_t i = 0; i < table->ages.count; i++) {
        px[i] = !isnan(given)               ? pow(given, table->ages.step)
                : of[FIELD_PX]              ? of[FIELD_PX][i]
                : of[FIELD_QX]              ? 1 - of[FIELD_QX][i]
                : !of[FIELD_LX]             ? 1
                : i + 1 < table->ages.count ? number_ratio(of[FIELD_LX][i + 1], of[FIELD_LX][i])
                                            : NAN;
        /* An estimate from recaptures may pass 1, but not by this much. */
        if (px[i] > 3 || px[i] < 0)
            return age_table_error(
                table, i, phrase("a survival of %g is impossible; write a percentage with its %% sign", px[i]).text,
                messages);
    }
    return true;
}

static void add_range(const Request *request, double ratio, Report *report)
{
    bool asked = request_has(request, "daughters");
    Interval survival = request_interval(request, "survival-to-breeding");
    double age = request_number(request, "first-breeding"), daughters = request_number(request, "daughters");
    report_number(report, "lambda_low", asked ? "Lambda that breeding allows, from" : NULL, 5,
                  asked ? lambda_from_ratio(ratio, age, daughters, survival.low) : NAN);
    report_number(report, "lambda_high", asked ? "  to" : NULL, 5,
                  asked ? lambda_from_ratio(ratio, age, daughters, survival.high) : NAN);
    if (asked && ratio >= 1)
        messages_warn(&report->messages, "the range of lambda is undefined: it needs counts that fall with age");
    else if (asked)
        report_note(
            report,
            "That range assumes one survival and one birth rate from first breeding on, and no oldest age.");
}

static void add_fitted(Report *report, Ages ages, const double *nx, const double *quotients, const LogLine *line)
{
    static const Column columns[] = {{"age", "Age", DECIMALS_FREE},
                                     {"nx", NULL, 1},
                                     {"fitted", "Fitted", 1},
                                     {"adjusted", "nx over survivorship", 1}};
    Table *table = report_table(report, "fitted", "Counts and the fitted line", columns, COUNT_OF(columns));
    for (size_t i = 0; i < ages.count; i++)
        TABLE_ROW(table, number_tidy(ages_at(ages, i)), nx[i],
                  log_line_at(line, ages_at(ages, i)) * number_ratio(nx[i], quotients[i]), quotients[i]);
    if (line->points < ages.count)
        messages_warn(&report->messages, "%zu age%s with a zero or missing count left out",
                      ages.count - line->points, plural((double)(ages.count - line->points)));
    Chart chart = chart_catch_curve(ages, quotients, (Span){0, ages.count}, line, 0);
    chart.title = phrase("A stable population lies on the line");
    chart.y_label = "nx over survivorship";
    chart.traces[0].label = phrase("fitted");
    report_chart(report, chart);
}

static bool analyse(const Request *request, const Sample *sample, Report *report)
{
    const AgeTable *table = &sample->table;
    Messages *messages = &report->messages;
    double px[MAX_AGES], quotients[MAX_AGES];
    Span asked;
    bool known;
    if (!age_table_needs(table, FIELD_NX, messages) || !request_span(request, table->ages, &asked, messages) ||
        !find_survival(request, table, px, &known, messages))
        return false;
    asked = span_without_plus_group(table, asked, messages);
    Span span = linked_ages(px, asked);
    Ages ages = ages_within(table->ages, span);
    const double *nx = table->of[FIELD_NX] + span.first;
    counts_over_survivorship(nx, px + span.first, ages.count, quotients);
    LogLine line = log_line_fit(ages, quotients, 0);
    if (line.points < 2)
        return messages_error(messages, "%s: growth needs at least two ages with animals%s", table->name.text,
                              known ? ", and the survival between them" : "");
    if (ages.count < asked.end - asked.first)
        messages_warn(messages, "survival links only ages %g to %g, so only those are used", ages.first,
                      ages_at(ages, ages.count - 1));
    if (!known)
        messages_warn(
            messages,
            "r and lambda are undefined: ages alone give only survival over lambda. Add a px column or --survival");
    else if (line.points == 2)
        messages_warn(messages, "with two ages r has no standard error");
    double ratio = exp(log_line_fit(ages, nx, 0).slope);
    if (sample->simulated)
        report_number(report, "true_lambda", "TRUE growth, Spring to Spring", 5, sample->true_lambda);
    report_number(report, "lambda", "Yearly growth, lambda", 5, known ? exp(-line.slope) : NAN);
    report_number(report, "r", "Instantaneous growth, r", 5, known ? -line.slope : NAN);
    report_number(report, "r_se", "  standard error", 5, known ? line.slope_se : NAN);
    report_number(report, "survival_over_lambda", "Survival over lambda, from the counts alone", 5, ratio);
    report_note(report, "This assumes a stable age distribution. The standard error leaves out error in survival, "
                        "which passes straight into lambda.");
    add_range(request, ratio, report);
    add_fitted(report, ages, nx, quotients, &line);
    return true;
}

static bool growth(const Request *request, Report *report)
{
    return sample_analyse(request, "Growth from ages", analyse, report);
}

static const Range SURVIVALS = {UNIT_PROPORTION, 0.001, 1};

static const Option OPTIONS[] = {
    {"ages", "A-B", OPTION_INTERVAL, .help = "The ages to use, as in 2-6 or 2-; by default all"},
    {"survival", "P", OPTION_NUMBER, "One yearly survival for those ages, in place of px", .range = &SURVIVALS},
    {"first-breeding", "AGE", OPTION_NUMBER, "For a range of lambda: the age at first breeding",
     .range = &BREEDING_AGES},
    {"daughters", "M", OPTION_NUMBER, "For a range of lambda: daughters per adult female a year",
     .range = &DAUGHTERS},
    {"survival-to-breeding", "LOW-HIGH", OPTION_INTERVAL,
     .help = "For a range of lambda: survival from birth to first breeding"},
    SAMPLE_OPTION,
    {0},
};

const Command GROWTH_COMMAND = {
    .name = "growth",
    .summary = "Growth from some ages' counts and their survival",
    .input = INPUT_TABLE,
    .on_herd = true,
    .fields = COUNT_FIELDS | SURVIVAL_FIELDS,
    .grid = "age nx px",
    .needs = "It needs age and nx, and px or one survival as an option.",
    .samples = "conley-column",
    .options = OPTIONS,
    .example = "conley-column --survival 0.6",
    .check = check,
    .run = growth,
};
