// The reader of IFC 2x3, IFC4 and IFC 4.3. It makes its own triangles, but for shells whose faces are exact surfaces.
#ifndef FICUS_FORMATS_READERS_IFC_IFC_H
#define FICUS_FORMATS_READERS_IFC_IFC_H

#include "formats/readers/reader.h"

// Hears of a triangle in millimetres, and of the number that its face has as a name.
typedef void fi_triangle_visitor(void *context, size_t face, const ficus_point corners[3]);

// Meshes the faces of a STEP file, which is given as text. Those that it cannot mesh give no triangles.
typedef void fi_shell_mesher(const fi_reader *reader, const char *step, double millimetres, fi_triangle_visitor *visit,
                             void *context);

// Without a mesher, advanced B-reps are left out with a warning.
ficus_status fi_read_ifc(fi_reader *reader, ficus_bytes contents, fi_shell_mesher *mesher);

#endif
