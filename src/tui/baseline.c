#include "tui/baseline.h"

void baseline_pin(Baseline *baseline, const Scenario *scenario)
{
    baseline_clear(baseline);
    *baseline = (Baseline){.pinned = true, .scenario = scenario_copy(scenario), .last = scenario->current_year};
}

const Run *baseline_run(Baseline *baseline, int year)
{
    if (!baseline->pinned)
        return NULL;
    baseline->run =
        (Run){&baseline->scenario, &baseline->history,
              history_reach(&baseline->history, &baseline->scenario, int_max(year, baseline->last)), "baseline"};
    return &baseline->run;
}

void baseline_clear(Baseline *baseline)
{
    history_free(&baseline->history);
    scenario_free(&baseline->scenario);
    baseline->pinned = false;
}
