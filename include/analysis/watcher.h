/* Whoever waits for a long analysis. */
#ifndef WILDPOP_ANALYSIS_WATCHER_H
#define WILDPOP_ANALYSIS_WATCHER_H

#include <stdbool.h>

typedef struct Watcher Watcher;

/* Put it first in a struct that holds what `notify` needs. */
struct Watcher {
    /* Told the share that is done; returns false to stop the work. */
    bool (*notify)(Watcher *watcher, double done);
};

static inline bool watcher_notify(Watcher *watcher, double done)
{
    return !watcher || watcher->notify(watcher, done);
}

#endif
