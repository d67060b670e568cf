#include "base/memory.h"
#include "commands/request.h"
#include "commands/sample.h"
#include "commands/schedule.h"

#include <math.h>
#include <string.h>

enum { RADIX = 1000 };

typedef struct {
    double nx[MAX_AGES], newborn;
} Survivors;

static bool from_schedule(const AgeTable *table, Survivors *survivors, Messages *messages)
{
    const double *lx = table->of[FIELD_LX];
    double px[MAX_AGES];
    if (!lx) {
        if (!schedule_survival(table, false, px, messages))
            return false;
        for (size_t i = 0; i < table->ages.count; i++)
            survivors->nx[i] = i ? survivors->nx[i - 1] * px[i - 1] : RADIX;
        return true;
    }
    if (!age_table_complete(table, FIELD_LX, (Span){0, table->ages.count}, INFINITY, messages))
        return false;
    for (size_t i = 0; i < table->ages.count; i++)
        survivors->nx[i] = lx[i] * (lx[0] <= 1 ? RADIX : 1);
    if (lx[0] < 1 && table->ages.first >= table->ages.step)
        survivors->newborn = RADIX;
    else if (lx[0] > 0 && log10(lx[0]) != round(log10(lx[0])))
        messages_warn(messages, "lx starts at %g, so it is divided by that", lx[0]);
    return true;
}

static bool from_deaths(const AgeTable *table, Survivors *survivors, Messages *messages)
{
    Field field = table->of[FIELD_DEATHS] ? FIELD_DEATHS : FIELD_DX;
    if (!age_table_complete(table, field, (Span){0, table->ages.count}, INFINITY, messages))
        return false;
    double later = 0;
    for (size_t i = table->ages.count; i-- > 0;)
        survivors->nx[i] = later += table->of[field][i];
    if (later > 0 && later < 0.99)
        messages_warn(messages, "the deaths add to %g, not 1; they are taken as all the deaths there were", later);
    return true;
}

static bool follows_counts(const AgeTable *table, const Survivors *survivors)
{
    const double *counts = table->of[FIELD_NX];
    for (size_t i = 0; i < table->ages.count; i++)
        if (!(fabs(counts[i] / counts[0] - survivors->nx[i] / survivors->nx[0]) < 0.01))
            return false;
    return true;
}

static bool find_survivors(const AgeTable *table, Survivors *survivors, Messages *messages)
{
    if (schedule_has_survival(table)) {
        if (!from_schedule(table, survivors, messages))
            return false;
        if (!table->of[FIELD_NX] || survivors->newborn > 0)
            return true;
        if (!follows_counts(table, survivors)) {
            messages_warn(messages,
                          "nx does not follow the table's survival rates, so the rates are used and nx is not");
            return true;
        }
    } else if (!table->of[FIELD_NX] && (table->of[FIELD_DEATHS] || table->of[FIELD_DX])) {
        return from_deaths(table, survivors, messages);
    }
    if (!age_table_complete(table, FIELD_NX, (Span){0, table->ages.count}, INFINITY, messages))
        return false;
    memcpy(survivors->nx, table->of[FIELD_NX], table->ages.count * sizeof(double));
    return true;
}

static bool correct_for_growth(const AgeTable *table, double lambda, Survivors *survivors, Report *report)
{
    if (isnan(lambda))
        return true;
    const double *deaths = table->of[FIELD_DEATHS] ? table->of[FIELD_DEATHS] : table->of[FIELD_DX];
    bool carcasses = deaths && !table->of[FIELD_NX] && !schedule_has_survival(table);
    double later = 0;
    for (size_t i = table->ages.count; i-- > 0;) {
        double factor = pow(lambda, ages_at(table->ages, i) - table->ages.first);
        later = survivors->nx[i] = carcasses ? later + deaths[i] * factor : survivors->nx[i] * factor;
        if (!(later < 1e200))
            return age_table_error(table, i, "--lambda makes the corrected count too large to work with",
                                   &report->messages);
    }
    report_note(report,
                "The counts were multiplied by %g to the power of age. Any lambda found from them mostly returns "
                "that assumption, and is no evidence for it.",
                lambda);
    return true;
}

static void warn_about_survival(const LifeTable *life, Curve asked, Messages *messages)
{
    size_t rises = 0, gaps = 0, strays = 0;
    for (size_t i = 0; i < life->ages.count; i++) {
        const LifeRow *row = &life->rows[i];
        double age = ages_at(life->ages, i), mean = row->big_lx / life->ages.step, next = row->lx - row->dx;
        if (row->deaths < 0 && !rises++)
            messages_warn(
                messages,
                "the count rises after age %g, which no cohort's can: deaths there are negative and px is above 1",
                age);
        if (row->nx == 0 && !gaps++)
            messages_warn(messages, "age %g has no animals, so its qx, px, ex and vx are undefined", age);
        if (life->curve == CURVE_SPLINE && (mean - row->lx) * (mean - next) > 1e-12 && !strays++)
            messages_warn(messages,
                          "the spline swings outside lx after age %g; straight lines suit this table better", age);
    }
    if (life->curve != asked)
        messages_warn(messages,
                      "a natural spline gives a negative Lx on this curve, so a monotone one (Steffen's) is used");
}

