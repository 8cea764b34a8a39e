#include "base/parallel.h"

#include "base/worker.h"

#include <stdatomic.h>
#include <unistd.h>

#define MOST_HELPERS 7

typedef struct loop {
    void (*step)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
} loop;

typedef struct helper {
    fi_task task;
    fi_worker worker;
    loop *shared;
} helper;

static void take_steps(loop *shared) {
    for (size_t i; (i = atomic_fetch_add(&shared->next, 1)) < shared->count;) shared->step(shared->context, i);
}

static void help(fi_task *task) {
    take_steps(((helper *)task)->shared);
}

void fi_in_parallel(size_t count, size_t share, void (*step)(void *context, size_t index), void *context) {
    loop shared = {step, context, count};
    helper helpers[MOST_HELPERS];
    long cores = count < 2 * share ? 1 : sysconf(_SC_NPROCESSORS_ONLN), started = 0;
    for (; started < MOST_HELPERS && started + 1 < cores && (size_t)started + 1 < count / share; started++) {
        helpers[started] = (helper){{help}, FI_IDLE_WORKER, &shared};
        fi_worker_add(&helpers[started].worker, &helpers[started].task);
    }
    take_steps(&shared);
    while (started > 0) fi_worker_destroy(&helpers[--started].worker);
}
