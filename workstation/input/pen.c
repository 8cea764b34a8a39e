#include "workstation/input/pen.h"

#include "views/arithmetic.h"
#include "workstation/input/measure.h"

#include <stdlib.h>
#include <string.h>

enum { CAPITAL_HEIGHT = 10, CORNER_POINTS = 7, LONGEST_LINE = 1024 };

static const char ellipsis[] = "\u2026";

void fi_echo_builder_begin(fi_echo_builder *pen) {
    ficus_structure s = pen->structure;
    fi_echo_builder_check(pen, ficus_structure_clear(s));
    fi_echo_builder_check(pen, ficus_set_shading(s, FICUS_SHADING_NONE));
    fi_echo_builder_check(pen, ficus_set_hlhsr(s, false));
    fi_echo_builder_check(pen, ficus_set_annotation_units(s, FICUS_UNITS_PIXELS));
    fi_echo_builder_check(pen, ficus_set_annotation_height(s, CAPITAL_HEIGHT));
}

void fi_echo_builder_color(fi_echo_builder *pen, unsigned color) {
    ficus_color rgb = ficus_rgb((color >> 16) / 255.0, (color >> 8 & 255) / 255.0, (color & 255) / 255.0);
    fi_echo_builder_check(pen, ficus_set_color(pen->structure, rgb));
}

void fi_echo_builder_box(fi_echo_builder *pen, ficus_box box, double radius, unsigned color) {
    double quarter = acos(0), shorter = fi_min(box.xmax - box.xmin, box.ymax - box.ymin);
    if (shorter <= 0) return;
    radius = fi_min(radius, 0.499 * shorter);
    ficus_point outline[4 * CORNER_POINTS];
    for (int corner = 0; corner < 4; corner++) {
        double x = corner == 0 || corner == 3 ? box.xmax - radius : box.xmin + radius;
        double y = corner < 2 ? box.ymax - radius : box.ymin + radius;
        for (int i = 0; i < CORNER_POINTS; i++) {
            double angle = quarter * (corner + i / (CORNER_POINTS - 1.0));
            outline[corner * CORNER_POINTS + i] = (ficus_point){x + radius * cos(angle), y + radius * sin(angle), 0};
        }
    }
    fi_echo_builder_color(pen, color);
    fi_echo_builder_check(pen, ficus_add_fill_area(pen->structure, outline, 4 * CORNER_POINTS));
}

void fi_echo_builder_framed_box(fi_echo_builder *pen, ficus_box box, double radius, unsigned color, unsigned border) {
    fi_echo_builder_box(pen, box, radius, border);
    fi_echo_builder_box(pen, (ficus_box){box.xmin + 1, box.xmax - 1, box.ymin + 1, box.ymax - 1}, radius - 1, color);
}

void fi_echo_builder_line(fi_echo_builder *pen, const ficus_point *points, size_t count) {
    for (int rim = 1; rim >= 0 && count > 1; rim--) {
        fi_echo_builder_color(pen, rim ? FI_INK_WELL : FI_INK_ACCENT);
        fi_echo_builder_check(pen, ficus_set_line_width(pen->structure, 2 + 2 * rim));
        fi_echo_builder_check(pen, ficus_add_polyline(pen->structure, points, count));
    }
}

void fi_echo_builder_markers(fi_echo_builder *pen, const ficus_point *points, size_t count, ficus_marker_type type,
                             double size) {
    fi_echo_builder_check(pen, ficus_set_marker_type(pen->structure, type));
    for (int rim = 1; rim >= 0 && count > 0; rim--) {
        fi_echo_builder_color(pen, rim ? FI_INK_WELL : FI_INK_ACCENT);
        fi_echo_builder_check(pen, ficus_set_marker_size(pen->structure, size + 2 * rim));
        fi_echo_builder_check(pen, ficus_add_polymarker(pen->structure, points, count));
    }
}

static size_t whole_characters(const char *text, size_t length) {
    while (length > 0 && fi_continues_character(text[length])) length--;
    return length;
}

// No window is wide enough for more of a line than this keeps.
static size_t copy_line(char line[LONGEST_LINE + sizeof ellipsis], const char *text, size_t length) {
    if (length > LONGEST_LINE) length = whole_characters(text, LONGEST_LINE);
    for (size_t i = 0; i < length; i++) line[i] = (unsigned char)text[i] < ' ' ? ' ' : text[i];
    line[length] = '\0';
    return length;
}

double fi_echo_builder_text_width(fi_echo_builder *pen, const char *text, size_t length) {
    char line[LONGEST_LINE + sizeof ellipsis];
    if (copy_line(line, text, length) == 0) return 0;
    fi_text_style style = {.font = "", .height = CAPITAL_HEIGHT, .expansion = 1, .up = {0, 1, 0}};
    fi_text_layout *layout = NULL;
    fi_echo_builder_check(pen, fi_lay_out_text(pen->fonts, &(ficus_text){.string = line}, &style, &layout));
    double width = layout ? layout->extent.xmax - layout->extent.xmin : 0;
    free(layout);
    return width;
}

size_t fi_echo_builder_fit(fi_echo_builder *pen, const char *text, size_t length, double width) {
    if (length <= LONGEST_LINE && fi_echo_builder_text_width(pen, text, length) <= width) return length;
    size_t fits = 0, too_long = length < LONGEST_LINE ? length : LONGEST_LINE;
    while (too_long - fits > 1) {
        size_t middle = (fits + too_long) / 2;
        *(fi_echo_builder_text_width(pen, text, whole_characters(text, middle)) <= width ? &fits : &too_long) = middle;
    }
    return whole_characters(text, fits);
}

void fi_echo_builder_text(fi_echo_builder *pen, ficus_box box, const char *text, size_t length, unsigned color) {
    double room = box.xmax - box.xmin;
    bool cut = fi_echo_builder_fit(pen, text, length, room) < length;
    if (cut)
        length = fi_echo_builder_fit(pen, text, length,
                                     room - fi_echo_builder_text_width(pen, ellipsis, sizeof ellipsis - 1));
    char line[LONGEST_LINE + sizeof ellipsis] = "";
    length = copy_line(line, text, length);
    if (cut) memcpy(line + length, ellipsis, sizeof ellipsis);
    if (!*line || box.ymax <= box.ymin) return;
    ficus_point start = {round(box.xmin), round((box.ymin + box.ymax - CAPITAL_HEIGHT) / 2), 0};
    fi_echo_builder_color(pen, color);
    fi_echo_builder_check(pen, ficus_add_annotation(pen->structure, start, (ficus_vector){0}, line));
}
