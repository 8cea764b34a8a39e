// The animation clock behind ficus_time, which a program can stop and set.
#ifndef FICUS_WINDOW_CLOCK_H
#define FICUS_WINDOW_CLOCK_H

#include <ficus/loop.h>

bool fi_clock_is_stopped(void);

#endif
