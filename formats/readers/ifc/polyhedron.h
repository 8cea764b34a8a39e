// Polyhedra as lists of convex faces: the form that every IFC shape takes until it is sent.
#ifndef FICUS_FORMATS_READERS_IFC_POLYHEDRON_H
#define FICUS_FORMATS_READERS_IFC_POLYHEDRON_H

#include "formats/readers/ifc/context.h"

// Its points run counterclockwise about its normal, which leads out of the solid.
typedef struct fi_ifc_face {
    ficus_point *points;
    size_t count;
    ficus_vector normal;
    ficus_box box;
    const ficus_rgba *color; // Null leaves the color to be inherited.
} fi_ifc_face;

// It is in the scratch memory, and need not be closed.
typedef FI_ARRAY(fi_ifc_face) fi_ifc_polyhedron;

// A polygon being gathered: an outline, and then the outlines of its holes.
typedef struct fi_ifc_polygon {
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(uint32_t) lengths;
} fi_ifc_polygon;

// Starts the polygon's next contour, and adds a point to that.
void fi_ifc_begin_contour(fi_ifc *ifc, fi_ifc_polygon *polygon);
void fi_ifc_add_corner(fi_ifc *ifc, fi_ifc_polygon *polygon, ficus_point point);

// Adds the polygon, as triangles unless it is flat and convex, and empties it for the next.
void fi_ifc_add_polygon(fi_ifc *ifc, fi_ifc_polyhedron *shape, fi_ifc_polygon *polygon);

// Adds a copy of points that are known to be flat and convex, unless they have no area.
void fi_ifc_add_face(fi_ifc *ifc, fi_ifc_polyhedron *shape, const ficus_point *points, size_t count);

// The faces of `other` then belong to both.
void fi_ifc_add_faces(fi_ifc *ifc, fi_ifc_polyhedron *shape, fi_ifc_polyhedron other);

// A matrix that mirrors leaves the normals leading outward.
void fi_ifc_transform_faces(fi_ifc_polyhedron shape, const ficus_matrix *matrix);

void fi_ifc_flip_face(fi_ifc_face *face);
void fi_ifc_flip_faces(fi_ifc_polyhedron shape);

// Flips a closed shape that is inside out.
void fi_ifc_face_outward(fi_ifc_polyhedron shape);

// Colors the faces, from `first` on, that have no color yet.
void fi_ifc_paint(fi_ifc_polyhedron shape, size_t first, const ficus_rgba *color);

ficus_box fi_ifc_bounds(fi_ifc_polyhedron shape);

// The normal, with the length of the area.
ficus_vector fi_ifc_area_vector(const ficus_point *points, size_t count);

#endif
