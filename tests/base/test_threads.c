// Locks, threads, workers and parallel loops.
#include "base/parallel.h"
#include "base/worker.h"
#include "tests/support/test.h"

#include <sched.h>
#include <signal.h>

enum { THREADS = 4, ROUNDS = 200 };

typedef struct tally {
    fi_lock lock;
    volatile int count;
} tally;

// Giving way between reading and writing would lose counts without the lock.
static void count_up(void *data) {
    tally *shared = data;
    for (int i = 0; i < ROUNDS; i++) {
        fi_lock_acquire(&shared->lock);
        int before = shared->count;
        if (i % 20 == 0) sched_yield();
        shared->count = before + 1;
        fi_lock_release(&shared->lock);
    }
}

TEST(each_lock_admits_one_thread_at_a_time) {
    tally tallies[2] = {0};
    fi_thread threads[2 * THREADS];
    for (int i = 0; i < 2 * THREADS; i++) assert_int_equal(fi_thread_start(&threads[i], count_up, &tallies[i % 2]), 0);
    for (int i = 0; i < 2 * THREADS; i++) fi_thread_join(&threads[i]);
    assert_int_equal(tallies[0].count, THREADS * ROUNDS);
    assert_int_equal(tallies[1].count, THREADS * ROUNDS);
}

static void see_if_ctrl_c_is_blocked(void *blocked) {
    sigset_t mask;
    pthread_sigmask(SIG_SETMASK, NULL, &mask);
    *(bool *)blocked = sigismember(&mask, SIGINT);
}

TEST(signals_are_left_to_the_threads_of_the_program) {
    bool there = false, before, after;
    see_if_ctrl_c_is_blocked(&before);
    fi_thread thread;
    assert_int_equal(fi_thread_start(&thread, see_if_ctrl_c_is_blocked, &there), 0);
    fi_thread_join(&thread);
    see_if_ctrl_c_is_blocked(&after);
    assert_true(there);
    assert_int_equal(after, before);
}

typedef struct ticket {
    fi_task task;
    int *next, taken;
} ticket;

static void take_ticket(fi_task *task) {
    ticket *self = (ticket *)task;
    self->taken = (*self->next)++;
}

TEST(a_worker_runs_tasks_in_order_and_starts_again_after_a_rest) {
    enum { COUNT = 100 };
    ticket tickets[COUNT];
    fi_worker worker = {0};
    int next = 0;
    for (int i = 0; i < COUNT; i++) {
        tickets[i] = (ticket){{take_ticket}, &next, -1};
        assert_true(fi_worker_add(&worker, &tickets[i].task));
        if (i % 25 == 24) fi_worker_finish(&worker);
    }
    for (int i = 0; i < COUNT; i++) assert_int_equal(tickets[i].taken, i);
}

static void visit(void *visits, size_t index) {
    ((int *)visits)[index]++;
}

TEST(a_parallel_loop_takes_each_step_once) {
    for (size_t count = 0; count < 1000; count = 3 * count + 1) {
        int visits[1000] = {0};
        fi_in_parallel(count, 4, visit, visits);
        for (size_t i = 0; i < 1000; i++) assert_int_equal(visits[i], i < count);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_lock_admits_one_thread_at_a_time),
        cmocka_unit_test(signals_are_left_to_the_threads_of_the_program),
        cmocka_unit_test(a_worker_runs_tasks_in_order_and_starts_again_after_a_rest),
        cmocka_unit_test(a_parallel_loop_takes_each_step_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
