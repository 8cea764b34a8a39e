// Fonts as shaping, layout and glyph drawing see them.
#ifndef FICUS_FIGURE_FONTS_H
#define FICUS_FIGURE_FONTS_H

#include "base/map.h"
#include "workstation/figure/text.h"

#include <ft2build.h>
#include <hb.h>
#include FT_FREETYPE_H

// What a fontconfig pattern stands for: a face, and the fallback faces that supply the characters it lacks.
typedef struct fi_font fi_font;

// Heights in ems above the baseline; `bottom` is negative.
typedef struct fi_font_metrics {
    double top, cap, bottom;
} fi_font_metrics;

// One face of one font file.
struct fi_face {
    fi_face_name name;
    FT_Face freetype;
    double pixels_per_em; // The size that `freetype` is set to.
    hb_font_t *harfbuzz;  // Null until text is first shaped in this face.
    fi_font_metrics metrics;
    fi_map glyphs; // Those that have been used, by their index.
    fi_face *next;
    char strings[]; // What `name` points to.
};

// Every fi_glyph is the first member of one of these.
typedef struct fi_stored_glyph {
    fi_glyph glyph;
    ficus_mesh *mesh; // One block of memory, or null until it is asked for.
} fi_stored_glyph;

// A null or empty name is the default sans-serif font; an unknown one gives the nearest there is.
ficus_status fi_fonts_find(fi_fonts *fonts, const char *name, fi_font **font);

const fi_face *fi_font_face(const fi_font *font);

// The best face that has all the characters of a grapheme cluster or, if there is none, its first character.
ficus_status fi_font_face_for(fi_font *font, const uint32_t *characters, size_t count, fi_face **face);

// The glyph of one character, unshaped. A character that no installed font has gets the mark for a missing one.
ficus_status fi_font_glyph(fi_font *font, uint32_t character, const fi_glyph **glyph);

ficus_status fi_face_glyph(fi_face *face, uint32_t index, const fi_glyph **glyph);
ficus_status fi_face_shaping_font(fi_face *face, hb_font_t **font);

// True for controls, joiners, direction marks, variation selectors and the byte-order mark. Their glyphs have no ink
// and, but for the tab's, no advance.
bool fi_is_invisible(uint32_t character);

// What the face's kerning table adds to the advance of `left`, in ems.
double fi_kerning(const fi_glyph *left, const fi_glyph *right);

// Loads a glyph's outline into its face's slot.
ficus_status fi_load_glyph(const fi_glyph *glyph, FT_Int32 flags);

#endif
