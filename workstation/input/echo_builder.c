#include "workstation/input/echo_builder.h"

#include "views/arithmetic.h"
#include "workstation/input/measure.h"

#include <stdlib.h>
#include <string.h>

enum {
    CAPITAL_HEIGHT = 10, // In pixels.
    CORNER_POINTS = 7,   // Enough for a corner of 8 pixels to look round on a dense display.
    LONGEST_LINE = 1024  // In bytes. No window is wide enough to show more.
};

// A corner's radius stays just under half the shorter side, so that no two points of the outline coincide.
#define MOST_ROUNDING 0.499

static const char ellipsis[] = "\u2026";

void fi_echo_begin(fi_echo_builder *builder) {
    ficus_structure s = builder->structure;
    fi_echo_check(builder, ficus_structure_clear(s));
    fi_echo_check(builder, ficus_set_shading(s, FICUS_SHADING_NONE));
    fi_echo_check(builder, ficus_set_hlhsr(s, false));
    fi_echo_check(builder, ficus_set_annotation_units(s, FICUS_UNITS_PIXELS));
    fi_echo_check(builder, ficus_set_annotation_height(s, CAPITAL_HEIGHT));
}

void fi_echo_set_color(fi_echo_builder *builder, unsigned color) {
    ficus_color rgb = ficus_rgb((color >> 16) / 255.0, (color >> 8 & 255) / 255.0, (color & 255) / 255.0);
    fi_echo_check(builder, ficus_set_color(builder->structure, rgb));
}

void fi_echo_add_box(fi_echo_builder *builder, ficus_box box, double radius, unsigned color) {
    double quarter = acos(0), shorter = fi_min(box.xmax - box.xmin, box.ymax - box.ymin);
    if (shorter <= 0) return;
    radius = fi_min(radius, MOST_ROUNDING * shorter);
    ficus_point outline[4 * CORNER_POINTS];
    for (int corner = 0; corner < 4; corner++) {
        double x = corner == 0 || corner == 3 ? box.xmax - radius : box.xmin + radius;
        double y = corner < 2 ? box.ymax - radius : box.ymin + radius;
        for (int i = 0; i < CORNER_POINTS; i++) {
            double angle = quarter * (corner + i / (CORNER_POINTS - 1.0));
            outline[corner * CORNER_POINTS + i] = (ficus_point){x + radius * cos(angle), y + radius * sin(angle), 0};
        }
    }
    fi_echo_set_color(builder, color);
    fi_echo_check(builder, ficus_add_fill_area(builder->structure, outline, 4 * CORNER_POINTS));
}

void fi_echo_add_framed_box(fi_echo_builder *builder, ficus_box box, double radius, unsigned color, unsigned border) {
    fi_echo_add_box(builder, box, radius, border);
    fi_echo_add_box(builder, (ficus_box){box.xmin + 1, box.xmax - 1, box.ymin + 1, box.ymax - 1}, radius - 1, color);
}

void fi_echo_add_line(fi_echo_builder *builder, const ficus_point *points, size_t count) {
    for (int rim = 1; rim >= 0 && count > 1; rim--) {
        fi_echo_set_color(builder, rim ? FI_ECHO_WELL : FI_ECHO_ACCENT);
        fi_echo_check(builder, ficus_set_line_width(builder->structure, 2 + 2 * rim));
        fi_echo_check(builder, ficus_add_polyline(builder->structure, points, count));
    }
}

void fi_echo_add_markers(fi_echo_builder *builder, const ficus_point *points, size_t count, ficus_marker_type type,
                         double size) {
    fi_echo_check(builder, ficus_set_marker_type(builder->structure, type));
    for (int rim = 1; rim >= 0 && count > 0; rim--) {
        fi_echo_set_color(builder, rim ? FI_ECHO_WELL : FI_ECHO_ACCENT);
        fi_echo_check(builder, ficus_set_marker_size(builder->structure, size + 2 * rim));
        fi_echo_check(builder, ficus_add_polymarker(builder->structure, points, count));
    }
}

