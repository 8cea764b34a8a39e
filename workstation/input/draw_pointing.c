// The echoes that follow the pointer: a pick's marker, a locator's cross and a stroke's line.
#include "workstation/input/echo.h"
#include "workstation/input/layout.h"
#include "workstation/input/pointing.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

// Sizes are in pixels.
enum { CROSS_REACH = 9, TAG_OFFSET = 14, TAG_HEIGHT = 24, TAG_PADDING = 8, TAG_WIDTH = 320 };

// Where a WC point is seen, in whole pixels. Returns false when it is not in front of the eye.
static bool place_of(const fi_input *input, ficus_point point, int view, ficus_point *place) {
    if (ficus_workstation_project(input->workstation, point, view, place) != FICUS_OK) return false;
    double scale = fi_input_surface(input).scale;
    *place = (ficus_point){round(place->x / scale), round(place->y / scale), 0};
    return true;
}

static void draw_segment(fi_echo_builder *builder, double x1, double y1, double x2, double y2) {
    fi_echo_add_line(builder, (ficus_point[]){{x1, y1, 0}, {x2, y2, 0}}, 2);
}

// Names the structure that a click would pick.
static void draw_tag(fi_echo_builder *builder, const fi_input *input, ficus_point place, ficus_id id) {
    char number[24];
    snprintf(number, sizeof number, "%" PRId64, id.number);
    const char *name = id.name ? id.name : number;
    ficus_surface surface = fi_input_surface(input);
    double width = fmin(ceil(fi_echo_text_width(builder, name, strlen(name))) + 1, TAG_WIDTH) + 2 * TAG_PADDING;
    double left = fmax(0, fmin(place.x + TAG_OFFSET, surface.width / surface.scale - width));
    double top = fmin(place.y + TAG_OFFSET + TAG_HEIGHT, surface.height / surface.scale);
    fi_echo_add_framed_box(builder, (ficus_box){left, left + width, top - TAG_HEIGHT, top}, 6, FI_ECHO_CARD,
                           FI_ECHO_BORDER);
    ficus_box line = {left + TAG_PADDING, left + width - TAG_PADDING, top - TAG_HEIGHT, top};
    fi_echo_add_text(builder, line, name, strlen(name), FI_ECHO_TEXT);
}

static void draw_pick(fi_echo_builder *builder, const fi_input *input, const fi_device *pick) {
    const ficus_hit *hit = &pick->measure.hit;
    ficus_point place;
    if (hit->path.count == 0 || !pick->moved || !place_of(input, hit->point, hit->view, &place)) return;
    fi_echo_add_markers(builder, &place, 1, FICUS_MARKER_DISC, 9);
    if (fi_device_is_asked(pick)) draw_tag(builder, input, place, hit->path.items[hit->path.count - 1].structure);
}

static void draw_locator(fi_echo_builder *builder, const fi_input *input, const fi_device *locator) {
    const ficus_device_options *settings = &locator->settings;
    ficus_surface surface = fi_input_surface(input);
    ficus_point to, from = {round(locator->anchor.x / surface.scale), round(locator->anchor.y / surface.scale), 0};
    if (!place_of(input, locator->measure.point, locator->measure.view, &to)) return;
    if (settings->has_initial && !place_of(input, settings->initial.point, settings->initial.view, &from)) from = to;

    if (settings->echo_style == FICUS_ECHO_RUBBER_BAND) draw_segment(builder, from.x, from.y, to.x, to.y);
    if (settings->echo_style == FICUS_ECHO_RECTANGLE)
        fi_echo_add_line(builder, (ficus_point[]){from, {to.x, from.y, 0}, to, {from.x, to.y, 0}, from}, 5);
    double reach = settings->echo_style == FICUS_ECHO_CROSSHAIR ? FICUS_MAX_SURFACE_SIDE : CROSS_REACH;
    draw_segment(builder, to.x - reach, to.y, to.x + reach, to.y);
    draw_segment(builder, to.x, to.y - reach, to.x, to.y + reach);
}

// A stroke is drawn in its own view, so that it stays in place when the camera moves.
static void draw_stroke(fi_echo_builder *builder, const fi_device *stroke) {
    ficus_points points = stroke->measure.points;
    if (points.count == 0) return;
    fi_echo_check(builder, ficus_set_view_index(builder->structure, stroke->measure.view));
    if (stroke->settings.echo_style == FICUS_ECHO_MARKERS || points.count == 1)
        fi_echo_add_markers(builder, points.items, points.count, FICUS_MARKER_DISC, 5);
    else
        fi_echo_add_line(builder, points.items, points.count);
}

static void draw_at_pointer(fi_echo_builder *builder, fi_input *input, fi_device *device) {
    bool pointing = input->pointer.inside && !fi_panel_at_pointer(input);
    // A drag is for something else, and picking all along it would only slow that down.
    bool dragging = input->pointer.buttons && input->pointer.press.dragged;
    if (device->moved && (!pointing || (dragging && device->type == FICUS_EVENT_PICK))) return;
    fi_echo_check(builder, fi_take_measure(input, device));
    if (device->type == FICUS_EVENT_PICK)
        draw_pick(builder, input, device);
    else
        draw_locator(builder, input, device);
}

void fi_draw_pointing(fi_echo_builder *builder, fi_input *input) {
    for (size_t i = 0; i < input->devices.count; i++) {
        fi_device *device = input->devices.items[i];
        if (fi_device_shows(device) && device->type <= FICUS_EVENT_LOCATOR) draw_at_pointer(builder, input, device);
    }
    // Strokes come last, as they leave the pixel view. In event mode a finished one is the handler's to draw.
    for (size_t i = 0; i < input->devices.count; i++) {
        const fi_device *device = input->devices.items[i];
        bool delivered = device->mode == FICUS_MODE_EVENT && input->grab != device;
        if (fi_device_shows(device) && device->type == FICUS_EVENT_STROKE && !delivered) draw_stroke(builder, device);
    }
}
