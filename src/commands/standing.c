#include "analysis/standing.h"
#include "base/memory.h"
#include "commands/sample.h"
#include "commands/schedule.h"

#include <math.h>
#include <string.h>

static bool read_strata(const char *text, Interval **intervals, size_t *count, Phrase *problem)
{
    Strings parts = strings_split(text, strchr(text, ';') ? ';' : ',');
    bool read = true;
    for (size_t i = 0; read && i < parts.count; i++) {
        Interval *interval = APPEND(*intervals, *count);
        read = interval_read(parts.at[i], interval, problem);
        if (read && i && interval->low <= interval[-1].high) {
            *problem = phrase("strata go from young to old without overlap, as in 2-10,11-15");
            read = false;
        }
    }
    strings_free(&parts);
    return read;
}

static bool check(const Request *request, Phrase *problem)
{
    Interval *intervals = NULL;
    size_t count = 0;
    Phrase cause = {""};
    bool good =
        !request_has(request, "strata") || read_strata(request_text(request, "strata"), &intervals, &count, &cause);
    *problem = phrase("--strata: %s", cause.text);
    free(intervals);
    return good;
}

static bool add_stratum(Standing *standing, Span span, Messages *messages)
{
    Estimate phi = chapman_robson_truncated(ages_within(standing->ages, span), standing->nx + span.first);
    *APPEND(standing->strata, standing->stratum_count) = (AgeStratum){span, phi};
    return !isnan(phi.value) ||
           messages_error(
               messages,
               "the stratum of ages %g to %g has no rate of decline: it needs two ages, and animals below the last",
               ages_at(standing->ages, span.first), ages_at(standing->ages, span.end - 1));
}

static bool choose_strata(const Request *request, Standing *standing, bool plus_group, Messages *messages)
{
    Span span = {1, standing->ages.count - plus_group};
    if (!request_has(request, "strata")) {
        while (span.first + 2 < span.end && standing->mx[span.first] == 0)
            span.first++;
        return add_stratum(standing, span, messages);
    }
    Interval *intervals = NULL;
    size_t count = 0;
    Phrase problem;
    bool chosen = read_strata(request_text(request, "strata"), &intervals, &count, &problem);
    for (size_t i = 0; chosen && i < count; i++)
        chosen = span_within(intervals[i], standing->ages, "strata", &span, messages) &&
                 add_stratum(standing, span, messages);
    free(intervals);
    return chosen;
}

/* Puts age 0 first, from the births when it was not counted. */
static bool fill_columns(const AgeTable *table, Standing *standing, double *nx, double *mx, double *mx_se,
                         Report *report)
{
    Messages *messages = &report->messages;
    size_t added = table->ages.first >= table->ages.step, count = table->ages.count;
    if (table->ages.first >= 2 * table->ages.step || count + added < 3 || count + added > MAX_AGES)
        return messages_error(
            messages, "%s: a standing distribution needs every age from 1, and from 3 to 1,000 of them with age 0",
            table->name.text);
    if (!age_table_complete(table, FIELD_NX, (Span){!added, count}, INFINITY, messages) ||
        !schedule_births(table, FIELD_MX, count, mx + added, messages))
        return false;
    *standing = (Standing){{table->ages.first - (added ? table->ages.step : 0), table->ages.step, count + added},
                           nx,
                           mx,
                           table->of[FIELD_MX_SE] ? mx_se : NULL,
                           NULL,
                           0};
    double births = 0;
    nx[0] = NAN;
    for (size_t i = 0; i < count; i++) {
        nx[i + added] = table->of[FIELD_NX][i];
        mx_se[i + added] = standing->mx_se ? fmax(0, table->of[FIELD_MX_SE][i]) : 0;
        births += i + added ? nx[i + added] * mx[i + added] : 0;
    }
    if (isnan(nx[0]))
        report_note(report, "Age 0 was not counted, so it is the sum of nx times mx: %s.",
                    number_short(nx[0] = births).text);
    if (!(nx[0] > 0))
        return messages_error(messages, "%s: there are no animals of age 0, counted or born", table->name.text);
    if (fabs(births / nx[0] - 1) > 1e-4)
        messages_warn(messages,
                      "age 0 has %s animals but nx times mx adds to %s; only that mismatch makes the recovered "
                      "lambda differ from the assumed one",
                      number_short(nx[0]).text, number_short(births).text);
    return true;
}

