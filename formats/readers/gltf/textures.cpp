#include "formats/readers/gltf/textures.hpp"

#include "formats/srgb.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>
#include <stb_image.h>
#include <webp/decode.h>

namespace gltf {
namespace {

// The library halves an image with a longer side, so a margin beyond this would only blur the image.
constexpr double longest_side = 8192;

// A margin has at least this share of the image, so that the first five mipmap levels do not wrap around either.
constexpr double least_margin = 1.0 / 32;

// Coordinates this little outside 0..1 count as inside. It is about the step of 12-bit quantization, gltfpack's
// default.
constexpr double span_tolerance = 1.0 / 4000;

// A metal's diffuse color is darker than this, of 255. Charcoal, the darkest of other materials, is a little brighter.
constexpr int darkest_dielectric = 48;

// A texture with a smaller share of such texels shows no metal to speak of, and its specular map is not decoded.
constexpr double least_metal_share = 0.01;

// How one axis of an image is laid out so that repeating it gives glTF's wrap mode. A mirrored axis is followed by its
// mirror image, and a clamped one gets margins of its edge texels as far as the coordinates reach.
struct Layout {
    size_t length() const {
        return is_mirrored ? 2 * size : before + size + after;
    }

    size_t source_of(size_t texel) const {
        if (is_mirrored) return texel < size ? texel : 2 * size - 1 - texel;
        return std::clamp(texel, before, before + size - 1) - before;
    }

