#include "tui/report_pane.h"

#include "analysis/watcher.h"
#include "report/render.h"
#include "tui/dialog.h"
#include "tui/scroll.h"

#include <stdlib.h>

void report_text_free(ReportText *text)
{
    strings_free(&text->lines);
}

static void lay_out(ReportText *text, const Report *report, Area inside)
{
    char *rendered = NULL;
    size_t length;
    FILE *out = open_memstream(&rendered, &length);
    text->width = inside.width;
    text->chart_height = int_clamp(inside.height - 8, 10, 26);
    strings_free(&text->lines);
    if (!out)
        return;
    render_text(out, report,
                (TextStyle){.width = inside.width - 2,
                            .warnings = true,
                            .chart = text->without_chart ? "" : NULL,
                            .chart_room = text->chart_height});
    fclose(out);
    text->lines = strings_split(rendered, '\n');
    free(rendered);
}

void report_text_draw(ReportText *text, const Report *report, Area inside, int *top)
{
    if (text->width != inside.width)
        lay_out(text, report, inside);
    scroll_draw_lines(inside, &text->lines, top);
    for (int i = int_max(0, *top - text->chart_height); i < (int)text->lines.count && i < *top + inside.height;
         i++) {
        if (!string_equal(text->lines.at[i], CHART_ROOM_MARK))
            continue;
        Canvas canvas = canvas_new(inside.width - 2, text->chart_height, inside.terminal->marks);
        chart_draw(&canvas, &report->charts[0]);
        draw_fill(inside, 0, i - *top, inside.width, INK_PLAIN, " ");
        draw_canvas_at(inside, 1, i - *top, &canvas);
    }
}

static void show_charts(App *app, const Report *report)
{
    size_t shown = 0;
    Dialog dialog;
    for (dialog_open(&dialog, app); dialog_continues(&dialog);) {
        const Chart *chart = &report->charts[shown];
        Area inside = dialog_frame(&dialog, chart->title.text, DIALOG_FULL, DIALOG_FULL);
        Canvas canvas = canvas_new(inside.width - 2, inside.height, app->terminal.marks);
        chart_draw(&canvas, chart);
        draw_canvas_at(inside, 1, 0, &canvas);
        Event event = dialog_read(&dialog, report->chart_count > 1 ? "c next chart|Esc back to the report"
                                                                   : "Esc back to the report");
        if (event.key == 'c' || event.key == PRESS_RIGHT)
            shown++;
        dialog.done = event.key == PRESS_ESCAPE || event.key == 'q' || shown == report->chart_count;
    }
}

ReportOutcome report_pane_run(App *app, const Report *report, const char *name, bool acceptable)
{
    ReportOutcome outcome = REPORT_CLOSED;
    ReportText text = {0};
    int top = 0;
    Dialog dialog;
    for (dialog_open(&dialog, app); dialog_continues(&dialog);) {
        Area inside = dialog_frame(&dialog, name, DIALOG_FULL, DIALOG_FULL);
        report_text_draw(&text, report, inside, &top);
        Event event =
            dialog_read(&dialog, phrase("%s|↑↓ scroll|%s|x export|Esc options|q close",
                                        acceptable ? "a accept it" : "", report->chart_count ? "c chart" : "")
                                     .text);
        event.key = event.key == ' ' ? PRESS_PAGE_DOWN : event.key;
        scroll_move(&top, (int)text.lines.count, inside.height, event);
        if (event.key == 'c' && report->chart_count)
            show_charts(app, report);
        if (event.key == 'x')
            export_report(app, report, name, NULL);
        outcome = event.key == PRESS_ESCAPE        ? REPORT_BACK
                  : event.key == 'a' && acceptable ? REPORT_ACCEPTED
                                                   : REPORT_CLOSED;
        dialog.done = outcome != REPORT_CLOSED || event.key == 'q';
    }
    report_text_free(&text);
    return outcome;
}

typedef struct {
    Watcher watcher;
    Dialog dialog;
    Report preview;
} Progress;

static bool show_progress(Watcher *watcher, double done)
{
    Progress *progress = (Progress *)watcher;
    bool previews = progress->preview.table_count;
    Area inside =
             dialog_frame(&progress->dialog, "Working", previews ? DIALOG_FULL : 50, previews ? DIALOG_FULL : 1),
         bar = area_take_top(&inside, 1);
    int length = bar.width - 7, top = 0;
    draw_fill(bar, 1, 0, length, INK_FRAME, "░");
    draw_fill(bar, 1, 0, (int)(length * done), INK_ACCENT, "█");
    draw_right(bar, bar.width - 1, 0, INK_STRONG, phrase("%d%%", (int)(100 * done)).text);
    ReportText text = {0};
    if (previews)
        report_text_draw(&text, &progress->preview, inside, &top);
    report_text_free(&text);
    Event event;
    do /* keys pressed while waiting must not delay an Esc behind them */
        event = dialog_read(&progress->dialog, "Esc stop");
    while (event.key < EVENT_NOTHING && event.key != PRESS_ESCAPE);
    return event.key != PRESS_ESCAPE && event.key != EVENT_CLOSED;
}

bool report_pane_compute(App *app, Request *request, Report *report)
{
    Progress progress = {.watcher.notify = show_progress};
    dialog_open(&progress.dialog, app);
    progress.dialog.timeout = 0;
    request->watcher = &progress.watcher;
    request->preview = &progress.preview;
    bool done = request->command->run(request, report);
    request->watcher = NULL;
    request->preview = NULL;
    report_free(&progress.preview);
    progress.dialog.done = true;
    dialog_continues(&progress.dialog);
    return done;
}
