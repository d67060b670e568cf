#include "analysis/fit.h"
#include "base/memory.h"
#include "commands/herd_charts.h"
#include "commands/outlook.h"
#include "commands/run.h"
#include "commands/sample.h"
#include "io/year_records.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

static bool read_free(const char *text, bool free_ones[FIT_PARAMETERS], Phrase *problem)
{
    char *copy = memory_string(text);
    bool known = true, any = false;
    for (char *rest = copy, *name; known && (name = strsep(&rest, ", "));) {
        int parameter = string_choice(name, FIT_NAMES);
        known = parameter >= 0 || !*name;
        if (parameter >= 0)
            any = free_ones[parameter] = true;
    }
    *problem =
        phrase("--free: list some of initial_size, young_survival, female_survival, male_survival and breeding");
    free(copy);
    return known && any;
}

static bool check(const Request *request, Phrase *problem)
{
    bool free_ones[FIT_PARAMETERS];
    return read_free(request_text(request, "free"), free_ones, problem);
}

static void warn_about_parameters(const Fit *fit, Messages *messages)
{
    Text inseparable = {0};
    for (FitParameter p = 0; p < FIT_PARAMETERS; p++) {
        if (fit->free[p] && fit->inseparable[p])
            text_add_item(&inseparable, ", ", FIT_NAMES[p]);
        else if (fit->free[p] && fit->errors[p] > 0.5 * fit->multipliers[p])
            messages_warn(messages, "the data barely determine %s: its standard error is over half its size",
                          FIT_NAMES[p]);
        if (fit->free[p] && fit->capped[p])
            messages_warn(messages,
                          "%s takes some rates to their limit of 1, so its standard error is not to be trusted",
                          FIT_NAMES[p]);
    }
    if (inseparable.length)
        messages_warn(
            messages,
            "the data cannot separate or determine %s: other values fit equally well, so there is no standard "
            "error. Free fewer, or add other kinds of estimate; ratios alone, with no hunt, say nothing of size",
            inseparable.data);
    if (fabs(fit->closest_correlation) > 0.99)
        messages_warn(messages, "the data can hardly separate %s from %s: their correlation is %.4f",
                      FIT_NAMES[fit->closest[0]], FIT_NAMES[fit->closest[1]], fit->closest_correlation);
    if (!fit->converged)
        messages_warn(messages, "the search did not settle, so this may not be the best fit");
    text_free(&inseparable);
}

static void add_results(Report *report, const Fit *fit)
{
    static const Column parameter_columns[] = {{"name", "Parameter", DECIMALS_TEXT},
                                               {"estimate", "Multiplier", 4},
                                               {"se", "SE", 4},
                                               {"low", "95% from", 4},
                                               {"high", "to", 4}},
                        residual_columns[] = {{"year", "Year", 0},      {"name", "Estimate of", DECIMALS_TEXT},
                                              {"observed", "Field", 1}, {"se", "SE", 1},
                                              {"fitted", "Model", 1},   {"residual", "Gap in SEs", 2}};
    Table *parameters = report_table(report, "parameters", "Multipliers of the scenario's values",
                                     parameter_columns, COUNT_OF(parameter_columns)),
          *residuals = report_table(report, "residuals", "Field estimates against the model", residual_columns,
                                    COUNT_OF(residual_columns));
    parameters->leads = true;
    for (FitParameter p = 0; p < FIT_PARAMETERS; p++) {
        if (!fit->free[p])
            continue;
        double spread = exp(1.959964 * fit->errors[p] / fit->multipliers[p]);
        table_text(parameters, FIT_NAMES[p]);
        TABLE_ROW(parameters, fit->multipliers[p], fit->errors[p], fit->multipliers[p] / spread,
                  fit->multipliers[p] * spread);
    }
    for (const Observation *seen = fit->observations; seen < fit->observations + fit->observation_count; seen++) {
        table_number(residuals, seen->year);
        table_text(residuals, key_of_observed(seen->what)->name);
        TABLE_ROW(residuals, seen->estimate, seen->se, seen->model, (seen->estimate - seen->model) / seen->se);
    }
    double freedom = (double)fit->observation_count - (double)fit->determined;
    report_number(report, "chi_square", phrase("Chi-square, on %g degrees of freedom", freedom).text, 3,
                  fit->chi_square);
    report_number(report, "aic", "AIC: lower is better on the same data", 3,
                  fit->chi_square + 2 * (double)table_rows(parameters));
    warn_about_parameters(fit, &report->messages);
    if (freedom > 0 && fit->chi_square > gsl_cdf_chisq_Qinv(0.01, freedom))
        messages_warn(&report->messages,
                      "the model misses the estimates by more than their errors allow, so the standard errors here "
                      "are too small; the model, or those errors, are wrong");
}

