#include "views/arithmetic.h"
#include "workstation/input/echo.h"
#include "workstation/input/layout.h"

#include <string.h>

enum { RADIUS = 8, SMALL_RADIUS = 5, TEXT_INSET = 7, KNOB_RADIUS = 7, BANNER_HEIGHT = 32, LINE_HEIGHT = 19 };

static void write_in(fi_echo_builder *pen, ficus_box box, const char *text, unsigned color) {
    fi_echo_builder_text(pen, box, text, strlen(text), color);
}

static double width_of(fi_echo_builder *pen, const char *text) {
    return ceil(fi_echo_builder_text_width(pen, text, strlen(text))) + 1;
}

static ficus_box narrowed(ficus_box box, double by) {
    return (ficus_box){box.xmin + by, box.xmax - by, box.ymin, box.ymax};
}

// Enough decimals to tell apart two neighboring places of the knob.
static void format_value(const fi_device *valuator, char text[32]) {
    const ficus_device_options *settings = &valuator->settings;
    double grain = settings->step > 0 ? settings->step : (settings->high - settings->low) / 100;
    int decimals = (int)fi_max(0, ceil(-log10(grain) - 1e-9));
    double value = fabs(valuator->measure.value) < grain / 2 ? 0 : valuator->measure.value;
    if (settings->step > 0 || decimals > 6 || fabs(value) >= 1e9)
        snprintf(text, 32, "%.7g", value);
    else
        snprintf(text, 32, "%.*f", decimals, value);
}

static void draw_slider(fi_echo_builder *pen, const fi_device *valuator, fi_panel *panel) {
    char value[32];
    format_value(valuator, value);
    ficus_box readout = panel->title;
    readout.xmin = fi_max(readout.xmin, readout.xmax - width_of(pen, value));
    write_in(pen, readout, value, FI_INK_TEXT);
    panel->title.xmax = readout.xmin - TEXT_INSET;

    const ficus_device_options *settings = &valuator->settings;
    ficus_box track = fi_slider_track(panel);
    double share = (valuator->measure.value - settings->low) / (settings->high - settings->low);
    double x = track.xmin + share * (track.xmax - track.xmin), y = (track.ymin + track.ymax) / 2;
    fi_echo_builder_box(pen, track, 2, FI_INK_BORDER);
    fi_echo_builder_box(pen, (ficus_box){track.xmin, x, track.ymin, track.ymax}, 2, FI_INK_ACCENT);
    ficus_box knob = {x - KNOB_RADIUS, x + KNOB_RADIUS, y - KNOB_RADIUS, y + KNOB_RADIUS};
    fi_echo_builder_box(pen, knob, KNOB_RADIUS, FI_INK_TEXT);
}

static void draw_menu(fi_echo_builder *pen, const fi_device *menu, const fi_panel *panel) {
    int offset = fi_menu_offset(panel, menu);
    for (int row = 0; row < panel->rows; row++) {
        ficus_box box = fi_menu_row(panel, row);
        int choice = offset + row + 1;
        if (choice == menu->measure.choice || choice == menu->hovered)
            fi_echo_builder_box(pen, box, SMALL_RADIUS, choice == menu->measure.choice ? FI_INK_ACCENT : FI_INK_RAISED);
        write_in(pen, narrowed(box, TEXT_INSET - 1), menu->settings.choices.items[choice - 1], FI_INK_TEXT);
    }
    if ((size_t)panel->rows == menu->settings.choices.count) return;
    ficus_box body = panel->body;
    double unit = (body.ymax - body.ymin) / (double)menu->settings.choices.count, top = body.ymax - offset * unit;
    fi_echo_builder_box(pen, (ficus_box){body.xmax + 1, body.xmax + 4, top - panel->rows * unit, top}, 1.5,
                        FI_INK_FAINT);
}

// Text that is too long for the field starts as far in as keeps the caret in sight.
static void draw_field(fi_echo_builder *pen, const fi_device *field, const fi_panel *panel, bool focused) {
    fi_echo_builder_framed_box(pen, panel->body, SMALL_RADIUS, FI_INK_WELL, focused ? FI_INK_ACCENT : FI_INK_BORDER);
    ficus_box line = narrowed(panel->body, TEXT_INSET - 1);
    const char *string = field->measure.string;
    double room = line.xmax - line.xmin, caret = 0;
    size_t start = field->caret;
    while (start > 0) {
        size_t earlier = start;
        while (earlier > 0 && fi_continues_character(string[--earlier])) continue;
        double width = fi_echo_builder_text_width(pen, string + earlier, field->caret - earlier);
        if (width > room) break;
        start = earlier;
        caret = width;
    }
    size_t length = fi_echo_builder_fit(pen, string + start, strlen(string + start), room);
    fi_echo_builder_text(pen, line, string + start, length, FI_INK_TEXT);
    double x = round(line.xmin + caret), middle = (line.ymin + line.ymax) / 2;
    if (focused) fi_echo_builder_box(pen, (ficus_box){x, x + 1.5, middle - 8, middle + 8}, 0.5, FI_INK_ACCENT);
}

