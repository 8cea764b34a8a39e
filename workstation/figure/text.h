// Fonts, and strings laid out in them.
#ifndef FICUS_FIGURE_TEXT_H
#define FICUS_FIGURE_TEXT_H

#include <ficus/element.h>

// A workstation's open fonts and their glyphs. Nothing is loaded until text is first laid out.
typedef struct fi_fonts fi_fonts;
typedef struct fi_face fi_face;

ficus_status fi_fonts_create(fi_fonts **fonts);
void fi_fonts_destroy(fi_fonts *fonts);

// What a vector file needs in order to name or embed a face. Lives as long as its fi_fonts.
typedef struct fi_face_name {
    const char *file, *family;
    int index;  // within the file
    int weight; // 400 is regular and 700 bold
    int width;  // in percent of the normal one
    bool italic, monospaced;
} fi_face_name;

const fi_face_name *fi_face_name_of(const fi_face *face);

// Lives as long as its fi_fonts. Coordinates are in ems, from the glyph's origin on the baseline.
typedef struct fi_glyph {
    fi_face *face;
    uint32_t index, code_point;
    double advance;
    ficus_box bounds; // of its ink; empty for a space
} fi_glyph;

// The glyph's filled outline as triangles in the plane z = 0. Made on demand, then kept.
ficus_status fi_glyph_mesh(const fi_glyph *glyph, const ficus_mesh **mesh);

// Coverage from 0 to 255, top row first. The top left corner is `left` and `top` pixels right of and above the origin.
typedef struct fi_bitmap {
    int width, height, pitch, left, top;
    const uint8_t *coverage; // lasts until the next call
} fi_bitmap;

ficus_status fi_glyph_bitmap(const fi_glyph *glyph, double pixels_per_em, fi_bitmap *bitmap);

typedef struct fi_text_style {
    const char *font;
    double height, expansion, spacing; // `height` is that of a capital
    ficus_vector up;
    ficus_text_align align;
    ficus_text_path path;
} fi_text_style;

typedef struct fi_placed_glyph {
    const fi_glyph *glyph;
    double x, y; // its origin, in text space
    double em;   // its size there; across, times the layout's `expansion`
} fi_placed_glyph;

// Text space has the text's point at its origin, y along the up vector, and the units of the height.
typedef struct fi_text_layout {
    // From text space to MC for text; for an annotation only the turn by the up vector, about its place on the screen.
    ficus_matrix placement;
    ficus_box extent;           // in text space: the character bodies, as the standard's text extent
    ficus_box ink;              // in text space: `extent` and whatever reaches beyond it
    ficus_vector concatenation; // in text space: the point for a string that continues this one
    const fi_face *face;        // of the font asked for
    double expansion;
    size_t count;
    fi_placed_glyph glyphs[];
} fi_text_layout;

// A newline starts a new line, and a character that the font lacks comes from one that has it. Free with free().
// For an annotation pass a zero point and zero axes.
ficus_status fi_lay_out_text(fi_fonts *fonts, const ficus_text *text, const fi_text_style *style,
                             fi_text_layout **layout);

#endif
