// IFC's curves as polylines.
#ifndef FICUS_FORMATS_READERS_IFC_CURVE_H
#define FICUS_FORMATS_READERS_IFC_CURVE_H

#include "formats/readers/ifc/context.h"

typedef struct fi_ifc_path_point {
    ficus_point point;
    double parameter;     // It never falls along a path.
    ficus_vector tangent; // It is a unit vector on an arc, and zero elsewhere.
} fi_ifc_path_point;

// It is in the scratch memory. A closed path ends where it began.
typedef FI_ARRAY(fi_ifc_path_point) fi_ifc_path;

fi_ifc_path fi_ifc_curve(fi_ifc *ifc, fi_step_value curve);

// The part of a sweep's directrix between its StartParam and EndParam, which are NaN if it has none.
fi_ifc_path fi_ifc_directrix(fi_ifc *ifc, fi_step_value curve, double start, double end);

// Adds a point, unless the path ends there already.
void fi_ifc_add_point(fi_ifc *ifc, fi_ifc_path *path, ficus_point point);

// Adds the points center + x cos t + y sin t, for t from `start` over `sweep` radians.
void fi_ifc_add_arc(fi_ifc *ifc, fi_ifc_path *path, ficus_point center, ficus_vector x, ficus_vector y, double start,
                    double sweep);

// Adds the corner between `before` and `after`, rounded by an arc if the radius is more than 0.
void fi_ifc_add_fillet(fi_ifc *ifc, fi_ifc_path *path, ficus_point before, ficus_point corner, ficus_point after,
                       double radius);

// A copy of a path in the xy plane, moved to its left.
fi_ifc_path fi_ifc_offset_path(fi_ifc *ifc, fi_ifc_path path, double offset);

void fi_ifc_reverse_path(fi_ifc_path path);
bool fi_ifc_path_is_closed(const fi_ifc *ifc, fi_ifc_path path);

#endif
