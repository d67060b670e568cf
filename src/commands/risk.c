#include "analysis/watcher.h"
#include "commands/outlook.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

static void add_results(Report *report, const Risk *risk)
{
    const FutureSettings *settings = &risk->future->settings;
    RiskSummary summary = risk_summarise(risk);
    const RiskYear *last = &summary.years[settings->years - 1];
    report_number(
        report, "extinction",
        phrase("Chance of extinction by year %d", settings->scenario->current_year + settings->years).text, 4,
        last->extinct);
    report_number(report, "extinction_se", "  standard error", 4,
                  sqrt(last->extinct * (1 - last->extinct) / (double)risk->done));
    report_number(report, "below_threshold",
                  isnan(risk->threshold) ? NULL
                                         : phrase("Chance of falling below %g on the way", risk->threshold).text,
                  4, last->below_threshold);
    report_number(report, "stochastic_r", "Mean yearly r of the survivors", 4, summary.stochastic_r);
    report_number(report, "replicates", NULL, 0, (double)risk->done);
    if (isnan(summary.stochastic_r))
        messages_warn(&report->messages, "no replicate survived, so stochastic_r is undefined");
    outlook_report_years(report, risk, &summary, risk->threshold, "threshold");
    report->tables[0]->footer = "Extinct means that a sex is below one animal. Genetics, movement and error in the "
                                "rates themselves are left out, so the true risk is likely higher.";
    free(summary.years);
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* In batches of about a twentieth of a second, between which the watcher can draw and can stop the run. */
static void run_watched(const Request *request, Risk *risk)
{
    size_t blocks = (size_t)risk->threads, previewed = 0;
    do {
        double start = seconds_now();
        risk_advance(risk, blocks);
        blocks *= seconds_now() - start < 0.04 ? 2 : 1;
        if (request->preview && risk->done < risk->replicates && 4 * risk->done > 5 * previewed) {
            report_free(request->preview);
            add_results(request->preview, risk);
            previewed = risk->done;
        }
    } while (risk->done < risk->replicates &&
             watcher_notify(request->watcher, (double)risk->done / (double)risk->replicates));
}

static bool run(const Request *request, Report *report)
{
    Outlook outlook;
    int years = (int)request_number(request, "years");
    bool ready = outlook_open(request, &outlook, &report->messages) &&
                 outlook_allows(&outlook, years, true, &report->messages);
    if (ready) {
        Future *future =
            future_new((FutureSettings){&outlook.open.scenario, &outlook.history, years, NULL, true, outlook.seed});
        Risk risk = risk_new(future, outlook.replicates, request_number(request, "threshold"), outlook.threads);
        if (request->watcher)
            run_watched(request, &risk);
        else
            risk_advance(&risk, SIZE_MAX);
        report->title = report_keep(
            report, phrase("Risk, from %zu futures: %s", risk.done, open_scenario_title(&outlook.open)).text);
        if (risk.done < risk.replicates)
            messages_warn(&report->messages, "stopped after %zu of %zu replicates", risk.done, risk.replicates);
        add_results(report, &risk);
        risk_free(&risk);
        future_free(future);
    }
    outlook_close(&outlook);
    return ready;
}

static const Range YEARS_AHEAD = {UNIT_WHOLE, 1, MAX_YEARS};

static const Option OPTIONS[] = {
    {"years", "N", OPTION_NUMBER, "Years to look ahead from where the scenario stands", .range = &YEARS_AHEAD,
     .fallback = "50"},
    {"threshold", "N", OPTION_NUMBER, "Also give the chance of ever falling below this many", .range = &ANIMALS},
    REPLICATE_OPTIONS,
    {0},
};

const Command RISK_COMMAND = {
    .name = "risk",
    .summary = "The range of futures, and the chance of extinction",
    .input = INPUT_SCENARIO,
    .options = OPTIONS,
    .example = "sheep --years 50 --threshold 20",
    .run = run,
};
