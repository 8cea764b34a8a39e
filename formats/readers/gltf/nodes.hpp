// glTF's default scene as parts and placements.
#ifndef FICUS_FORMATS_READERS_GLTF_NODES_HPP
#define FICUS_FORMATS_READERS_GLTF_NODES_HPP

#include "formats/readers/gltf/document.hpp"

namespace gltf {

void send_scene(Document &document);

} // namespace gltf

#endif