static bool merge_records(const Request *request, Scenario *scenario, Messages *messages)
{
    OpenTable table = {0};
    bool merged = !request_has(request, "records") ||
                  (table_open(request, request_text(request, "records"), &table, messages) &&
                   year_records_merge(scenario, &table.source, messages));
    table_close(&table);
    return merged;
}

static bool add_chart(Report *report, Scenario *scenario, int last)
{
    bool stochastic = scenario->variation.stochastic;
    History history = {0};
    scenario->variation.stochastic = false;
    int reached = history_reach(&history, scenario, last);
    report_chart(report, herd_chart_trend((Run){scenario, &history, reached, NULL}, NULL));
    run_warn_shortfalls(&history, reached, &report->messages);
    if (stochastic)
        messages_warn(&report->messages,
                      "the fit leaves chance out, so stepping with stochastic = yes will not follow it");
    scenario->variation.stochastic = stochastic;
    history_free(&history);
    return reached == last ||
           messages_error(&report->messages, "no fit reaches the estimates of year %d from first_year, %d: %s",
                          last, scenario->first_year, history_stop_reason(scenario, reached).text);
}

/* A fitted rate near 1 can leave no room for the deviation that the scenario gives it. */
static bool offer(const Request *request, OpenScenario *open, Report *report)
{
    for (int breeding = 0; breeding < 2; breeding++) {
        Phrase problem = deviation_problem(&open->scenario, breeding);
        if (!*problem.text)
            continue;
        bool saving = request_has(request, "save");
        messages_add(&report->messages, saving ? SEVERITY_ERROR : SEVERITY_WARNING, 0,
                     phrase("the fit cannot be kept until %s is lowered: %s",
                            breeding ? "breeding_sd" : "survival_sd", problem.text)
                         .text);
        return !saving;
    }
    return request_offer(request, open, report);
}

static bool run(const Request *request, Report *report)
{
    OpenScenario open = {0};
    Fit fit = {0};
    Phrase problem;
    bool done = request_open_scenario(request, 0, &open, &report->messages) &&
                merge_records(request, &open.scenario, &report->messages);
    if (done)
        fit = fit_new(&open.scenario);
    if (done && !fit.observation_count)
        done = messages_error(&report->messages,
                              "%s: there are no field estimates to fit; add keys such as observed_total to its "
                              "years (the editor's Records page), or give --records",
                              open.file.name);
    if (done) {
        read_free(request_text(request, "free"), fit.free, &problem);
        fit_solve(&fit, &open.scenario);
        fit_apply(&open.scenario, fit.multipliers, fit.capped);
        report->title = report_keep(report, phrase("Fit to field estimates: %s", open_scenario_title(&open)).text);
        add_results(report, &fit);
        done = add_chart(report, &open.scenario, fit.observations[fit.observation_count - 1].year) &&
               offer(request, &open, report);
    }
    free(fit.observations);
    open_scenario_free(&open);
    return done;
}

static const Option OPTIONS[] = {
    {"free", "NAME,...", OPTION_WORDS,
     "What to scale: initial_size, young_survival, female_survival, male_survival, breeding", .required = true,
     .words = FIT_NAMES},
    {"records", "TABLE", OPTION_FILE,
     .help = "More records, with a column of years and keys of [year] as headings"},
    {"save", "FILE", OPTION_NEW_FILE, "Save the fitted scenario", .scripts_only = true},
    {0},
};

const Command FIT_COMMAND = {
    .name = "fit",
    .summary = "Scale the herd and its rates to match field estimates",
    .input = INPUT_SCENARIO,
    .options = OPTIONS,
    .example = "reconstruction --free initial_size,young_survival",
    .check = check,
    .run = run,
};
