// The polygons and lines of an FBX geometry.
#ifndef FICUS_FORMATS_READERS_FBX_MESH_H
#define FICUS_FORMATS_READERS_FBX_MESH_H

#include "formats/readers/fbx/objects.h"

// Sends a geometry into a part, with the materials and the geometric transform of one of its models.
ficus_status fi_fbx_send_geometry(fi_fbx_file *file, const fi_fbx_object *model, const fi_fbx_object *geometry,
                                  uint32_t part);

#endif
