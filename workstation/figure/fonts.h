// Fonts as text layout and glyph drawing see them.
#ifndef FICUS_FIGURE_FONTS_H
#define FICUS_FIGURE_FONTS_H

#include "workstation/figure/text.h"

#include <ft2build.h>
#include FT_FREETYPE_H

// What a fontconfig pattern stands for: a face, and those that supply the characters it lacks.
typedef struct fi_font fi_font;

// In ems above the baseline; `bottom` is negative.
typedef struct fi_font_metrics {
    double top, cap, bottom;
} fi_font_metrics;

struct fi_face {
    fi_face_name name;
    FT_Face freetype;
    double pixels_per_em; // what `freetype` is set to
    fi_font_metrics metrics;
    fi_face *next;
    char strings[];
};

// What every fi_glyph is the start of.
typedef struct fi_stored_glyph {
    fi_glyph glyph;
    bool blank;       // a control or formatting character
    ficus_mesh *mesh; // one block; null until it is asked for
} fi_stored_glyph;

// A null or empty name is the default sans-serif font; an unknown one gives the nearest there is.
ficus_status fi_fonts_find(fi_fonts *fonts, const char *name, fi_font **font);

const fi_face *fi_font_face(const fi_font *font);

// A character that no installed font has gets the font's mark for a missing one.
ficus_status fi_font_glyph(fi_font *font, uint32_t code_point, const fi_glyph **glyph);

// In ems, to add to the advance of `left`.
double fi_kerning(const fi_glyph *left, const fi_glyph *right);

// Loads a glyph's outline into its face's slot.
ficus_status fi_load_glyph(const fi_glyph *glyph, FT_Int32 flags);

#endif
