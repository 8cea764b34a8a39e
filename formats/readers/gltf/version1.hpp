// glTF 1.0, which tinygltf does not read, rewritten as glTF 2.0.
#ifndef FICUS_FORMATS_READERS_GLTF_VERSION1_HPP
#define FICUS_FORMATS_READERS_GLTF_VERSION1_HPP

#include "formats/readers/gltf/schema.hpp"

namespace gltf {

// Keeps nodes, meshes, and the diffuse color and texture of materials. The result still needs check_schema.
void upgrade_version1(Json &root, Report &report);

} // namespace gltf

#endif
