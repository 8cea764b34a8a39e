#include "formats/readers/xml/xml.h"

#include "formats/encoding.h"

#include <expat.h>

// Expat 2.9 deprecates the function that counts in a long.
#if XML_MAJOR_VERSION == 2 && XML_MINOR_VERSION < 9
#define XML_GetCurrentLineNumber64 XML_GetCurrentLineNumber
#endif

// Expat puts the namespace and this character before a name.
#define SEPARATOR ' '

enum { CHUNK_SIZE = 1 << 16 };

typedef struct parser {
    XML_Parser expat;
    fi_xml_handler handler;
    ficus_status status;
    size_t skipped_depth; // how many elements are open, from the one that is being skipped down
    FI_ARRAY(char) text;
} parser;

static const char *local_name(const char *name) {
    const char *separator = strrchr(name, SEPARATOR);
    return separator ? separator + 1 : name;
}

static fi_word trimmed(fi_word word) {
    while (word.length && (unsigned char)word.text[word.length - 1] <= ' ') word.length--;
    while (word.length && (unsigned char)*word.text <= ' ') word = (fi_word){word.text + 1, word.length - 1};
    return word;
}

static void note_status(parser *p, ficus_status status) {
    p->status = status;
    if (status != FICUS_OK) XML_StopParser(p->expat, false);
}

static void on_start(void *context, const char *name, const char **attributes) {
    parser *p = context;
    p->text.count = 0;
    if (p->status != FICUS_OK) return;
    if (p->skipped_depth) {
        p->skipped_depth++;
        return;
    }
    fi_xml_tag tag = {.space = {name, 0}, .name = local_name(name), .attributes = attributes};
    if (tag.name != name) tag.space.length = (size_t)(tag.name - name) - 1;
    note_status(p, p->handler.start(p->handler.context, &tag));
    p->skipped_depth = tag.skip;
}

static void on_end(void *context, const char *name) {
    parser *p = context;
    fi_word text = {p->text.count ? p->text.items : "", p->text.count};
    if (p->skipped_depth)
        p->skipped_depth--;
    else if (p->status == FICUS_OK && p->handler.end)
        note_status(p, p->handler.end(p->handler.context, local_name(name), trimmed(text)));
    p->text.count = 0;
}

static void on_text(void *context, const char *text, int length) {
    parser *p = context;
    if (p->status != FICUS_OK || p->skipped_depth || length == 0) return;
    note_status(p, fi_reserve(&p->text, p->text.count + (size_t)length));
    if (p->status != FICUS_OK) return;
    memcpy(p->text.items + p->text.count, text, (size_t)length);
    p->text.count += (size_t)length;
}

// A code page that Expat does not know is read as Latin-1, which can spoil names but not numbers.
static int on_unknown_encoding(void *context, const char *name, XML_Encoding *encoding) {
    (void)context;
    (void)name;
    *encoding = (XML_Encoding){0};
    for (int byte = 0; byte < 256; byte++) encoding->map[byte] = byte;
    return XML_STATUS_OK;
}

static ficus_status run(parser *p, fi_xml_source *source, void *context) {
    for (size_t got = CHUNK_SIZE; got;) {
        void *buffer = XML_GetBuffer(p->expat, CHUNK_SIZE);
        if (!buffer) return fi_out_of_memory();
        FI_TRY(source(context, buffer, CHUNK_SIZE, &got));
        if (XML_ParseBuffer(p->expat, (int)got, got == 0) == XML_STATUS_OK) continue;
        if (p->status == FICUS_OK)
            p->status = fi_fail(FICUS_ERROR_FORMAT, "%s", XML_ErrorString(XML_GetErrorCode(p->expat)));
        return fi_fail(p->status, "line %lu: %s", (unsigned long)XML_GetCurrentLineNumber64(p->expat),
                       ficus_last_error());
    }
    return FICUS_OK;
}

// An `encoding` that is not null overrides the one that the document declares.
static ficus_status parse(fi_xml_source *source, void *context, const char *encoding, fi_xml_handler handler) {
    parser p = {.expat = XML_ParserCreateNS(encoding, SEPARATOR), .handler = handler};
    if (!p.expat) return fi_out_of_memory();
    XML_SetUserData(p.expat, &p);
    XML_SetElementHandler(p.expat, on_start, on_end);
    XML_SetUnknownEncodingHandler(p.expat, on_unknown_encoding, NULL);
    if (handler.end) XML_SetCharacterDataHandler(p.expat, on_text);
    ficus_status status = run(&p, source, context);
    XML_ParserFree(p.expat);
    free(p.text.items);
    return status;
}

ficus_status fi_parse_xml_from(fi_xml_source *source, void *context, fi_xml_handler handler) {
    return parse(source, context, NULL, handler);
}

static ficus_status read_from_memory(void *context, void *buffer, size_t size, size_t *got) {
    ficus_bytes *rest = context;
    *got = rest->count < size ? rest->count : size;
    memcpy(buffer, rest->items, *got);
    *rest = (ficus_bytes){rest->items + *got, rest->count - *got};
    return FICUS_OK;
}

// An editor that saves a document as UTF-16 leaves its declaration of UTF-8 in place, so the bytes count for more.
ficus_status fi_parse_xml(ficus_bytes contents, fi_xml_handler handler) {
    if (!fi_text_needs_decoding(contents)) return parse(read_from_memory, &contents, NULL, handler);
    FI_TRY(ficus_decode_text(contents, &contents));
    ficus_bytes rest = contents;
    ficus_status status = parse(read_from_memory, &rest, "UTF-8", handler);
    ficus_free(contents.items);
    return status;
}

fi_word fi_xml_attribute(const fi_xml_tag *tag, const char *name) {
    for (const char **pair = tag->attributes; *pair; pair += 2)
        if (strcmp(local_name(pair[0]), name) == 0) return trimmed(fi_word_of(pair[1]));
    return fi_word_of("");
}

ficus_status fi_xml_bad_value(const char *name, fi_word value, const char *expected) {
    return fi_fail(FICUS_ERROR_FORMAT, "%s is \"%.*s\" (expected %s)", name, FI_SHOW(value), expected);
}

ficus_status fi_xml_number(const fi_xml_tag *tag, const char *name, double *number) {
    fi_word value = fi_xml_attribute(tag, name);
    return fi_parse_number(value, number) ? FICUS_OK : fi_xml_bad_value(name, value, "a finite number");
}