    size_t size = 0, before = 0, after = 0;
    bool is_mirrored = false;
};

bool is_inside(Span span) {
    return span.low >= -span_tolerance && span.high <= 1 + span_tolerance;
}

// Margins grow by doubling, so that primitives with similar coordinates share an image.
double margin_for(double overhang, size_t size) {
    double share = least_margin;
    while (share < overhang + least_margin / 2 && share < longest_side) share *= 2;
    return std::ceil(share * static_cast<double>(size)) + 1;
}

// Returns false if the margins had to be cut short.
bool add_margins(Layout &layout, Span span) {
    double before = margin_for(-span.low, layout.size), after = margin_for(span.high - 1, layout.size);
    double room = std::max(longest_side - static_cast<double>(layout.size), 0.0);
    double share = std::min(room / (before + after), 1.0);
    layout.before = static_cast<size_t>(before * share);
    layout.after = static_cast<size_t>(after * share);
    auto size = static_cast<double>(layout.size);
    return is_inside(span) || (-span.low * size <= before * share && (span.high - 1) * size <= after * share);
}

// The rows come out bottom first.
std::vector<uint8_t> bake(const Textures::Pixels &pixels, const std::array<Layout, 2> &layouts, AlphaRule alpha) {
    std::array<uint8_t, 256> alphas;
    for (int i = 0; i < 256; i++) {
        bool shows = alpha.mode == AlphaRule::opaque || i / 255.0 >= alpha.cutoff;
        alphas[i] = static_cast<uint8_t>(alpha.mode == AlphaRule::blend ? i : 255 * shows);
    }
    size_t width = layouts[0].length(), height = layouts[1].length();
    std::vector<size_t> columns(width);
    for (size_t x = 0; x < width; x++) columns[x] = layouts[0].source_of(x);
    std::vector<uint8_t> baked(4 * width * height);
    uint8_t *out = baked.data();
    for (size_t y = height; y-- > 0;) {
        const uint8_t *row = pixels.bytes.get() + 4 * pixels.size[0] * layouts[1].source_of(y);
        for (size_t column : columns) {
            std::memcpy(out, row + 4 * column, 4);
            out[3] = alphas[row[4 * column + 3]];
            out += 4;
        }
    }
    return baked;
}

Textures::Pixels decode_bytes(std::string_view encoded) {
    const auto *bytes = reinterpret_cast<const uint8_t *>(encoded.data());
    int width = 0, height = 0, channels = 0;
    std::shared_ptr<uint8_t> decoded;
    if (WebPGetInfo(bytes, encoded.size(), &width, &height))
        decoded.reset(WebPDecodeRGBA(bytes, encoded.size(), &width, &height), WebPFree);
    else if (encoded.size() <= INT_MAX)
        decoded.reset(stbi_load_from_memory(bytes, static_cast<int>(encoded.size()), &width, &height, &channels, 4),
                      stbi_image_free);
    if (!decoded) return {};
    return {{static_cast<size_t>(width), static_cast<size_t>(height)}, decoded};
}

// The plain image comes first, because the WebP one beside it has often lost more to compression.
int source_of(const tinygltf::Texture &texture) {
    const tinygltf::Value *webp = find_extension(texture.extensions, "EXT_texture_webp");
    return texture.source < 0 && webp ? static_cast<int>(number_in(*webp, "source", -1)) : texture.source;
}

} // namespace

// glTF's v runs down from the top, and that of Ficus up from the bottom.
ficus_uv SentTexture::map(std::array<double, 2> coordinates) const {
    return {coordinates[0] * scale[0] + offset[0], 1 - (coordinates[1] * scale[1] + offset[1])};
}

const Textures::Pixels &Textures::decode(size_t image) {
    if (last_image == image) return last_pixels;
    last_image = image;
    last_pixels = {};
    try {
        last_pixels = decode_bytes(document.storage.image_bytes(image).bytes);
        if (!last_pixels.bytes)
            document.report.warn("texture \"" + document.storage.images[image].name + "\" cannot be decoded");
    } catch (const Failure &failure) {
        const Image &source = document.storage.images[image];
        document.report.warn(source.view ? "texture \"" + source.name + "\" is left out: " + failure.what()
                                         : failure.what());
    }
    return last_pixels;
}

// The darker a diffuse texel is, the more it takes of a brighter specular one.
Textures::Pixels Textures::with_metals(Pixels diffuse, const SpecularMap &specular) {
    int image = specular.texture < 0 ? -1 : source_of(document.model.textures[static_cast<size_t>(specular.texture)]);
    if (image < 0) return diffuse;
    auto darkness = [](const uint8_t *rgb) {
        return std::max(darkest_dielectric - *std::max_element(rgb, rgb + 3), 0);
    };
    size_t count = diffuse.size[0] * diffuse.size[1], dark = 0;
    for (size_t i = 0; i < count; i++) dark += darkness(diffuse.bytes.get() + 4 * i) > 0;
    if (static_cast<double>(dark) < least_metal_share * static_cast<double>(count)) return diffuse;
    Pixels metals = decode(static_cast<size_t>(image));
    if (!metals.bytes) return diffuse;

    std::array<double, 3> factor;
    for (size_t k = 0; k < 3; k++) factor[k] = fi_to_srgb(std::max(specular.factor[k], 0.0));
    auto mixed = std::make_shared<std::vector<uint8_t>>(diffuse.bytes.get(), diffuse.bytes.get() + 4 * count);
    for (size_t i = 0; i < count; i++) {
        uint8_t *texel = &(*mixed)[4 * i];
        double share = static_cast<double>(darkness(texel)) / darkest_dielectric;
        if (share == 0) continue;
        size_t x = i % diffuse.size[0] * metals.size[0] / diffuse.size[0];
        size_t y = i / diffuse.size[0] * metals.size[1] / diffuse.size[1];
        const uint8_t *metal = metals.bytes.get() + 4 * (y * metals.size[0] + x);
        for (size_t k = 0; k < 3; k++)
            texel[k] += static_cast<uint8_t>(std::lround(share * std::max(factor[k] * metal[k] - texel[k], 0.0)));
    }
    return {diffuse.size, {mixed, mixed->data()}};
}

std::array<size_t, 2> Textures::size_of(size_t image) {
    if (!sizes.count(image)) sizes[image] = decode(image).size;
    return sizes[image];
}

SentTexture Textures::send(size_t texture, AlphaRule alpha, const SpecularMap &specular, std::array<Span, 2> spans) {
    const tinygltf::Texture &source = document.model.textures[texture];
    if (source_of(source) < 0) {
        std::string kind = source.extensions.empty() ? "" : " but that of " + source.extensions.begin()->first;
        document.report.warn(item_name("textures", texture) + " is left out: it has no image" + kind);
        return {};
    }
    auto image = static_cast<size_t>(source_of(source));
    std::array<size_t, 2> size = size_of(image);
    if (size[0] == 0 || size[1] == 0) return {};

    static const tinygltf::Sampler plain;
    const auto &sampler = source.sampler < 0 ? plain : document.model.samplers[static_cast<size_t>(source.sampler)];
    std::array<int, 2> modes = {sampler.wrapS, sampler.wrapT};
    std::array<bool, 2> clamps;
    for (size_t axis = 0; axis < 2; axis++) // Within 0..1 a mirror looks the same as a clamp.
        clamps[axis] = modes[axis] == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE ||
                       (modes[axis] == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT && is_inside(spans[axis]));
    fi_image_record record = {};
    record.clamp = clamps[0] && clamps[1];
    record.nearest = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;

    SentTexture result;
    std::array<Layout, 2> layouts;
    std::vector<double> key = {static_cast<double>(image), static_cast<double>(alpha.mode), alpha.cutoff,
                               static_cast<double>(record.clamp), static_cast<double>(record.nearest)};
    key.push_back(specular.texture);
    key.insert(key.end(), specular.factor.begin(), specular.factor.end());
    for (size_t axis = 0; axis < 2; axis++) {
        Layout &layout = layouts[axis];
        layout.size = size[axis];
        layout.is_mirrored = modes[axis] == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT && !clamps[axis];
        if (clamps[axis] && !record.clamp && !add_margins(layout, spans[axis]))
            document.report.warn("texture \"" + document.storage.images[image].name +
                                 "\" repeats far from its middle, where it should be clamped");
        result.scale[axis] = static_cast<double>(layout.size) / static_cast<double>(layout.length());
        result.offset[axis] = static_cast<double>(layout.before) / static_cast<double>(layout.length());
        key.insert(key.end(), {result.scale[axis], result.offset[axis], static_cast<double>(layout.is_mirrored)});
    }
    uint32_t &number = sent[key];
    if (number == 0 && decode(image).size == size) {
        record.width = static_cast<uint32_t>(layouts[0].length());
        record.height = static_cast<uint32_t>(layouts[1].length());
        Pixels pixels = with_metals(decode(image), specular);
        number = fi_send_image(document.report.reader, record, bake(pixels, layouts, alpha).data());
    }
    result.image = number;
    return result;
}

} // namespace gltf
