// KHR_draco_mesh_compression. Debian builds tinygltf without it, so Draco is called here.
#ifndef FICUS_FORMATS_READERS_GLTF_DRACO_HPP
#define FICUS_FORMATS_READERS_GLTF_DRACO_HPP

#include "formats/readers/gltf/accessor.hpp"

namespace gltf {

// The attributes that the primitive has in compressed form, by name. Those of a mesh include the indices of a list of
// triangles. It is empty for a primitive without the extension. `name` names the primitive in messages.
std::map<std::string, Accessor> decode_draco(Document &document, const tinygltf::Primitive &primitive,
                                             const std::string &name);

} // namespace gltf

#endif
