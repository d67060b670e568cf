/* The harvest dialog's offer to work out a quota. */
#include "analysis/quota.h"
#include "model/hunt_draft.h"
#include "tui/actions.h"
#include "tui/dialog.h"

#include <math.h>

static bool ask(App *app, QuotaQuestion *question)
{
    int now = app_year(app)->year;
    Range years = {UNIT_WHOLE, now, app_scenario(app)->first_year + MAX_YEARS};
    double by;
    if (!prompt_number(app, "Quota", "How many animals should be left, at the least?", &ANIMALS,
                       &question->target) ||
        !prompt_number(app, "Quota", phrase("After the hunt of which year? This is year %d.", now).text, &years,
                       &by))
        return false;
    question->years = (int)by - now + 1;
    return true;
}

static bool hunts_later(const Scenario *scenario)
{
    for (size_t i = 0; i < scenario->plans.count; i++)
        if (scenario->plans.at[i]->year > scenario->current_year &&
            harvest_form(&scenario->plans.at[i]->harvest) != HARVEST_NONE)
            return true;
    return false;
}

Phrase hunt_offer_quota(App *app, HuntDraft *draft)
{
    /* The quota starts with this Fall's hunt, so it is worked out from the Fall before. */
    Scenario before = *app_scenario(app);
    before.current_year--;
    HuntDraft proposed = *draft;
    if (proposed.form != HARVEST_TOTAL)
        hunt_draft_set_form(&proposed, HARVEST_TOTAL);
    Harvest split = hunt_draft_harvest(&proposed);
    QuotaQuestion question = {
        .scenario = &before, .history = &app->simulation.history, .split = &split, .risk = NAN};
    Phrase said = {""};
    if (fabs(harvest_percent_sum(&split) - 100) > 1e-9) {
        said = phrase("A quota is split by the shares here, so make them add to 100 first.");
    } else if (ask(app, &question)) {
        Quota quota = quota_find(&question);
        int by = before.current_year + question.years;
        proposed.total = floor(10 * quota.total) / 10;
        proposed.repeats = true;
        if (quota.outcome == QUOTA_UNREACHABLE)
            said = phrase("Even with no hunt the herd is short of %s in Fall %d.",
                          number_short(question.target).text, by);
        else
            said = phrase("%s a year leaves %s %s in Fall %d%s.%s", number_short(proposed.total).text,
                          quota.outcome == QUOTA_FOUND ? "at least" : "over", number_short(question.target).text,
                          by, quota.outcome == QUOTA_FOUND ? "" : ", and is all that these shares allow",
                          hunts_later(app_scenario(app)) ? " A hunt planned for a later year would end it."
                          : scenario_has_chance(&before) ? " Chance is left out."
                                                         : "");
        if (quota.outcome != QUOTA_UNREACHABLE)
            *draft = proposed;
    }
    harvest_free(&split);
    return said;
}
