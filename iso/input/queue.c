// The event queue.
#include "iso/workstation/workstation.h"

// Returns the device that sent an event, or null if native code activated a device that the binding does not have.
static const iso_device *device_of(const ficus_event *event) {
    for (size_t i = 0; i < fi_iso.workstation_count; i++) {
        const iso_workstation *ws = fi_iso.workstations[i];
        for (Pin_class kind = PIN_LOC; ws->native == event->workstation && kind <= PIN_STRING; kind++)
            if (fi_iso_classes[kind].native == event->type && event->device <= fi_iso_classes[kind].device_count)
                return &ws->devices[kind][event->device - 1];
    }
    return NULL;
}

// Returns the error number if the queue has newly overflowed, and records the device so that the program can inquire
// it.
static Pint note_overflow(void) {
    ficus_event event;
    if (ficus_queue_overflow(fi_iso.queue, &event)) return 0;
    const iso_device *device = device_of(&event);
    if (device) fi_iso.overflow = (struct iso_overflow){device->ws->id, device->number, device->kind};
    return PE_QUEUE_OFLOW;
}

static Pint await(Pfloat timeout, Pint *ws_id, Pin_class *kind, Pint *number) {
    *kind = PIN_NONE;
    if (!fi_iso.workstation_count) return PE_NOT_WSOP;
    fi_iso.event.type = FICUS_EVENT_NONE;
    ficus_event event;
    ISO_TRY(fi_iso_error(ficus_queue_await(fi_iso.queue, timeout < 0 ? 0 : timeout, &event)));
    const iso_device *device = device_of(&event);
    if (device) {
        fi_iso.event = event;
        fi_iso.pick_order = device->setup.order;
        *ws_id = device->ws->id;
        *kind = device->kind;
        *number = device->number;
    }
    return note_overflow();
}

void pawait_event(Pfloat timeout, Pint *ws_id, Pin_class *dev_class, Pint *in_num) {
    ISO_REPORT(Pfn_await_event, await(timeout, ws_id, dev_class, in_num), ws_id, dev_class, in_num);
}

static Pint flush(Pint ws_id, Pin_class kind, Pint number) {
    iso_device *device;
    Pint error = fi_iso_find_device(ws_id, kind, number, &device);
    if (error) return error == PE_WS_NOT_OUTIN ? PE_WS_NO_INPUT : error;
    ISO_TRY(fi_iso_error(ficus_queue_flush(fi_iso.queue, device->ws->native, fi_iso_classes[kind].native, number)));
    return note_overflow();
}

void pflush_events(Pint ws_id, Pin_class dev_class, Pint in_num) {
    iso_report(Pfn_flush_events, flush(ws_id, dev_class, in_num));
}

void pinq_more_simult_events(Pint *err_ind, Pmore_simult_events *simult_events) {
    if (ISO_INDICATE(iso_need_phigs(), simult_events))
        *simult_events = fi_iso.event.type && fi_iso.event.more_simultaneous ? PSIMULT_MORE : PSIMULT_NO_MORE;
}

static Pint take_overflow(struct iso_overflow *overflow) {
    iso_workstation *ws;
    if (!fi_iso.workstation_count) return PE_NOT_WSOP;
    note_overflow();
    *overflow = fi_iso.overflow;
    fi_iso.overflow.kind = PIN_NONE;
    if (overflow->kind == PIN_NONE) return PE_NO_QUEUE_OFLOW;
    return fi_iso_find_workstation(overflow->workstation, &ws) ? PE_OFLOW_NO_GO : 0;
}

void pinq_in_overf(Pint *err_ind, Pint *ws_id, Pin_class *in_class, Pint *in_num) {
    struct iso_overflow overflow;
    if (!ISO_INDICATE(take_overflow(&overflow), ws_id, in_class, in_num)) return;
    *ws_id = overflow.workstation;
    *in_class = overflow.kind;
    *in_num = overflow.device;
}
