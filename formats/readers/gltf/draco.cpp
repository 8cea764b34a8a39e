#include "formats/readers/gltf/draco.hpp"

#include <draco/compression/decode.h>

namespace gltf {
namespace {

int component_type_of(const draco::PointAttribute &attribute, const std::string &name) {
    switch (attribute.data_type()) {
    case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
    case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
    case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
    case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
    case draco::DT_INT32: return TINYGLTF_COMPONENT_TYPE_INT;
    case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
    default: invalid(name + " has Draco data of a type that glTF lacks");
    }
}

Accessor values_of(const draco::PointCloud &cloud, const draco::PointAttribute &attribute, const std::string &name) {
    Accessor accessor;
    accessor.count = cloud.num_points();
    accessor.components = attribute.num_components();
    accessor.stride = static_cast<size_t>(attribute.byte_stride());
    accessor.type = component_type_of(attribute, name);
    std::string bytes(accessor.count * accessor.stride, '\0');
    for (uint32_t i = 0; i < accessor.count; i++)
        attribute.GetMappedValue(draco::PointIndex(i), &bytes[i * accessor.stride]);
    accessor.blob = Blob(std::move(bytes));
    return accessor;
}

Accessor indices_of(const draco::Mesh &mesh) {
    Accessor accessor;
    accessor.count = size_t{3} * mesh.num_faces();
    accessor.components = 1;
    accessor.stride = sizeof(uint32_t);
    accessor.type = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    std::string bytes(accessor.count * accessor.stride, '\0');
    for (size_t i = 0; i < accessor.count; i++) {
        uint32_t index = mesh.face(draco::FaceIndex(static_cast<uint32_t>(i / 3)))[i % 3].value();
        std::memcpy(&bytes[i * sizeof index], &index, sizeof index);
    }
    accessor.blob = Blob(std::move(bytes));
    return accessor;
}

} // namespace

std::map<std::string, Accessor> decode_draco(Document &document, const tinygltf::Primitive &primitive,
                                             const std::string &name) {
    const tinygltf::Value *extension = find_extension(primitive.extensions, "KHR_draco_mesh_compression");
    if (!extension) return {};
    std::string_view bytes = document.storage.view_bytes(static_cast<size_t>(number_in(*extension, "bufferView", 0)));
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!decoded.ok()) invalid(name + " has damaged Draco data: " + decoded.status().error_msg_string());
    const draco::PointCloud &cloud = *decoded.value();

    std::map<std::string, Accessor> accessors;
    const tinygltf::Value &ids = extension->Get("attributes");
    for (const auto &[key, index] : primitive.attributes) {
        if (!ids.Has(key)) continue;
        const auto *attribute = cloud.GetAttributeByUniqueId(static_cast<uint32_t>(ids.Get(key).GetNumberAsInt()));
        if (!attribute) invalid(std::string(name).append(" lacks ").append(key).append(" in its Draco data"));
        accessors[key] = values_of(cloud, *attribute, name);
        accessors[key].is_normalized = document.model.accessors[static_cast<size_t>(index)].normalized;
    }
    if (const auto *mesh = dynamic_cast<const draco::Mesh *>(&cloud)) accessors[indices_key] = indices_of(*mesh);
    return accessors;
}

} // namespace gltf
