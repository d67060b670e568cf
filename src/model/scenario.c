#include "model/scenario.h"

#include "base/memory.h"
#include "model/keys.h"

#include <math.h>
#include <string.h>

static const YearPlan EMPTY_PLAN = {.harvest.total = NAN};

YearPlan plan_blank(int year)
{
    YearPlan plan = EMPTY_PLAN;
    plan.year = year;
    return plan;
}

YearPlan plan_copy(const YearPlan *plan)
{
    YearPlan copy = plan_blank(plan->year);
    keys_copy(owner_plan(&copy), owner_plan(plan));
    return copy;
}

void plan_free(YearPlan *plan)
{
    keys_reset(owner_plan(plan));
}

bool plan_is_empty(const YearPlan *plan)
{
    return keys_same(owner_plan(plan), owner_plan(&EMPTY_PLAN), PART_ANY);
}

bool plan_changes_attributes(const YearPlan *plan)
{
    for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        if (plan->change.lists[attribute].count)
            return true;
    return false;
}

Scenario scenario_blank(void)
{
    Scenario scenario = {0};
    keys_reset(owner_setup(&scenario));
    return scenario;
}

void scenario_fill_defaults(Scenario *scenario)
{
    for (const Key *key = KEYS; key < KEYS + KEY_COUNT; key++) {
        if (key->shape != SHAPE_BY_CLASS || isnan(key->fallback) || key_get(key, owner_setup(scenario)).list.count)
            continue;
        Value value = {.list = numbers_filled(scenario_classes(scenario), key->fallback)};
        key_set(key, owner_setup(scenario), value);
        value_free(&value);
    }
}

Scenario scenario_copy_setup(const Scenario *scenario)
{
    Scenario copy = {.catastrophes = scenario->catastrophes};
    keys_copy(owner_setup(&copy), owner_setup(scenario));
    return copy;
}

Scenario scenario_copy(const Scenario *scenario)
{
    Scenario copy = scenario_copy_setup(scenario);
    for (size_t i = 0; i < scenario->plans.count; i++)
        *scenario_edit_plan(&copy, scenario->plans.at[i]->year) = plan_copy(scenario->plans.at[i]);
    return copy;
}

void scenario_free(Scenario *scenario)
{
    for (size_t i = 0; i < scenario->plans.count; i++) {
        plan_free(scenario->plans.at[i]);
        free(scenario->plans.at[i]);
    }
    free(scenario->plans.at);
    scenario->plans = (YearPlans){0};
    scenario->catastrophes.count = 0;
    keys_reset(owner_setup(scenario));
}

bool scenario_same_setup(const Scenario *a, const Scenario *b)
{
    return keys_same(owner_setup(a), owner_setup(b), PART_SETUP) &&
           catastrophes_same(&a->catastrophes, &b->catastrophes);
}

static bool has_plans_of(const Scenario *scenario, const Scenario *other)
{
    for (size_t i = 0; i < other->plans.count; i++) {
        const YearPlan *plan = other->plans.at[i];
        if (!keys_same(owner_plan(plan), owner_plan(scenario_plan(scenario, plan->year)), PART_ANY))
            return false;
    }
    return true;
}

bool scenario_same(const Scenario *a, const Scenario *b)
{
    return scenario_same_setup(a, b) && has_plans_of(a, b) && has_plans_of(b, a);
}

bool attributes_same(const Attributes *one, const Attributes *other)
{
    return memcmp(one, other, sizeof *one) == 0;
}

bool scenario_density_acts(const Scenario *scenario)
{
    return number_sum(scenario->density.at_capacity, RATE_KINDS) < RATE_KINDS;
}

Attributes scenario_attributes(const Scenario *scenario)
{
    Attributes attributes;
    for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        attributes.of[attribute] = scenario->attributes[attribute].at;
    return attributes;
}

/* The position of the first plan that is not before `year`. */
static size_t plan_position(const YearPlans *plans, int year)
{
    size_t low = 0, high = plans->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (plans->at[middle]->year < year)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const YearPlan *scenario_plan(const Scenario *scenario, int year)
{
    const YearPlans *plans = &scenario->plans;
    size_t position = plan_position(plans, year);
    return position < plans->count && plans->at[position]->year == year ? plans->at[position] : &EMPTY_PLAN;
}

bool scenario_has_plan(const Scenario *scenario, int year)
{
    return scenario_plan(scenario, year) != &EMPTY_PLAN;
}

YearPlan *scenario_edit_plan(Scenario *scenario, int year)
{
    YearPlans *plans = &scenario->plans;
    size_t position = plan_position(plans, year), later = plans->count - position;
    if (position < plans->count && plans->at[position]->year == year)
        return plans->at[position];
    YearPlan *plan = NEW(YearPlan, 1);
    *plan = plan_blank(year);
    plans->at = memory_grow(plans->at, plans->count++, sizeof(YearPlan *));
    memmove(plans->at + position + 1, plans->at + position, later * sizeof(YearPlan *));
    plans->at[position] = plan;
    return plan;
}

int scenario_last_planned_year(const Scenario *scenario)
{
    for (size_t i = scenario->plans.count; i-- > 0;)
        if (!plan_is_empty(scenario->plans.at[i]))
            return scenario->plans.at[i]->year;
    return scenario->first_year;
}
