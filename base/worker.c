#include "base/worker.h"

static fi_task *take_task(fi_worker *worker) {
    fi_lock_acquire(&worker->lock);
    fi_task *task = worker->first;
    if (task) worker->first = task->next;
    worker->running = task != NULL;
    fi_lock_release(&worker->lock);
    return task;
}

static void work(void *worker) {
    for (fi_task *task; (task = take_task(worker));) task->run(task);
}

void fi_worker_finish(fi_worker *worker) {
    if (worker->joinable) fi_thread_join(&worker->thread);
    worker->joinable = false;
}

static bool start(fi_worker *worker) {
    fi_worker_finish(worker);
    worker->joinable = fi_thread_start(&worker->thread, work, worker) == 0;
    return worker->joinable;
}

bool fi_worker_add(fi_worker *worker, fi_task *task) {
    fi_lock_acquire(&worker->lock);
    bool running = worker->running = worker->running || start(worker);
    if (running) {
        task->next = NULL;
        *(worker->first ? &worker->last->next : &worker->first) = task;
        worker->last = task;
    }
    fi_lock_release(&worker->lock);
    return running;
}
