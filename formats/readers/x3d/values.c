#include "formats/readers/x3d/values.h"

#include "views/arithmetic.h"

#include <ficus/transform.h>

static bool is_blank(char c) {
    return (unsigned char)c <= ' ' || c == ',';
}

static bool is_bracket(char c) {
    return c == '[' || c == ']' || c == '{' || c == '}';
}

fi_word fi_x3d_token(fi_scanner *scanner) {
    const char *at = scanner->at, *end = scanner->end;
    for (bool in_comment = false; at < end && (in_comment || is_blank(*at) || *at == '#'); at++)
        in_comment = *at == '#' || (in_comment && *at != '\n' && *at != '\r');
    const char *first = at;
    if (at < end && *at == '"') {
        for (at++; at < end && *at != '"'; at++) at += *at == '\\' && at + 1 < end;
        at += at < end;
    } else if (at < end && is_bracket(*at)) {
        at++;
    } else {
        while (at < end && !is_blank(*at) && !is_bracket(*at) && *at != '"' && *at != '#') at++;
    }
    scanner->at = at;
    return (fi_word){first, (size_t)(at - first)};
}

bool fi_x3d_next_string(fi_scanner *scanner, char *buffer, size_t size) {
    fi_word token = fi_x3d_token(scanner);
    if (token.length == 0) return false;
    bool is_quoted = *token.text == '"';
    if (!is_quoted) scanner->at = scanner->end;
    const char *end = scanner->at - (is_quoted && token.length > 1);
    size_t length = 0;
    for (const char *at = token.text + is_quoted; at < end && length + 1 < size; at++) {
        at += is_quoted && *at == '\\' && at + 1 < end && (at[1] == '"' || at[1] == '\\');
        buffer[length++] = *at;
    }
    buffer[length] = 0;
    return true;
}

fi_scanner fi_x3d_scan(const fi_x3d_node *node, const char *field) {
    const fi_x3d_field *found = fi_x3d_find_field(node, field);
    return fi_scanner_of(found ? found->text : fi_word_of(""));
}

bool fi_x3d_flag(const fi_x3d_node *node, const char *field, bool fallback) {
    fi_scanner scanner = fi_x3d_scan(node, field);
    fi_word word = fi_x3d_token(&scanner);
    return word.length ? fi_word_is_among(word, "true 1") : fallback;
}

// The pixels of a texture are whole numbers, often written in hexadecimal.
static bool parse_number(fi_word word, double *number) {
    if (word.length <= 2 || word.text[0] != '0' || (word.text[1] != 'x' && word.text[1] != 'X'))
        return fi_parse_number(word, number);
    *number = (double)strtoul(word.text, NULL, 16);
    return true;
}

// Leaves alone those of the numbers that the field does not have.
static void read_first_numbers(const fi_x3d_node *node, const char *field, double *numbers, size_t count) {
    fi_scanner scanner = fi_x3d_scan(node, field);
    double number;
    for (size_t i = 0; i < count && parse_number(fi_x3d_token(&scanner), &number); i++) numbers[i] = number;
}

double fi_x3d_number(const fi_x3d_node *node, const char *field, double fallback) {
    read_first_numbers(node, field, &fallback, 1);
    return fallback;
}

ficus_vector fi_x3d_vector(const fi_x3d_node *node, const char *field, ficus_vector fallback) {
    double numbers[] = {fallback.x, fallback.y, fallback.z};
    read_first_numbers(node, field, numbers, 3);
    return (ficus_vector){numbers[0], numbers[1], numbers[2]};
}

// Writers put an axis of zero for no rotation.
ficus_matrix fi_x3d_rotation(const double numbers[4]) {
    ficus_matrix rotation;
    ficus_vector axis = {numbers[0], numbers[1], numbers[2]};
    return ficus_transform_rotate(axis, numbers[3], (ficus_point){0, 0, 0}, &rotation) == FICUS_OK ? rotation
                                                                                                   : FI_IDENTITY;
}

ficus_matrix fi_x3d_rotation_in(const fi_x3d_node *node, const char *field) {
    double numbers[] = {0, 0, 1, 0};
    read_first_numbers(node, field, numbers, 4);
    return fi_x3d_rotation(numbers);
}

ficus_status fi_x3d_read_numbers(const fi_x3d_node *node, const char *field, fi_x3d_numbers *numbers) {
    fi_scanner scanner = fi_x3d_scan(node, field);
    for (fi_word word; (word = fi_x3d_token(&scanner)).length;) {
        double number;
        if (!parse_number(word, &number))
            return fi_fail(FICUS_ERROR_FORMAT, "%s of %.*s has \"%.*s\" (expected a finite number)", field,
                           FI_SHOW(node->type), FI_SHOW(word));
        FI_TRY(fi_push(numbers, number));
    }
    return FICUS_OK;
}

bool fi_x3d_type_ends_with(const fi_x3d_node *node, const char *endings) {
    for (fi_word rest = fi_word_of(endings); rest.length;) {
        char ending[32];
        fi_word next = fi_take_field(&rest, ' ');
        snprintf(ending, sizeof ending, "%.*s", (int)next.length, next.text);
        if (fi_word_ends_with(node->type, ending)) return true;
    }
    return false;
}

const fi_x3d_node *fi_x3d_child(const fi_x3d_node *node, const char *field, const char *endings) {
    const fi_x3d_field *named = fi_x3d_find_field(node, field), *unnamed = fi_x3d_find_field(node, "");
    if (named && named->nodes) return named->nodes->node;
    for (const fi_x3d_link *link = unnamed ? unnamed->nodes : NULL; link; link = link->next)
        if (fi_x3d_type_ends_with(link->node, endings)) return link->node;
    return NULL;
}
