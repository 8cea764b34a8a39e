// The animation clock behind ficus_time, which a program can stop and set.
#ifndef FICUS_BASE_CLOCK_H
#define FICUS_BASE_CLOCK_H

#include <ficus/loop.h>

bool fi_clock_is_stopped(void);

#endif
