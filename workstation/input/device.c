#include "workstation/input/device.h"

#include "workstation/input/echo.h"
#include "workstation/input/input.h"
#include "workstation/input/pointing.h"
#include "workstation/input/queue.h"
#include "workstation/input/settings.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const char *class_name(const fi_device *device) {
    static const char *const names[] = {"pick", "locator", "stroke", "valuator", "choice", "string"};
    assert(fi_is_device_class(device->type));
    return names[device->type - FICUS_EVENT_PICK];
}

static ficus_status add_device(fi_input *input, ficus_event_type type, int number, fi_device **device) {
    FI_TRY(fi_reserve(&input->devices, input->devices.count + 1));
    fi_device made = {.type = type, .number = number};
    FI_TRY(fi_make_settings(type, NULL, &made.settings));
    *device = malloc(sizeof made);
    if (!*device) {
        fi_free_settings(&made.settings);
        return fi_out_of_memory();
    }
    **device = made;
    input->devices.items[input->devices.count++] = *device;
    return FICUS_OK;
}

ficus_status fi_find_device(ficus_workstation *workstation, ficus_event_type type, int number, fi_input **input,
                            fi_device **device) {
    FI_TRY(fi_input_of(workstation, input));
    if (!fi_is_device_class(type))
        return fi_fail(FICUS_ERROR_ARGUMENT, "type is %d (expected one of the six classes of devices)", (int)type);
    if (number < 1 || number > FICUS_MAX_DEVICES)
        return fi_fail(FICUS_ERROR_ARGUMENT, "device is %d (expected 1 to %d)", number, FICUS_MAX_DEVICES);
    for (size_t i = 0; i < (*input)->devices.count; i++) {
        *device = (*input)->devices.items[i];
        if ((*device)->type == type && (*device)->number == number) return FICUS_OK;
    }
    return add_device(*input, type, number, device);
}

void fi_device_free(fi_device *device) {
    fi_free_settings(&device->settings);
    fi_free_measure(&device->measure);
    free(device);
}

void fi_device_changed(fi_input *input, const fi_device *device) {
    if (fi_device_is_panel(device))
        input->panels_changed = true;
    else
        input->pointing_changed = true;
}

ficus_status fi_device_restart(fi_input *input, fi_device *device) {
    ficus_measure initial = device->settings.initial;
    FI_TRY(fi_copy_measure(&device->measure, &initial));
    device->caret = strlen(device->measure.string);
    device->hovered = 0;
    device->first_shown = 0;
    device->moved = !device->settings.has_initial;
    device->anchor = (ficus_point){input->pointer.x, input->pointer.y, 0};
    fi_input_changed(input);
    return FICUS_OK;
}

// Takes pointer and keyboard from devices at rest, and gives the keyboard to one that is asked for.
static void settle_focus(fi_input *input) {
    if (input->grab && !fi_device_is_at_work(input->grab)) input->grab = NULL;
    if (input->focus && !fi_device_is_at_work(input->focus)) input->focus = NULL;
    for (size_t i = 0; i < input->devices.count; i++) {
        fi_device *device = input->devices.items[i];
        bool taken = input->focus && fi_device_is_asked(input->focus);
        if (fi_device_is_panel(device) && fi_device_is_asked(device) && !taken) input->focus = device;
    }
    fi_input_changed(input);
}

static ficus_status check_not_requested(const fi_device *device) {
    if (!device->requested) return FICUS_OK;
    return fi_fail(FICUS_ERROR_STATE, "%s device %d is in the middle of a request", class_name(device), device->number);
}

ficus_status fi_device_set_mode(fi_input *input, fi_device *device, ficus_input_mode mode) {
    FI_TRY(check_not_requested(device));
    if (mode != FICUS_MODE_REQUEST) FI_TRY(fi_device_restart(input, device));
    ficus_input_mode old = device->mode;
    device->mode = mode;
    if (device->type == FICUS_EVENT_STRING && !input->focus) input->focus = device;
    settle_focus(input);
    ficus_status status = fi_update_echo(input);
    if (status != FICUS_OK && mode != FICUS_MODE_REQUEST) {
        device->mode = old;
        settle_focus(input);
        return status;
    }
    device->mode_is_for_handlers = false;
    return FICUS_OK;
}

ficus_status ficus_workstation_set_input_mode(ficus_workstation *workstation, ficus_event_type type, int device,
                                              ficus_input_mode mode) {
    fi_input *input;
    fi_device *self;
    FI_TRY(fi_find_device(workstation, type, device, &input, &self));
    if ((unsigned)mode > FICUS_MODE_EVENT)
        return fi_fail(FICUS_ERROR_ARGUMENT, "mode is %d (expected request, sample or event mode)", (int)mode);
    return fi_device_set_mode(input, self, mode);
}

