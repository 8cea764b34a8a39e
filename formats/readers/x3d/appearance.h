// What the Appearance of a VRML or X3D shape makes of it: a color, an opacity and a texture.
#ifndef FICUS_FORMATS_READERS_X3D_APPEARANCE_H
#define FICUS_FORMATS_READERS_X3D_APPEARANCE_H

#include "formats/readers/x3d/nodes.h"

typedef struct fi_x3d_appearance {
    fi_stream_material surface, lines; // points take the color of lines
    ficus_matrix uv_transform;
} fi_x3d_appearance;

// `node` may be null. `images` remembers the textures that have been sent, and starts empty for each document.
ficus_status fi_x3d_read_appearance(fi_reader *reader, fi_names *images, const fi_x3d_node *node,
                                    fi_x3d_appearance *appearance);

#endif
