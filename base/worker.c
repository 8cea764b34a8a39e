#include "base/worker.h"

#include <signal.h>

static fi_task *take_task(fi_worker *worker) {
    pthread_mutex_lock(&worker->lock);
    fi_task *task = worker->first;
    if (task) worker->first = task->next;
    worker->running = task != NULL;
    pthread_mutex_unlock(&worker->lock);
    return task;
}

static void *work(void *worker) {
    for (fi_task *task; (task = take_task(worker));) task->run(task);
    return NULL;
}

void fi_worker_finish(fi_worker *worker) {
    if (worker->joinable) pthread_join(worker->thread, NULL);
    worker->joinable = false;
}

void fi_worker_destroy(fi_worker *worker) {
    fi_worker_finish(worker);
    pthread_mutex_destroy(&worker->lock);
}

// Signals are left to the program's own threads.
static bool start(fi_worker *worker) {
    fi_worker_finish(worker);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    worker->joinable = pthread_create(&worker->thread, NULL, work, worker) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return worker->joinable;
}

bool fi_worker_add(fi_worker *worker, fi_task *task) {
    pthread_mutex_lock(&worker->lock);
    bool running = worker->running = worker->running || start(worker);
    if (running) {
        task->next = NULL;
        *(worker->first ? &worker->last->next : &worker->first) = task;
        worker->last = task;
    }
    pthread_mutex_unlock(&worker->lock);
    return running;
}
