// XML as a stream of tags, parsed by Expat. Nothing that a document refers to is fetched.
#ifndef FICUS_FORMATS_READERS_XML_H
#define FICUS_FORMATS_READERS_XML_H

#include "formats/readers/scanner.h"

typedef struct fi_xml_tag {
    fi_word space;           // the URI of its namespace; empty when it has none
    const char *name;        // without a prefix
    const char **attributes; // names and values in turn, ending with null
    bool skip;               // a handler sets this to hear nothing of the element's contents or its end
} fi_xml_tag;

typedef struct fi_xml_handler {
    void *context;
    ficus_status (*start)(void *context, fi_xml_tag *tag);

    // May be null. `text` is what stands between the last tag and this one, without the blanks around it.
    ficus_status (*end)(void *context, const char *name, fi_word text);
} fi_xml_handler;

// Gives the next bytes of a document, at most `size` of them, and none at its end.
typedef ficus_status fi_xml_source(void *context, void *buffer, size_t size, size_t *got);

// The message of a failure begins with the number of the line.
ficus_status fi_parse_xml_from(fi_xml_source *source, void *context, fi_xml_handler handler);
ficus_status fi_parse_xml(ficus_bytes contents, fi_xml_handler handler);

// The value of an attribute in any namespace, without the blanks around it. It is empty when there is none.
fi_word fi_xml_attribute(const fi_xml_tag *tag, const char *name);

// Fails, saying that the value of an attribute or an element is not what was expected.
ficus_status fi_xml_bad_value(const char *name, fi_word value, const char *expected);

ficus_status fi_xml_number(const fi_xml_tag *tag, const char *name, double *number);

static inline bool fi_xml_is(const fi_xml_tag *tag, const char *name) {
    return strcmp(tag->name, name) == 0;
}

#endif
