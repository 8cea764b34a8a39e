// A glTF material, reduced to what a structure can show: one color, one texture and the meaning of alpha.
#ifndef FICUS_FORMATS_READERS_GLTF_MATERIAL_HPP
#define FICUS_FORMATS_READERS_GLTF_MATERIAL_HPP

#include "formats/readers/gltf/textures.hpp"

namespace gltf {

// A material's use of a texture, with its KHR_texture_transform.
struct TextureUse {
    std::array<double, 2> transform(double u, double v) const;

    int texture = -1; // An index, or -1 for none.
    int set = 0;      // The number in TEXCOORD_n.
    std::array<double, 2> offset = {0, 0}, scale = {1, 1};
    double cosine = 1, sine = 0;
};

struct Material {
    std::array<double, 4> factor = {1, 1, 1, 1}; // RGBA, in linear light.
    TextureUse use;
    SpecularMap specular;
    AlphaRule alpha;
};

// Warns of colors that it has to leave out.
Material read_material(Document &document, size_t index);

} // namespace gltf

#endif
