/* Offering work that was cut off. */
#include "base/memory.h"
#include "tui/actions.h"
#include "tui/dialog.h"

static int ask(App *app, const Rescue *rescue, bool in_use)
{
    char when[40];
    struct tm local;
    strftime(when, sizeof when, "%d %b %Y, %H:%M", localtime_r(&rescue->written, &local));
    Phrase text =
        phrase("%s %s in year %d, with %s (%s).%s", rescue->file.name,
               in_use ? "is open in another wildpop," : "was cut off", rescue->scenario.current_year,
               rescue->edited ? "unsaved hunts or edits" : "no unsaved hunts or edits", when,
               scenario_file_changed_on_disk(&rescue->file) ? " The file itself has been changed since." : "");
    return dialog_ask(app, "Recover unsaved work?", text.text,
                      in_use ? "r recover a copy|Esc cancel" : "r recover|d discard it|Esc decide later");
}

static void adopt(App *app, Rescue *rescue)
{
    app_adopt(app, rescue->scenario, rescue->file);
    rescue->scenario = scenario_blank();
    rescue->file = (ScenarioFile){0};
    app->simulation.unsaved = rescue->edited;
    app->saved_year = app_scenario(app)->first_year - 1;
    app_say(app, "Recovered. Press s to save it.");
    app_keep_recovery(app);
}

/* Returns true when there is no need to offer any more. */
static bool offer(App *app, const Leftover *leftover)
{
    Rescue rescue;
    Messages messages = {0};
    int answer;
    if (recovery_read(leftover->path, &rescue, &messages)) {
        answer = ask(app, &rescue, leftover->in_use);
        if (answer == 'r' && !files_settle(app))
            answer = PRESS_ESCAPE;
        if (answer == 'r')
            adopt(app, &rescue);
        rescue_free(&rescue);
    } else {
        char *errors = messages_join(&messages, SEVERITY_ERROR);
        answer = dialog_ask(app, "A recovery file cannot be read", errors, "d discard it|Esc leave it");
        free(errors);
    }
    /* The old file goes only once this program holds its own. */
    if (!leftover->in_use && (answer == 'd' || (answer == 'r' && app->recovery.path)))
        remove(leftover->path);
    messages_free(&messages);
    return answer == 'r';
}

static size_t offer_all(App *app, bool also_in_use)
{
    Leftovers found = recovery_find(app->loaded ? &app->file : NULL, &app->recovery);
    size_t count = found.count;
    for (size_t i = 0; i < count && !app->terminal.closed; i++) {
        if (found.at[i].in_use && !also_in_use)
            app_warn(app, "Another wildpop has unsaved work on this scenario; R takes a copy of it.");
        else if (offer(app, &found.at[i]))
            break;
    }
    leftovers_free(&found);
    if (!app->loaded)
        app_say(app, "%s", "");
    return count;
}

void recover_offer(App *app)
{
    offer_all(app, false);
}

void action_recover(App *app)
{
    if (!offer_all(app, true))
        app_say(app, "There is no unsaved work to recover for this scenario.");
}
