#include "workstation/input/panel.h"

#include "base/text.h"
#include "views/arithmetic.h"
#include "workstation/input/layout.h"

#include <string.h>

// One plain event, on its way to one panel.
typedef struct panel_event {
    fi_input *input;
    fi_device *device;
    const ficus_event *event;
    fi_failure *failure;
} panel_event;

static bool is_key(const panel_event *self, const char *name) {
    return strcmp(self->event->key, name) == 0;
}

static bool trigger(const panel_event *self) {
    fi_device_trigger(self->input, self->device, self->failure);
    return true;
}

// Valuator

// In event mode every change is an event, so that a model can follow the knob.
static bool set_value(const panel_event *self, double value) {
    const ficus_device_options *settings = &self->device->settings;
    if (settings->step > 0 && value < settings->high)
        value = settings->low + settings->step * round((value - settings->low) / settings->step);
    value = fi_clamp(value, settings->low, settings->high);
    if (value == self->device->measure.value) return true;
    self->device->measure.value = value;
    fi_device_changed(self->input, self->device);
    return self->device->mode != FICUS_MODE_EVENT || trigger(self);
}

static bool step_value(const panel_event *self, double steps) {
    return set_value(self, self->device->measure.value + steps * fi_valuator_step(self->device));
}

static void slide(const panel_event *self) {
    const ficus_device_options *settings = &self->device->settings;
    fi_panel panel = fi_lay_out_panel(self->input, self->device);
    ficus_box track = fi_slider_track(&panel);
    double share = (self->event->x / fi_input_surface(self->input).scale - track.xmin) / (track.xmax - track.xmin);
    set_value(self, settings->low + share * (settings->high - settings->low));
}

static bool valuator_key(const panel_event *self) {
    if (is_key(self, "left") || is_key(self, "down")) return step_value(self, -1);
    if (is_key(self, "right") || is_key(self, "up")) return step_value(self, 1);
    if (is_key(self, "home")) return set_value(self, self->device->settings.low);
    if (is_key(self, "end")) return set_value(self, self->device->settings.high);
    return is_key(self, "enter") && trigger(self);
}

// Choice

static int label_at_pointer(const fi_input *input, const fi_device *menu) {
    fi_panel panel = fi_lay_out_panel(input, menu);
    double y = input->pointer.y / fi_input_surface(input).scale;
    for (int row = 0; row < panel.rows; row++) {
        ficus_box box = fi_menu_row(&panel, row);
        if (y >= box.ymin && y < box.ymax) return fi_menu_offset(&panel, menu) + row + 1;
    }
    return 0;
}

static void update_hovering(fi_input *input) {
    const fi_device *under = fi_panel_at_pointer(input);
    for (size_t i = 0; i < input->devices.count; i++) {
        fi_device *device = input->devices.items[i];
        int hovered = device == under && device->type == FICUS_EVENT_CHOICE ? label_at_pointer(input, device) : 0;
        if (hovered != device->hovered) fi_device_changed(input, device);
        device->hovered = hovered;
    }
}

static void scroll_menu(const panel_event *self, double rows) {
    fi_panel panel = fi_lay_out_panel(self->input, self->device);
    self->device->first_shown = fi_menu_offset(&panel, self->device) + (int)copysign(1, rows);
    fi_device_changed(self->input, self->device);
    update_hovering(self->input);
}

static bool choose(const panel_event *self, int choice) {
    fi_device *menu = self->device;
    fi_panel panel = fi_lay_out_panel(self->input, menu);
    choice = (int)fi_clamp(choice, 1, (double)menu->settings.choices.count);
    menu->measure.choice = choice;
    menu->first_shown = (int)fi_clamp(fi_menu_offset(&panel, menu), choice - panel.rows, choice - 1);
    fi_device_changed(self->input, menu);
    return true;
}

static bool choice_key(const panel_event *self) {
    const char *key = self->event->key;
    int digit = key[0] >= '1' && key[0] <= '9' && !key[1] ? key[0] - '0' : 0;
    if (digit > 0 && (size_t)digit <= self->device->settings.choices.count && fi_device_is_asked(self->device)) {
        self->input->spent_digit = key[0];
        return choose(self, digit) && trigger(self);
    }
    if (is_key(self, "up")) return choose(self, self->device->measure.choice - 1);
    if (is_key(self, "down")) return choose(self, self->device->measure.choice + 1);
    return is_key(self, "enter") && trigger(self);
}

// String

