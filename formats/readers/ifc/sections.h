// The profiles that IFC gives by their measures and that have corners: rectangles, and steel sections such as I and L.
#ifndef FICUS_FORMATS_READERS_IFC_SECTIONS_H
#define FICUS_FORMATS_READERS_IFC_SECTIONS_H

#include "formats/readers/ifc/profile.h"

// The middle of the result's bounding box is at the origin, before the definition's Position. Any other kind of
// definition is rejected.
fi_ifc_profile fi_ifc_section(fi_ifc *ifc, fi_step_value definition);

#endif
