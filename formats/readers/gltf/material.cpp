#include "formats/readers/gltf/material.hpp"

#include <algorithm>
#include <cmath>

namespace gltf {
namespace {

// Paint and plastic reflect about 4% of the light as a highlight. A specular color well above that belongs to a metal.
constexpr double brightest_dielectric = 0.1;

TextureUse use_of(int texture, int set, const tinygltf::Value *transform) {
    TextureUse use;
    use.texture = texture;
    use.set = set;
    if (!transform) return use;
    if (transform->Has("texCoord")) use.set = transform->Get("texCoord").GetNumberAsInt();
    numbers_in(*transform, "offset", use.offset.data(), 2);
    numbers_in(*transform, "scale", use.scale.data(), 2);
    use.cosine = std::cos(number_in(*transform, "rotation", 0));
    use.sine = std::sin(number_in(*transform, "rotation", 0));
    return use;
}

TextureUse use_of(const tinygltf::TextureInfo &info) {
    return use_of(info.index, info.texCoord, find_extension(info.extensions, "KHR_texture_transform"));
}

// Inside an extension, tinygltf leaves a textureInfo as plain JSON.
TextureUse use_in(const tinygltf::Value &owner, const char *key) {
    if (!owner.Has(key)) return {};
    const tinygltf::Value &info = owner.Get(key), &extensions = info.Get("extensions");
    return use_of(info.Get("index").GetNumberAsInt(), info.Get("texCoord").GetNumberAsInt(),
                  extensions.Has("KHR_texture_transform") ? &extensions.Get("KHR_texture_transform") : nullptr);
}

bool lie_alike(const TextureUse &a, const TextureUse &b) {
    return a.set == b.set && a.offset == b.offset && a.scale == b.scale && a.cosine == b.cosine && a.sine == b.sine;
}

double brightness(const double *rgb) {
    return std::max({rgb[0], rgb[1], rgb[2]});
}

// In this model a metal has a black diffuse color, and its own color is the specular one.
void take_specular_glossiness(const tinygltf::Value &extension, Material &material) {
    material.factor = {1, 1, 1, 1};
    numbers_in(extension, "diffuseFactor", material.factor.data(), 4);
    material.use = use_in(extension, "diffuseTexture");
    double specular[] = {1, 1, 1};
    numbers_in(extension, "specularFactor", specular, 3);
    if (brightness(specular) <= brightest_dielectric) return;
    TextureUse map = use_in(extension, "specularGlossinessTexture");
    if (brightness(material.factor.data()) > 0) {
        if (lie_alike(map, material.use)) material.specular = {map.texture, {specular[0], specular[1], specular[2]}};
        return;
    }
    std::copy(specular, specular + 3, material.factor.begin());
    if (material.alpha.mode == AlphaRule::opaque) material.use = map;
}

// Emitted light adds to the color. Returns false where the sum would need two textures.
bool add_emission(const tinygltf::Material &source, Material &material) {
    const tinygltf::Value *boost = find_extension(source.extensions, "KHR_materials_emissive_strength");
    double strength = boost ? number_in(*boost, "emissiveStrength", 1) : 1;
    if (brightness(source.emissiveFactor.data()) * strength <= 0) return true;
    TextureUse emitted = use_of(source.emissiveTexture);
    if (emitted.texture != material.use.texture || !lie_alike(emitted, material.use)) {
        bool has_cutouts = material.use.texture >= 0 && material.alpha.mode != AlphaRule::opaque;
        if (brightness(material.factor.data()) > 0 || has_cutouts) return false;
        material.use = emitted;
    }
    for (size_t i = 0; i < 3; i++)
        material.factor[i] = std::min(material.factor[i] + source.emissiveFactor[i] * strength, 1.0);
    return true;
}

} // namespace

std::array<double, 2> TextureUse::transform(double u, double v) const {
    double x = u * scale[0], y = v * scale[1];
    return {offset[0] + cosine * x + sine * y, offset[1] - sine * x + cosine * y};
}

Material read_material(Document &document, size_t index) {
    const tinygltf::Material &source = document.model.materials[index];
    auto warn = [&](const std::string &text) {
        document.report.warn(
            (source.name.empty() ? item_name("materials", index) : "material \"" + source.name + "\"") + text);
    };
    Material material;
    if (source.alphaMode == "MASK")
        material.alpha = {AlphaRule::mask, source.alphaCutoff};
    else if (source.alphaMode == "BLEND")
        material.alpha.mode = AlphaRule::blend;
    else if (source.alphaMode != "OPAQUE")
        warn(" has the unknown alphaMode \"" + source.alphaMode + "\", and is opaque");

    std::copy_n(source.pbrMetallicRoughness.baseColorFactor.begin(), 4, material.factor.begin());
    material.use = use_of(source.pbrMetallicRoughness.baseColorTexture);
    if (find_extension(source.extensions, "KHR_materials_unlit")) return material;
    if (const tinygltf::Value *extension = find_extension(source.extensions, "KHR_materials_pbrSpecularGlossiness"))
        take_specular_glossiness(*extension, material);
    if (!add_emission(source, material)) warn(" is shown without its emissive color");
    return material;
}

} // namespace gltf
