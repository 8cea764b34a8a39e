#include "workstation/window/sleep.h"

#include "workstation/window/desktop.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_SLEEP = 3600 }; // seconds; keeps timeouts within what poll and GLFW can count

// A byte in the pipe ends a sleep. The flag covers a wake that comes before the pipe is made.
static int pipe_reader = -1;
static atomic_int pipe_writer = -1;
static atomic_bool woken;

static void write_to_pipe(void) {
    int saved = errno, writer = pipe_writer;
    ssize_t written = writer >= 0 ? write(writer, "", 1) : 0;
    (void)written; // a full pipe ends the sleep just as well
    errno = saved;
}

void ficus_wake(void) {
    woken = true;
    write_to_pipe();
}

static ficus_status open_pipe(void) {
    if (pipe_reader >= 0) return FICUS_OK;
    int ends[2];
    if (pipe(ends) != 0) return fi_fail(FICUS_ERROR_FILE, "cannot make the event loop's pipe: %s", strerror(errno));
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
    pipe_reader = ends[0];
    pipe_writer = ends[1];
    return FICUS_OK;
}

static void empty_pipe(void) {
    char bytes[64];
    while (read(pipe_reader, bytes, sizeof bytes) > 0) continue;
}

typedef struct watch {
    struct pollfd *descriptors;
    nfds_t count;
    atomic_bool ended;
} watch;

static void *watch_descriptors(void *data) {
    watch *self = data;
    poll(self->descriptors, self->count, -1);
    if (!self->ended) glfwPostEmptyEvent();
    return NULL;
}

// GLFW waits for the desktop alone, so for the length of the sleep a thread waits for the rest.
static ficus_status sleep_on_desktop(double seconds, watch *others) {
    pthread_t thread;
    int problem = pthread_create(&thread, NULL, watch_descriptors, others);
    if (problem) return fi_fail(FICUS_ERROR_MEMORY, "cannot start the event loop's thread: %s", strerror(problem));
    glfwWaitEventsTimeout(seconds);
    others->ended = true;
    write_to_pipe();
    pthread_join(thread, NULL);
    return FICUS_OK;
}

ficus_status fi_sleep(double seconds, const int *descriptors, size_t count) {
    if (seconds > 0) FI_TRY(open_pipe());
    if (seconds <= 0 || atomic_exchange(&woken, false)) {
        if (seconds > 0) empty_pipe();
        if (fi_desktop_is_connected()) glfwPollEvents();
        return FICUS_OK;
    }

    watch others = {.descriptors = fi_allocate(count + 1, sizeof(struct pollfd)), .count = count + 1};
    if (!others.descriptors) return fi_out_of_memory();
    for (size_t i = 0; i <= count; i++)
        others.descriptors[i] = (struct pollfd){.fd = i < count ? descriptors[i] : pipe_reader, .events = POLLIN};
    seconds = fmin(seconds, LONGEST_SLEEP);
    ficus_status status = FICUS_OK;
    if (fi_desktop_is_connected())
        status = sleep_on_desktop(seconds, &others);
    else
        poll(others.descriptors, others.count, (int)ceil(1000 * seconds));
    free(others.descriptors);
    empty_pipe();
    woken = false;
    return status;
}

bool fi_is_readable(int descriptor) {
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, 0) > 0;
}
