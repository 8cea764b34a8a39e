#ifndef FICUS_BASE_OS_CLOCK_H
#define FICUS_BASE_OS_CLOCK_H

#include <ficus/loop.h>

// Seconds that pass even while ficus_set_time has stopped the clock.
double fi_real_time(void);

bool fi_clock_is_stopped(void);

#endif
