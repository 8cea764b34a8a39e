// The loop's sleep, which the desktop, a file descriptor or ficus_wake can end.
#ifndef FICUS_WINDOW_SLEEP_H
#define FICUS_WINDOW_SLEEP_H

#include <ficus/loop.h>

// Sleeps for up to `seconds`, and takes in the desktop's events.
ficus_status fi_sleep(double seconds, const int *descriptors, size_t count);

#endif
