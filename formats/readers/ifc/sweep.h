// IFC's swept solids and surfaces: a profile that is moved along a line, round an axis or along a curve.
#ifndef FICUS_FORMATS_READERS_IFC_SWEEP_H
#define FICUS_FORMATS_READERS_IFC_SWEEP_H

#include "formats/readers/ifc/polyhedron.h"
#include "formats/readers/ifc/profile.h"

// Each of these reads the entities of one kind, in the coordinates of their representation.
fi_ifc_polyhedron fi_ifc_extrusion(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_revolution(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_swept_disk(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_swept_area(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_sectioned_spine(fi_ifc *ifc, fi_step_value item);

// The solids that come of a profile in the xy plane. The axis is a unit vector.
fi_ifc_polyhedron fi_ifc_prism(fi_ifc *ifc, fi_ifc_profile profile, double bottom, double top);
fi_ifc_polyhedron fi_ifc_pyramid(fi_ifc *ifc, fi_ifc_profile profile, ficus_point apex);
fi_ifc_polyhedron fi_ifc_revolve(fi_ifc *ifc, fi_ifc_profile profile, ficus_point base, ficus_vector axis,
                                 double angle);

#endif
