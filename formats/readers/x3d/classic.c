// The classic encoding, of VRML 97 (ISO/IEC 14772) and of X3D (ISO/IEC 19776-2): a recursive descent over its grammar.
#include "formats/readers/x3d/values.h"

typedef struct parser {
    fi_x3d_document *document;
    fi_scanner *scanner;
    int depth;
} parser;

static ficus_status read_statements(parser *p, fi_x3d_field *field, const char *closing);
static ficus_status read_statement(parser *p, fi_word word, fi_x3d_field *field);

static fi_word next(parser *p) {
    return fi_x3d_token(p->scanner);
}

static fi_word peek(const parser *p) {
    fi_scanner ahead = *p->scanner;
    return fi_x3d_token(&ahead);
}

static void skip(parser *p, int count) {
    while (count-- > 0) next(p);
}

static ficus_status expect(parser *p, const char *token) {
    fi_word word = next(p);
    return fi_word_equals(word, token) ? FICUS_OK : fi_unexpected(p->scanner, word, token);
}

// A number, a string or a flag, as against a name or a bracket.
static bool is_scalar(fi_word word) {
    return word.length && (strchr("0123456789+-.\"", *word.text) || fi_word_is_among(word, "true false"));
}

static void read_scalars(parser *p, fi_x3d_field *field) {
    field->text = (fi_word){p->scanner->at, 0};
    for (fi_scanner ahead = *p->scanner; is_scalar(fi_x3d_token(&ahead));) *p->scanner = ahead;
    field->text.length = (size_t)(p->scanner->at - field->text.text);
}

// The first token tells what kind of value it is, so the field's type need not be known.
static ficus_status read_value(parser *p, fi_x3d_node *node, fi_word name) {
    fi_x3d_field *field;
    FI_TRY(fi_x3d_field_for(p->document, node, name, &field));
    if (is_scalar(peek(p))) {
        read_scalars(p, field);
        return FICUS_OK;
    }
    fi_word word = next(p);
    if (fi_word_equals(word, "IS")) {
        field->is = next(p);
        return FICUS_OK;
    }
    if (!fi_word_equals(word, "[")) return read_statement(p, word, field);
    if (!is_scalar(peek(p))) return read_statements(p, field, "]");
    read_scalars(p, field);
    return expect(p, "]");
}

static bool is_event(fi_word word) {
    return fi_word_is_among(word, "eventin eventout inputonly outputonly");
}

static bool is_declaration(fi_word word) {
    return is_event(word) || fi_word_is_among(word, "field exposedfield initializeonly inputoutput");
}

// The fields of a node, or the interface of a prototype. Scripts and shaders declare fields among their own.
static ficus_status read_fields(parser *p, fi_x3d_node *node, const char *closing) {
    for (fi_word word; !fi_word_equals(word = next(p), closing);) {
        if (!word.length || is_scalar(word) || strchr("[]{}", *word.text))
            return fi_unexpected(p->scanner, word, "the name of a field");
        if (fi_word_equals(word, "ROUTE") || fi_word_equals(word, "PROTO") || fi_word_equals(word, "EXTERNPROTO")) {
            FI_TRY(read_statement(p, word, NULL));
            continue;
        }
        bool has_value = !is_event(word);
        if (is_declaration(word)) {
            skip(p, 1); // its type
            word = next(p);
        }
        if (has_value) FI_TRY(read_value(p, node, word));
        if (!has_value && fi_word_equals(peek(p), "IS")) skip(p, 2);
    }
    return FICUS_OK;
}

static ficus_status read_prototype(parser *p) {
    fi_x3d_document *document = p->document;
    fi_x3d_node *prototype;
    fi_x3d_field *body;
    FI_TRY(fi_x3d_add_node(document, next(p), fi_word_of(""), &prototype));
    FI_TRY(expect(p, "["));
    FI_TRY(read_fields(p, prototype, "]"));
    FI_TRY(expect(p, "{"));
    FI_TRY(fi_x3d_field_for(document, prototype, fi_word_of(FI_X3D_BODY), &body));
    uint32_t outer_scope = document->scope;
    document->scope = ++document->last_scope;
    FI_TRY(read_statements(p, body, "}"));
    document->scope = outer_scope;
    return fi_x3d_define_prototype(document, prototype);
}

