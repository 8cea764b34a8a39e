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
    int index;  // Of the face within the file.
    int weight; // 400 is regular and 700 bold.
    int width;  // In percent of the normal width.
    bool italic, monospaced;
} fi_face_name;

const fi_face_name *fi_face_name_of(const fi_face *face);

// The index of the face's glyph for a space, or 0 if it has none.
uint32_t fi_face_space_index(const fi_face *face);

// Lives as long as its fi_fonts. Coordinates are in ems, from the glyph's origin on the baseline.
typedef struct fi_glyph {
    fi_face *face;
    uint32_t index; // Within its face.
    double advance;
    ficus_box bounds; // The box around its ink, which is empty for a space.
} fi_glyph;

// The glyph's filled outline as triangles in the plane z = 0. Made on demand, then kept.
ficus_status fi_glyph_mesh(const fi_glyph *glyph, const ficus_mesh **mesh);

// Coverage from 0 to 255, top row first. The top left corner is `left` and `top` pixels right of and above the origin.
typedef struct fi_bitmap {
    int width, height, pitch, left, top;
    const uint8_t *coverage; // It lasts until the next call.
} fi_bitmap;

ficus_status fi_glyph_bitmap(const fi_glyph *glyph, double pixels_per_em, fi_bitmap *bitmap);

typedef struct fi_text_style {
    const char *font;
    double height, expansion, spacing; // The height is that of a capital.
    ficus_vector up;
    ficus_text_align align;
    ficus_text_path path;
} fi_text_style;

typedef struct fi_placed_glyph {
    const fi_glyph *glyph;
    double x, y; // Its origin, in text space.
    double em;   // Its size there. Its width is also multiplied by the layout's `expansion`.

    // The first glyph of a cluster describes the cluster, for files that keep text as text. The others have no length.
    uint32_t start;                  // The cluster's first byte in the string.
    unsigned length : 30;            // How many bytes it stands for.
    unsigned right_to_left : 1;      // Its own direction.
    unsigned line_right_to_left : 1; // The base direction of its line.
    float body_left, body_width;     // Its body along the baseline, in ems from this glyph's origin.
    float baseline;                  // Likewise. It is not 0 when the glyph is a raised or lowered mark.
} fi_placed_glyph;

// The index just past the cluster that starts at `first`, among `count` glyphs.
static inline size_t fi_cluster_end(const fi_placed_glyph *glyphs, size_t count, size_t first) {
    size_t end = first + 1;
    while (end < count && glyphs[end].length == 0) end++;
    return end;
}

// Whether two clusters are neighbors in the string, with no newline between them.
static inline bool fi_cluster_adjoins(const fi_placed_glyph *first, const fi_placed_glyph *next) {
    return first->start + first->length == next->start;
}

// The body of the cluster that a glyph starts, as a stretch of its baseline in text space.
static inline ficus_box fi_cluster_body(const fi_placed_glyph *first, double expansion) {
    double left = first->x + first->body_left * first->em * expansion;
    double y = first->y + first->baseline * first->em;
    return (ficus_box){left, left + first->body_width * first->em * expansion, y, y};
}

// Text space has the text's point at its origin, y along the up vector, and the units of the height.
typedef struct fi_text_layout {
    // From text space to MC for text; for an annotation only the turn by the up vector, about its place on the screen.
    ficus_matrix placement;
    ficus_box extent;           // The character bodies in text space, which is the standard's text extent.
    ficus_box ink;              // The extent, and whatever reaches beyond it.
    ficus_vector concatenation; // The point in text space for a string that continues this one.
    const fi_face *face;        // That of the font that was asked for.
    const char *string;         // Borrowed from the text.
    double expansion;
    size_t count;
    fi_placed_glyph glyphs[]; // Cluster by cluster, in logical order.
} fi_text_layout;

// Shapes a string and places it. A newline starts a new line, and a cluster that the font lacks comes from a font that
// has it. Free the layout with free().
// For an annotation pass a zero point and zero axes.
ficus_status fi_lay_out_text(fi_fonts *fonts, const ficus_text *text, const fi_text_style *style,
                             fi_text_layout **layout);

#endif
