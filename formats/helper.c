#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for pipe2, F_SETPIPE_SZ and environ

#include "formats/helper.h"

#include "formats/locate.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PROGRESS_MILLISECONDS = 50, PIPE_SIZE = 1 << 20, NUMBER_SIZE = 24 };

typedef struct helper {
    const fi_format *format;
    const ficus_import_options *options;
    pid_t process;
    int output;
    bool closed;   // its output has ended
    bool finished; // the last record has come
    size_t seen;   // bytes of the whole records so far
    double progress, deadline, next_report;
} helper;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static char *bits_of(double value, char text[NUMBER_SIZE]) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    snprintf(text, NUMBER_SIZE, "%" PRIu64, bits);
    return text;
}

// A helper grows fast and lives briefly, and page faults are up to half of its time unless glibc's allocator is asked
// for large steps and huge pages. A setting of the user's own stands. Free the list alone.
static char **helper_environment(void) {
    size_t count = 0;
    while (environ && environ[count]) count++;
    char **list = calloc(count + 2, sizeof *list);
    if (!list) return NULL;
    for (size_t i = 0; i < count; i++) list[i] = environ[i];
    if (!getenv("GLIBC_TUNABLES"))
        list[count] = "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216:"
                      "glibc.malloc.mmap_threshold=33554432";
    return list;
}

static int spawn(char *const arguments[], int output, pid_t *process) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) return error;
    char **environment = helper_environment();
    error = !environment ? ENOMEM : posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!error) error = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!error) error = posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (!error) error = posix_spawn(process, arguments[0], &actions, NULL, arguments, environment);
    free(environment);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static ficus_status start(helper *h, const char *path) {
    char program[PATH_MAX], numbers[4][NUMBER_SIZE];
    FI_TRY(fi_locate_helper(h->format->helper, program));
    snprintf(numbers[0], NUMBER_SIZE, "%zu", h->options->memory_limit);
    char *arguments[FI_HELPER_ARGUMENTS + 1] = {program,
                                                FI_STREAM_VERSION,
                                                (char *)h->format->name,
                                                (char *)path,
                                                numbers[0],
                                                bits_of(h->options->tolerance * h->options->units, numbers[1]),
                                                bits_of(h->options->angle, numbers[2]),
                                                bits_of(h->options->file_units, numbers[3])};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return fi_fail(FICUS_ERROR_FILE, "cannot make a pipe: %s", strerror(errno));
#ifdef F_SETPIPE_SZ
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_SIZE); // only for speed
#endif
    int error = spawn(arguments, ends[1], &h->process);
    close(ends[1]);
    h->output = ends[0];
    if (!error) return FICUS_OK;
    close(ends[0]);
    return fi_fail(error == ENOMEM ? FICUS_ERROR_MEMORY : FICUS_ERROR_FILE, "cannot run %s: %s", program,
                   strerror(error));
}

static void follow_records(helper *h, const fi_stream *stream) {
    fi_record record;
    while (!h->finished && fi_whole_record(stream, h->seen, &record)) {
        double fraction = 0;
        if (record.kind == FI_RECORD_PROGRESS && record.size == sizeof fraction)
            memcpy(&fraction, stream->items + h->seen + sizeof record, sizeof fraction);
        if (fraction > h->progress && fraction <= 1) h->progress = fraction;
        h->finished = record.kind >= FI_RECORD_FAILURE;
        h->seen += sizeof record + record.size;
    }
}

static ficus_status receive(helper *h, fi_stream *stream) {
    if (poll(&(struct pollfd){.fd = h->output, .events = POLLIN}, 1, PROGRESS_MILLISECONDS) <= 0) return FICUS_OK;
    FI_TRY(fi_reserve(stream, stream->count + PIPE_SIZE));
    ssize_t got = read(h->output, stream->items + stream->count, PIPE_SIZE);
    if (got < 0 && errno == EINTR) return FICUS_OK;
    if (got < 0) return fi_fail(FICUS_ERROR_FILE, "cannot hear the reader: %s", strerror(errno));
    h->closed = got == 0;
    stream->count += (size_t)got;
    if (stream->count > h->options->memory_limit)
        return fi_fail(FICUS_ERROR_LIMIT, "the model is larger than the memory limit of %zu bytes",
                       h->options->memory_limit);
    follow_records(h, stream);
    return FICUS_OK;
}

// The time that the caller spends in its callback is not held against the reader.
static ficus_status report(helper *h, double fraction) {
    double before = now();
    if (!h->options->progress(h->options->context, fraction)) return fi_fail(FICUS_ERROR_CANCELLED, "cancelled");
    double after = now();
    h->deadline += after - before;
    h->next_report = after + PROGRESS_MILLISECONDS / 1000.0;
    return FICUS_OK;
}

static ficus_status collect(helper *h, fi_stream *stream) {
    h->deadline = now() + h->options->timeout;
    while (!h->finished && !h->closed) {
        if (h->options->progress && now() >= h->next_report) FI_TRY(report(h, h->progress));
        if (now() > h->deadline)
            return fi_fail(FICUS_ERROR_LIMIT, "the %s reader did not finish within the timeout of %.3g seconds",
                           h->format->name, h->options->timeout);
        FI_TRY(receive(h, stream));
    }
    return FICUS_OK;
}

// Returns the status from waitpid, or 0 when the program ignores or reaps its children itself. A process that is
// already ending keeps its own status when killed.
static int stop(const helper *h) {
    int ending = 0;
    if (waitpid(h->process, &ending, WNOHANG) == 0) {
        kill(h->process, SIGKILL);
        while (waitpid(h->process, &ending, 0) < 0 && errno == EINTR) continue;
    }
    close(h->output);
    return ending;
}

static ficus_status explain_early_end(const helper *h, int ending) {
    const char *name = h->format->name;
    if (WIFSIGNALED(ending) && WTERMSIG(ending) == SIGINT) return fi_fail(FICUS_ERROR_CANCELLED, "interrupted");
    if (WIFSIGNALED(ending))
        return fi_fail(FICUS_ERROR_FORMAT, "the %s reader crashed (%s): the file is damaged or too large", name,
                       strsignal(WTERMSIG(ending)));
    if (WEXITSTATUS(ending) == 2 || WEXITSTATUS(ending) == 127)
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "the helper %s is of another version, or its libraries do not load",
                       h->format->helper);
    return fi_fail(FICUS_ERROR_FORMAT, "the %s reader stopped early: the file is damaged or too large", name);
}

ficus_status fi_run_helper(const fi_format *format, const char *path, const ficus_import_options *options,
                           fi_stream *stream) {
    helper h = {.format = format, .options = options};
    FI_TRY(start(&h, path));
    ficus_status status = collect(&h, stream);
    int ending = stop(&h);
    FI_TRY(status);
    if (!h.finished) return explain_early_end(&h, ending);
    return options->progress ? report(&h, 1) : FICUS_OK;
}