static void warn_about_births(const LifeTable *life, bool from_birth, Messages *messages)
{
    if (isnan(life->grr))
        messages_warn(messages,
                      "there is no mx column, so lambda and the other figures of reproduction are undefined");
    else if (isnan(life->lambda))
        messages_warn(
            messages,
            "there is no reproduction after the youngest age, so lambda and what follows from it are undefined");
    else if (isnan(life->t))
        messages_warn(messages, "T is undefined when r is 0; use Tc or Tbar");
    if (life->rows[0].mx > 0 && life->ages.first < life->ages.step)
        messages_warn(messages,
                      "mx at age %g is not 0: it counts in GRR, R0, T and Tc, but lambda sums from the next age",
                      life->ages.first);
    if (!isnan(life->lambda) && !from_birth)
        messages_warn(
            messages,
            "the table starts at age %g, so lambda and R0 assume no deaths before then; add the younger ages",
            life->ages.first);
}

static void add_results(Report *report, const LifeTable *life)
{
    const struct {
        const char *name, *label;
        double value;
    } values[] = {{"grr", "Gross reproductive rate, GRR", life->grr},
                  {"r0", "Net reproductive rate, R0", life->r0},
                  {"lambda", "Yearly growth, lambda", life->lambda},
                  {"r", "Instantaneous growth, r", life->r},
                  {"t", "Time to grow by R0, T", life->t},
                  {"tc", "Mean age of a cohort's mothers, Tc", life->tc},
                  {"tbar", "Mean age of mothers when stable, Tbar", life->tbar}};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        report_number(report, values[i].name, isnan(life->grr) ? NULL : values[i].label, 5, values[i].value);
    report_number(report, "life_expectancy", "Life expectancy at the first age", 5, life->rows[0].ex);
    report_life_table(report, "life_table", "Life table", life);
    Chart chart = {"survivorship", phrase("Survivorship"), "Age", "lx", .log = true};
    Trace *trace = chart_trace(&chart, TRACE_LINE, INK_ACCENT, '*', "still alive");
    for (size_t i = 0; i < life->ages.count; i++)
        trace_add(trace, ages_at(life->ages, i), life->rows[i].lx);
    report_chart(report, chart);
}

static bool analyse(const Request *request, const Sample *sample, Report *report)
{
    const AgeTable *table = &sample->table;
    Messages *messages = &report->messages;
    Survivors survivors = {0};
    double mx[MAX_AGES];
    if (!find_survivors(table, &survivors, messages) ||
        !correct_for_growth(table, request_number(request, "lambda"), &survivors, report))
        return false;
    if (!(survivors.nx[0] > 1e-100))
        return age_table_error(
            table, 0,
            phrase("there are no animals at the first age, %g, so there is no cohort to follow", table->ages.first)
                .text,
            messages);
    size_t living = table->ages.count;
    while (survivors.nx[living - 1] == 0)
        living--;
    if (table->of[FIELD_MX] && !schedule_births(table, FIELD_MX, living, mx, messages))
        return false;
    if (table->plus_group)
        messages_warn(messages, "the plus group is treated as one last age, which understates life expectancy");
    if (living < table->ages.count)
        report_note(report, "None reach age %g, so the table closes before it.", ages_at(table->ages, living));
    Curve curve = request_has(request, "spline") ? CURVE_SPLINE : CURVE_STRAIGHT;
    LifeTable life =
        life_table_make(table->ages, survivors.nx, survivors.newborn > 0 ? survivors.newborn : survivors.nx[0],
                        table->of[FIELD_MX] ? mx : NULL, curve);
    warn_about_survival(&life, curve, messages);
    warn_about_births(&life, survivors.newborn > 0 || table->ages.first < table->ages.step, messages);
    add_results(report, &life);
    life_table_free(&life);
    return true;
}

static bool lifetable(const Request *request, Report *report)
{
    return sample_analyse(request, "Life table", analyse, report);
}

static const Option OPTIONS[] = {
    {"spline", NULL, OPTION_FLAG, .help = "Find Lx from a cubic spline through lx, not from straight lines"},
    {"lambda", "L", OPTION_NUMBER, "Correct one year's counts for a population growing by this factor a year",
     .range = &LAMBDAS},
    {0},
};

const Command LIFETABLE_COMMAND = {
    .name = "lifetable",
    .summary = "Life expectancy, R0, lambda and generation time",
    .input = INPUT_TABLE,
    .fields = COUNT_FIELDS | SURVIVAL_FIELDS | DEATH_FIELDS | BIRTH_FIELDS,
    .grid = "age nx lx px qx deaths mx",
    .needs = "It needs age and one of nx, lx, px, qx or deaths; mx adds growth.",
    .samples = "conley-cohort conley-column",
    .options = OPTIONS,
    .example = "conley-cohort --spline",
    .run = lifetable,
};
