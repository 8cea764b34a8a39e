// Texture images. A ficus_texture repeats or clamps on both axes at once and always blends, so glTF's other wrap modes
// and alpha modes are baked into the image and the texture coordinates.
#ifndef FICUS_FORMATS_READERS_GLTF_TEXTURES_HPP
#define FICUS_FORMATS_READERS_GLTF_TEXTURES_HPP

#include "formats/readers/gltf/document.hpp"

#include <array>

namespace gltf {

// What becomes of the alpha of a texel.
struct AlphaRule {
    enum Mode { opaque, mask, blend } mode = opaque;
    double cutoff = 0; // For a mask, the least alpha that shows.
};

// The least and the greatest texture coordinate that a primitive has on one axis.
struct Span {
    double low = 0, high = 1;
};

// In the specular-glossiness model a metal is black in the diffuse texture, and has its color in this one.
struct SpecularMap {
    int texture = -1; // An index, or -1 for none.
    std::array<double, 3> factor = {1, 1, 1};
};

// An image that has been sent, and how glTF's coordinates map to it.
struct SentTexture {
    ficus_uv map(std::array<double, 2> coordinates) const;

    uint32_t image = 0; // The value for fi_stream_material.image, which is 0 if the image could not be read.
    std::array<double, 2> scale = {1, 1}, offset = {0, 0};
};

class Textures {
  public:
    explicit Textures(Document &source) : document(source) {
    }

    // Sends each variant of an image once. One that cannot be read gives a warning.
    SentTexture send(size_t texture, AlphaRule alpha, const SpecularMap &specular, std::array<Span, 2> spans);

    // RGBA, top row first.
    struct Pixels {
        std::array<size_t, 2> size = {0, 0};
        std::shared_ptr<uint8_t> bytes;
    };

  private:
    std::array<size_t, 2> size_of(size_t image);
    const Pixels &decode(size_t image);
    Pixels with_metals(Pixels diffuse, const SpecularMap &specular);

    Document &document;
    std::map<size_t, std::array<size_t, 2>> sizes;
    std::map<std::vector<double>, uint32_t> sent; // By all that sets a variant apart.

    // Decoded images are large, so only the last one is kept.
    std::optional<size_t> last_image;
    Pixels last_pixels;
};

} // namespace gltf

#endif
