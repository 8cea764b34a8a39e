// The colors of IFC's items, from their styles and layers, and of its elements, from their materials.
#ifndef FICUS_FORMATS_READERS_IFC_STYLE_H
#define FICUS_FORMATS_READERS_IFC_STYLE_H

#include "formats/readers/ifc/context.h"

// Styles refer to what they color, so the whole file is searched for them once.
void fi_ifc_find_colors(fi_ifc *ifc);

// The color of a face, item, representation or element, or else `fallback`. It lasts as long as the file.
const ficus_rgba *fi_ifc_color(const fi_ifc *ifc, fi_step_value entity, const ficus_rgba *fallback);

// The color that an IfcIndexedColourMap gives to one face of a face set, or null. It is in the scratch memory.
const ficus_rgba *fi_ifc_face_color(fi_ifc *ifc, fi_step_value face_set, size_t face);

#endif
