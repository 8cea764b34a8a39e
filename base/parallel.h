// Sharing a loop among the processor's cores.
#ifndef FICUS_BASE_PARALLEL_H
#define FICUS_BASE_PARALLEL_H

#include <stddef.h>

// Calls `step` once for each index below `count`, on this thread and others, and returns when all are done. A thread is
// started for each `share` of steps beyond the first.
void fi_in_parallel(size_t count, size_t share, void (*step)(void *context, size_t index), void *context);

#endif
