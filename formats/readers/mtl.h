// The material libraries of OBJ files.
#ifndef FICUS_FORMATS_READERS_MTL_H
#define FICUS_FORMATS_READERS_MTL_H

#include "formats/readers/names.h"

// Gives each material in `contents` its look.
ficus_status fi_read_mtl(fi_reader *reader, ficus_bytes contents, fi_names *materials);

// Reads what the rest of an `mtllib` line names. A library that is missing or damaged gives a warning.
ficus_status fi_read_libraries(fi_reader *reader, fi_scanner *line, fi_names *materials);

// A material that no library defines has no look.
ficus_status fi_find_material(fi_names *materials, fi_word name, fi_named **material);

#endif
