#include "base/memory.h"
#include "commands/run.h"
#include "commands/sample.h"
#include "commands/schedule.h"
#include "io/file.h"

#include <math.h>
#include <string.h>

enum { STARTING_NEWBORN = 100, WIDEST_SHOWN_MATRIX = 24, MOST_PROJECTED_CELLS = 2000000 };

static void add_projection(Report *report, const Leslie *matrix, Ages ages, double *animals, int steps)
{
    static const Column year_columns[] = {{"year", "Year", DECIMALS_FREE},
                                          {"total", "Total", 2},
                                          {"growth", "Growth", 5},
                                          {"r", NULL, 5}},
                        age_columns[] = {{"year", "Year", DECIMALS_FREE},
                                         {"age", "Age", DECIMALS_FREE},
                                         {"nx", NULL, 2},
                                         {"proportion", "Proportion", 5}};
    Table *years = report_table(report, "years", "Year by year", year_columns, COUNT_OF(year_columns)),
          *by_age = report_table(report, "ages", "Animals by year and age", age_columns, COUNT_OF(age_columns));
    Chart chart = {"totals", phrase("Projection"), "Year", "Animals", .from_zero = true};
    Trace *trace = chart_trace(&chart, TRACE_LINE, INK_ACCENT, '*', "all ages");
    double last = NAN;
    for (int step = 0; step <= steps; step++) {
        double year = number_tidy(step * ages.step), total = number_sum(animals, ages.count),
               growth = pow(number_ratio(total, last), 1 / ages.step);
        if (total > 1e280) {
            messages_warn(&report->messages, "the total would pass 1e280 in year %g, so the projection stops",
                          year);
            break;
        }
        if (total == 0 && last != 0)
            messages_warn(&report->messages,
                          "there are no animals in year %g, so proportions and later growth are undefined", year);
        TABLE_ROW(years, year, total, step ? growth : NAN, step ? log(growth) : NAN);
        for (size_t k = 0; k < ages.count; k++)
            TABLE_ROW(by_age, year, number_tidy(ages_at(ages, k)), animals[k], number_ratio(animals[k], total));
        trace_add(trace, year, total);
        leslie_project(matrix, animals, animals);
        last = total;
    }
    report_chart(report, chart);
    by_age->audience = FOR_SCRIPTS;
    report_spread(report, by_age, "Animals by age and year", ages.count,
                  (Spread){.down = 1, .across = 0, .cell = 2});
}

static void add_matrix(Report *report, const Leslie *matrix, Ages ages)
{
    Table *table = report_table(report, "matrix", "Leslie matrix: from the age in each column to that in each row",
                                &(Column){"age", "Age", DECIMALS_FREE}, 1);
    table->audience = matrix->size > WIDEST_SHOWN_MATRIX ? FOR_SCRIPTS : FOR_ALL;
    for (size_t k = 0; k < matrix->size; k++) {
        const char *name = report_keep(report, phrase("from_%g", ages_at(ages, k)).text);
        table_add_column(table, (Column){name, name + strlen("from_"), DECIMALS_FREE});
    }
    for (size_t row = 0; row < matrix->size; row++) {
        table_number(table, number_tidy(ages_at(ages, row)));
        for (size_t k = 0; k < matrix->size; k++)
            table_number(table, !row ? matrix->first_row[k] : k + 1 == row ? matrix->survival[k] : 0);
    }
}

/* With mx, survival stands in the first row as well as below the diagonal. */
static void add_sensitivity(Report *report, const AgeTable *data, const Leslie *matrix, const LeslieGrowth *growth,
                            bool known)
{
    static const Column columns[] = {{"age", "Age", DECIMALS_FREE},     {"px_sensitivity", "px sens.", 5},
                                     {"px_elasticity", "px elast.", 5}, {"mx_sensitivity", "mx sens.", 5},
                                     {"mx_elasticity", "mx elast.", 5}, {"stable", "Stable share", 5}};
    Table *table =
        report_table(report, "sensitivity", "How lambda responds to each rate", columns, COUNT_OF(columns));
    const double *mx = data->of[FIELD_MX], *stable = growth->stable, *value = growth->value;
    double lambda = pow(growth->lambda, 1 / data->ages.step),
           per_year = known ? lambda / (data->ages.step * growth->lambda) : NAN;
    for (size_t k = 0; k < matrix->size; k++) {
        double to_px = k + 1 < matrix->size ? stable[k] * (value[k + 1] + (mx ? value[0] * mx[k + 1] : 0)) : 0,
               to_mx = value[0] * (!mx ? stable[k]
                                   : k ? stable[k - 1] * matrix->survival[k - 1]
                                       : 0),
               births = !mx ? matrix->first_row[k]
                        : k ? mx[k]
                            : 0;
        TABLE_ROW(table, number_tidy(ages_at(data->ages, k)), per_year * to_px,
                  per_year * to_px * matrix->survival[k] / lambda, per_year * to_mx,
                  per_year * to_mx * births / lambda, known ? stable[k] : NAN);
    }
    table->footer = "Sensitivity is the change in lambda for a unit change in the rate; elasticity is its "
                    "percentage change for a 1% change.";
}

