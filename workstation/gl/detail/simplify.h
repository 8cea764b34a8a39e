// Mesh simplification by quadric edge collapse, through meshoptimizer. It touches nothing but its arguments, so any
// thread may call it.
#ifndef FICUS_GL_SIMPLIFY_H
#define FICUS_GL_SIMPLIFY_H

#include <ficus/base.h>
#include <stdatomic.h>

// Points at one place with different normals lie on a crease, which is kept.
typedef struct fi_lod_vertex {
    float position[3]; // from -1 to 1
    uint32_t normal;
} fi_lod_vertex;

typedef struct fi_surface {
    fi_lod_vertex *vertices;
    size_t vertex_count;
    uint32_t *indices;
    size_t index_count;
} fi_surface;

// False in a build without meshoptimizer, where the calls below do nothing.
bool fi_can_simplify(void);

// Makes triangles share the vertices that are equal.
void fi_weld(fi_surface *surface);

// Writes fewer triangles on the same vertices to `indices`, which has room for all of the surface's, and returns how
// many indices that is. Borders stay as they are. Returns 0 when cancelled or out of memory.
size_t fi_simplify(const fi_surface *surface, double error, const atomic_bool *cancelled, uint32_t *indices);

#endif
