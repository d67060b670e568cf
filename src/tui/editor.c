#include "tui/editor.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "tui/actions.h"
#include "tui/chart_pane.h"

#include <math.h>

static bool is_yearly_rate(const Key *key)
{
    return key->part == PART_RATES && key->shape == SHAPE_BY_CLASS;
}

static bool is_starting_rate(const Key *key)
{
    return key->section == SECTION_ATTRIBUTES;
}

static bool is_starting_herd(const Key *key)
{
    return key->section == SECTION_POPULATION && key->shape == SHAPE_BY_CLASS;
}

static bool is_rule(const Key *key)
{
    return key->part == PART_SETUP && key->shape != SHAPE_BY_CLASS && key->section <= SECTION_CATEGORIES;
}

static bool is_record(const Key *key)
{
    return key->part == PART_RECORD;
}

static bool is_density(const Key *key)
{
    return key->section == SECTION_DENSITY;
}

static bool is_variation(const Key *key)
{
    return key->section == SECTION_VARIATION;
}

static bool is_catastrophe(const Key *key)
{
    return key->section == SECTION_CATASTROPHE;
}

#define AGE_KEYS "Enter apply|Tab page|f fill down|% scale|"
#define FORM_KEYS "Enter apply|Tab page|←→ choose or amend|Del clear|Esc cancel"

typedef enum {
    PAGE_RATES,
    PAGE_RULES,
    PAGE_HERD,
    PAGE_STARTING_RATES,
    PAGE_RECORD,
    PAGE_DENSITY,
    PAGE_CHANCE,
    PAGE_CATASTROPHES
} PageNumber;

static const EditorPage PAGES[] = {
    [PAGE_RATES] = {"Rates", age_page_draw, age_page_handle, AGE_KEYS "o one year|Esc cancel", is_yearly_rate},
    [PAGE_RULES] = {"Rules", form_page_draw, form_page_handle, FORM_KEYS, is_rule},
    [PAGE_HERD] = {"Start herd", age_page_draw, age_page_handle, AGE_KEYS "Esc cancel", is_starting_herd},
    [PAGE_STARTING_RATES] = {"Start rates", age_page_draw, age_page_handle, AGE_KEYS "Esc cancel",
                             is_starting_rate},
    [PAGE_RECORD] = {"Records", form_page_draw, form_page_handle, FORM_KEYS, is_record},
    [PAGE_DENSITY] = {"Density", form_page_draw, form_page_handle, FORM_KEYS, is_density},
    [PAGE_CHANCE] = {"Chance", form_page_draw, form_page_handle, FORM_KEYS, is_variation},
    [PAGE_CATASTROPHES] = {"Catastrophes", catastrophe_page_draw, catastrophe_page_handle,
                           "Enter apply|Tab page|Del remove|Esc cancel", is_catastrophe},
};

const Key *editor_key(const Editor *editor, int index)
{
    for (const Key *key = KEYS; key < KEYS + KEY_COUNT; key++)
        if (editor->page->shows(key) && index-- == 0)
            return key;
    return NULL;
}

int editor_key_count(const Editor *editor)
{
    int count = 0;
    while (editor_key(editor, count))
        count++;
    return count;
}

static void draw(Editor *editor, Dialog *dialog)
{
    Area inside = dialog_frame(dialog, "Edit", int_min(dialog_width(DIALOG_FULL), 110),
                               int_max(20, (int)scenario_classes(&editor->draft) + 10));
    const char *names[COUNT_OF(PAGES)];
    for (size_t i = 0; i < COUNT_OF(PAGES); i++)
        names[i] = PAGES[i].name;
    draw_tabs(area_take_top(&inside, 1), names, COUNT_OF(PAGES), (int)(editor->page - PAGES), FIRST_TAB_KEY);
    editor->page->draw(editor, inside);
}

static void turn_page(Editor *editor, int key)
{
    int count = (int)COUNT_OF(PAGES), page = (int)(editor->page - PAGES);
    if (key == PRESS_TAB || key == PRESS_BACK_TAB)
        page = (page + (key == PRESS_TAB ? 1 : count - 1)) % count;
    else if (key < 0)
        page = key - FIRST_TAB_KEY;
    else
        return;
    editor->page = &PAGES[page];
    editor->grid.row = editor->grid.column = editor->grid.top = 0;
}

/* What no one cell shows to be wrong, and a file could not be saved with. */
static Phrase draft_problem(const Scenario *draft)
{
    if (isnan(draft->density.capacity) && scenario_density_acts(draft))
        return phrase("Not applied: the Density page needs a capacity.");
    for (int breeding = 0; breeding < 2; breeding++) {
        Phrase problem = deviation_problem(draft, breeding);
        if (*problem.text)
            return phrase("Not applied. Chance, %s SD: %s.", breeding ? "breeding" : "survival", problem.text);
    }
    return phrase("%s", "");
}

static void apply(Editor *editor)
{
    App *app = editor->app;
    int year = editor->draft.current_year;
    YearPlan *next = scenario_edit_plan(&editor->draft, year + 1);
    next->change.once &= plan_changes_attributes(next);
    bool replayed = !scenario_same_setup(&editor->draft, app_scenario(app));
    bool rates = !keys_same(owner_plan(next), owner_plan(scenario_plan(app_scenario(app), year + 1)), PART_RATES);
    if (!simulation_set_scenario(&app->simulation, &editor->draft, "edit"))
        app_say(app, "Nothing was changed.");
    else if (app_scenario(app)->current_year < year)
        app_warn_stopped(app);
    else if (!isnan(editor->draft.density.capacity) && !scenario_density_acts(&editor->draft))
        app_warn(app, "Applied, but the capacity does nothing until a rate at capacity is below 1.");
    else if (replayed)
        app_say(app, "Changes applied%s.", app_last_year(app) ? ", and the years replayed from the start" : "");
    else if (rates)
        app_say(app, next->change.once ? "Rates changed for year %d only." : "Rates changed from year %d on.",
                year + 1);
    else
        app_say(app, "Changes applied.");
}

static void run(App *app, PageNumber page)
{
    Editor *editor = NEW(Editor, 1);
    editor->app = app;
    editor->draft = scenario_copy(app_scenario(app));
    editor->page = &PAGES[page];
    Dialog dialog;
    for (dialog_open(&dialog, app); dialog_continues(&dialog);) {
        draw(editor, &dialog);
        Event event = dialog_read(&dialog, grid_keys(&editor->grid, editor->page->keys));
        GridOutcome outcome = editor->page->handle(editor, event);
        if (outcome == GRID_OTHER)
            turn_page(editor, event.key);
        if (outcome == GRID_APPLY && *draft_problem(&editor->draft).text) {
            grid_refuse(&editor->grid, draft_problem(&editor->draft).text);
            continue;
        }
        if (outcome == GRID_APPLY)
            apply(editor);
        if (outcome == GRID_CANCEL)
            app_say(app, "Nothing was changed.");
        dialog.done = outcome == GRID_APPLY || outcome == GRID_CANCEL;
    }
    scenario_free(&editor->draft);
    grid_free(&editor->grid);
    free(editor);
}

void action_edit(App *app)
{
    run(app, PAGE_RATES);
}

void editor_run_new(App *app)
{
    run(app, PAGE_RULES);
}

void editor_run_start(App *app)
{
    run(app, PAGE_HERD);
}