static void add_growth(Report *report, const AgeTable *data, const Leslie *matrix)
{
    LeslieGrowth growth;
    Messages *messages = &report->messages;
    bool known = leslie_growth(matrix, &growth);
    double damping = isnan(growth.lambda) ? NAN : leslie_damping_ratio(matrix, growth.lambda);
    report_number(report, "lambda", "Long-run yearly growth, lambda", 6, pow(growth.lambda, 1 / data->ages.step));
    report_number(report, "damping_ratio", "Damping ratio: how fast the ages settle", 6,
                  pow(damping, 1 / data->ages.step));
    if (isnan(growth.lambda))
        messages_warn(messages,
                      "no newborn ever breeds, so lambda, the damping ratio and the sensitivities are undefined");
    else if (leslie_period(matrix) > 1)
        messages_warn(messages,
                      "there is no convergence: the ages cycle for ever, every %g years, and lambda is the mean "
                      "growth over a cycle",
                      (double)leslie_period(matrix) * data->ages.step);
    else if (isnan(damping))
        messages_warn(messages, "the damping ratio is undefined: %s",
                      leslie_breeding_ages(matrix) < 2
                          ? "there is no second non-zero eigenvalue"
                          : "it is found for up to 400 breeding ages, and for rates of ordinary size");
    if (!known && !isnan(growth.lambda))
        messages_warn(messages,
                      "the sensitivities are undefined: the stable ages differ by more than a number can hold");
    add_sensitivity(report, data, matrix, &growth, known);
}

static bool check_savable(const AgeTable *data, const Leslie *matrix, Messages *messages)
{
    if (data->ages.step != 1 || matrix->size < 2 || matrix->size > MAX_CLASSES + 1)
        return messages_error(messages, "--save: a scenario needs 2 to 201 ages, a year apart");
    for (size_t k = 0; k < matrix->size; k++)
        if (matrix->first_row[k] > 0 && matrix->survival[k] == 0)
            return age_table_error(
                data, k,
                phrase(
                    "--save: age %g breeds but has no survivors, and in a scenario mothers survive to the Spring",
                    ages_at(data->ages, k))
                    .text,
                messages);
    return true;
}

/* Each Fall class is a Spring age half a year on. Males copy the females, so clutches are twice mx. */
static bool save_scenario(const AgeTable *data, const Leslie *matrix, const double *animals, const char *path,
                          Report *report)
{
    if (!check_savable(data, matrix, &report->messages))
        return false;
    size_t classes = matrix->size - 1;
    Scenario scenario = scenario_blank();
    scenario.title = text_format("From %s", file_name(data->name.text));
    scenario.max_age = fall_age(classes - 1);

    scenario.attributes[CLUTCH_SIZE] = numbers_filled(classes, 0);
    for (size_t k = 0; k < classes; k++)
        scenario.attributes[CLUTCH_SIZE].at[k] =
            2 * (data->of[FIELD_MX]        ? data->of[FIELD_MX][k + 1]
                 : matrix->survival[k] > 0 ? matrix->first_row[k] / matrix->survival[k]
                                           : 0);
    FOR_EACH_SEX (sex) {
        scenario.attributes[survival_of(sex)] = numbers_from(matrix->survival, classes);
        scenario.start[sex] = numbers_from(animals, classes);
        for (size_t k = 0; k < classes; k++)
            scenario.start[sex].at[k] *= sqrt(matrix->survival[k]);
    }
    scenario_fill_defaults(&scenario);
    ScenarioFile file = {0};
    bool saved = scenario_file_save(&file, &scenario, path, &report->messages);
    report_note(report, "Saved as %s, with males like the females. Its Spring females are this projection.", path);
    scenario_file_free(&file);
    scenario_free(&scenario);
    return saved;
}

static bool analyse(const Request *request, const Sample *sample, Report *report)
{
    const AgeTable *data = &sample->table;
    Messages *messages = &report->messages;
    Leslie matrix;
    double animals[MAX_AGES] = {STARTING_NEWBORN},
           steps = ceil(request_number(request, "years") / data->ages.step - 1e-9);
    if (!schedule_leslie(data, false, &matrix, messages))
        return false;
    if (steps * (double)matrix.size > MOST_PROJECTED_CELLS)
        return messages_error(messages, "--years: %g steps of %zu ages is past the limit of 2,000,000 numbers",
                              steps, matrix.size);
    if (!data->of[FIELD_NX])
        messages_warn(messages, "there is no nx column, so the projection starts from 100 newborn");
    size_t blanks = 0;
    for (size_t k = 0; data->of[FIELD_NX] && k < matrix.size; k++) {
        animals[k] = isnan(data->of[FIELD_NX][k]) ? 0 : data->of[FIELD_NX][k];
        if (isnan(data->of[FIELD_NX][k]) && !blanks++)
            messages_warn(messages, "ages with no nx start with no animals, the first of them %g",
                          ages_at(data->ages, k));
    }
    if (request_has(request, "save") &&
        !save_scenario(data, &matrix, animals, request_text(request, "save"), report))
        return false;
    add_projection(report, &matrix, data->ages, animals, (int)steps);
    add_matrix(report, &matrix, data->ages);
    add_growth(report, data, &matrix);
    return true;
}

static bool project(const Request *request, Report *report)
{
    return sample_analyse(request, "Leslie projection", analyse, report);
}

static const Option OPTIONS[] = {
    {"years", "N", OPTION_NUMBER, "Years to project", .range = &YEAR_COUNTS, .fallback = "10"},
    {"save", "FILE", OPTION_NEW_FILE, .help = "Also save the table as a scenario, to step in the simulator"},
    {0},
};

const Command PROJECT_COMMAND = {
    .name = "project",
    .summary = "Project a life table by Leslie matrix, with elasticities",
    .input = INPUT_TABLE,
    .fields = COUNT_FIELDS | SURVIVAL_FIELDS | BIRTH_FIELDS | FIELD_BIT(FIELD_FIRST_ROW),
    .grid = "age nx lx px mx first_row",
    .needs = "It needs age, nx, one of lx or px, and one of mx or first_row.",
    .samples = "conley-growing",
    .options = OPTIONS,
    .example = "conley-growing --years 12 --save growing.ini",
    .run = project,
};
