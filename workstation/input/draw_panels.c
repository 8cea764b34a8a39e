// The echoes that stay in place: sliders, menus, text fields, prompts and the message.
#include "views/arithmetic.h"
#include "workstation/input/echo.h"
#include "workstation/input/layout.h"

#include <string.h>

// Sizes are in pixels.
enum { RADIUS = 8, SMALL_RADIUS = 5, TEXT_INSET = 7, KNOB_RADIUS = 7, BANNER_GAP = 8, LINE_HEIGHT = 19 };

// A step such as 0.001 must not gain a decimal from the rounding of its logarithm.
#define LOGARITHM_ROUNDING 1e-9

// Values with more decimals than this, or larger than this, are written with an exponent so that they fit.
#define MOST_DECIMALS 6
#define LARGEST_PLAIN_VALUE 1e9

static void write_in(fi_echo_builder *builder, ficus_box box, const char *text, unsigned color) {
    fi_echo_add_text(builder, box, text, strlen(text), color);
}

static double width_of(fi_echo_builder *builder, const char *text) {
    return ceil(fi_echo_text_width(builder, text, strlen(text))) + 1;
}

static ficus_box narrowed(ficus_box box, double by) {
    return (ficus_box){box.xmin + by, box.xmax - by, box.ymin, box.ymax};
}

// Writes enough decimals to tell apart two neighboring places of the knob.
static void format_value(const fi_device *valuator, char text[32]) {
    const ficus_device_options *settings = &valuator->settings;
    double grain = fi_valuator_step(valuator);
    int decimals = (int)fi_max(0, ceil(-log10(grain) - LOGARITHM_ROUNDING));
    double value = fabs(valuator->measure.value) < grain / 2 ? 0 : valuator->measure.value;
    if (settings->step > 0 || decimals > MOST_DECIMALS || fabs(value) >= LARGEST_PLAIN_VALUE)
        snprintf(text, 32, "%.7g", value);
    else
        snprintf(text, 32, "%.*f", decimals, value);
}

static void draw_slider(fi_echo_builder *builder, const fi_device *valuator, fi_panel *panel) {
    char value[32];
    format_value(valuator, value);
    ficus_box readout = panel->title;
    readout.xmin = fi_max(readout.xmin, readout.xmax - width_of(builder, value));
    write_in(builder, readout, value, FI_ECHO_TEXT);
    panel->title.xmax = readout.xmin - TEXT_INSET;

    const ficus_device_options *settings = &valuator->settings;
    ficus_box track = fi_slider_track(panel);
    double share = (valuator->measure.value - settings->low) / (settings->high - settings->low);
    double x = track.xmin + share * (track.xmax - track.xmin), y = (track.ymin + track.ymax) / 2;
    fi_echo_add_box(builder, track, 2, FI_ECHO_BORDER);
    fi_echo_add_box(builder, (ficus_box){track.xmin, x, track.ymin, track.ymax}, 2, FI_ECHO_ACCENT);
    ficus_box knob = {x - KNOB_RADIUS, x + KNOB_RADIUS, y - KNOB_RADIUS, y + KNOB_RADIUS};
    fi_echo_add_box(builder, knob, KNOB_RADIUS, FI_ECHO_TEXT);
}

static void draw_menu(fi_echo_builder *builder, const fi_device *menu, const fi_panel *panel) {
    int offset = fi_menu_offset(panel, menu);
    for (int row = 0; row < panel->rows; row++) {
        ficus_box box = fi_menu_row(panel, row);
        int choice = offset + row + 1;
        if (choice == menu->measure.choice || choice == menu->hovered)
            fi_echo_add_box(builder, box, SMALL_RADIUS,
                            choice == menu->measure.choice ? FI_ECHO_ACCENT : FI_ECHO_RAISED);
        write_in(builder, narrowed(box, TEXT_INSET - 1), menu->settings.choices.items[choice - 1], FI_ECHO_TEXT);
    }
    if ((size_t)panel->rows == menu->settings.choices.count) return;
    ficus_box body = panel->body;
    double unit = (body.ymax - body.ymin) / (double)menu->settings.choices.count, top = body.ymax - offset * unit;
    fi_echo_add_box(builder, (ficus_box){body.xmax + 1, body.xmax + 4, top - panel->rows * unit, top}, 1.5,
                    FI_ECHO_FAINT);
}

