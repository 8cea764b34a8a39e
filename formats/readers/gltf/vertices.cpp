#include "formats/readers/gltf/vertices.hpp"

#include "formats/readers/gltf/draco.hpp"

#include <ficus/matrix.h>

namespace gltf {

Vertices::Vertices(Document &source, const tinygltf::Primitive &owner, const Pose &posed, std::string label)
    : name(std::move(label)), mode(owner.mode), document(source), primitive(owner), pose(posed),
      decompressed(decode_draco(source, owner, name)) {
    std::optional<Attribute> found = find("POSITION", 3);
    if (!found || found->base.stride == 0) return;
    positions = std::move(*found);
    count = positions.base.count;
    for (const auto &target : positions.targets) require_size(target.second, count, 3, "a morph target of " + name);
    normals = find("NORMAL", 3);
    indices = find_accessor(indices_key);
    if (indices) indices->is_normalized = false;
    if (decompressed.count(indices_key) && mode == TINYGLTF_MODE_TRIANGLE_STRIP) mode = TINYGLTF_MODE_TRIANGLES;
    for (int set = 0; !pose.joints.empty(); set++) {
        std::optional<Attribute> joints = find("JOINTS_" + std::to_string(set), 4);
        std::optional<Attribute> weights = find("WEIGHTS_" + std::to_string(set), 4);
        if (!joints || !weights) break;
        influences.emplace_back(std::move(*joints), std::move(*weights));
    }
}

std::optional<Accessor> Vertices::find_accessor(const std::string &key) {
    if (auto found = decompressed.find(key); found != decompressed.end()) return found->second;
    auto found = primitive.attributes.find(key);
    if (found == primitive.attributes.end()) return std::nullopt;
    return read_accessor(document, found->second);
}

// Only the positions are essential. Any other attribute that is too short is left out.
std::optional<Attribute> Vertices::find(const std::string &key, size_t components) {
    std::optional<Accessor> base = find_accessor(key);
    if (!base) return std::nullopt;
    if (count > 0 && base->count < count) {
        document.report.warn(key + " of " + name + " is left out: it has fewer items than POSITION");
        return std::nullopt;
    }
    require_size(*base, count, components, key + " of " + name);
    Attribute attribute = {std::move(*base), {}};
    for (size_t i = 0; i < std::min(primitive.targets.size(), pose.weights.size()); i++) {
        auto found = primitive.targets[i].find(key);
        if (pose.weights[i] == 0 || found == primitive.targets[i].end()) continue;
        attribute.targets.emplace_back(pose.weights[i], read_accessor(document, found->second));
        require_size(attribute.targets.back().second, count, components, "a morph target of " + name);
    }
    return attribute;
}

// Linear blend skinning. The weights are made to sum to 1, which quantized ones do only roughly.
void Vertices::skin(size_t vertex, ficus_point &point, ficus_vector &normal) const {
    ficus_matrix blend = {};
    double total = 0;
    for (const auto &influence : influences) {
        std::array<double, 4> joints = influence.first.at(vertex), weights = influence.second.at(vertex);
        for (size_t k = 0; k < 4; k++) {
            if (weights[k] == 0) continue;
            if (!(joints[k] >= 0 && joints[k] < static_cast<double>(pose.joints.size())))
                invalid(name + " names a joint that its skin lacks");
            const ficus_matrix &joint = pose.joints[static_cast<size_t>(joints[k])];
            for (int i = 0; i < 12; i++) blend.m[i / 4][i % 4] += weights[k] * joint.m[i / 4][i % 4];
            total += weights[k];
        }
    }
    if (total == 0) return;
    for (int i = 0; i < 12; i++) blend.m[i / 4][i % 4] /= total;
    blend.m[3][3] = 1;
    if (ficus_matrix_point(blend, point, &point) != FICUS_OK) invalid(name + " has a skinned point that is not finite");
    if (normals && ficus_matrix_normal(blend, normal, &normal) != FICUS_OK) normal = {};
}

void Vertices::place(size_t vertex, ficus_point &point, ficus_vector &normal) const {
    std::array<double, 4> value = positions.at(vertex);
    point = {value[0], value[1], value[2]};
    value = normals ? normals->at(vertex) : std::array<double, 4>{};
    normal = {value[0], value[1], value[2]};
    if (!influences.empty()) skin(vertex, point, normal);
}

} // namespace gltf
