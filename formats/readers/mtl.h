// The material libraries of OBJ files.
#ifndef FICUS_FORMATS_READERS_MTL_H
#define FICUS_FORMATS_READERS_MTL_H

#include "formats/readers/image.h"
#include "formats/readers/names.h"

typedef struct fi_obj_material {
    fi_stream_material look;
    fi_uv_map uv_map;
} fi_obj_material;

// All that the libraries of one model define. It starts zeroed.
typedef struct fi_obj_materials {
    fi_names names;
    FI_ARRAY(fi_obj_material) defined;
    bool lacks_library;
} fi_obj_materials;

ficus_status fi_read_mtl(fi_reader *reader, ficus_bytes contents, fi_obj_materials *materials);

// Reads what the rest of an `mtllib` line names. A library that is missing or damaged gives a warning.
ficus_status fi_read_libraries(fi_reader *reader, fi_scanner *line, fi_obj_materials *materials);

// A material that no library defines has no look.
ficus_status fi_find_material(fi_reader *reader, fi_obj_materials *materials, fi_word name, fi_obj_material *material);

void fi_free_materials(fi_obj_materials *materials);

#endif