// Text that is too long for the field is scrolled just far enough to keep the caret visible.
static void draw_field(fi_echo_builder *builder, const fi_device *field, const fi_panel *panel, bool focused) {
    fi_echo_add_framed_box(builder, panel->body, SMALL_RADIUS, FI_ECHO_WELL, focused ? FI_ECHO_ACCENT : FI_ECHO_BORDER);
    ficus_box line = narrowed(panel->body, TEXT_INSET - 1);
    const char *string = field->measure.string;
    double room = line.xmax - line.xmin;
    size_t start = field->caret;
    while (start > 0) {
        size_t earlier = start;
        while (earlier > 0 && fi_continues_character(string[--earlier])) continue;
        if (fi_echo_text_width(builder, string + earlier, field->caret - earlier) > room) break;
        start = earlier;
    }
    size_t length = fi_echo_fit_text(builder, string + start, strlen(string + start), room);
    fi_echo_add_text(builder, line, string + start, length, FI_ECHO_TEXT);
    double x = round(line.xmin + fi_echo_caret_offset(builder, string + start, length, field->caret - start));
    double middle = (line.ymin + line.ymax) / 2;
    if (focused) fi_echo_add_box(builder, (ficus_box){x, x + 1.5, middle - 8, middle + 8}, 0.5, FI_ECHO_ACCENT);
}

static void draw_panel(fi_echo_builder *builder, const fi_input *input, const fi_device *device) {
    fi_panel panel = fi_lay_out_panel(input, device);
    fi_echo_add_framed_box(builder, panel.card, RADIUS, FI_ECHO_CARD,
                           fi_device_is_asked(device) ? FI_ECHO_ACCENT : FI_ECHO_BORDER);
    if (device->type == FICUS_EVENT_VALUATOR) draw_slider(builder, device, &panel);
    if (device->type == FICUS_EVENT_CHOICE) draw_menu(builder, device, &panel);
    if (device->type == FICUS_EVENT_STRING) draw_field(builder, device, &panel, input->focus == device);
    write_in(builder, panel.title, device->settings.prompt, FI_ECHO_FAINT);
}

// A banner is centered at the foot of `room`, which then shrinks to what is above it. Returns the box for its text.
static ficus_box draw_banner(fi_echo_builder *builder, ficus_box *room, double text_width, double height,
                             unsigned border) {
    double half = fi_min(text_width + 2 * FI_PANEL_PADDING, room->xmax - room->xmin) / 2;
    double left = floor((room->xmin + room->xmax) / 2 - half);
    ficus_box card = {left, left + ceil(2 * half), room->ymin, room->ymin + height};
    fi_echo_add_framed_box(builder, card, RADIUS, FI_ECHO_CARD, border);
    room->ymin = card.ymax + BANNER_GAP;
    return narrowed(card, FI_PANEL_PADDING);
}

static bool has_prompt(const fi_device *device) {
    return fi_device_shows(device) && !fi_device_is_panel(device) &&
           (fi_device_is_asked(device) || *device->settings.prompt);
}

static void draw_prompt(fi_echo_builder *builder, const fi_device *device, ficus_box *room) {
    static const char *const usual[] = {"Click an object", "Click a place", "Drag to draw"};
    static const char hint[] = "Esc cancels";
    bool asked = fi_device_is_asked(device);
    const char *prompt = *device->settings.prompt ? device->settings.prompt : usual[device->type - FICUS_EVENT_PICK];
    double width = width_of(builder, prompt), hint_width = asked ? FI_PANEL_PADDING + width_of(builder, hint) : 0;
    if (width + hint_width + 2 * FI_PANEL_PADDING > room->xmax - room->xmin) hint_width = 0;
    ficus_box line =
        draw_banner(builder, room, width + hint_width, FI_BANNER_HEIGHT, asked ? FI_ECHO_ACCENT : FI_ECHO_BORDER);
    write_in(builder, line, prompt, FI_ECHO_TEXT);
    line.xmin += width + FI_PANEL_PADDING;
    if (hint_width > 0) write_in(builder, line, hint, FI_ECHO_FAINT);
}

