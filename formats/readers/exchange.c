#include "formats/readers/exchange.h"

#include "formats/readers/scanner.h"

#include <string.h>

enum { IGES_DATA_COLUMNS = 64, IGES_SECTION_COLUMN = 72 };

// Commas separate the numbers of these formats, so a file with decimal commas cannot be read rightly.
static ficus_status refuse_commas(const char *start, const char *at) {
    return fi_fail_at((&(fi_scanner){.start = start, .at = at}), "a number has a decimal comma (expected a point)");
}

// A point with decimal commas has more than three coordinates.
ficus_status fi_check_step(ficus_bytes text) {
    const char *start = (const char *)text.items;
    if (!strstr(start, "ISO-10303-21"))
        return fi_fail(FICUS_ERROR_FORMAT, "not STEP or IFC: it lacks \"ISO-10303-21\"");
    if (!strstr(start, "END-ISO-10303-21")) {
        fi_scanner end = {.start = start, .at = start + strlen(start)};
        if (end.at < start + text.count) return fi_fail_at(&end, "found a zero byte (expected text)");
        return fi_fail(FICUS_ERROR_FORMAT, "it is cut short: \"END-ISO-10303-21\" is missing");
    }
    for (const char *at = start; (at = strstr(at, "CARTESIAN"));) {
        at += strcspn(at, ";");
        size_t commas = 0;
        const char *back = at - 1;
        for (; strchr("0123456789.,+-Ee) \t\r\n", *back); back--) commas += *back == ',';
        if (*back == '(' && commas > 2) return refuse_commas(start, at);
    }
    return FICUS_OK;
}

static bool is_line_end(char c) {
    return c == '\r' || c == '\n';
}

// Programs forget to double the apostrophe in a name such as "Mary's room", so a lone one ends a string only where
// punctuation or a comment follows. Returns the last byte that was taken.
static const char *copy_string(const char *in, char **out) {
    for (*(*out)++ = *in; in[1]; in++) {
        if (is_line_end(in[1])) continue;
        *(*out)++ = in[1];
        if (in[1] != '\'') continue;
        const char *next = in + 2 + strspn(in + 2, "\r\n"), *mark = next + strspn(next, " \t\r\n");
        if (*mark == ',' || *mark == ')' || (mark[0] == '/' && mark[1] == '*')) return in + 1;
        *(*out)++ = '\'';
        if (*next == '\'') in = next - 1;
    }
    return in;
}

ficus_status fi_tidy_step(ficus_bytes text, ficus_bytes *tidy) {
    char *start = fi_allocate(text.count + 1, 2), *out = start;
    if (!start) return fi_out_of_memory();
    for (const char *in = (const char *)text.items; *in; in++) {
        if (in[0] == '/' && in[1] == '*') {
            const char *end = strstr(in + 2, "*/");
            if (!end) break;
            in = end + 1;
        } else if (*in == '\'') {
            in = copy_string(in, &out);
        } else if (!is_line_end(*in) && *in != ' ' && *in != '\t') {
            *out++ = *in;
            if (*in == ';') *out++ = '\n';
        }
    }
    *out = 0;
    *tidy = (ficus_bytes){(const uint8_t *)start, (size_t)(out - start)};
    return FICUS_OK;
}

// No integer is written as "000", but the decimals of a whole number are.
static bool has_stray_decimals(const char *line) {
    for (size_t i = 1; i + 4 < IGES_DATA_COLUMNS; i++)
        if (memcmp(line + i, ",000", 4) == 0 && line[i - 1] >= '0' && line[i - 1] <= '9')
            if (strchr(",;ED", line[i + 1 + strspn(line + i + 1, "0")])) return true;
    return false;
}

ficus_status fi_check_iges(ficus_bytes text) {
    const char *start = (const char *)text.items, *end = start + text.count;
    while (end > start && strchr("0123456789 \r\n\x1a", end[-1])) end--;
    if (end == start || end[-1] != 'T')
        return fi_fail(FICUS_ERROR_FORMAT, "it is cut short or not IGES: the terminate section is missing");
    for (const char *line = start; *line; line += strspn(line, "\r\n")) {
        size_t length = strcspn(line, "\r\n");
        if (length > IGES_SECTION_COLUMN && line[IGES_SECTION_COLUMN] == 'P' && has_stray_decimals(line))
            return refuse_commas(start, line);
        line += length;
    }
    return FICUS_OK;
}
