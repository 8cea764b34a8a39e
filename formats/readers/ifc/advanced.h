// IFC4's advanced B-reps, whose faces are trimmed surfaces. IFC took their entities from STEP (ISO 10303-42), so a
// shell is written back as a small STEP file for the mesher of that format.
#ifndef FICUS_FORMATS_READERS_IFC_ADVANCED_H
#define FICUS_FORMATS_READERS_IFC_ADVANCED_H

#include "formats/readers/ifc/polyhedron.h"

// Faces that cannot be meshed are left out with a warning.
fi_ifc_polyhedron fi_ifc_advanced_shell(fi_ifc *ifc, fi_step_value faces, bool is_closed);

#endif
