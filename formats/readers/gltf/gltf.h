// The reader of glTF 2.0 and 1.0, as text or as GLB. It is written in C++, as tinygltf and Draco are.
#ifndef FICUS_FORMATS_READERS_GLTF_GLTF_H
#define FICUS_FORMATS_READERS_GLTF_GLTF_H

#include "formats/readers/reader.h"

fi_read_function fi_read_gltf;

#endif
