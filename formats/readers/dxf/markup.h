// The codes within DXF text: carets (^J), percent signs (%%d), and the backslashes and braces of MTEXT.
#ifndef FICUS_FORMATS_READERS_DXF_MARKUP_H
#define FICUS_FORMATS_READERS_DXF_MARKUP_H

#include "formats/readers/dxf/canvas.h"

enum { FI_DXF_UNDERLINE = 1, FI_DXF_STRIKETHROUGH = 2, FI_DXF_OVERLINE = 4 };

typedef struct fi_dxf_lettering {
    fi_dxf_font font;
    fi_stream_material look;
    double height, width_factor, oblique;
    double spacing; // It is added between characters, as a part of the height.
    double rise;    // In a line with taller text, it stands at the foot (0), the middle (0.5) or the top (1).
    unsigned rules; // FI_DXF_UNDERLINE and so on
} fi_dxf_lettering;

enum { FI_DXF_MOST_TABS = 16 };

// Lengths are in heights of the entity's text.
typedef struct fi_dxf_paragraph {
    double first_indent, left_indent, right_indent; // The first line's is measured from the left one.
    double alignment;                               // It is 0 for left, 0.5 for centered and 1 for right.
    float tabs[FI_DXF_MOST_TABS];
    size_t tab_count;
} fi_dxf_paragraph;

typedef enum fi_dxf_token_kind {
    FI_DXF_WORD,
    FI_DXF_SPACE,
    FI_DXF_TAB,
    FI_DXF_STACK, // Two words, one above the other.
    FI_DXF_PARAGRAPH_END,
    FI_DXF_COLUMN_END
} fi_dxf_token_kind;

typedef struct fi_dxf_token {
    fi_dxf_token_kind kind;
    size_t lettering;  // Its place in the label's list.
    size_t start, end; // Its characters in the label's text. The lower word of a stack begins at `middle`.
    size_t middle;
    bool has_bar;          // A stack is a fraction.
    bool may_break_before; // It may begin a line although no space comes before it.
    double x, width;       // These are for the layout to fill.
} fi_dxf_token;

// A label ends with the end of a paragraph, and has one entry in `paragraphs` for each end of a paragraph or a column.
typedef struct fi_dxf_label {
    fi_dxf_string text; // UTF-8 without codes or control characters
    FI_ARRAY(fi_dxf_token) tokens;
    FI_ARRAY(fi_dxf_lettering) letterings;
    FI_ARRAY(fi_dxf_paragraph) paragraphs;
} fi_dxf_label;

// Fills a zeroed label from a string as the file has it. `paragraph` is null for a TEXT, which is one line and knows no
// backslashes. Free the label either way.
ficus_status fi_dxf_parse_label(fi_dxf_canvas *canvas, fi_word raw, const fi_dxf_lettering *lettering,
                                const fi_dxf_paragraph *paragraph, fi_dxf_label *label);

void fi_dxf_free_label(fi_dxf_label *label);

#endif
