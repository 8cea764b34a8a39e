// Closing the seams of a mesh whose faces were cut up separately, so that one's corner lies along another's side.
// Left open, such seams would be drawn as edges and would break section caps.
#ifndef FICUS_FORMATS_READERS_SEAMS_H
#define FICUS_FORMATS_READERS_SEAMS_H

#include "base/array.h"

#include <ficus/types.h>

typedef FI_ARRAY(uint32_t) fi_triangles;

// Splits triangles at the vertices along their sides, to within single precision. A mesh with very many vertices on
// its borders is left as it is.
ficus_status fi_close_seams(ficus_points points, fi_triangles *triangles);

#endif
