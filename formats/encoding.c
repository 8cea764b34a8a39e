#include "formats/encoding.h"

#include "base/array.h"

#include <errno.h>
#include <ficus/import.h>
#include <iconv.h>
#include <string.h>

typedef struct encoding {
    size_t mark, width; // The sizes in bytes of the byte-order mark and of a code unit.
    bool big_endian;
} encoding;

static bool starts_with(ficus_bytes contents, const char *prefix, size_t length) {
    return contents.count >= length && memcmp(contents.items, prefix, length) == 0;
}

static bool is_ascii(uint8_t byte) {
    return byte > 0 && byte < 0x80;
}

static encoding detect(ficus_bytes contents) {
    if (starts_with(contents, "\xef\xbb\xbf", 3)) return (encoding){3, 1, false};
    if (starts_with(contents, "\xff\xfe\0\0", 4)) return (encoding){4, 4, false};
    if (starts_with(contents, "\0\0\xfe\xff", 4)) return (encoding){4, 4, true};
    if (starts_with(contents, "\xff\xfe", 2)) return (encoding){2, 2, false};
    if (starts_with(contents, "\xfe\xff", 2)) return (encoding){2, 2, true};
    const uint8_t *b = contents.items;
    if (contents.count >= 4 && is_ascii(b[0]) && !b[1] && is_ascii(b[2]) && !b[3]) return (encoding){0, 2, false};
    if (contents.count >= 4 && !b[0] && is_ascii(b[1]) && !b[2] && is_ascii(b[3])) return (encoding){0, 2, true};
    return (encoding){0, 1, false};
}

bool fi_text_needs_decoding(ficus_bytes contents) {
    encoding found = detect(contents);
    return found.mark > 0 || found.width > 1;
}

static bool is_character(uint32_t code) {
    return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

size_t fi_put_utf8(uint32_t code, uint8_t *out) {
    static const uint8_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6) out[i] = 0x80 | (code & 0x3f);
    out[0] = leads[length] | (uint8_t)code;
    return length;
}

size_t fi_get_utf8(const uint8_t *bytes, size_t count, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = bytes[0];
    size_t length = *code < 0xc0 || *code >= 0xf8 ? 1 : *code < 0xe0 ? 2 : *code < 0xf0 ? 3 : 4;
    if (length == 1 || length > count) return 1;
    uint32_t value = *code & 0x7fu >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 1;
        value = value << 6 | (bytes[i] & 0x3f);
    }
    if (value < least[length] || !is_character(value)) return 1;
    *code = value;
    return length;
}

static uint32_t code_unit(const uint8_t *bytes, encoding from) {
    uint32_t unit = 0;
    for (size_t i = 0; i < from.width; i++) unit = unit << 8 | bytes[from.big_endian ? i : from.width - 1 - i];
    return unit;
}

static ficus_status transcode(ficus_bytes contents, encoding from, uint8_t *out, size_t *length) {
    if (contents.count % from.width)
        return fi_fail(FICUS_ERROR_FORMAT, "UTF-%zu text ends in the middle of a character", from.width * 8);
    *length = 0;
    for (size_t at = from.mark; at < contents.count; at += from.width) {
        uint32_t code = code_unit(contents.items + at, from);
        if (from.width == 2 && code >> 10 == 0x36 && at + 2 < contents.count) {
            uint32_t low = code_unit(contents.items + at + 2, from);
            if (low >> 10 == 0x37) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                at += 2;
            }
        }
        if (!is_character(code))
            return fi_fail(FICUS_ERROR_FORMAT, "invalid UTF-%zu text at byte %zu", from.width * 8, at);
        *length += fi_put_utf8(code, out + *length);
    }
    return FICUS_OK;
}

ficus_status ficus_decode_text(ficus_bytes contents, ficus_bytes *text) {
    FI_REQUIRE(text);
    if (contents.count) FI_REQUIRE(contents.items);
    encoding from = detect(contents);
    uint8_t *out = fi_allocate(contents.count + (from.width == 2 ? contents.count / 2 : 0) + 1, 1);
    if (!out) return fi_out_of_memory();

    size_t length = contents.count - from.mark;
    if (from.width > 1 && transcode(contents, from, out, &length) != FICUS_OK) {
        free(out);
        return FICUS_ERROR_FORMAT;
    }
    if (from.width == 1 && contents.items) memcpy(out, contents.items + from.mark, length);
    out[length] = 0;
    *text = (ficus_bytes){out, length};
    return FICUS_OK;
}

bool fi_is_utf8(const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t code;
        size_t taken = fi_get_utf8((const uint8_t *)text + at, length - at, &code);
        if (taken == 1 && code >= 0x80) return false;
        at += taken;
    }
    return true;
}

// Returns how many bytes had to be replaced.
static size_t convert(iconv_t converter, const char *text, size_t length, char *out, size_t room) {
    enum { REPLACEMENT_CHARACTER = 0xfffd, LONGEST_CHARACTER = 4 };
    size_t invalid = 0;
    char *in = (char *)text; // iconv only reads it.
    while (iconv(converter, &in, &length, &out, &room) == (size_t)-1 && errno != E2BIG && room >= LONGEST_CHARACTER) {
        size_t written = fi_put_utf8(REPLACEMENT_CHARACTER, (uint8_t *)out);
        out += written;
        room -= written;
        invalid++;
        if (length <= 1) break;
        in++;
        length--;
    }
    // Code pages with combining marks hold their last letter back until they are flushed.
    iconv(converter, NULL, NULL, &out, &room);
    *out = 0;
    return invalid;
}

ficus_status fi_decode_code_page(const char *code_page, const char *text, size_t length, char **utf8, size_t *invalid) {
    enum { MOST_GROWTH = 4 }; // No byte of a code page becomes more bytes of UTF-8 than this.
    iconv_t converter = iconv_open("UTF-8", code_page);
    if (converter == (iconv_t)-1) // NOLINT(performance-no-int-to-ptr): this is how iconv fails.
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "this system cannot convert the code page %s", code_page);
    *utf8 = fi_allocate(length + 1, MOST_GROWTH);
    size_t replaced = *utf8 ? convert(converter, text, length, *utf8, length * MOST_GROWTH) : 0;
    iconv_close(converter);
    if (invalid) *invalid = replaced;
    return *utf8 ? FICUS_OK : fi_out_of_memory();
}

void fi_clean_name(const char *name, size_t length, char *clean, size_t size) {
    size_t used = 0;
    for (size_t at = 0; at < length && used + 5 <= size;) {
        uint32_t code;
        at += fi_get_utf8((const uint8_t *)name + at, length - at, &code);
        if (code < ' ' || (code >= 0x7f && code < 0xa0)) code = ' ';
        if (code != ' ' || used > 0) used += fi_put_utf8(code, (uint8_t *)clean + used);
    }
    while (used > 0 && clean[used - 1] == ' ') used--;
    clean[used] = 0;
}