ficus_status ficus_workstation_input_mode(ficus_workstation *workstation, ficus_event_type type, int device,
                                          ficus_input_mode *mode) {
    fi_input *input;
    fi_device *self;
    FI_TRY(fi_find_device(workstation, type, device, &input, &self));
    FI_REQUIRE(mode);
    *mode = self->mode;
    return FICUS_OK;
}

ficus_status ficus_workstation_set_device(ficus_workstation *workstation, ficus_event_type type, int device,
                                          const ficus_device_options *options) {
    fi_input *input;
    fi_device *self;
    FI_TRY(fi_find_device(workstation, type, device, &input, &self));
    FI_TRY(check_not_requested(self));
    ficus_device_options settings;
    FI_TRY(fi_make_settings(type, options, &settings));

    fi_device old = *self;
    self->settings = settings;
    self->measure = (ficus_measure){0};
    ficus_status status = fi_device_restart(input, self);
    if (status == FICUS_OK) status = fi_update_echo(input);
    fi_device unwanted = status == FICUS_OK ? old : *self;
    if (status != FICUS_OK) *self = old;
    fi_free_settings(&unwanted.settings);
    fi_free_measure(&unwanted.measure);
    return status;
}

static ficus_status copy_current_measure(const fi_device *device, ficus_measure *copy) {
    ficus_measure measure = device->measure;
    if (measure.choice > 0) measure.string = device->settings.choices.items[measure.choice - 1];
    return fi_copy_measure(copy, &measure);
}

void fi_device_trigger(fi_input *input, fi_device *device, fi_failure *failure) {
    if (fi_device_is_asked(device)) {
        device->finished = true;
        settle_focus(input);
    }
    if (device->mode != FICUS_MODE_EVENT) return;

    ficus_measure measure = {0};
    ficus_status status = copy_current_measure(device, &measure);
    if (status == FICUS_OK && device->type == FICUS_EVENT_STRING) status = fi_device_restart(input, device);
    if (status == FICUS_OK) {
        ficus_event event = fi_input_event(input, device->type);
        event.device = device->number;
        event.measure = measure;
        fi_call_handlers(input, &event, failure);
        if (!event.handled && input->queue) status = fi_queue_add(input->queue, &event, input->action);
    }
    fi_note_failure(failure, status);
    fi_free_measure(&measure);
}

void fi_device_break(fi_device *device) {
    if (!fi_device_is_asked(device)) return;
    device->finished = true;
    device->broken = true;
}

static ficus_status answer(fi_input *input, const fi_device *device, ficus_measure *measure) {
    FI_TRY(copy_current_measure(device, &input->answer));
    *measure = input->answer;
    return FICUS_OK;
}

static ficus_status wait_for_operator(fi_input *input, fi_device *device, fi_wait_function *wait) {
    FI_TRY(fi_update_echo(input));
    FI_TRY(wait(input->workstation, &device->finished));
    if (!input->workstation) return fi_fail(FICUS_ERROR_CANCELLED, "the workstation was closed");
    return device->broken ? fi_fail(FICUS_ERROR_CANCELLED, "the operator broke off the request") : FICUS_OK;
}

ficus_status fi_input_request(ficus_workstation *workstation, ficus_event_type type, int device, fi_wait_function *wait,
                              ficus_measure *measure) {
    fi_input *input;
    fi_device *self;
    FI_TRY(fi_find_device(workstation, type, device, &input, &self));
    FI_REQUIRE(measure);
    FI_TRY(check_not_requested(self));
    if (self->mode != FICUS_MODE_REQUEST)
        return fi_fail(FICUS_ERROR_STATE, "%s device %d is not in request mode", class_name(self), device);
    FI_TRY(fi_device_restart(input, self));
    self->requested = true;
    self->finished = false;
    self->broken = false;
    if (fi_device_is_panel(self)) input->focus = self;

    fi_input_hold(input);
    fi_failure failure = {0};
    fi_note_failure(&failure, wait_for_operator(input, self, wait));
    self->requested = false;
    settle_focus(input);
    fi_note_failure(&failure, fi_update_echo(input));
    if (failure.status == FICUS_OK) fi_note_failure(&failure, answer(input, self, measure));
    fi_input_let_go(input, workstation);
    return fi_failure_status(&failure);
}

ficus_status ficus_workstation_sample(ficus_workstation *workstation, ficus_event_type type, int device,
                                      ficus_measure *measure) {
    fi_input *input;
    fi_device *self;
    FI_TRY(fi_find_device(workstation, type, device, &input, &self));
    FI_REQUIRE(measure);
    if (self->mode == FICUS_MODE_REQUEST)
        return fi_fail(FICUS_ERROR_STATE, "%s device %d is in request mode (expected sample or event mode)",
                       class_name(self), device);
    FI_TRY(fi_take_measure(input, self));
    return answer(input, self, measure);
}
