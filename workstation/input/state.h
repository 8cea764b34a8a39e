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
    double x, y; // In DC.
    bool known;  // An event has given its place.
    bool inside; // It is over the workstation now.
    unsigned buttons, modifiers;
    struct {
        ficus_button button;
        double x, y, time;
        int clicks;
        bool dragged;
    } press; // The last press of a button.
} fi_pointer;

typedef struct fi_input {
    fi_attachment attachment;
    ficus_workstation *workstation; // Null once the workstation has closed.
    size_t references;
    int depth; // How many events are being delivered, one within another's handler.

    fi_hooks handlers;
    fi_pointer pointer;
    FI_ARRAY(fi_device *) devices; // In order of first use. None is ever removed.
    fi_device *grab;               // It has the pointer until its button is released.
    fi_device *focus;              // It has the keyboard.
    char spent_digit;              // The digit whose key has just answered a menu, or 0.
    ficus_measure answer;          // The result of the last request or sample.
    uint64_t action;               // Counts plain events. All that one of them triggers is simultaneous.
    ficus_queue *queue;

    char *message;
    ficus_box echo_area; // In DC. It is all zeros for the whole picture.
    fi_echo *echo;
    bool panels_changed, pointing_changed; // That layer of the echo is out of date.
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

// Notes that all echoes are out of date.
static inline void fi_input_changed(fi_input *input) {
    input->panels_changed = true;
    input->pointing_changed = true;
}

static inline bool fi_is_device_class(ficus_event_type type) {
    return type >= FICUS_EVENT_PICK && type <= FICUS_EVENT_STRING;
}

#endif
