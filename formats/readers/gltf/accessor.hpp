// Accessors: typed arrays in a buffer, which may be interleaved, normalized or sparse.
#ifndef FICUS_FORMATS_READERS_GLTF_ACCESSOR_HPP
#define FICUS_FORMATS_READERS_GLTF_ACCESSOR_HPP

#include "formats/readers/gltf/document.hpp"

#include <cassert>
#include <cstring>

namespace gltf {

// Borrows from the document's storage, unless its bytes had to be put together.
struct Accessor {
    // One component of one item. Normalized integers come as fractions.
    double at(size_t item, size_t component) const {
        assert(item < count && component < components);
        const char *bytes = blob.bytes.data() + item * stride;
        switch (type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE: return scaled(static_cast<int8_t>(bytes[component]), INT8_MAX);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return scaled(static_cast<uint8_t>(bytes[component]), UINT8_MAX);
        case TINYGLTF_COMPONENT_TYPE_SHORT:
            return scaled(static_cast<int16_t>(little_endian<uint16_t>(bytes + 2 * component)), INT16_MAX);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return scaled(little_endian<uint16_t>(bytes + 2 * component), UINT16_MAX);
        case TINYGLTF_COMPONENT_TYPE_INT:
            return scaled(static_cast<int32_t>(little_endian<uint32_t>(bytes + 4 * component)), INT32_MAX);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
            return scaled(little_endian<uint32_t>(bytes + 4 * component), UINT32_MAX);
        default: break;
        }
        uint32_t bits = little_endian<uint32_t>(bytes + 4 * component);
        float number;
        std::memcpy(&number, &bits, sizeof number);
        return number;
    }

    double scaled(double value, double largest) const {
        return is_normalized ? std::max(value / largest, -1.0) : value;
    }

    Blob blob;
    size_t count = 0, components = 0, stride = 0;
    int type = TINYGLTF_COMPONENT_TYPE_FLOAT;
    bool is_normalized = false;
};

// Fails unless all of it lies within its buffer.
Accessor read_accessor(Document &document, int index);

// Fails unless there are at least `count` items of at least `components` each. `role` names it in the message.
void require_size(const Accessor &accessor, size_t count, size_t components, const std::string &role);

} // namespace gltf

#endif