static void add_life_table(Report *report, const Standing *standing, const double *corrected, const Sample *sample)
{
    static const Column columns[] = {{"age", "Age", DECIMALS_FREE},
                                     {"nx", NULL, 1},
                                     {"mx", NULL, 3},
                                     {"sx", "Sx", 3},
                                     {"corrected", "Corrected", 1},
                                     {"smoothed", "Smoothed", 1},
                                     {"px", NULL, 3},
                                     {"true_px", "TRUE px", 3},
                                     {"sxmx", "Sx mx", 4},
                                     {"fitted", "By strata", 1},
                                     {"residual", "Residual", 1}};
    Table *table = report_table(report, "life_table", "Life table", NULL, 0);
    for (size_t c = 0; c < COUNT_OF(columns); c++)
        if (sample->simulated || !string_equal(columns[c].name, "true_px"))
            table_add_column(table, columns[c]);
    double smoothed[MAX_AGES + 1] = {0}, fitted[MAX_AGES];
    standing_smooth(standing->ages, corrected, smoothed);
    standing_fitted(standing, fitted);
    Chart chart = {"strata", phrase("Standing ages and their strata"), "Age", "Animals", .log = true};
    Trace *line = chart_trace(&chart, TRACE_LINE, INK_ACCENT, '*', "constant decline in each stratum"),
          *points = chart_trace(&chart, TRACE_POINTS, INK_STRONG, 'o', "counted");
    size_t undefined = 0, rising = 0;
    for (size_t i = 0, s = 0; i < standing->ages.count; i++) {
        double age = number_tidy(ages_at(standing->ages, i)), nx = standing->nx[i], sx = nx / standing->nx[0],
               px = smoothed[i + 1] / smoothed[i];
        TABLE_ROW(table, age, nx, standing->mx[i], sx, corrected[i], smoothed[i], px);
        if (sample->simulated)
            table_number(table, sample->table.of[FIELD_PX][i]);
        TABLE_ROW(table, sx * standing->mx[i], fitted[i], nx - fitted[i]);
        if (isnan(smoothed[i]) && !undefined++)
            messages_warn(&report->messages, "the smoothed count and px are undefined at age %g: %s", age,
                          standing->ages.count < 4 ? "a quadratic needs three ages after 0"
                                                   : "the quadratic is not positive there");
        if (px > 1 && !rising++)
            messages_warn(&report->messages, "the smoothed count rises after age %g, so px is above 1", age);
        if (s < standing->stratum_count && i == standing->strata[s].span.end && ++s)
            trace_add(line, age, NAN);
        trace_add(line, age, fitted[i]);
        trace_add(points, age, nx);
    }
    report_chart(report, chart);
}

static void add_strata(Report *report, const Standing *standing, double lambda, const Sample *sample)
{
    static const Column columns[] = {{"first_age", "From age", DECIMALS_FREE},
                                     {"last_age", "To", DECIMALS_FREE},
                                     {"phi", "Phi", 5},
                                     {"phi_se", "SE", 5},
                                     {"survival", "Survival", 5},
                                     {"true_survival", "TRUE survival", 5}};
    Table *table = report_table(report, "strata", "Strata", columns, COUNT_OF(columns) - !sample->simulated);
    for (size_t s = 0; s < standing->stratum_count; s++) {
        AgeStratum stratum = standing->strata[s];
        TABLE_ROW(table, ages_at(standing->ages, stratum.span.first), ages_at(standing->ages, stratum.span.end - 1),
                  stratum.phi.value, stratum.phi.se, stratum.phi.value * lambda);
        if (sample->simulated)
            table_number(table, sample_true_survival(sample, stratum.span));
    }
    table->leads = true;
    table->footer = "Phi is the yearly decline in numbers. Survival is Phi times the assumed lambda.";
}

static bool analyse(const Request *request, const Sample *sample, Report *report)
{
    double nx[MAX_AGES] = {0}, mx[MAX_AGES] = {0}, mx_se[MAX_AGES] = {0}, corrected[MAX_AGES],
           lambda = request_number(request, "lambda");
    Standing standing = {0};
    bool ready = fill_columns(&sample->table, &standing, nx, mx, mx_se, report) &&
                 choose_strata(request, &standing, sample->table.plus_group, &report->messages);
    for (size_t i = 0; ready && i < standing.ages.count; i++)
        ready = (corrected[i] = nx[i] * pow(lambda, standing.ages.step * (double)i)) < 1e100 ||
                messages_error(&report->messages, "--lambda makes the corrected counts too large to work with");
    if (ready) {
        LifeTable life = life_table_make(standing.ages, corrected, nx[0], mx, CURVE_STRAIGHT);
        Estimate deviation = standing_deviation(&standing, (unsigned long)request_number(request, "seed"));
        if (sample->simulated)
            report_number(report, "true_lambda", "TRUE growth, lambda", 5, sample->true_lambda);
        report_number(report, "recovered_lambda", phrase("Lambda recovered, with %g assumed", lambda).text, 5,
                      life.lambda);
        report_number(report, "d", "Departure from a stable distribution, D", 5, deviation.value);
        report_number(report, "d_se", "  standard error", 5, deviation.se);
        messages_warn(&report->messages, "%s",
                      isnan(life.lambda) ? "there is no reproduction, so no lambda is recovered"
                                         : "the recovered lambda is the one that was assumed: any assumption comes "
                                           "back unchanged, so it is no evidence of growth (Caughley's tautology)");
        report_note(report, "A D more than two standard errors from 0 means that the ages, the births and constant "
                            "survival within strata do not fit together. It does not say which is wrong.");
        add_life_table(report, &standing, corrected, sample);
        add_strata(report, &standing, lambda, sample);
        life_table_free(&life);
    }
    free(standing.strata);
    return ready;
}

static bool standing(const Request *request, Report *report)
{
    return sample_analyse(request, "Standing age distribution", analyse, report);
}

static const Option OPTIONS[] = {
    {"lambda", "L", OPTION_NUMBER, "The yearly growth to assume, from a census", .range = &LAMBDAS,
     .required = true},
    {"strata", "A-B,C-D", OPTION_TEXT,
     .help = "Runs of ages with one survival each; by default the breeding ages as one"},
    {"seed", "N", OPTION_NUMBER, "For the standard error of D", .range = &SEEDS, .fallback = "1"},
    {0},
};

const Command STANDING_COMMAND = {
    .name = "standing",
    .summary = "A life table from one year's ages, and a check on it",
    .input = INPUT_TABLE,
    .on_herd = true,
    .fields = COUNT_FIELDS | BIRTH_FIELDS | FIELD_BIT(FIELD_MX_SE),
    .grid = "age nx mx mx_se",
    .needs = "It needs age, nx and mx; mx_se is optional, and so is nx at age 0.",
    .samples = "beverly george-river",
    .options = OPTIONS,
    .example = "beverly --lambda 1 --strata 2-10,11-15",
    .check = check,
    .run = standing,
};