static size_t whole_characters(const char *text, size_t length) {
    while (length > 0 && fi_continues_character(text[length])) length--;
    return length;
}

// Copies what can be shown of a line, with spaces for control characters, and returns the length of that.
static size_t copy_line(char line[LONGEST_LINE + sizeof ellipsis], const char *text, size_t length) {
    if (length > LONGEST_LINE) length = whole_characters(text, LONGEST_LINE);
    for (size_t i = 0; i < length; i++) line[i] = (unsigned char)text[i] < ' ' ? ' ' : text[i];
    line[length] = '\0';
    return length;
}

// Null for an empty line, and after a failure. Only its measures may be used, since its string is gone.
static fi_text_layout *lay_out_line(fi_echo_builder *builder, const char *text, size_t length) {
    char line[LONGEST_LINE + sizeof ellipsis];
    if (copy_line(line, text, length) == 0) return NULL;
    fi_text_style style = {.font = "", .height = CAPITAL_HEIGHT, .expansion = 1, .up = {0, 1, 0}};
    fi_text_layout *layout = NULL;
    fi_echo_check(builder, fi_lay_out_text(builder->fonts, &(ficus_text){.string = line}, &style, &layout));
    return layout;
}

double fi_echo_text_width(fi_echo_builder *builder, const char *text, size_t length) {
    fi_text_layout *layout = lay_out_line(builder, text, length);
    double width = layout ? layout->extent.xmax - layout->extent.xmin : 0;
    free(layout);
    return width;
}

// The caret stands at the trailing side of the cluster before it or, at the start, at the leading side of the first.
double fi_echo_caret_offset(fi_echo_builder *builder, const char *text, size_t length, size_t caret) {
    fi_text_layout *layout = lay_out_line(builder, text, length);
    if (!layout) return 0;
    const fi_placed_glyph *cluster = layout->glyphs;
    for (size_t i = 0; i < layout->count; i = fi_cluster_end(layout->glyphs, layout->count, i))
        if (layout->glyphs[i].start < caret) cluster = &layout->glyphs[i];
    ficus_box body = fi_cluster_body(cluster, layout->expansion);
    double offset = (caret > 0) != cluster->right_to_left ? body.xmax : body.xmin;
    free(layout);
    return offset;
}

size_t fi_echo_fit_text(fi_echo_builder *builder, const char *text, size_t length, double width) {
    if (length <= LONGEST_LINE && fi_echo_text_width(builder, text, length) <= width) return length;
    size_t fits = 0, too_long = length < LONGEST_LINE ? length : LONGEST_LINE;
    while (too_long - fits > 1) {
        size_t middle = (fits + too_long) / 2;
        if (fi_echo_text_width(builder, text, whole_characters(text, middle)) <= width)
            fits = middle;
        else
            too_long = middle;
    }
    return whole_characters(text, fits);
}

void fi_echo_add_text(fi_echo_builder *builder, ficus_box box, const char *text, size_t length, unsigned color) {
    double room = box.xmax - box.xmin;
    bool cut = fi_echo_fit_text(builder, text, length, room) < length;
    if (cut)
        length =
            fi_echo_fit_text(builder, text, length, room - fi_echo_text_width(builder, ellipsis, sizeof ellipsis - 1));
    char line[LONGEST_LINE + sizeof ellipsis] = "";
    length = copy_line(line, text, length);
    if (cut) memcpy(line + length, ellipsis, sizeof ellipsis);
    if (!*line || box.ymax <= box.ymin) return;
    ficus_point start = {round(box.xmin), round((box.ymin + box.ymax - CAPITAL_HEIGHT) / 2), 0};
    fi_echo_set_color(builder, color);
    fi_echo_check(builder, ficus_add_annotation(builder->structure, start, (ficus_vector){0}, line));
}
