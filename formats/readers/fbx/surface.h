// What an FBX material or texture makes of a surface: its base color, opacity and color map.
#ifndef FICUS_FORMATS_READERS_FBX_SURFACE_H
#define FICUS_FORMATS_READERS_FBX_SURFACE_H

#include "formats/readers/fbx/objects.h"
#include "formats/readers/image.h"

typedef struct fi_fbx_surface {
    fi_stream_material look;
    fi_word uv_set; // the name of the texture coordinates that its image uses
    fi_uv_map uv_map;
} fi_fbx_surface;

// Of a material or a texture. It is made once, and lasts as long as the file.
ficus_status fi_fbx_surface_of(fi_fbx_file *file, fi_fbx_object *object, const fi_fbx_surface **surface);

#endif
