// IFC's points, directions and coordinate systems. Those of two dimensions lie in the plane z = 0.
#ifndef FICUS_FORMATS_READERS_IFC_PLACEMENT_H
#define FICUS_FORMATS_READERS_IFC_PLACEMENT_H

#include "formats/readers/ifc/context.h"

// An IfcCartesianPoint, or a bare list of coordinates.
ficus_point fi_ifc_point(fi_ifc *ifc, fi_step_value point);

// A unit vector, or `fallback` if the value is unset.
ficus_vector fi_ifc_direction(fi_ifc *ifc, fi_step_value direction, ficus_vector fallback);

// An IfcAxis1Placement, IfcAxis2Placement or IfcCartesianTransformationOperator. An unset value is the identity.
ficus_matrix fi_ifc_transform(fi_ifc *ifc, fi_step_value transform);

// From an object's coordinates to the world's, given its IfcObjectPlacement.
ficus_matrix fi_ifc_object_placement(fi_ifc *ifc, fi_step_value placement);

ficus_matrix fi_matrix_from_axes(ficus_point origin, ficus_vector x, ficus_vector y, ficus_vector z);

// A right-handed frame of unit axes. `z` is a unit vector, and x is as near to `toward_x` as it can be.
ficus_matrix fi_frame_along(ficus_point origin, ficus_vector z, ficus_vector toward_x);

// The inverse of such a frame.
ficus_matrix fi_invert_frame(const ficus_matrix *frame);

#define FI_IFC_ORIGIN ((ficus_point){0, 0, 0})
#define FI_IFC_X ((ficus_vector){1, 0, 0})
#define FI_IFC_Y ((ficus_vector){0, 1, 0})
#define FI_IFC_Z ((ficus_vector){0, 0, 1})

#endif
