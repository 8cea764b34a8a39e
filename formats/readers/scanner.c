#include "formats/readers/scanner.h"

#include "formats/encoding.h"

#include <math.h>
#include <string.h>

enum { BYTES_BETWEEN_REPORTS = 1 << 16 };

ficus_status fi_open_scanner(fi_scanner *scanner, fi_reader *reader, ficus_bytes contents) {
    *scanner = (fi_scanner){.reader = reader};
    if (fi_text_needs_decoding(contents)) {
        FI_TRY(ficus_decode_text(contents, &contents));
        scanner->decoded = contents.items;
    }
    scanner->start = scanner->at = scanner->reported = (const char *)contents.items;
    scanner->end = scanner->start + contents.count;
    return FICUS_OK;
}

void fi_close_scanner(fi_scanner *scanner) {
    ficus_free(scanner->decoded);
}

// Spaces, line ends, and the padding and end-of-file marks of old systems. The terminator is one too.
static bool is_blank(char c) {
    return (unsigned char)c <= ' ';
}

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *after_line_end(const char *at) {
    return at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
}

bool fi_line_is_over(fi_scanner *scanner) {
    const char *at = scanner->at;
    for (;; at = after_line_end(at + 1)) {
        while (at < scanner->end && is_blank(*at) && !is_line_end(*at)) at++;
        if (!(scanner->continuations && at[0] == '\\' && is_line_end(at[1]))) break;
    }
    scanner->at = at;
    return at == scanner->end || is_line_end(*at) || (scanner->comments && *at == '#');
}

bool fi_next_line(fi_scanner *scanner) {
    const char *at = scanner->at;
    while (at < scanner->end && !is_line_end(*at)) at++;
    scanner->at = at = at < scanner->end ? after_line_end(at) : at;
    if (at - scanner->reported > BYTES_BETWEEN_REPORTS && scanner->reader) {
        scanner->reported = at;
        fi_send_progress(scanner->reader, (double)(at - scanner->start) / (double)(scanner->end - scanner->start));
    }
    return at < scanner->end;
}

bool fi_seek_word(fi_scanner *scanner) {
    while (fi_line_is_over(scanner))
        if (!fi_next_line(scanner)) return false;
    return true;
}

fi_word fi_scan_word(fi_scanner *scanner) {
    if (fi_line_is_over(scanner)) return (fi_word){scanner->at, 0};
    const char *first = scanner->at, *at = first;
    while (!is_blank(*at)) at++;
    if (scanner->continuations && at[-1] == '\\' && is_line_end(*at)) at--;
    scanner->at = at;
    return (fi_word){first, (size_t)(at - first)};
}

fi_word fi_scan_rest(fi_scanner *scanner) {
    fi_word rest = fi_scan_word(scanner);
    while (fi_scan_word(scanner).length) rest.length = (size_t)(scanner->at - rest.text);
    return rest;
}

fi_word fi_scan_line(fi_scanner *scanner) {
    const char *first = scanner->at, *at = first;
    while (at < scanner->end && !is_line_end(*at)) at++;
    scanner->at = at;
    return (fi_word){first, (size_t)(at - first)};
}

void fi_name_line(const fi_scanner *scanner) {
    size_t line = 1;
    for (const char *at = scanner->start; at < scanner->at; at++) line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    fi_set_error("line %zu: %s", line, ficus_last_error());
}

ficus_status fi_unexpected(const fi_scanner *scanner, fi_word found, const char *expected) {
    if (found.length) return fi_fail_at(scanner, "found \"%.*s\" (expected %s)", FI_SHOW(found), expected);
    return fi_fail_at(scanner, "the %s ends early (expected %s)", scanner->at == scanner->end ? "file" : "line",
                      expected);
}

// Helpers never set a locale, so strtod wants a point.
static bool parse_slowly(fi_word word, double *value) {
    char text[512];
    if (word.length >= sizeof text) return false;
    for (size_t i = 0; i < word.length; i++) text[i] = word.text[i] == ',' ? '.' : word.text[i];
    text[word.length] = 0;
    *value = strtod(text, NULL);
    return isfinite(*value);
}

static const char *parse_digits(const char *at, const char *end, uint64_t *value, int64_t *count) {
    const char *first = at;
    for (; at < end && is_digit(*at); at++) *value = *value * 10 + (uint64_t)(*at - '0');
    *count = at - first;
    return at;
}

static const char *parse_sign(const char *at, const char *end, bool *negative) {
    *negative = at < end && *at == '-';
    return at + (at < end && (*at == '-' || *at == '+'));
}

// Up to 15 digits and powers of ten up to 22 are exact in a double, so their product or quotient is rounded rightly.
bool fi_parse_number(fi_word word, double *value) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const char *end = word.text + word.length;
    uint64_t mantissa = 0, exponent = 0;
    int64_t whole_digits, decimals = 0, exponent_digits = 0;
    bool negative, negative_exponent = false;
    const char *at = parse_digits(parse_sign(word.text, end, &negative), end, &mantissa, &whole_digits);
    if (at < end && (*at == '.' || (*at == ',' && at + 1 < end))) at = parse_digits(at + 1, end, &mantissa, &decimals);
    if (at < end && (*at == 'e' || *at == 'E')) {
        at = parse_digits(parse_sign(at + 1, end, &negative_exponent), end, &exponent, &exponent_digits);
        if (exponent_digits == 0) return false;
    }
    if (at != end || whole_digits + decimals == 0) return false;
    if (whole_digits + decimals > 15 || exponent_digits > 3) return parse_slowly(word, value);

    int64_t power = (negative_exponent ? -(int64_t)exponent : (int64_t)exponent) - decimals;
    if (power < -22 || power > 22) return parse_slowly(word, value);
    double size = power < 0 ? (double)mantissa / powers[-power] : (double)mantissa * powers[power];
    *value = negative ? -size : size;
    return true;
}

bool fi_is_not_finite(fi_word word) {
    if (word.length == 0) return false;
    const char *end = word.text + word.length, *at = parse_sign(word.text, end, &(bool){false});
    fi_word start = {at, end - at < 3 ? 0 : 3};
    return fi_word_is(start, "nan") || fi_word_is(start, "inf") || fi_word_is(start, "1.#");
}

ficus_status fi_scan_number(fi_scanner *scanner, double *value) {
    fi_word word = fi_scan_word(scanner);
    return fi_parse_number(word, value) ? FICUS_OK : fi_unexpected(scanner, word, "a finite number");
}

ficus_status fi_scan_xyz(fi_scanner *scanner, double *x, double *y, double *z) {
    FI_TRY(fi_scan_number(scanner, x));
    FI_TRY(fi_scan_number(scanner, y));
    return fi_scan_number(scanner, z);
}

ficus_status fi_scan_below(fi_scanner *scanner, const char *what, size_t limit, size_t *value) {
    fi_word word = fi_scan_word(scanner);
    double number;
    if (!fi_parse_number(word, &number)) return fi_unexpected(scanner, word, what);
    if (!fi_is_below(number, limit))
        return fi_fail_at(scanner, "found \"%.*s\" (expected %s below %zu)", FI_SHOW(word), what, limit);
    *value = (size_t)number;
    return FICUS_OK;
}
