#include "commands/progress.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { BAR_WIDTH = 40 };

static bool draw(Watcher *watcher, double done)
{
    ProgressBar *bar = (ProgressBar *)watcher;
    int percent = (int)(100 * done);
    if (bar->shown && percent == bar->percent)
        return true;
    char cells[BAR_WIDTH + 1] = {0};
    memset(cells, '#', (size_t)(percent * BAR_WIDTH / 100));
    fprintf(stderr, "\r[%-*s] %3d%%", BAR_WIDTH, cells, percent);
    bar->shown = true;
    bar->percent = percent;
    return true;
}

Watcher *progress_start(ProgressBar *bar)
{
    *bar = (ProgressBar){.watcher.notify = draw};
    return isatty(STDERR_FILENO) ? &bar->watcher : NULL;
}

void progress_clear(const ProgressBar *bar)
{
    if (bar->shown)
        fprintf(stderr, "\r%*s\r", BAR_WIDTH + 7, "");
}
