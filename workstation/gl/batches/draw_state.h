// Coats: the ways in which an item is inked. A mesh with edges has two, its faces and its lines.
#ifndef FICUS_GL_COAT_H
#define FICUS_GL_COAT_H

#include "workstation/gl/resources/texture.h"
#include "workstation/gl/resources/vertex.h"

// In drawing order.
typedef enum fi_coat_kind {
    FI_COAT_FACES,
    FI_COAT_TEXT,
    FI_COAT_LINES,
    FI_COAT_SILHOUETTES,
    FI_COAT_MARKERS,

    // These depend on the view, so their vertices are made anew in each picture.
    FI_COAT_TRACED, // dashed lines, and the edges of an area that may be culled
    FI_COAT_LEADER,
    FI_COAT_LABEL
} fi_coat_kind;

typedef struct fi_coat {
    fi_coat_kind kind;
    unsigned features;
    fi_color color;
    bool translucent;
    bool patterned; // its texture is a pattern, which lies in MC and not by the figure's uvs
    bool edge;      // its lines lie on the item's own faces
    double width;   // of lines and markers; of faces, that of their edges
    ficus_line_type line_type;
    ficus_cull cull;
    ficus_cull far_side; // the faces of a solid that its others hide from outside
    double gap;          // but for cracks this wide, in MC
    fi_texture *texture; // a reference, or null
    uint64_t key;        // the same for coats that can be drawn in one call; they may differ in color and gap
} fi_coat;

typedef struct fi_coats {
    fi_coat items[3];
    int count;
} fi_coats;

// Release the coats also when it fails. Without a device it fails, with no message, where a texture may be needed.
ficus_status fi_coats_of(fi_gl_device *device, const fi_tables *tables, const fi_item *item, fi_coats *coats);
void fi_coats_release(fi_coats *coats);

static inline bool fi_have_same_coats(const fi_item *a, const fi_item *b) {
    return a->look == b->look && a->figure == b->figure && (a->rank > 0) == (b->rank > 0) &&
           fi_is_affine(a->transform) == fi_is_affine(b->transform);
}

static inline bool fi_coat_is_streamed(const fi_coat *coat) {
    return coat->kind >= FI_COAT_TRACED;
}

#endif
