// Assimp's nodes, meshes and materials as parts, shapes and looks.
#ifndef FICUS_FORMATS_READERS_ASSIMP_SCENE_H
#define FICUS_FORMATS_READERS_ASSIMP_SCENE_H

#include "formats/readers/reader.h"

#include <assimp/scene.h>

ficus_status fi_send_assimp_scene(fi_reader *reader, const struct aiScene *scene);

#endif
