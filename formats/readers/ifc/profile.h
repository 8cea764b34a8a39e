// IFC's profiles: the plane figures that are swept into solids and surfaces.
#ifndef FICUS_FORMATS_READERS_IFC_PROFILE_H
#define FICUS_FORMATS_READERS_IFC_PROFILE_H

#include "formats/readers/ifc/curve.h"

typedef enum fi_ifc_contour_role { FI_IFC_OUTLINE, FI_IFC_HOLE, FI_IFC_OPEN_CURVE } fi_ifc_contour_role;

// An outline runs counterclockwise and a hole clockwise, and neither repeats its first point.
typedef struct fi_ifc_contour {
    fi_ifc_path path;
    fi_ifc_contour_role role;
} fi_ifc_contour;

// It is in the scratch memory. Each outline is followed by its holes.
typedef FI_ARRAY(fi_ifc_contour) fi_ifc_profile;

// Any IfcProfileDef.
fi_ifc_profile fi_ifc_read_profile(fi_ifc *ifc, fi_step_value definition);

// The path may run either way, and may repeat its first point.
void fi_ifc_add_contour(fi_ifc *ifc, fi_ifc_profile *profile, fi_ifc_path path, fi_ifc_contour_role role);

// A disk about the origin, which is a ring if `inner_radius` is more than 0.
fi_ifc_profile fi_ifc_disk(fi_ifc *ifc, double radius, double inner_radius);

// A rectangle with sides along the axes.
fi_ifc_profile fi_ifc_rectangle(fi_ifc *ifc, double left, double bottom, double right, double top);

#endif
