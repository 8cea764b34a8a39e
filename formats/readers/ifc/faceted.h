// The IFC items that list their faces: boundary representations, surface models and face sets.
#ifndef FICUS_FORMATS_READERS_IFC_FACETED_H
#define FICUS_FORMATS_READERS_IFC_FACETED_H

#include "formats/readers/ifc/polyhedron.h"

// Each of these reads the entities of one kind, in the coordinates of their representation.
fi_ifc_polyhedron fi_ifc_shell(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_brep(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_surface_model(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_face_set(fi_ifc *ifc, fi_step_value item);
fi_ifc_polyhedron fi_ifc_bounded_plane(fi_ifc *ifc, fi_step_value item);

#endif
