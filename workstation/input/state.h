// The input state of one workstation: its handlers, its pointer and its logical devices. It is made on first use.
#ifndef FICUS_INPUT_STATE_H
#define FICUS_INPUT_STATE_H

#include "workstation/core/backend.h"
#include "workstation/input/failure.h"
#include "workstation/input/hooks.h"

#include <ficus/input.h>

typedef struct fi_device fi_device;
typedef struct fi_echo fi_echo;

typedef struct fi_pointer {
    double x, y; // in DC
    bool known, inside;
    unsigned buttons, modifiers;
    struct {
        ficus_button button;
        double x, y, time;
        int clicks;
        bool dragged;
    } press; // the last one
} fi_pointer;

typedef struct fi_input {
    fi_attachment attachment;
    ficus_workstation *workstation; // null once it has closed
    size_t references;
    int depth; // of the events being delivered

    fi_hooks handlers;
    fi_pointer pointer;
    FI_ARRAY(fi_device *) devices; // in order of first use; none is ever removed
    fi_device *grab;               // has the pointer until its button is released
    fi_device *focus;              // has the keyboard
    char spent_digit;              // whose key has just answered a menu, or 0
    ficus_measure answer;          // of the last request or sample
    uint64_t action;               // counts plain events; what one of them triggers is simultaneous
    ficus_queue *queue;

    char *message;
    fi_echo *echo;
    bool panels_changed, pointing_changed; // since they were last echoed
} fi_input;

// Fails for a workstation that is null or closed.
ficus_status fi_input_of(ficus_workstation *workstation, fi_input **input);

// A handler may close the workstation, so whoever calls one holds the state, and the workstation's handle, meanwhile.
ficus_workstation *fi_input_hold(fi_input *input);
void fi_input_let_go(fi_input *input, ficus_workstation *workstation);

ficus_surface fi_input_surface(const fi_input *input);

// An event with the fields that all events have.
ficus_event fi_input_event(const fi_input *input, ficus_event_type type);

// Calls the event's handlers until one has handled it. The caller holds the state.
void fi_call_handlers(fi_input *input, ficus_event *event, fi_failure *failure);

static inline bool fi_is_device_class(ficus_event_type type) {
    return type >= FICUS_EVENT_PICK && type <= FICUS_EVENT_STRING;
}

#endif