// The length of the first line of `text`, broken after a space if it is too wide. Moves `text` past it.
static size_t take_line(fi_echo_builder *builder, const char **text, double width) {
    const char *line = *text;
    size_t whole = strcspn(line, "\n"), length = fi_echo_fit_text(builder, line, whole, width);
    if (length == 0) length = whole;
    for (size_t end = length; length < whole && end > 0; end--) {
        if (line[end - 1] != ' ') continue;
        length = end;
        break;
    }
    *text += length + (line[length] == '\n');
    return length;
}

static double banner_height(int lines) {
    return FI_BANNER_HEIGHT + (lines - 1) * LINE_HEIGHT;
}

static double line_room(const ficus_box *room) {
    return room->xmax - room->xmin - 2 * FI_PANEL_PADDING - 2;
}

// A message broken into lines. It has at least one, and otherwise no more than fit.
typedef struct wrapped_message {
    int lines;
    double width;
    bool complete;
} wrapped_message;

static wrapped_message wrap_message(fi_echo_builder *builder, const char *message, const ficus_box *room,
                                    double height) {
    wrapped_message wrapped = {0};
    const char *rest = message;
    for (; *rest && (wrapped.lines == 0 || banner_height(wrapped.lines + 1) <= height); wrapped.lines++) {
        const char *line = rest;
        size_t length = take_line(builder, &rest, line_room(room));
        wrapped.width = fi_max(wrapped.width, fi_echo_text_width(builder, line, length));
    }
    wrapped.complete = !*rest;
    return wrapped;
}

static void draw_message(fi_echo_builder *builder, const char *message, ficus_box *room, double height) {
    wrapped_message wrapped = wrap_message(builder, message, room, height);
    ficus_box box = draw_banner(builder, room, ceil(wrapped.width) + 1, banner_height(wrapped.lines), FI_ECHO_BORDER);
    box.ymin = box.ymax - (FI_BANNER_HEIGHT - LINE_HEIGHT) / 2.0;
    for (const char *rest = message; wrapped.lines-- > 0;) {
        const char *line = rest;
        box.ymax = box.ymin;
        box.ymin -= LINE_HEIGHT;
        size_t length = take_line(builder, &rest, line_room(room));
        // The last line is given all that is left, so that it ends in an ellipsis if some is lost.
        if (wrapped.lines == 0 && !wrapped.complete) length = strlen(line);
        fi_echo_add_text(builder, box, line, length, FI_ECHO_TEXT);
    }
}

// Banners make way for panels, never the reverse: a slider must not move when its own handler sets a message.
static ficus_box choose_banner_room(fi_echo_builder *builder, const fi_input *input, double prompts_height) {
    fi_banner_rooms rooms = fi_rooms_for_banners(input);
    ficus_vector below = fi_box_size(&rooms.below), beside = fi_box_size(&rooms.beside);
    double spare = below.y - prompts_height;
    bool fits_below = spare >= (input->message ? FI_BANNER_HEIGHT : -BANNER_GAP);
    if (fits_below && (!input->message || wrap_message(builder, input->message, &rooms.below, spare).complete))
        return rooms.below;
    bool fits_beside = beside.x >= FI_LEAST_BANNER_WIDTH;
    if (fits_beside && (!fits_below || beside.x * beside.y > below.x * below.y)) return rooms.beside;
    return below.y >= FI_BANNER_HEIGHT ? rooms.below : rooms.whole;
}

void fi_draw_panels(fi_echo_builder *builder, fi_input *input) {
    double prompts_height = 0;
    for (size_t i = 0; i < input->devices.count; i++)
        if (has_prompt(input->devices.items[i])) prompts_height += FI_BANNER_HEIGHT + BANNER_GAP;
    ficus_box room = choose_banner_room(builder, input, prompts_height);
    if (input->message) draw_message(builder, input->message, &room, room.ymax - room.ymin - prompts_height);
    for (size_t i = 0, prompts = 0; i < input->devices.count; i++) {
        const fi_device *device = input->devices.items[i];
        bool has_room = room.ymax - room.ymin >= FI_BANNER_HEIGHT || (!input->message && prompts == 0);
        if (has_prompt(device) && has_room) {
            draw_prompt(builder, device, &room);
            prompts++;
        }
        if (fi_device_shows(device) && fi_device_is_panel(device)) draw_panel(builder, input, device);
    }
}
