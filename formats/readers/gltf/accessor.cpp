#include "formats/readers/gltf/accessor.hpp"

namespace gltf {
namespace {

// An accessor without a buffer view is all zeros, but for its sparse items, so nothing in the file bounds its count.
// This is more vertices than a mesh with morph targets has, and keeps a damaged count from taking all the memory.
constexpr size_t most_zeros = 1 << 24;

size_t component_size(int type, const std::string &name) {
    int size = tinygltf::GetComponentSizeInBytes(static_cast<uint32_t>(type));
    if (size < 1 || size > 4) invalid(name + " has the unknown componentType " + std::to_string(type));
    return static_cast<size_t>(size);
}

// The bytes of `count` items of `size` bytes, `stride` bytes apart.
std::string_view range_of(Document &document, int view, size_t offset, size_t count, size_t size, size_t stride,
                          const std::string &name) {
    std::string_view bytes = document.storage.view_bytes(static_cast<size_t>(view));
    bool starts_inside = offset <= bytes.size() && size <= bytes.size() - offset;
    if (count == 0) return {};
    if (!starts_inside || count - 1 > (bytes.size() - offset - size) / stride)
        invalid(name + " ends beyond " + item_name("bufferViews", static_cast<size_t>(view)));
    return bytes.substr(offset);
}

void apply_sparse(Document &document, const tinygltf::Accessor &source, size_t size, const std::string &name,
                  Accessor &accessor) {
    const auto &sparse = source.sparse;
    Accessor indices;
    indices.count = static_cast<size_t>(sparse.count);
    indices.components = 1;
    indices.type = sparse.indices.componentType;
    indices.stride = component_size(indices.type, name);
    indices.blob = Blob(range_of(document, sparse.indices.bufferView, static_cast<size_t>(sparse.indices.byteOffset),
                                 indices.count, indices.stride, indices.stride, name));
    std::string_view values = range_of(document, sparse.values.bufferView,
                                       static_cast<size_t>(sparse.values.byteOffset), indices.count, size, size, name);

    std::string dense(accessor.count * size, '\0');
    for (size_t i = 0; accessor.stride && i < accessor.count; i++)
        accessor.blob.bytes.copy(&dense[i * size], size, i * accessor.stride);
    for (size_t i = 0; i < indices.count; i++) {
        double item = indices.at(i, 0);
        if (!(item >= 0 && item < static_cast<double>(accessor.count)))
            invalid(name + " has a sparse index beyond its count");
        values.copy(&dense[static_cast<size_t>(item) * size], size, i * size);
    }
    accessor.blob = Blob(std::move(dense));
    accessor.stride = size;
}

} // namespace

Accessor read_accessor(Document &document, int index) {
    const tinygltf::Accessor &source = document.model.accessors[static_cast<size_t>(index)];
    std::string name = item_name("accessors", static_cast<size_t>(index));
    Accessor accessor;
    accessor.count = source.count;
    accessor.components = static_cast<size_t>(tinygltf::GetNumComponentsInType(static_cast<uint32_t>(source.type)));
    accessor.type = source.componentType;
    accessor.is_normalized = source.normalized;
    size_t size = accessor.components * component_size(accessor.type, name);
    if (source.bufferView >= 0) {
        size_t stride = document.storage.views[static_cast<size_t>(source.bufferView)].stride;
        accessor.stride = stride ? stride : size;
        accessor.blob =
            Blob(range_of(document, source.bufferView, source.byteOffset, source.count, size, accessor.stride, name));
    } else {
        if (source.count > most_zeros) invalid(name + " has " + std::to_string(source.count) + " items and no data");
        accessor.blob = Blob(std::string(size, '\0')); // With a stride of 0, this is every item.
    }
    if (source.sparse.isSparse) apply_sparse(document, source, size, name, accessor);
    return accessor;
}

void require_size(const Accessor &accessor, size_t count, size_t components, const std::string &role) {
    if (accessor.count < count)
        invalid(role + " has " + std::to_string(accessor.count) + " items, and needs " + std::to_string(count));
    if (accessor.components < components)
        invalid(role + " has " + std::to_string(accessor.components) + " numbers in each item, and needs " +
                std::to_string(components));
}

} // namespace gltf
