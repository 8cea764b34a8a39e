#ifndef FICUS_WINDOW_LOOP_H
#define FICUS_WINDOW_LOOP_H

#include <ficus/loop.h>

// As ficus_wait, but once `*until` is true the remaining events are left for a later turn. `until` may be null.
ficus_status fi_wait_until(double timeout, const bool *until);

// Whether waiting can bring input to the workstation or, for null, to any: from a person, or injected by a timer.
bool fi_input_can_come(const ficus_workstation *workstation);

#endif
