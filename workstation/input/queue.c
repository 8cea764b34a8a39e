#include "workstation/input/queue.h"

#include "workstation/input/input.h"
#include "workstation/input/measure.h"
#include "workstation/input/state.h"

#include <assert.h>
#include <string.h>

typedef struct queued_event {
    ficus_event event; // It owns its measure.
    uint64_t action;
} queued_event;

struct ficus_queue {
    size_t references;
    FI_ARRAY(queued_event) events;
    ficus_measure taken; // The measure of the last event that was given out.
    bool overflowed;
    ficus_event lost; // The first event that did not fit. It has no type once it has been reported.
};

ficus_status ficus_queue_create(ficus_queue **queue) {
    FI_REQUIRE(queue);
    *queue = calloc(1, sizeof **queue);
    if (!*queue) return fi_out_of_memory();
    (*queue)->references = 1;
    return FICUS_OK;
}

// It holds no events by then: each workstation has taken its own out.
void ficus_queue_release(ficus_queue *queue) {
    if (!queue || --queue->references > 0) return;
    fi_free_measure(&queue->taken);
    free(queue->events.items);
    free(queue);
}

// With no type, removes the events of every device.
static void remove_events(ficus_queue *queue, const ficus_workstation *workstation, ficus_event_type type, int device) {
    size_t kept = 0;
    for (size_t i = 0; i < queue->events.count; i++) {
        ficus_event *event = &queue->events.items[i].event;
        if (event->workstation == workstation && (!type || (event->type == type && event->device == device)))
            fi_free_measure(&event->measure);
        else
            queue->events.items[kept++] = queue->events.items[i];
    }
    queue->events.count = kept;
}

void fi_queue_leave(ficus_queue *queue, const ficus_workstation *workstation) {
    if (!queue) return;
    remove_events(queue, workstation, FICUS_EVENT_NONE, 0);
    if (queue->lost.workstation == workstation) queue->lost = (ficus_event){0};
    ficus_queue_release(queue);
}

ficus_status ficus_workstation_set_queue(ficus_workstation *workstation, ficus_queue *queue) {
    fi_input *input;
    FI_TRY(fi_input_of(workstation, &input));
    if (queue == input->queue) return FICUS_OK;
    fi_queue_leave(input->queue, workstation);
    input->queue = queue;
    if (queue) queue->references++;
    return FICUS_OK;
}

ficus_status fi_queue_add(ficus_queue *queue, const ficus_event *event, uint64_t action) {
    if (queue->events.count == 0) queue->overflowed = false;
    if (queue->events.count == FICUS_MAX_QUEUED_EVENTS && !queue->overflowed) {
        queue->overflowed = true;
        queue->lost = (ficus_event){.type = event->type, .workstation = event->workstation, .device = event->device};
    }
    if (queue->overflowed) return FICUS_OK;

    FI_TRY(fi_reserve(&queue->events, queue->events.count + 1));
    queued_event queued = {*event, action};
    queued.event.measure = (ficus_measure){0};
    FI_TRY(fi_copy_measure(&queued.event.measure, &event->measure));
    queue->events.items[queue->events.count++] = queued;
    return FICUS_OK;
}

bool fi_queue_is_empty(const ficus_queue *queue) {
    return queue->events.count == 0;
}

ficus_event fi_queue_take(ficus_queue *queue) {
    assert(!fi_queue_is_empty(queue));
    queued_event *items = queue->events.items;
    queued_event oldest = items[0];
    memmove(items, items + 1, --queue->events.count * sizeof *items);
    oldest.event.more_simultaneous = queue->events.count > 0 && items->action == oldest.action &&
                                     items->event.workstation == oldest.event.workstation;
    fi_free_measure(&queue->taken);
    queue->taken = oldest.event.measure;
    return oldest.event;
}

ficus_status ficus_queue_flush(ficus_queue *queue, const ficus_workstation *workstation, ficus_event_type type,
                               int device) {
    FI_REQUIRE(queue);
    FI_REQUIRE(workstation);
    if (!fi_is_device_class(type))
        return fi_fail(FICUS_ERROR_ARGUMENT, "type is %d (expected one of the six classes of devices)", (int)type);
    remove_events(queue, workstation, type, device);
    return FICUS_OK;
}

ficus_status ficus_queue_overflow(ficus_queue *queue, ficus_event *event) {
    FI_REQUIRE(queue);
    FI_REQUIRE(event);
    if (!queue->lost.type) return fi_fail(FICUS_ERROR_NOT_FOUND, "the queue has not overflowed");
    *event = queue->lost;
    queue->lost = (ficus_event){0};
    return FICUS_OK;
}
