// The vertices of a primitive in their default pose: decompressed, morphed and then skinned.
#ifndef FICUS_FORMATS_READERS_GLTF_VERTICES_HPP
#define FICUS_FORMATS_READERS_GLTF_VERTICES_HPP

#include "formats/readers/gltf/accessor.hpp"

#include <array>

namespace gltf {

// What a node does to the shape of its mesh.
struct Pose {
    std::vector<double> weights;      // One for each morph target.
    std::vector<ficus_matrix> joints; // Each takes the mesh to the node's coordinates. Empty without a skin.
};

// One attribute of the vertices, with the morph targets that change it.
struct Attribute {
    // Components that the attribute lacks are 1, as the alpha of an RGB color is.
    std::array<double, 4> at(size_t vertex) const {
        std::array<double, 4> value = {1, 1, 1, 1};
        for (size_t k = 0; k < std::min(base.components, value.size()); k++) value[k] = base.at(vertex, k);
        for (const auto &[weight, target] : targets)
            for (size_t k = 0; k < std::min(target.components, value.size()); k++)
                value[k] += weight * target.at(vertex, k);
        return value;
    }

    Accessor base;
    std::vector<std::pair<double, Accessor>> targets;
};

class Vertices {
  public:
    // `label` names the primitive in messages.
    Vertices(Document &source, const tinygltf::Primitive &owner, const Pose &posed, std::string label);

    // An attribute with at least so many components, or nothing if the primitive has none of that name.
    std::optional<Attribute> find(const std::string &key, size_t components);

    // The normal is zero if the primitive has none.
    void place(size_t vertex, ficus_point &point, ficus_vector &normal) const;

    const std::string name;
    size_t count = 0;
    std::optional<Accessor> indices;
    int mode;

  private:
    std::optional<Accessor> find_accessor(const std::string &key);
    void skin(size_t vertex, ficus_point &point, ficus_vector &normal) const;

    Document &document;
    const tinygltf::Primitive &primitive;
    const Pose &pose;
    std::map<std::string, Accessor> decompressed;
    Attribute positions;
    std::optional<Attribute> normals;
    std::vector<std::pair<Attribute, Attribute>> influences; // JOINTS_n and WEIGHTS_n.
};

} // namespace gltf

#endif
