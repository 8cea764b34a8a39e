// Buffers and buffer views, each loaded when it is first needed, and decompressed if it has EXT_meshopt_compression.
#ifndef FICUS_FORMATS_READERS_GLTF_STORAGE_HPP
#define FICUS_FORMATS_READERS_GLTF_STORAGE_HPP

#include "formats/readers/gltf/uri.hpp"

#include <optional>
#include <vector>

namespace gltf {

struct Buffer {
    std::string_view uri;
    std::optional<Blob> blob;
};

struct BufferView {
    size_t buffer = 0, offset = 0, length = 0, stride = 0;

    // If there is a mode, the range above holds `count` compressed items of `item_size` bytes.
    std::string mode, filter;
    size_t count = 0, item_size = 0;
    std::optional<Blob> decompressed;
};

struct Image {
    std::string name; // For messages.
    std::string_view uri;
    std::optional<size_t> view;
};

struct Storage {
    // The bytes last as long as the storage.
    std::string_view view_bytes(size_t index);

    // The image as it is encoded in the file.
    Blob image_bytes(size_t index);

    const fi_reader *reader = nullptr;
    std::vector<Buffer> buffers;
    std::vector<BufferView> views;
    std::vector<Image> images;
};

} // namespace gltf

#endif
