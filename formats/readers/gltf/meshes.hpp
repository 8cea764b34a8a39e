// glTF's meshes as shapes: primitive assembly for all seven modes, and the color of each vertex.
#ifndef FICUS_FORMATS_READERS_GLTF_MESHES_HPP
#define FICUS_FORMATS_READERS_GLTF_MESHES_HPP

#include "formats/readers/gltf/textures.hpp"
#include "formats/readers/gltf/vertices.hpp"

namespace gltf {

// Primitives of one material become one shape of the part.
void send_mesh(Document &document, Textures &textures, size_t mesh, const Pose &pose, uint32_t part);

} // namespace gltf

#endif
