// A drawing: what is to be put on a sheet, in painting order, with nothing left to hide or clip.
#ifndef FICUS_PLOTTER_DRAWING_H
#define FICUS_PLOTTER_DRAWING_H

#include "workstation/display/look.h"
#include "workstation/plotter/geometry/paths.h"

#include <stdio.h>

// Takes (x, y) to origin + x * `x` + y * `y`.
typedef struct fi_affine2 {
    fi_point2 origin, x, y;
} fi_affine2;

typedef enum fi_mark_kind { FI_MARK_STROKE, FI_MARK_FILL, FI_MARK_TEXT, FI_MARK_IMAGE } fi_mark_kind;

typedef struct fi_text_mark {
    const fi_placed_glyph *glyphs; // They are borrowed from the display list.
    size_t count;
    const char *string;   // What the clusters of the glyphs refer to.
    const fi_face *font;  // The font that was asked for. Glyphs that it lacks come from others.
    fi_affine2 placement; // This maps text space to the sheet.
    double expansion;
    double gap;   // The extra space between neighbors, in text space.
    bool running; // The glyphs of a line follow each other to the right.
} fi_text_mark;

typedef struct fi_image_mark {
    uint32_t *pixels; // The mark owns these. They are ARGB with premultiplied alpha, top row first.
    int width, height;
    ficus_box place;
} fi_image_mark;

typedef struct fi_mark {
    fi_mark_kind kind;
    fi_stroke pen; // Its width is in millimetres. A fill that has one is also stroked, which closes seams.
    bool hidden;   // It is a stroke that lies behind a surface.
    size_t first_path, path_count; // These paths are stroked or filled, or clip text and images.
    union {
        fi_text_mark text;
        fi_image_mark image;
    };
} fi_mark;

typedef struct fi_drawing {
    double width, height;
    ficus_rgba paper;
    fi_paths paths;
    FI_ARRAY(fi_mark) marks;
} fi_drawing;

// Adds a mark that has the paths from `first_path` on; a stroke or fill with none is dropped.
ficus_status fi_add_mark(fi_drawing *drawing, fi_mark mark, size_t first_path);

void fi_drawing_free(fi_drawing *drawing);

// The lengths of a pen's dashes and gaps, in millimetres. Returns how many there are.
int fi_dashes(const fi_stroke *pen, double lengths[4]);

// Writes the characters of the cluster that a glyph starts as UTF-8, with stand-ins for those that no file may hold.
// Returns the number of bytes, which is at most the cluster's length.
size_t fi_spell_cluster(const fi_text_mark *text, const fi_placed_glyph *first, char *bytes);

// How many bytes hold the spelling of all the clusters of a mark.
size_t fi_spelled_size(const fi_text_mark *text);

// Failures of the stream itself are left for its owner to find.
ficus_status fi_write_svg(const fi_drawing *drawing, FILE *stream);
ficus_status fi_write_pdf(const fi_drawing *drawing, FILE *stream);

#endif
