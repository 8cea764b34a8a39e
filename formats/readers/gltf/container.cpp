#include "formats/readers/gltf/container.hpp"

#include "formats/readers/gltf/report.hpp"

extern "C" {
#include "formats/encoding.h"
}

#include <memory>

namespace gltf {
namespace {

constexpr size_t header_size = 12, chunk_header_size = 8;
constexpr std::string_view json_chunk = "JSON", binary_chunk("BIN\0", 4), stand_in = "data:#";

[[noreturn]] void cut_short() {
    invalid("the file is cut short");
}

// The length of the UTF-8 character that starts the text, or 0 if it starts with none.
size_t character_length(std::string_view text) {
    auto lead = static_cast<uint8_t>(text[0]);
    if (lead < 0x80) return 1;
    size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc2 || lead > 0xf4 || length > text.size()) return 0;
    for (size_t i = 1; i < length; i++)
        if ((text[i] & 0xc0) != 0x80) return 0;
    return length;
}

// Bytes that are not UTF-8 are taken for Latin-1, as in the names of every other format.
void append_as_utf8(std::string &out, std::string_view text) {
    size_t copied = 0;
    for (size_t at = 0; at < text.size();) {
        if (size_t length = character_length(text.substr(at))) {
            at += length;
            continue;
        }
        auto byte = static_cast<uint8_t>(text[at]);
        out += text.substr(copied, at - copied);
        out += static_cast<char>(0xc0 | byte >> 6);
        out += static_cast<char>(0x80 | (byte & 0x3f));
        copied = ++at;
    }
    out += text.substr(copied);
}

} // namespace

Container::Container(std::string_view contents) : json(contents) {
    if (contents.substr(0, 4) == "glTF") split_glb(contents);
    ficus_bytes bytes = {reinterpret_cast<const uint8_t *>(json.data()), json.size()};
    if (fi_text_needs_decoding(bytes)) {
        ficus_bytes text;
        check(ficus_decode_text(bytes, &text));
        std::unique_ptr<const void, void (*)(const void *)> owner(text.items, ficus_free);
        decoded.assign(reinterpret_cast<const char *>(text.items), text.count);
        json = decoded;
    }
    find_data_uris();
}

// The total length in the header is ignored: the chunks have their own, and some exporters get the total wrong.
void Container::split_glb(std::string_view contents) {
    if (contents.size() < header_size + chunk_header_size) cut_short();
    uint32_t version = little_endian<uint32_t>(&contents[4]);
    if (version != 1 && version != 2)
        throw Failure(FICUS_ERROR_UNSUPPORTED, "GLB version " + std::to_string(version) + " is not supported");
    if (version == 2 && contents.substr(header_size + 4, 4) != json_chunk) invalid("its first chunk is not JSON");
    size_t length = little_endian<uint32_t>(&contents[header_size]);
    std::string_view rest = contents.substr(header_size + chunk_header_size);
    if (length > rest.size()) cut_short();
    json = rest.substr(0, length);
    rest.remove_prefix(length);
    if (version == 1) {
        binary = rest;
        return;
    }

    // A chunk's length should include its padding to four bytes. Some files have no padding, and some do not count it.
    size_t padding = -length % 4;
    if (rest.size() >= padding + chunk_header_size && rest.substr(padding + 4, 4) == binary_chunk)
        rest.remove_prefix(padding);
    while (rest.size() >= chunk_header_size) {
        std::string_view chunk = rest.substr(chunk_header_size, little_endian<uint32_t>(rest.data()));
        if (rest.substr(4, 4) == binary_chunk) {
            binary = chunk;
            return;
        }
        rest.remove_prefix(chunk_header_size + chunk.size());
    }
}

// A URI with escapes in it is left to the JSON parser.
void Container::find_data_uris() {
    constexpr std::string_view key = "\"uri\"", opening = "\"data:";
    for (size_t at = 0; (at = json.find(key, at)) != json.npos;) {
        at = json.find_first_not_of(": \t\r\n", at + key.size());
        if (at == json.npos || json.substr(at, opening.size()) != opening) continue;
        size_t end = json.find('"', ++at);
        std::string_view uri = json.substr(at, end - at);
        if (end != json.npos && uri.find('\\') == uri.npos) data_uris.push_back(uri);
        at = end;
    }
}

std::string Container::abridged_json() const {
    std::string text;
    size_t copied = 0;
    for (size_t i = 0; i < data_uris.size(); i++) {
        auto start = static_cast<size_t>(data_uris[i].data() - json.data());
        append_as_utf8(text, json.substr(copied, start - copied));
        text += stand_in;
        text += std::to_string(i);
        copied = start + data_uris[i].size();
    }
    append_as_utf8(text, json.substr(copied));
    return text;
}

std::string Container::whole_json() const {
    std::string text;
    append_as_utf8(text, json);
    return text;
}

std::string_view Container::restore(std::string_view uri) const {
    if (uri.substr(0, stand_in.size()) != stand_in) return uri;
    size_t index = std::strtoul(std::string(uri.substr(stand_in.size())).c_str(), nullptr, 10);
    return index < data_uris.size() ? data_uris[index] : uri;
}

} // namespace gltf
