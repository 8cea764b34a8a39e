// Shaping: from the characters of a string to clusters of glyphs, and the order in which those are seen.
#ifndef FICUS_FIGURE_SHAPING_H
#define FICUS_FIGURE_SHAPING_H

#include "base/array.h"
#include "workstation/figure/fonts.h"

// The position is in ems, from the left end of the cluster's baseline.
typedef struct fi_shaped_glyph {
    const fi_glyph *glyph;
    double x, y;
} fi_shaped_glyph;

// The least piece of text that can be moved by itself: a letter with its marks, a ligature or a conjunct. It is what
// the standard's spacing and paths take for a character.
typedef struct fi_cluster {
    uint32_t start, length; // The bytes of the string that it stands for.
    uint32_t first_glyph, glyph_count;
    double advance;         // In ems.
    const fi_glyph *kerned; // The glyph by which it is kerned against its neighbors, or null if shaping has done that.
    bool right_to_left;
} fi_cluster;

typedef struct fi_shaped_line {
    size_t first_cluster, cluster_count;
    bool right_to_left; // The direction of its first letter, which is the base direction of the line.
} fi_shaped_line;

typedef struct fi_shaped_text {
    FI_ARRAY(fi_shaped_line) lines; // There is at least one. The newlines between them have no cluster.
    FI_ARRAY(fi_cluster) clusters;  // In logical order.
    FI_ARRAY(uint32_t) path_order;  // Over the range of each line: its clusters in their order along the text path.
    FI_ARRAY(fi_shaped_glyph) glyphs;
} fi_shaped_text;

// Only the path to the right reorders by the bidirectional algorithm. The others set clusters in logical order, and
// the vertical ones leave letters unjoined. `text` must be zeroed first, and be freed even after a failure.
ficus_status fi_shape_text(fi_font *font, const char *string, ficus_text_path path, fi_shaped_text *text);
void fi_shaped_text_free(fi_shaped_text *text);

#endif
