#include "formats/readers/gltf/storage.hpp"

#include <meshoptimizer.h>

namespace gltf {
namespace {

// The vertex codec spends at least 2 bits on 16 bytes, and the index codecs more. A count that claims more is refused
// before memory is taken for it.
constexpr size_t greatest_compression = 64;
constexpr size_t largest_vertex = 256; // In bytes, by the extension's specification.

// meshoptimizer asserts these conditions, so it must not be called without them.
bool is_decodable(const BufferView &view) {
    size_t size = view.item_size;
    if (size == 0 || view.count > view.length * greatest_compression / size) return false;
    if (view.mode == "TRIANGLES" || view.mode == "INDICES")
        return (size == 2 || size == 4) && view.filter == "NONE" && (view.mode == "INDICES" || view.count % 3 == 0);
    if (view.mode != "ATTRIBUTES" || size % 4 != 0 || size > largest_vertex) return false;
    if (view.filter == "OCTAHEDRAL") return size == 4 || size == 8;
    if (view.filter == "QUATERNION") return size == 8;
    return view.filter == "EXPONENTIAL" || view.filter == "NONE";
}

Blob decompress(const BufferView &view, std::string_view source, const std::string &name) {
    if (!is_decodable(view)) invalid(name + " has a wrong mode, filter, count or stride in EXT_meshopt_compression");
    auto *decode = meshopt_decodeVertexBuffer;
    if (view.mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
    if (view.mode == "INDICES") decode = meshopt_decodeIndexSequence;
    std::string bytes(view.count * view.item_size, '\0');
    if (decode(bytes.data(), view.count, view.item_size, reinterpret_cast<const uint8_t *>(source.data()),
               source.size()))
        invalid(name + " has damaged EXT_meshopt_compression data");
    if (view.filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), view.count, view.item_size);
    if (view.filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), view.count, view.item_size);
    if (view.filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), view.count, view.item_size);
    return Blob(std::move(bytes));
}

} // namespace

std::string_view Storage::view_bytes(size_t index) {
    BufferView &view = views[index];
    Buffer &buffer = buffers[view.buffer];
    if (!buffer.blob && buffer.uri.empty()) invalid(item_name("buffers", view.buffer) + " has no data");
    if (!buffer.blob) buffer.blob = load_uri(reader, buffer.uri, "buffer");
    std::string_view bytes = buffer.blob->bytes;
    if (view.offset > bytes.size() || view.length > bytes.size() - view.offset) {
        bool is_file = !buffer.uri.empty() && !is_data_uri(buffer.uri);
        invalid(item_name("bufferViews", index) + " ends beyond " +
                (is_file ? "\"" + file_name_of(buffer.uri) + "\"" : item_name("buffers", view.buffer)) +
                ", which may be cut short");
    }
    bytes = bytes.substr(view.offset, view.length);
    if (view.mode.empty()) return bytes;
    if (!view.decompressed) view.decompressed = decompress(view, bytes, item_name("bufferViews", index));
    return view.decompressed->bytes;
}

Blob Storage::image_bytes(size_t index) {
    const Image &image = images[index];
    if (image.view) return Blob(view_bytes(*image.view));
    if (image.uri.empty()) throw Failure(FICUS_ERROR_FORMAT, "texture \"" + image.name + "\" has no data");
    return load_uri(reader, image.uri, "texture");
}

} // namespace gltf
