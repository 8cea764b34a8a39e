#include "formats/readers/dxf/strings.h"

#include "formats/encoding.h"

#include <ctype.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xfffd };

ficus_status fi_dxf_append(fi_dxf_string *string, const char *bytes, size_t length) {
    FI_TRY(fi_reserve(string, string->count + length + 1));
    memcpy(string->items + string->count, bytes, length);
    string->count += length;
    string->items[string->count] = 0;
    return FICUS_OK;
}

ficus_status fi_dxf_append_character(fi_dxf_string *string, uint32_t code) {
    uint8_t bytes[4];
    return fi_dxf_append(string, (const char *)bytes, fi_put_utf8(code, bytes));
}

void fi_dxf_set_code_page(fi_dxf_encoding *encoding, fi_word name) {
    static const struct {
        const char *prefix, *replacement;
    } spellings[] = {{"ANSI_1200", ""},    {"UNDEFINED", ""},  {"ASCII", ""},           {"UTF", ""},
                     {"ANSI_", "CP"},      {"DOS", "CP"},      {"ISO8859", "ISO-8859"}, {"MAC-ROMAN", "MACINTOSH"},
                     {"KSC5601", "CP949"}, {"GB2312", "CP936"}};
    char upper[16] = "";
    for (size_t i = 0, used = 0; i < name.length && used + 1 < sizeof upper; i++) {
        unsigned char c = (unsigned char)name.text[i];
        if (isalnum(c) || c == '_' || c == '-') upper[used++] = (char)toupper(c);
    }
    snprintf(encoding->code_page, sizeof encoding->code_page, "%s", upper);
    for (size_t i = 0; i < FI_COUNT(spellings); i++) {
        size_t length = strlen(spellings[i].prefix);
        if (strncmp(upper, spellings[i].prefix, length) != 0) continue;
        const char *replacement = spellings[i].replacement;
        snprintf(encoding->code_page, sizeof encoding->code_page, "%s%s", replacement,
                 *replacement ? upper + length : "");
        return;
    }
}

static ficus_status convert(fi_reader *reader, const char *code_page, fi_word raw, char **utf8) {
    size_t invalid = 0;
    ficus_status status =
        *code_page ? fi_decode_code_page(code_page, raw.text, raw.length, utf8, &invalid) : FICUS_ERROR_UNSUPPORTED;
    if (invalid) fi_send_warning(reader, "text has bytes that are no characters of its code page, %s", code_page);
    if (status != FICUS_ERROR_UNSUPPORTED) return status;
    if (*code_page)
        fi_send_warning(reader, "the code page %s is unknown, so text is read as Windows-1252", code_page);
    else
        fi_send_warning(reader, "the file names no code page, so text that is not UTF-8 is read as Windows-1252");
    return fi_decode_code_page("CP1252", raw.text, raw.length, utf8, NULL);
}

// Whether the text begins with the prefix and four hexadecimal digits.
static bool read_escape(fi_word text, const char *prefix, uint32_t *value) {
    size_t length = strlen(prefix);
    if (text.length < length + 4) return false;
    for (size_t i = 0; i < length; i++)
        if (prefix[i] != '?' && toupper((unsigned char)text.text[i]) != prefix[i]) return false;
    char digits[5] = "";
    memcpy(digits, text.text + length, 4);
    *value = (uint32_t)strtoul(digits, NULL, 16);
    return strspn(digits, "0123456789abcdefABCDEF") == 4;
}

// \M+ is followed by a digit for one of these code pages, and by a character's two bytes.
static ficus_status append_multibyte(fi_reader *reader, char digit, uint32_t bytes, fi_dxf_string *decoded) {
    static const char *const code_pages[] = {"CP932", "CP950", "CP949", "CP1361", "CP936"};
    if (digit < '1' || digit > '5') return fi_dxf_append_character(decoded, REPLACEMENT_CHARACTER);
    char *utf8;
    FI_TRY(convert(reader, code_pages[digit - '1'], (fi_word){(char[]){(char)(bytes >> 8), (char)bytes}, 2}, &utf8));
    ficus_status status = fi_dxf_append(decoded, utf8, strlen(utf8));
    free(utf8);
    return status;
}

static fi_word skip(fi_word text, size_t length) {
    return (fi_word){text.text + length, text.length - length};
}

static ficus_status resolve_escapes(fi_reader *reader, fi_word text, fi_dxf_string *decoded) {
    enum { UNICODE_LENGTH = 7, MULTIBYTE_LENGTH = 8, HIGH_SURROGATES = 0x36, LOW_SURROGATES = 0x37 };
    while (text.length > 0) {
        uint32_t code, low;
        if (read_escape(text, "\\U+", &code)) {
            text = skip(text, UNICODE_LENGTH);
            if (code >> 10 == HIGH_SURROGATES && read_escape(text, "\\U+", &low) && low >> 10 == LOW_SURROGATES) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                text = skip(text, UNICODE_LENGTH);
            }
            bool is_valid = code != 0 && code >> 10 != HIGH_SURROGATES && code >> 10 != LOW_SURROGATES;
            FI_TRY(fi_dxf_append_character(decoded, is_valid ? code : REPLACEMENT_CHARACTER));
        } else if (read_escape(text, "\\M+?", &code)) {
            FI_TRY(append_multibyte(reader, text.text[3], code, decoded));
            text = skip(text, MULTIBYTE_LENGTH);
        } else {
            const char *next = memchr(text.text + 1, '\\', text.length - 1);
            size_t length = next ? (size_t)(next - text.text) : text.length;
            FI_TRY(fi_dxf_append(decoded, text.text, length));
            text = skip(text, length);
        }
    }
    return FICUS_OK;
}

static bool is_ascii(fi_word text) {
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.text[i] >= 0x80) return false;
    return true;
}

ficus_status fi_dxf_decode(const fi_dxf_encoding *encoding, fi_word raw, fi_dxf_string *decoded) {
    decoded->count = 0;
    FI_TRY(fi_dxf_append(decoded, "", 0));
    if (is_ascii(raw) || (encoding->is_utf8 && fi_is_utf8(raw.text, raw.length)))
        return resolve_escapes(encoding->reader, raw, decoded);
    char *utf8;
    FI_TRY(convert(encoding->reader, encoding->code_page, raw, &utf8));
    ficus_status status = resolve_escapes(encoding->reader, (fi_word){utf8, strlen(utf8)}, decoded);
    free(utf8);
    return status;
}
