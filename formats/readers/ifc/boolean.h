// Boolean operations on polyhedra, for IFC's openings, clippings and constructive solid geometry.
#ifndef FICUS_FORMATS_READERS_IFC_BOOLEAN_H
#define FICUS_FORMATS_READERS_IFC_BOOLEAN_H

#include "formats/readers/ifc/polyhedron.h"

// The operands must face outward, and are used up, but for the cutters. Faces that lie within the file's tolerance
// of each other count as coplanar. The results have T-junctions, which fi_ifc_send_faces mends.

// The cutters may overlap. The faces that they leave take the color of the solid's first face.
fi_ifc_polyhedron fi_ifc_subtract(fi_ifc *ifc, fi_ifc_polyhedron solid, const fi_ifc_polyhedron *cutters, size_t count);

fi_ifc_polyhedron fi_ifc_unite(fi_ifc *ifc, fi_ifc_polyhedron a, fi_ifc_polyhedron b);
fi_ifc_polyhedron fi_ifc_intersect(fi_ifc *ifc, fi_ifc_polyhedron a, fi_ifc_polyhedron b);

#endif
