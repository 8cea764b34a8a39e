#include "formats/readers/gltf/transforms.hpp"

#include "formats/readers/gltf/accessor.hpp"

#include <algorithm>
#include <ficus/matrix.h>

namespace gltf {
namespace {

struct Trs {
    double translation[3] = {0, 0, 0}, rotation[4] = {0, 0, 0, 1}, scale[3] = {1, 1, 1};
};

// The quaternion is normalized on the way, since a quantized one is only nearly of unit length.
ficus_matrix matrix_of(const Trs &trs) {
    auto [x, y, z, w] = trs.rotation;
    double norm = x * x + y * y + z * z + w * w, s = norm > 0 ? 2 / norm : 0;
    ficus_matrix matrix = {{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w), trs.translation[0]},
                            {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w), trs.translation[1]},
                            {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y), trs.translation[2]},
                            {0, 0, 0, 1}}};
    for (int i = 0; i < 9; i++) matrix.m[i / 3][i % 3] *= trs.scale[i % 3];
    return matrix;
}

// glTF's matrices are affine, and are stored column by column.
template <typename Entries> ficus_matrix from_columns(Entries entry) {
    ficus_matrix matrix = identity;
    for (size_t i = 0; i < 12; i++) matrix.m[i % 3][i / 3] = entry(i / 3 * 4 + i % 3);
    return matrix;
}

} // namespace

ficus_matrix local_matrix(const tinygltf::Node &node) {
    if (!node.matrix.empty()) return from_columns([&](size_t i) { return node.matrix[i]; });
    Trs trs;
    std::copy(node.translation.begin(), node.translation.end(), trs.translation);
    std::copy(node.rotation.begin(), node.rotation.end(), trs.rotation);
    std::copy(node.scale.begin(), node.scale.end(), trs.scale);
    return matrix_of(trs);
}

std::vector<ficus_matrix> instance_matrices(Document &document, const tinygltf::Value &extension) {
    const tinygltf::Value &attributes = extension.Get("attributes");
    std::map<std::string, Accessor> accessors;
    size_t count = 1;
    for (const std::string &key : attributes.Keys()) {
        if (key.find("COLOR") != key.npos) document.report.warn("the colors of EXT_mesh_gpu_instancing are left out");
        accessors[key] = read_accessor(document, attributes.Get(key).GetNumberAsInt());
        if (accessors[key].stride) count = std::max(count, accessors[key].count);
    }
    std::vector<Trs> instances(count);
    auto fill = [&](const std::string &key, auto member, size_t components) {
        auto found = accessors.find(key);
        if (found == accessors.end()) return;
        require_size(found->second, instances.size(), components, key + " of EXT_mesh_gpu_instancing");
        for (size_t i = 0; i < instances.size(); i++)
            for (size_t k = 0; k < components; k++) (instances[i].*member)[k] = found->second.at(i, k);
    };
    fill("TRANSLATION", &Trs::translation, 3);
    fill("ROTATION", &Trs::rotation, 4);
    fill("SCALE", &Trs::scale, 3);
    std::vector<ficus_matrix> matrices(instances.size());
    std::transform(instances.begin(), instances.end(), matrices.begin(), matrix_of);
    return matrices;
}

// Breadth first from the nodes without a parent. Each node is reached once, so a cycle does no harm.
std::vector<ficus_matrix> world_matrices(const tinygltf::Model &model) {
    std::vector<ficus_matrix> worlds;
    std::vector<bool> waits(model.nodes.size());
    for (const tinygltf::Node &node : model.nodes) {
        worlds.push_back(local_matrix(node));
        for (int child : node.children) waits[child] = true;
    }
    std::vector<size_t> queue;
    for (size_t i = 0; i < worlds.size(); i++)
        if (!waits[i]) queue.push_back(i);
    for (size_t i = 0; i < queue.size(); i++) {
        for (size_t child : model.nodes[queue[i]].children) {
            if (!waits[child]) continue;
            waits[child] = false;
            worlds[child] = ficus_matrix_multiply(worlds[queue[i]], worlds[child]);
            queue.push_back(child);
        }
    }
    return worlds;
}

std::vector<ficus_matrix> joint_matrices(Document &document, size_t skin, const std::vector<ficus_matrix> &worlds,
                                         const ficus_matrix &from_world) {
    const tinygltf::Skin &source = document.model.skins[skin];
    std::vector<ficus_matrix> joints(source.joints.size());
    for (size_t i = 0; i < joints.size(); i++) joints[i] = ficus_matrix_multiply(from_world, worlds[source.joints[i]]);
    if (source.inverseBindMatrices < 0) return joints;
    Accessor binds = read_accessor(document, source.inverseBindMatrices);
    require_size(binds, joints.size(), 16, "inverseBindMatrices of " + item_name("skins", skin));
    for (size_t i = 0; i < joints.size(); i++)
        joints[i] = ficus_matrix_multiply(joints[i], from_columns([&](size_t k) { return binds.at(i, k); }));
    return joints;
}

} // namespace gltf
