// A thread that runs tasks in turn, and exists only while there are some.
#ifndef FICUS_BASE_WORKER_H
#define FICUS_BASE_WORKER_H

#include "base/os/thread.h"

#include <stdbool.h>

typedef struct fi_task {
    void (*run)(struct fi_task *task);
    struct fi_task *next;
} fi_task;

// A zeroed worker is idle.
typedef struct fi_worker {
    fi_lock lock;
    fi_task *first, *last;
    fi_thread thread;
    bool running, joinable;
} fi_worker;

// False when no thread can be started; the task is then not run.
bool fi_worker_add(fi_worker *worker, fi_task *task);

// Waits until every task has been run.
void fi_worker_finish(fi_worker *worker);

#endif
