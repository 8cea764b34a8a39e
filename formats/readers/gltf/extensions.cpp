#include "formats/readers/gltf/extensions.hpp"

#include <algorithm>
#include <string_view>

namespace gltf {
namespace {

constexpr std::string_view supported[] = {"CESIUM_RTC",
                                          "EXT_mesh_gpu_instancing",
                                          "EXT_meshopt_compression",
                                          "EXT_texture_webp",
                                          "KHR_binary_glTF",
                                          "KHR_draco_mesh_compression",
                                          "KHR_materials_emissive_strength",
                                          "KHR_materials_pbrSpecularGlossiness",
                                          "KHR_materials_unlit",
                                          "KHR_mesh_quantization",
                                          "KHR_node_visibility",
                                          "KHR_texture_transform"};

// These leave the model at rest as it is. They are about lights, sound, motion, alternatives and metadata.
constexpr std::string_view irrelevant[] = {"AGI_articulations",
                                           "AGI_stk_metadata",
                                           "EXT_instance_features",
                                           "EXT_lights_ies",
                                           "EXT_lights_image_based",
                                           "EXT_mesh_features",
                                           "EXT_mesh_manifold",
                                           "EXT_structural_metadata",
                                           "FB_geometry_metadata",
                                           "KHR_animation_pointer",
                                           "KHR_audio",
                                           "KHR_lights_punctual",
                                           "KHR_materials_variants",
                                           "KHR_node_hoverability",
                                           "KHR_node_selectability",
                                           "KHR_xmp",
                                           "KHR_xmp_json_ld",
                                           "MSFT_audio_emitter",
                                           "MSFT_lod"};

// Other encodings of data. A file that does not require one has the same data in a plain form too.
constexpr std::string_view redundant[] = {"EXT_texture_avif", "KHR_meshopt_compression", "KHR_texture_basisu",
                                          "MSFT_texture_dds"};

template <size_t count> bool is_among(const std::string_view (&names)[count], std::string_view name) {
    return std::find(names, names + count, name) != names + count;
}

bool is_understood(std::string_view name) {
    return is_among(supported, name) || is_among(irrelevant, name);
}

} // namespace

void check_extensions(const std::set<std::string> &required, const std::set<std::string> &used, Report &report) {
    std::string missing;
    for (const std::string &name : required)
        if (!is_understood(name)) missing += (missing.empty() ? "" : " and ") + name;
    if (!missing.empty())
        throw Failure(FICUS_ERROR_UNSUPPORTED, "it requires " + missing + ", which Ficus does not support");
    for (const std::string &name : used)
        if (!is_understood(name) && !is_among(redundant, name))
            report.warn("the extension " + name + " is not supported, so the model may look different");
}

} // namespace gltf
