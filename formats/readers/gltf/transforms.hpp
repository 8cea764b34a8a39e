// The matrices of nodes, of their GPU instances, and of the joints of skins.
#ifndef FICUS_FORMATS_READERS_GLTF_TRANSFORMS_HPP
#define FICUS_FORMATS_READERS_GLTF_TRANSFORMS_HPP

#include "formats/readers/gltf/document.hpp"

namespace gltf {

constexpr ficus_matrix identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

// From a node's coordinates to its parent's.
ficus_matrix local_matrix(const tinygltf::Node &node);

// From the mesh to the node, for each instance that EXT_mesh_gpu_instancing gives.
std::vector<ficus_matrix> instance_matrices(Document &document, const tinygltf::Value &extension);

// From each node's coordinates to the scene's. A joint need not be in the scene, so this covers all nodes.
std::vector<ficus_matrix> world_matrices(const tinygltf::Model &model);

// From the mesh to the coordinates that `from_world` leads to, for each joint of a skin.
std::vector<ficus_matrix> joint_matrices(Document &document, size_t skin, const std::vector<ficus_matrix> &worlds,
                                         const ficus_matrix &from_world);

} // namespace gltf

#endif
