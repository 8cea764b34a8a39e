// The text form of FBX: `Name: value, value { children }`, with comments from a semicolon to the end of the line.
#include "formats/readers/fbx/records.h"

#include <math.h>

// Commas count as blanks, since a list may break its line before or after one.
static char peek(fi_scanner *scanner) {
    for (; scanner->at < scanner->end; scanner->at++) {
        char c = *scanner->at;
        if (c == ';')
            scanner->at += strcspn(scanner->at, "\r\n") - 1;
        else if ((unsigned char)c > ' ' && c != ',')
            return c;
    }
    return 0;
}

static fi_word take_word(fi_scanner *scanner) {
    fi_word word = {scanner->at, 0};
    while ((unsigned char)word.text[word.length] > ' ' && !strchr(",:;{}\"", word.text[word.length])) word.length++;
    scanner->at += word.length;
    return word;
}

// The letters that stand for flags are kept as text, and so are "nan" and its like.
static fi_fbx_value value_of(fi_word word) {
    fi_fbx_value value = {0};
    if (fi_parse_number(word, &value.number))
        value.integer = word.text[0] == '-' ? strtoll(word.text, NULL, 10) : (int64_t)strtoull(word.text, NULL, 10);
    else if (word.length > 1)
        value.number = NAN;
    else
        value.text = word;
    return value;
}

// The values end at a brace, or at the name of the next record.
static ficus_status read_values(fi_fbx_builder *builder, fi_scanner *scanner) {
    for (char c; (c = peek(scanner)) && c != '{' && c != '}';) {
        if (c == '"') {
            const char *first = scanner->at + 1, *last = memchr(first, '"', (size_t)(scanner->end - first));
            if (!last) return fi_fail_at(scanner, "a string has no end");
            scanner->at = last + 1;
            FI_TRY(fi_fbx_add_value(builder, (fi_fbx_value){.text = {first, (size_t)(last - first)}}));
            continue;
        }
        fi_word word = take_word(scanner);
        if (*scanner->at == ':') {
            scanner->at = word.text;
            break;
        }
        if (*word.text != '*') FI_TRY(fi_fbx_add_value(builder, value_of(word))); // "*24" is an array's length
    }
    return FICUS_OK;
}

static ficus_status read_children(fi_fbx_builder *builder, fi_scanner *scanner, fi_fbx_record *parent, int depth) {
    if (depth > FI_FBX_MAX_DEPTH) return fi_fail_at(scanner, "records nest too deep");
    for (fi_fbx_record **last = &parent->children;; last = &(*last)->next) {
        char c = peek(scanner);
        if (c == 0) return depth == 0 ? FICUS_OK : fi_fail_at(scanner, "the file ends early (expected \"}\")");
        if (c == '}' && depth > 0) break;
        fi_word name = take_word(scanner);
        if (name.length == 0 || *scanner->at != ':')
            return fi_unexpected(scanner, name.length ? name : (fi_word){name.text, 1}, "the name of an FBX record");
        scanner->at++;
        FI_TRY(read_values(builder, scanner));
        FI_TRY(fi_fbx_make_record(builder, name, last));
        if (peek(scanner) != '{') continue;
        scanner->at++;
        FI_TRY(read_children(builder, scanner, *last, depth + 1));
    }
    scanner->at++;
    return FICUS_OK;
}

ficus_status fi_fbx_parse_text(fi_fbx_builder *builder, fi_scanner *scanner, fi_fbx_record *root) {
    return read_children(builder, scanner, root, 0);
}
