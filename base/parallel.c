#include "base/parallel.h"

#include "base/os/thread.h"

#include <assert.h>
#include <stdatomic.h>

// The loops are short, so more threads than this would take longer to start than they save.
enum { MOST_EXTRA_THREADS = 7 };

typedef struct loop {
    void (*step)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
} loop;

static void take_steps(void *data) {
    loop *shared = data;
    for (size_t i; (i = atomic_fetch_add(&shared->next, 1)) < shared->count;) shared->step(shared->context, i);
}

void fi_in_parallel(size_t count, size_t share, void (*step)(void *context, size_t index), void *context) {
    assert(share > 0);
    loop shared = {step, context, count};
    size_t shares = count / share, cores = shares < 2 ? 1 : fi_core_count(), started = 0;
    fi_thread threads[MOST_EXTRA_THREADS];
    while (started < MOST_EXTRA_THREADS && started + 1 < cores && started + 1 < shares &&
           fi_thread_start(&threads[started], take_steps, &shared) == 0)
        started++;
    take_steps(&shared);
    while (started > 0) fi_thread_join(&threads[--started]);
}