// Its instances stay nodes of an unknown type, and are named as left out.
static ficus_status skip_external_prototype(parser *p) {
    for (fi_word word; !fi_word_equals(word = next(p), "]");)
        if (!word.length) return fi_unexpected(p->scanner, word, "]");
    return read_value(p, &(fi_x3d_node){0}, fi_word_of("url"));
}

static ficus_status read_node(parser *p, fi_word word, fi_x3d_node **node) {
    if (fi_word_equals(word, "USE")) return fi_x3d_use(p->document, next(p), node);
    fi_word name = fi_word_of("");
    if (fi_word_equals(word, "DEF")) {
        name = next(p);
        word = next(p);
    }
    if (!word.length || is_scalar(word) || strchr("[]{}", *word.text))
        return fi_unexpected(p->scanner, word, "the type of a node");
    FI_TRY(fi_x3d_add_node(p->document, word, name, node));
    FI_TRY(expect(p, "{"));
    FI_TRY(read_fields(p, *node, "}"));
    return fi_x3d_finish_node(p->document, node);
}

static void read_unit(parser *p) {
    bool is_length = fi_word_is(next(p), "length");
    skip(p, 1); // its name
    fi_word factor = next(p);
    if (is_length) fi_parse_number(factor, &p->document->metres);
}

// False when the word begins no statement of this kind. None of them bears on the picture, but for a unit.
static bool read_simple_statement(parser *p, fi_word word) {
    static const struct {
        const char *keyword;
        int token_count;
    } statements[] = {{"NULL", 0}, {"ROUTE", 3}, {"PROFILE", 1}, {"META", 2}, {"IMPORT", 1}, {"EXPORT", 1}};
    for (size_t i = 0; i < FI_COUNT(statements); i++) {
        if (!fi_word_equals(word, statements[i].keyword)) continue;
        skip(p, statements[i].token_count);
        if (fi_word_equals(peek(p), "AS")) skip(p, 2);
        return true;
    }
    if (fi_word_equals(word, "UNIT")) read_unit(p);
    if (fi_word_equals(word, "COMPONENT")) p->scanner->at += strcspn(p->scanner->at, "\r\n");
    return fi_word_equals(word, "UNIT") || fi_word_equals(word, "COMPONENT");
}

// A node is appended to `field`, unless that is null.
static ficus_status read_statement(parser *p, fi_word word, fi_x3d_field *field) {
    if (read_simple_statement(p, word)) return FICUS_OK;
    if (p->depth >= FI_X3D_MAX_HEIGHT) return fi_fail_at(p->scanner, "nodes nest over %d deep", FI_X3D_MAX_HEIGHT);
    fi_x3d_node *node = NULL;
    p->depth++;
    if (fi_word_equals(word, "PROTO"))
        FI_TRY(read_prototype(p));
    else if (fi_word_equals(word, "EXTERNPROTO"))
        FI_TRY(skip_external_prototype(p));
    else
        FI_TRY(read_node(p, word, &node));
    p->depth--;
    return node && field ? fi_x3d_append(p->document, field, node) : FICUS_OK;
}

static ficus_status read_statements(parser *p, fi_x3d_field *field, const char *closing) {
    for (fi_word word; !fi_word_equals(word = next(p), closing);) FI_TRY(read_statement(p, word, field));
    return FICUS_OK;
}

ficus_status fi_x3d_parse_classic(fi_x3d_document *document, fi_scanner *scanner) {
    fi_x3d_field *children;
    FI_TRY(fi_x3d_field_for(document, &document->root, fi_word_of("children"), &children));
    return read_statements(&(parser){document, scanner}, children, "");
}
