// The geometry nodes of VRML and X3D. Each is brought into one form, that of an IndexedFaceSet, and then sent.
#ifndef FICUS_FORMATS_READERS_X3D_GEOMETRY_H
#define FICUS_FORMATS_READERS_X3D_GEOMETRY_H

#include "formats/readers/x3d/appearance.h"
#include "formats/readers/x3d/values.h"

// The coordinates, colors, normals or texture coordinates of a geometry.
typedef struct fi_x3d_attribute {
    fi_x3d_numbers values, indices; // without indices it goes by those of the points, or by the count of faces
    size_t size;                    // how many numbers a value has
    bool per_face;
} fi_x3d_attribute;

typedef enum fi_x3d_topology { FI_X3D_FACES, FI_X3D_LINES, FI_X3D_POINTS } fi_x3d_topology;

typedef struct fi_x3d_mesh {
    fi_x3d_topology topology;
    fi_x3d_attribute points, colors, normals, uvs; // the indices of the points have -1 after each face or line
} fi_x3d_mesh;

// Makes the points and faces of a Box, Cone, Cylinder, Sphere, ElevationGrid or Extrusion, if the node is one.
ficus_status fi_x3d_make_solid(const fi_x3d_node *node, fi_x3d_mesh *mesh, bool *is_made);

// Gives a warning for a node that it does not know.
ficus_status fi_x3d_send_geometry(fi_reader *reader, uint32_t part, const fi_x3d_node *node,
                                  const fi_x3d_appearance *appearance);

#endif
