// Coats: the ways in which an item is inked. A mesh with edges has two, its faces and its lines.
#ifndef FICUS_GL_DRAW_STATE_H
#define FICUS_GL_DRAW_STATE_H

#include "workstation/gl/resources/texture.h"
#include "workstation/gl/resources/vertex.h"

// In drawing order.
typedef enum fi_draw_kind {
    FI_DRAW_FACES,
    FI_DRAW_TEXT,
    FI_DRAW_LINES,
    FI_DRAW_SILHOUETTES,
    FI_DRAW_MARKERS,

    // These depend on the view, so their vertices are made anew in each picture.
    FI_DRAW_CPU_LINES, // dashed lines, and the edges of an area that may be culled
    FI_DRAW_LEADER,
    FI_DRAW_LABEL
} fi_draw_kind;

typedef struct fi_draw_state {
    fi_draw_kind kind;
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
} fi_draw_state;

typedef struct fi_draw_states {
    fi_draw_state items[3];
    int count;
} fi_draw_states;

// Release the coats also when it fails. Without a device it fails, with no message, where a texture may be needed.
ficus_status fi_draw_states_of(fi_gl_device *device, const fi_tables *tables, const fi_item *item,
                               fi_draw_states *states);
void fi_draw_states_release(fi_draw_states *states);

static inline bool fi_have_same_draw_states(const fi_item *a, const fi_item *b) {
    return a->look == b->look && a->figure == b->figure && (a->rank > 0) == (b->rank > 0) &&
           fi_is_affine(a->transform) == fi_is_affine(b->transform);
}

static inline bool fi_draw_state_is_streamed(const fi_draw_state *state) {
    return state->kind >= FI_DRAW_CPU_LINES;
}

#endif
