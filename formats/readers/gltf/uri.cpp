#include "formats/readers/gltf/uri.hpp"

extern "C" {
#include "base/file.h"
#include "formats/readers/companion.h"
}

#include <array>
#include <cctype>

namespace gltf {
namespace {

// Whether the text starts with a prefix that is given in lower case.
bool starts_with(std::string_view text, std::string_view prefix) {
    for (size_t i = 0; i < prefix.size(); i++)
        if (i == text.size() || std::tolower(static_cast<uint8_t>(text[i])) != prefix[i]) return false;
    return true;
}

std::string percent_decoded(std::string_view text) {
    auto is_digit = [&](size_t at) { return at < text.size() && std::isxdigit(static_cast<uint8_t>(text[at])); };
    std::string plain;
    for (size_t at = 0; at < text.size(); at++) {
        if (text[at] == '%' && is_digit(at + 1) && is_digit(at + 2)) {
            plain += static_cast<char>(std::stoi(std::string(text.substr(at + 1, 2)), nullptr, 16));
            at += 2;
        } else {
            plain += text[at];
        }
    }
    return plain;
}

// Takes both alphabets of RFC 4648, with or without padding and white space.
std::string base64_decoded(std::string_view text, const std::string &role) {
    enum : uint8_t { skipped = 64, foreign };
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<uint8_t, 256> values;
    values.fill(foreign);
    for (size_t i = 0; i < digits.size(); i++) values[digits[i]] = static_cast<uint8_t>(i);
    for (char c : std::string_view("= \t\r\n")) values[c] = skipped;
    values['-'] = values['+'];
    values['_'] = values['/'];

    std::string bytes(text.size() / 4 * 3 + 2, '\0');
    char *out = bytes.data();
    uint32_t bits = 0, bit_count = 0;
    for (char c : text) {
        uint8_t value = values[static_cast<uint8_t>(c)];
        if (value == foreign) throw Failure(FICUS_ERROR_FORMAT, "the data URI of a " + role + " is not valid base64");
        if (value == skipped) continue;
        bits = bits << 6 | value;
        bit_count += 6;
        if (bit_count < 8) continue;
        bit_count -= 8;
        *out++ = static_cast<char>(bits >> bit_count);
    }
    bytes.resize(static_cast<size_t>(out - bytes.data()));
    return bytes;
}

Blob decode_data_uri(std::string_view uri, const std::string &role) {
    size_t comma = uri.find(',');
    if (comma == uri.npos) throw Failure(FICUS_ERROR_FORMAT, "the data URI of a " + role + " has no comma");
    std::string_view header = uri.substr(0, comma), data = uri.substr(comma + 1);
    if (!starts_with(header.substr(header.rfind(';') + 1), "base64")) return Blob(percent_decoded(data));
    if (data.find('%') != data.npos) return Blob(base64_decoded(percent_decoded(data), role));
    return Blob(base64_decoded(data, role));
}

bool read_companion(const fi_reader *reader, std::string_view name, Blob &blob) {
    char path[FI_PATH_SIZE];
    if (!fi_find_companion(reader, {name.data(), name.size()}, path)) return false;
    ficus_bytes contents;
    ficus_status status = fi_read_file(path, SIZE_MAX / 2, &contents);
    if (status == FICUS_ERROR_MEMORY) throw std::bad_alloc();
    if (status != FICUS_OK) return false;
    blob.owner = std::shared_ptr<const void>(contents.items, ficus_free);
    blob.bytes = {reinterpret_cast<const char *>(contents.items), contents.count};
    return true;
}

} // namespace

Blob::Blob(std::string &&owned) {
    auto kept = std::make_shared<std::string>(std::move(owned));
    bytes = *kept;
    owner = kept;
}

bool is_data_uri(std::string_view uri) {
    return starts_with(uri, "data:");
}

std::string file_name_of(std::string_view uri) {
    std::string path = percent_decoded(uri);
    return path.substr(path.find_last_of("/\\") + 1);
}

// The name is tried with its escapes decoded, as glTF demands, and then as it stands, as some exporters write it.
Blob load_uri(const fi_reader *reader, std::string_view uri, const std::string &role) {
    if (is_data_uri(uri)) return decode_data_uri(uri, role);
    constexpr std::string_view file_scheme = "file://";
    if (starts_with(uri, file_scheme)) uri.remove_prefix(file_scheme.size());
    Blob blob;
    if (read_companion(reader, percent_decoded(uri), blob) || read_companion(reader, uri, blob)) return blob;
    bool is_remote = uri.find("://") != uri.npos || starts_with(uri, "//");
    if (is_remote)
        throw Failure(FICUS_ERROR_FILE, role + " \"" + std::string(uri) + "\" is on a network, and is not fetched");
    throw Failure(FICUS_ERROR_FILE, role + " \"" + file_name_of(uri) + "\" is missing");
}

} // namespace gltf
