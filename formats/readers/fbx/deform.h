// Blend shapes and linear blend skinning, at the weights and in the pose that the file was saved with.
#ifndef FICUS_FORMATS_READERS_FBX_DEFORM_H
#define FICUS_FORMATS_READERS_FBX_DEFORM_H

#include "formats/readers/fbx/objects.h"

// The vertices of a geometry, and the matrices that take them to their model's space.
typedef struct fi_fbx_vertices {
    ficus_point *points;
    size_t count;
    ficus_matrix *matrices; // one for each point where it is skinned, and otherwise null
    ficus_matrix geometric; // for all the points where there are no matrices
} fi_fbx_vertices;

// Whether a geometry has a skin, which makes its shape depend on where its model is.
bool fi_fbx_is_skinned(const fi_fbx_object *geometry);

// Adds the blend shapes to the points, and makes the skin's matrices. Memory comes from `scratch`.
ficus_status fi_fbx_deform(fi_fbx_file *file, fi_arena *scratch, const fi_fbx_object *model,
                           const fi_fbx_object *geometry, fi_fbx_vertices *vertices);

#endif