// Replaces the bytes from `start` up to `end`, and leaves the caret after what is put in.
static void splice(const panel_event *self, size_t start, size_t end, const char *text) {
    fi_device *field = self->device;
    const char *old = field->measure.string;
    size_t length = start + strlen(text) + strlen(old + end);
    if (length > field->settings.capacity) return;
    char *string = malloc(length + 1);
    if (!string) {
        fi_note_failure(self->failure, fi_out_of_memory());
        return;
    }
    memcpy(string, old, start);
    fi_put_text(fi_put_text(string + start, text), old + end);
    ficus_free(old);
    field->measure.string = string;
    field->caret = start + strlen(text);
}

// A text field takes every key, so that typing in it does not work the program's shortcuts.
static bool string_key(const panel_event *self) {
    fi_device *field = self->device;
    const char *string = field->measure.string;
    size_t caret = field->caret, before = caret, after = caret;
    while (before > 0 && fi_continues_character(string[--before])) continue;
    while (string[after] && fi_continues_character(string[++after])) continue;

    if (is_key(self, "left")) field->caret = before;
    if (is_key(self, "right")) field->caret = after;
    if (is_key(self, "home")) field->caret = 0;
    if (is_key(self, "end")) field->caret = strlen(string);
    if (is_key(self, "backspace")) splice(self, before, caret, "");
    if (is_key(self, "delete")) splice(self, caret, after, "");
    if (is_key(self, "u") && self->event->modifiers & FICUS_CONTROL) splice(self, 0, caret, "");
    if (is_key(self, "escape")) self->input->focus = NULL;
    fi_device_changed(self->input, field);
    return !is_key(self, "enter") || trigger(self);
}

// Events for any panel

static bool offer_key(const panel_event *self) {
    const ficus_event *event = self->event;
    ficus_event_type type = self->device->type;
    if (event->type == FICUS_EVENT_TEXT) {
        if (type != FICUS_EVENT_STRING) return false;
        splice(self, self->device->caret, self->device->caret, event->text);
        fi_device_changed(self->input, self->device);
        return true;
    }
    if (event->action == FICUS_RELEASE) return false;
    return type == FICUS_EVENT_VALUATOR ? valuator_key(self)
           : type == FICUS_EVENT_CHOICE ? choice_key(self)
                                        : string_key(self);
}

static void move_focus(fi_input *input, fi_device *device) {
    if (input->focus == device || (input->focus && fi_device_is_asked(input->focus))) return;
    input->focus = device;
    input->panels_changed = true;
}

static void release_button(const panel_event *self) {
    fi_device *device = self->device;
    self->input->grab = NULL;
    if (device->type == FICUS_EVENT_VALUATOR && fi_device_is_asked(device)) trigger(self);
    if (device->type == FICUS_EVENT_CHOICE && device->hovered > 0 && choose(self, device->hovered)) trigger(self);
}

static bool offer_button(const panel_event *self) {
    fi_input *input = self->input;
    const ficus_event *event = self->event;
    if (event->button != FICUS_BUTTON_LEFT) return false;
    if (event->action == FICUS_RELEASE) {
        if (!input->grab) return false;
        release_button(self);
        return true;
    }
    move_focus(input, self->device);
    if (!self->device) return false;
    input->grab = self->device;
    if (self->device->type == FICUS_EVENT_VALUATOR) slide(self);
    return true;
}

static bool offer_scroll(const panel_event *self) {
    double notches = self->event->dy;
    if (notches != 0 && self->device->type == FICUS_EVENT_VALUATOR) step_value(self, notches);
    if (notches != 0 && self->device->type == FICUS_EVENT_CHOICE) scroll_menu(self, -notches);
    return true;
}

// A key's character follows as an event of its own, by when the menu that it answered may have made way for a field.
static bool take_spent_digit(fi_input *input, const ficus_event *event) {
    char digit = input->spent_digit;
    input->spent_digit = 0;
    return digit && event->type == FICUS_EVENT_TEXT && event->text[0] == digit;
}

bool fi_offer_to_panels(fi_input *input, const ficus_event *event, fi_failure *failure) {
    if (event->type == FICUS_EVENT_KEY || event->type == FICUS_EVENT_TEXT)
        return take_spent_digit(input, event) ||
               (input->focus && offer_key(&(panel_event){input, input->focus, event, failure}));
    if (input->grab && !fi_device_is_panel(input->grab)) return false;

    update_hovering(input);
    panel_event self = {input, input->grab ? input->grab : fi_panel_at_pointer(input), event, failure};
    if (event->type == FICUS_EVENT_BUTTON) return offer_button(&self);
    if (event->type == FICUS_EVENT_SCROLL) return self.device && offer_scroll(&self);
    if (event->type != FICUS_EVENT_MOTION || !input->grab) return false;
    if (input->grab->type == FICUS_EVENT_VALUATOR) slide(&self);
    return true;
}
