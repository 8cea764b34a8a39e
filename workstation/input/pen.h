// Draws the flat shapes and the lettering of echoes into a structure that is posted in FICUS_PIXEL_VIEW.
#ifndef FICUS_INPUT_PEN_H
#define FICUS_INPUT_PEN_H

#include "workstation/figure/text.h"
#include "workstation/input/failure.h"

#include <ficus/structure.h>

// Colors are 0xRRGGBB.
enum {
    FI_INK_CARD = 0x1b1f27,
    FI_INK_BORDER = 0x464e5e,
    FI_INK_WELL = 0x0f1217,
    FI_INK_RAISED = 0x323947,
    FI_INK_TEXT = 0xeef1f6,
    FI_INK_FAINT = 0xa3adbd,
    FI_INK_ACCENT = 0x3b8eea
};

// Drawing goes on after a failure; the first one is kept.
typedef struct fi_echo_builder {
    ficus_structure structure;
    fi_fonts *fonts;
    fi_failure failure;
} fi_echo_builder;

static inline void fi_echo_builder_check(fi_echo_builder *pen, ficus_status status) {
    fi_note_failure(&pen->failure, status);
}

// Empties the structure, and sets the attributes that the other calls rely on.
void fi_echo_builder_begin(fi_echo_builder *pen);

void fi_echo_builder_color(fi_echo_builder *pen, unsigned color);
void fi_echo_builder_box(fi_echo_builder *pen, ficus_box box, double radius, unsigned color);
void fi_echo_builder_framed_box(fi_echo_builder *pen, ficus_box box, double radius, unsigned color, unsigned border);

// A line or markers in the accent color, with a dark rim that sets them off from any picture.
void fi_echo_builder_line(fi_echo_builder *pen, const ficus_point *points, size_t count);
void fi_echo_builder_markers(fi_echo_builder *pen, const ficus_point *points, size_t count, ficus_marker_type type,
                             double size);

// These take the first `length` bytes of `text`.
double fi_echo_builder_text_width(fi_echo_builder *pen, const char *text, size_t length);

// The most bytes, in whole characters, that fit in `width`.
size_t fi_echo_builder_fit(fi_echo_builder *pen, const char *text, size_t length, double width);

// One line, from the left of the box and halfway up it. What does not fit gives way to an ellipsis.
void fi_echo_builder_text(fi_echo_builder *pen, ficus_box box, const char *text, size_t length, unsigned color);

#endif