static void draw_panel(fi_echo_builder *pen, const fi_input *input, const fi_device *device) {
    fi_panel panel = fi_lay_out_panel(input, device);
    fi_echo_builder_framed_box(pen, panel.card, RADIUS, FI_INK_CARD,
                               fi_device_is_asked(device) ? FI_INK_ACCENT : FI_INK_BORDER);
    if (device->type == FICUS_EVENT_VALUATOR) draw_slider(pen, device, &panel);
    if (device->type == FICUS_EVENT_CHOICE) draw_menu(pen, device, &panel);
    if (device->type == FICUS_EVENT_STRING) draw_field(pen, device, &panel, input->focus == device);
    write_in(pen, panel.title, device->settings.prompt, FI_INK_FAINT);
}

// Banners are centered in `room`, from its foot, which they raise for the next one.
static ficus_box draw_banner(fi_echo_builder *pen, ficus_box *room, double text_width, double height, unsigned border) {
    double half = fi_min(text_width + 2 * FI_PANEL_PADDING, room->xmax - room->xmin) / 2;
    double left = floor((room->xmin + room->xmax) / 2 - half);
    ficus_box card = {left, left + ceil(2 * half), room->ymin, room->ymin + height};
    fi_echo_builder_framed_box(pen, card, RADIUS, FI_INK_CARD, border);
    room->ymin = card.ymax + RADIUS;
    return narrowed(card, FI_PANEL_PADDING);
}

static void draw_prompt(fi_echo_builder *pen, const fi_device *device, ficus_box *room) {
    static const char *const usual[] = {"Click an object", "Click a place", "Drag to draw"};
    static const char hint[] = "Esc cancels";
    bool asked = fi_device_is_asked(device);
    if (!asked && !*device->settings.prompt) return;
    const char *prompt = *device->settings.prompt ? device->settings.prompt : usual[device->type - FICUS_EVENT_PICK];
    double width = width_of(pen, prompt), hint_width = asked ? FI_PANEL_PADDING + width_of(pen, hint) : 0;
    if (width + hint_width + 2 * FI_PANEL_PADDING > room->xmax - room->xmin) hint_width = 0;
    ficus_box line = draw_banner(pen, room, width + hint_width, BANNER_HEIGHT, asked ? FI_INK_ACCENT : FI_INK_BORDER);
    write_in(pen, line, prompt, FI_INK_TEXT);
    line.xmin += width + FI_PANEL_PADDING;
    if (hint_width > 0) write_in(pen, line, hint, FI_INK_FAINT);
}

// The length of the first line of `text`, broken after a space if it is too wide. Moves `text` past it.
static size_t take_line(fi_echo_builder *pen, const char **text, double width) {
    const char *line = *text;
    size_t whole = strcspn(line, "\n"), length = fi_echo_builder_fit(pen, line, whole, width);
    if (length == 0) length = whole;
    for (size_t end = length; length < whole && end > 0; end--) {
        if (line[end - 1] != ' ') continue;
        length = end;
        break;
    }
    *text += length + (line[length] == '\n');
    return length;
}

static void draw_message(fi_echo_builder *pen, const char *message, ficus_box *room) {
    double most = room->xmax - room->xmin - 2 * FI_PANEL_PADDING - 2, width = 0;
    double padding = BANNER_HEIGHT - LINE_HEIGHT;
    int lines = 0;
    for (const char *rest = message; *rest && (lines + 1) * LINE_HEIGHT + padding <= room->ymax - room->ymin; lines++) {
        const char *line = rest;
        width = fi_max(width, fi_echo_builder_text_width(pen, line, take_line(pen, &rest, most)));
    }
    ficus_box box = draw_banner(pen, room, ceil(width) + 1, lines * LINE_HEIGHT + padding, FI_INK_BORDER);
    box.ymin = box.ymax - padding / 2;
    for (const char *rest = message; lines-- > 0;) {
        const char *line = rest;
        box.ymax = box.ymin;
        box.ymin -= LINE_HEIGHT;
        fi_echo_builder_text(pen, box, line, take_line(pen, &rest, most), FI_INK_TEXT);
    }
}

void fi_draw_panels(fi_echo_builder *pen, fi_input *input) {
    ficus_surface surface = fi_input_surface(input);
    ficus_box room = {FI_PANEL_MARGIN, surface.width / surface.scale - FI_PANEL_MARGIN, FI_PANEL_MARGIN,
                      surface.height / surface.scale - FI_PANEL_MARGIN};
    if (input->message) draw_message(pen, input->message, &room);
    for (size_t i = 0; i < input->devices.count; i++) {
        const fi_device *device = input->devices.items[i];
        if (!fi_device_shows(device)) continue;
        if (fi_device_is_panel(device))
            draw_panel(pen, input, device);
        else
            draw_prompt(pen, device, &room);
    }
}
