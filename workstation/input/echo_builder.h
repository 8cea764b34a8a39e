// Adds the flat shapes and the lettering of echoes to a structure that is posted in FICUS_PIXEL_VIEW.
#ifndef FICUS_INPUT_ECHO_BUILDER_H
#define FICUS_INPUT_ECHO_BUILDER_H

#include "workstation/figure/text.h"
#include "workstation/input/failure.h"

#include <ficus/structure.h>

// Colors are 0xRRGGBB.
enum {
    FI_ECHO_CARD = 0x1b1f27,
    FI_ECHO_BORDER = 0x464e5e,
    FI_ECHO_WELL = 0x0f1217,
    FI_ECHO_RAISED = 0x323947,
    FI_ECHO_TEXT = 0xeef1f6,
    FI_ECHO_FAINT = 0xa3adbd,
    FI_ECHO_ACCENT = 0x3b8eea
};

// Building goes on after a failure; the first one is kept.
typedef struct fi_echo_builder {
    ficus_structure structure;
    fi_fonts *fonts;
    fi_failure failure;
} fi_echo_builder;

static inline void fi_echo_check(fi_echo_builder *builder, ficus_status status) {
    fi_note_failure(&builder->failure, status);
}

// Empties the structure, and sets the attributes that the other calls rely on.
void fi_echo_begin(fi_echo_builder *builder);

void fi_echo_set_color(fi_echo_builder *builder, unsigned color);

// Rectangles with rounded corners.
void fi_echo_add_box(fi_echo_builder *builder, ficus_box box, double radius, unsigned color);
void fi_echo_add_framed_box(fi_echo_builder *builder, ficus_box box, double radius, unsigned color, unsigned border);

// A line or markers in the accent color, with a dark rim that sets them off from any picture.
void fi_echo_add_line(fi_echo_builder *builder, const ficus_point *points, size_t count);
void fi_echo_add_markers(fi_echo_builder *builder, const ficus_point *points, size_t count, ficus_marker_type type,
                         double size);

// These take the first `length` bytes of `text`.
double fi_echo_text_width(fi_echo_builder *builder, const char *text, size_t length);

// The most bytes, in whole characters, that fit in `width`.
size_t fi_echo_fit_text(fi_echo_builder *builder, const char *text, size_t length, double width);

// How far from the left of the text the caret stands that comes before byte `caret`, whichever way the text runs.
double fi_echo_caret_offset(fi_echo_builder *builder, const char *text, size_t length, size_t caret);

// One line, from the left of the box and halfway up it. What does not fit gives way to an ellipsis.
void fi_echo_add_text(fi_echo_builder *builder, ficus_box box, const char *text, size_t length, unsigned color);

#endif
