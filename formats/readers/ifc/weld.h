// Giving the faces of a polyhedron the vertices and edges that they share, which files and Boolean operations do not.
#ifndef FICUS_FORMATS_READERS_IFC_WELD_H
#define FICUS_FORMATS_READERS_IFC_WELD_H

#include "formats/readers/ifc/polyhedron.h"

// Flips the faces of a shell that disagree with their neighbors, and then all of them if it is inside out.
void fi_ifc_orient_shell(fi_ifc *ifc, fi_ifc_polyhedron shell);

// Adds the faces to the groups of a part, as triangles without cracks or T-junctions. Left in, those would be drawn as
// edges and would break section caps.
void fi_ifc_send_faces(fi_ifc *ifc, uint32_t part, fi_ifc_polyhedron shape);

#endif
