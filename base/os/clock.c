#include "base/os/clock.h"

#include "base/error.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

static _Atomic double origin;
static _Atomic double stopped_at = -1;
static pthread_once_t started = PTHREAD_ONCE_INIT;

double fi_real_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void start(void) {
    origin = fi_real_time();
}

bool fi_clock_is_stopped(void) {
    return stopped_at >= 0;
}

double ficus_time(void) {
    pthread_once(&started, start);
    double stopped = stopped_at;
    return stopped >= 0 ? stopped : fi_real_time() - origin;
}

ficus_status ficus_set_time(double time) {
    if (!isfinite(time)) return fi_fail(FICUS_ERROR_ARGUMENT, "time is %g (expected a finite number)", time);
    double now = ficus_time();
    origin = fi_real_time() - now;
    stopped_at = time;
    return FICUS_OK;
}
