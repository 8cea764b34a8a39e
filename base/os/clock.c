#include "base/os/clock.h"

#include <time.h>

static double seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double fi_real_time(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

double fi_time_suspended(void) {
#ifdef CLOCK_BOOTTIME
    return seconds_on(CLOCK_BOOTTIME) - seconds_on(CLOCK_MONOTONIC);
#else
    return 0;
#endif
}
