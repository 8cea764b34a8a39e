// Any geometric item of an IFC representation, as a polyhedron.
#ifndef FICUS_FORMATS_READERS_IFC_ITEM_H
#define FICUS_FORMATS_READERS_IFC_ITEM_H

#include "formats/readers/ifc/polyhedron.h"

typedef FI_ARRAY(fi_ifc_polyhedron) fi_ifc_polyhedra;

// Whether it is of a type that is read. Mapped items and sets, which only hold others, do not count.
bool fi_ifc_is_known_item(fi_step_value item);

// Adds the item's shape, moved by the matrix, or that of each item that it holds. Faces that have no color of their
// own get `color`. What cannot be read gives a warning that ends with `loss`.
void fi_ifc_add_item(fi_ifc *ifc, fi_ifc_polyhedra *shapes, fi_step_value item, ficus_matrix matrix,
                     const ficus_rgba *color, const char *loss);

// Where an IfcMappedItem puts its representation.
ficus_matrix fi_ifc_mapping(fi_ifc *ifc, fi_step_value mapped_item);

#endif
