#include "analysis/workers.h"

#include "base/number.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>

bool job_take(Job *job, size_t *task)
{
    *task = atomic_fetch_add(&job->next, 1);
    return *task < job->end;
}

static void *start_worker(void *argument)
{
    Job *job = argument;
    job->work(job);
    return NULL;
}

void job_run(Job *job, size_t first, size_t end, int threads)
{
    pthread_t workers[MOST_THREADS];
    size_t started = 0;
    atomic_store(&job->next, first);
    job->end = end;
    /* Signals stay with the main thread, which owns the terminal. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    while ((int)started + 1 < int_min(threads, MOST_THREADS) && started + 1 < end - first &&
           pthread_create(&workers[started], NULL, start_worker, job) == 0)
        started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    job->work(job);
    while (started)
        pthread_join(workers[--started], NULL);
}

int usable_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? int_max(CPU_COUNT(&cores), 1) : 1;
}
