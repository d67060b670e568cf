/* The interface's state, and the views that show it. */
#ifndef WILDPOP_TUI_APP_H
#define WILDPOP_TUI_APP_H

#include "io/recovery.h"
#include "model/simulation.h"
#include "tui/draw.h"

typedef struct App App;
typedef struct Dialog Dialog;

typedef struct {
    const char *name;
    void (*draw)(App *app, Area area);
    /* False for a key that is not the view's own. */
    bool (*handle)(App *app, Event event);
} View;

struct App {
    Terminal terminal;
    bool loaded, leaving;
    Simulation simulation;
    ScenarioFile file;
    int saved_year; /* where the file stands */
    Recovery recovery;
    Dialog *dialog; /* the topmost */

    size_t view;
    int age_scroll, age_page;
    bool proportions;

    Phrase status;
    Ink status_ink;
};

extern const View TABLES_VIEW;

const View *app_view(const App *app);
/* Takes over the scenario and its file, in place of any others. */
void app_adopt(App *app, Scenario scenario, ScenarioFile file);
void app_say(App *app, const char *format, ...) PRINTF_LIKE(2);
void app_warn(App *app, const char *format, ...) PRINTF_LIKE(2);
/* Says what the user should know about the year just reached, if anything. */
void app_describe_year(App *app);
/* The note of the year that the herd stands in, or NULL. */
const char *app_note(const App *app);
/* Draws everything but dialogs and the bar of keys. */
void app_draw(App *app);
void app_keep_recovery(App *app);

static inline const Scenario *app_scenario(const App *app)
{
    return &app->simulation.scenario;
}

static inline const Year *app_year(const App *app)
{
    return simulation_year(&app->simulation);
}

/* NULL in the starting Fall. */
static inline const Year *app_last_year(const App *app)
{
    const Scenario *scenario = app_scenario(app);
    return scenario->current_year > scenario->first_year
               ? history_year(&app->simulation.history, scenario->current_year - 1)
               : NULL;
}

#endif
