// Welding: corners that are equal, bit for bit, become one vertex.
#ifndef FICUS_FORMATS_READERS_WELD_H
#define FICUS_FORMATS_READERS_WELD_H

#include "formats/readers/vertex_table.h"

// A zeroed welder is empty.
typedef struct fi_welder {
    fi_vertex_table vertices; // in the order in which they were first met
    struct fi_weld_slot *slots;
    size_t slot_count; // a power of two
} fi_welder;

// Finds the vertex that equals a corner, or adds it.
ficus_status fi_weld_corner(fi_welder *welder, const fi_face_corner *corner, uint32_t *vertex);

// The same for many corners that have nothing but a position, and several times as fast.
ficus_status fi_weld_points(fi_welder *welder, ficus_points points, uint32_t *vertices);

void fi_free_welder(fi_welder *welder);

#endif
