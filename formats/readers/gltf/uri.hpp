// The bytes that a URI names: those in a data URI (RFC 2397), or a file's. Nothing is ever fetched from a network.
#ifndef FICUS_FORMATS_READERS_GLTF_URI_HPP
#define FICUS_FORMATS_READERS_GLTF_URI_HPP

#include "formats/readers/gltf/report.hpp"

#include <memory>
#include <string_view>

namespace gltf {

// Bytes and, unless they are borrowed, what keeps them alive.
struct Blob {
    Blob() = default;
    explicit Blob(std::string_view borrowed) : bytes(borrowed) {
    }
    explicit Blob(std::string &&owned);

    std::string_view bytes;
    std::shared_ptr<const void> owner;
};

// `role` is "buffer" or "texture", for the message of a Failure.
Blob load_uri(const fi_reader *reader, std::string_view uri, const std::string &role);

bool is_data_uri(std::string_view uri);

// The last segment of a URI, without its percent-encoding.
std::string file_name_of(std::string_view uri);

} // namespace gltf

#endif
