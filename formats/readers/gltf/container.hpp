// The outside of a glTF file: the chunks of a GLB, and the encoding of the JSON text.
#ifndef FICUS_FORMATS_READERS_GLTF_CONTAINER_HPP
#define FICUS_FORMATS_READERS_GLTF_CONTAINER_HPP

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace gltf {

// glTF's numbers are little-endian, and need not be aligned in memory.
template <typename Unsigned> Unsigned little_endian(const char *bytes) {
    Unsigned value = 0;
    for (size_t i = 0; i < sizeof value; i++) value |= static_cast<Unsigned>(static_cast<uint8_t>(bytes[i])) << 8 * i;
    return value;
}

// Borrows from the file's contents.
class Container {
  public:
    explicit Container(std::string_view contents);
    Container(const Container &) = delete;

    // The JSON as UTF-8, with a short stand-in for each data URI. They can be nearly all of a file, and a JSON parser
    // would take several times longer to copy them than it takes to decode them.
    std::string abridged_json() const;

    // The JSON as UTF-8, for finding the line and column of an error.
    std::string whole_json() const;

    // The URI that a stand-in stands for. Any other URI comes back as it is.
    std::string_view restore(std::string_view uri) const;

    std::string_view binary; // The BIN chunk of a GLB.

  private:
    void split_glb(std::string_view contents);
    void find_data_uris();

    std::string decoded;
    std::string_view json;
    std::vector<std::string_view> data_uris;
};

} // namespace gltf

#endif
