// Logical input devices: what all six classes have in common.
#ifndef FICUS_INPUT_DEVICE_H
#define FICUS_INPUT_DEVICE_H

#include "workstation/input/measure.h"
#include "workstation/input/state.h"

struct fi_device {
    ficus_event_type type;
    int number;
    ficus_device_options settings; // Made by fi_make_settings.
    ficus_input_mode mode;
    bool mode_is_for_handlers; // Adding a handler put it in event mode, and removing the last one ends that.
    bool requested;            // A request is under way.
    bool finished, broken;     // That request is over; it ended in a break.
    ficus_measure measure;

    bool moved;         // The pointer has moved since a pick or a locator took its measure.
    ficus_point anchor; // Where a locator started, or a stroke's last point, in DC.
    size_t caret;       // The byte of a string that the caret stands before.
    int hovered;        // The label of a menu that is under the pointer, or 0.
    int first_shown;    // How many labels of a menu are scrolled out of sight.
};

// Makes the device if this is its first use.
ficus_status fi_find_device(ficus_workstation *workstation, ficus_event_type type, int number, fi_input **input,
                            fi_device **device);
void fi_device_free(fi_device *device);

ficus_status fi_device_set_mode(fi_input *input, fi_device *device, ficus_input_mode mode);

// Sets the measure to the initial value.
ficus_status fi_device_restart(fi_input *input, fi_device *device);

// The operator has given the measure: ends a request, or makes an event.
void fi_device_trigger(fi_input *input, fi_device *device, fi_failure *failure);

// Ends a request, if there is one, with no measure.
void fi_device_break(fi_device *device);

// Notes that its echo is out of date.
void fi_device_changed(fi_input *input, const fi_device *device);

// What one key press or notch of the wheel adds to a valuator: its step, or else a hundredth of its range.
static inline double fi_valuator_step(const fi_device *valuator) {
    const ficus_device_options *settings = &valuator->settings;
    return settings->step > 0 ? settings->step : (settings->high - settings->low) / 100;
}

// Whether a request is waiting for the operator.
static inline bool fi_device_is_asked(const fi_device *device) {
    return device->requested && !device->finished;
}

// Whether the operator can work it now.
static inline bool fi_device_is_at_work(const fi_device *device) {
    return device->mode != FICUS_MODE_REQUEST || fi_device_is_asked(device);
}

static inline bool fi_device_shows(const fi_device *device) {
    return fi_device_is_at_work(device) && device->settings.echo != FICUS_OFF;
}

// Valuators, choices and strings are panels; the other classes point into the picture.
static inline bool fi_device_is_panel(const fi_device *device) {
    return device->type >= FICUS_EVENT_VALUATOR;
}

#endif
