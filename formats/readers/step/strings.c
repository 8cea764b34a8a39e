#include "formats/readers/step/strings.h"

#include "formats/encoding.h"

#include <string.h>

static const char western[] = "CP1252";

const char *fi_end_of_step_string(const char *at) {
    while (at += strcspn(at, "'\n"), at[0] == '\'' && at[1] == '\'') at += 2;
    return at;
}

// How many bytes of the strings are as each code page would have them.
typedef struct evidence {
    size_t high;     // Any byte beyond ASCII.
    size_t isolated; // An accented letter, which stands among plain ones.
    size_t cyrillic; // A Russian letter in CP1251.
    size_t japanese; // A byte of a kana or a common kanji in Shift JIS.
    size_t kana;     // A Japanese syllable in Shift JIS, whose first byte is next to unused in the west.
    size_t chinese;  // A byte of a character in GB 2312.
} evidence;

static void weigh(evidence *e, const uint8_t *at, const uint8_t *end) {
    for (const uint8_t *c = at; c + 1 < end; c++) {
        if (*c < 0x81) continue;
        if (*c <= 0x9f && c[1] >= 0x40) e->japanese += 1 + (c[1] >= 0x80);
        e->kana += *c == 0x82 || *c == 0x83;
        if (*c >= 0xa1 && *c <= 0xf7 && c[1] >= 0xa1) e->chinese += 2;
        c++;
    }
    for (const uint8_t *c = at; c < end; c++) {
        size_t run = 0;
        for (; c < end && *c >= 0x80; c++, run++) e->cyrillic += *c >= 0xc0 || *c == 0xa8 || *c == 0xb8 || *c == 0xb9;
        e->high += run;
        if (run <= 2) e->isolated += run;
    }
}

const char *fi_guess_code_page(const char *text) {
    evidence e = {0};
    const char *data = strstr(text, "\nDATA");
    for (const char *at = data ? data : text; (at = strchr(at, '\''));) {
        const char *end = fi_end_of_step_string(++at);
        if (!fi_is_utf8(at, (size_t)(end - at))) weigh(&e, (const uint8_t *)at, (const uint8_t *)end);
        at = end + (*end != 0);
    }
    // Nine bytes in ten must agree, which leaves room for rare characters and for signs such as that for degrees.
    size_t most = e.high - e.high / 10;
    if (e.isolated >= most && e.kana == 0) return western;
    if (e.japanese >= most) return "CP932";
    if (e.cyrillic >= most) return "CP1251";
    return e.chinese >= most ? "GB18030" : western;
}

void fi_warn_of_code_page(fi_reader *reader, const fi_step_file *file) {
    if (file->code_page == western) return;
    fi_send_warning(reader, "names are in a code page that the file does not state, and are read as %s",
                    file->code_page);
}

static bool take(const char **at, const char *prefix) {
    if (strncmp(*at, prefix, strlen(prefix)) != 0) return false;
    *at += strlen(prefix);
    return true;
}

static bool take_hex(const char **at, size_t digits, uint32_t *code) {
    char copy[9] = {0};
    for (size_t i = 0; i < digits; i++) {
        if (!(*at)[i] || !strchr("0123456789ABCDEFabcdef", (*at)[i])) return false;
        copy[i] = (*at)[i];
    }
    *code = (uint32_t)strtoul(copy, NULL, 16);
    *at += digits;
    return true;
}

static char *put_character(char *out, uint32_t code) {
    bool valid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return out + fi_put_utf8(valid ? code : 0xfffd, (uint8_t *)out);
}

// The characters after \X2\ or \X4\, where UTF-16 surrogates come in pairs.
static char *put_wide_characters(char *out, const char **at, size_t digits) {
    for (uint32_t code, low; take_hex(at, digits, &code); out = put_character(out, code)) {
        const char *after = *at;
        if (code >> 10 != 0x36 || !take_hex(&after, digits, &low) || low >> 10 != 0x37) continue;
        code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
        *at = after;
    }
    take(at, "\\X0\\");
    return out;
}

// The character after \S\ stands for the one 128 places on, in the part of ISO 8859 that \PA\ to \PI\ chose.
static char *put_upper_half(char *out, char lower, char part) {
    char page[] = "ISO-8859-1", byte = (char)(lower | 0x80), *utf8;
    page[sizeof page - 2] = part;
    if (fi_decode_code_page(page, &byte, 1, &utf8, NULL) != FICUS_OK) return put_character(out, (uint8_t)byte);
    for (const char *c = utf8; *c; c++) *out++ = *c;
    free(utf8);
    return out;
}

// No escape is shorter than what it stands for, so this works in place. A backslash that begins none is kept, as
// programs write Windows paths so.
static void unescape(char *text) {
    char *out = text, part = '1';
    for (const char *at = text; *at;) {
        const char *after = at;
        uint32_t code;
        if (take(&after, "\\X\\") && take_hex(&after, 2, &code)) {
            out = put_character(out, code);
            at = after;
        } else if (take(&at, "\\X2\\")) {
            out = put_wide_characters(out, &at, 4);
        } else if (take(&at, "\\X4\\")) {
            out = put_wide_characters(out, &at, 8);
        } else if (strncmp(at, "\\S\\", 3) == 0 && at[3] > 0) {
            char lower = at[3];
            at += lower == '\'' && at[4] == '\'' ? 5 : 4;
            out = put_upper_half(out, lower, part);
        } else if (strncmp(at, "\\P", 2) == 0 && at[2] >= 'A' && at[2] <= 'I' && at[3] == '\\') {
            part = (char)('1' + at[2] - 'A');
            at += 4;
        } else {
            at += (*at == '\\' || *at == '\'') && at[1] == *at;
            *out++ = *at++;
        }
    }
    *out = 0;
}

// The code page goes first, since the second byte of a Japanese or Chinese character may be a backslash.
const char *fi_step_string(fi_step_file *file, fi_step_value value) {
    if (value.kind != FI_STEP_STRING) return "";
    fi_word raw = {value.text, value.count};
    char *decoded = NULL;
    if (!fi_is_utf8(raw.text, raw.length) &&
        fi_decode_code_page(file->code_page, raw.text, raw.length, &decoded, NULL) == FICUS_OK)
        raw = (fi_word){decoded, strlen(decoded)};
    char *text = fi_arena_take(&file->arena, raw.length + 1, 1);
    if (text) unescape(memcpy(text, raw.text, raw.length));
    free(decoded);
    return text ? text : "";
}
