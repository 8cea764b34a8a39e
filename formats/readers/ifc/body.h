// The body of an IFC product: choosing among its representations, cutting its openings, and instancing what is mapped.
#ifndef FICUS_FORMATS_READERS_IFC_BODY_H
#define FICUS_FORMATS_READERS_IFC_BODY_H

#include "formats/readers/ifc/item.h"

// A zeroed record, with `ifc` set, is ready. Free its map.
typedef struct fi_ifc_bodies {
    fi_ifc *ifc;
    fi_map mapped_parts; // From each mapped representation that has been sent to its part.
} fi_ifc_bodies;

// Whether the entity is a product with any representation, and whether one of those is a body.
bool fi_ifc_has_representation(fi_step_value entity);
bool fi_ifc_has_body(fi_step_value product);

// Adds the solids of an opening, in the coordinates that `from_world` leads to.
void fi_ifc_add_opening(fi_ifc *ifc, fi_ifc_polyhedra *cutters, fi_step_value opening, const ficus_matrix *from_world);

// These add to a part, whose groups the caller then sends.
void fi_ifc_send_body(fi_ifc_bodies *bodies, uint32_t part, fi_step_value product, fi_ifc_polyhedra cutters);
void fi_ifc_send_item(fi_ifc_bodies *bodies, uint32_t part, fi_step_value item);
void fi_ifc_send_representation(fi_ifc_bodies *bodies, uint32_t part, fi_step_value representation);

#endif
