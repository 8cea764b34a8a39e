// Curves as polylines: arcs, the bulges of polylines, and splines.
#ifndef FICUS_FORMATS_READERS_DXF_PATH_H
#define FICUS_FORMATS_READERS_DXF_PATH_H

#include "formats/readers/dxf/tags.h"

typedef struct fi_dxf_vertex {
    ficus_point point;
    double start_width, end_width; // These belong to the segment that leaves the vertex, as does the bulge.
    double bulge;                  // The tangent of a quarter of the angle that the segment turns through.
} fi_dxf_vertex;

typedef FI_ARRAY(fi_dxf_vertex) fi_dxf_path;

// All of these append to the path.
ficus_status fi_dxf_add_point(fi_dxf_path *path, ficus_point point);

// The points that begin with `code`.
ficus_status fi_dxf_add_points(fi_dxf_path *path, fi_dxf_tags tags, int code);

// The points center + u cos t + v sin t.
ficus_status fi_dxf_add_arc(fi_dxf_path *path, ficus_point center, ficus_vector u, ficus_vector v, double start,
                            double sweep);

// The counterclockwise angle from one to the other, which is a whole turn if they are equal.
double fi_dxf_sweep(double start, double end);

// The vertices of `bulged`, with arcs in place of the bulges. A closed path ends with its first point again.
ficus_status fi_dxf_add_bulged(fi_dxf_path *path, const fi_dxf_path *bulged, bool is_closed);

// The cubic spline through the points of `fit`. Where a tangent is zero, that end of the curve is free.
ficus_status fi_dxf_add_interpolated(fi_dxf_path *path, const fi_dxf_path *fit, ficus_vector start_tangent,
                                     ficus_vector end_tangent, bool is_closed);

// A spline, from its control points or else its fit points. SPLINE and HATCH have different codes for the weights.
// Fails with FICUS_ERROR_FORMAT if they make no curve.
ficus_status fi_dxf_add_spline(fi_dxf_path *path, fi_dxf_tags tags, int degree, int weight_code, bool is_closed);

#endif
