// The loop's callbacks: those for frames, timers and file descriptors.
#ifndef FICUS_WINDOW_SCHEDULE_H
#define FICUS_WINDOW_SCHEDULE_H

#include <ficus/loop.h>

// Sleeps as fi_sleep does, for `timeout` or until a callback is due.
ficus_status fi_sleep_until_due(double timeout);

// Calls those that are due, passing each result to `check`.
void fi_call_due(void (*check)(ficus_status status, void *data), void *data);

bool fi_has_callbacks(void);

// Whether some timer will come due by waiting.
bool fi_has_timers(void);

#endif
