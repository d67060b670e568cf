/* Stepping by itself. */
#include "base/memory.h"
#include "tui/actions.h"

static const int MILLISECONDS_A_YEAR[] = {2000, 1000, 500, 200, 100, 50, 20};
enum { USUAL_SPEED = 2 };

int play_wait(const App *app)
{
    return app->playing ? MILLISECONDS_A_YEAR[USUAL_SPEED + app->play_speed] : NO_TIMEOUT;
}

Phrase play_keys(const App *app)
{
    return phrase("Space stop|+ faster|- slower|Tab view|Speed: %g year%s a second", 1000.0 / play_wait(app),
                  plural(1000.0 / play_wait(app)));
}

void action_play(App *app)
{
    int before = app_year(app)->year;
    action_step(app);
    app->playing = app_year(app)->year > before && app_year(app)->total > 0 && !app_note(app);
    if (app_note(app) && !*app->status.text)
        app_say(app, "Paused at this year's note; P plays on.");
}

void play_handle(App *app, Event event)
{
    int change = event.key == '+' || event.key == '=' ? 1 : event.key == '-' ? -1 : 0;
    app->play_speed =
        int_clamp(app->play_speed + change, -USUAL_SPEED, (int)COUNT_OF(MILLISECONDS_A_YEAR) - 1 - USUAL_SPEED);
    if (event.key == EVENT_TIMEOUT) {
        action_play(app);
    } else if (event.key == PRESS_TAB) {
        actions_handle(app, event);
    } else if (!change && event.key != EVENT_NOTHING) {
        app->playing = false;
        app_say(app, "Stopped; P plays on.");
    }
}
