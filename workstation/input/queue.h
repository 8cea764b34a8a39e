// The standard's event queue, as the devices of a workstation fill it.
#ifndef FICUS_INPUT_QUEUE_H
#define FICUS_INPUT_QUEUE_H

#include <ficus/input.h>

// Copies the event in. Those of one workstation with the same `action` are simultaneous.
ficus_status fi_queue_add(ficus_queue *queue, const ficus_event *event, uint64_t action);

// Takes out a workstation's events and releases its reference. The queue may be null.
void fi_queue_leave(ficus_queue *queue, const ficus_workstation *workstation);

#endif
