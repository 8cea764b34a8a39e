// The XML encoding of X3D (ISO/IEC 19776-1). An element is a node, and its attributes are fields.
#include "formats/readers/x3d/nodes.h"
#include "formats/readers/xml/xml.h"

typedef enum element_kind { TRANSPARENT, NODE, USED_NODE, PROTOTYPE, PROTOTYPE_BODY } element_kind;

typedef struct open_element {
    element_kind kind;
    fi_x3d_node *node;   // that its children belong to
    fi_x3d_field *field; // that its child nodes go into, or null for the one that each names
    fi_x3d_field *into;  // that its own node goes into
    uint32_t outer_scope;
} open_element;

typedef struct parser {
    fi_x3d_document *document;
    FI_ARRAY(open_element) open;
} parser;

// Expat's text does not last.
static ficus_status keep(parser *p, fi_word word, fi_word *kept) {
    *kept = (fi_word){fi_arena_copy(&p->document->arena, word.text, word.length), word.length};
    return kept->text ? FICUS_OK : fi_out_of_memory();
}

static ficus_status set_field(parser *p, fi_x3d_node *node, fi_word name, fi_word text, fi_x3d_field **field) {
    FI_TRY(keep(p, name, &name));
    FI_TRY(fi_x3d_field_for(p->document, node, name, field));
    return text.length ? keep(p, text, &(*field)->text) : FICUS_OK;
}

static ficus_status begin_node(parser *p, const fi_xml_tag *tag, open_element *element) {
    element->into = element->field;
    element->field = NULL;
    if (!element->into)
        FI_TRY(set_field(p, element->node, fi_xml_attribute(tag, "containerField"), fi_word_of(""), &element->into));
    fi_word used = fi_xml_attribute(tag, "USE"), type, name;
    FI_TRY(keep(p, used.length ? used : fi_xml_attribute(tag, "DEF"), &name));
    element->kind = used.length ? USED_NODE : NODE;
    if (used.length) return fi_x3d_use(p->document, name, &element->node);

    bool is_instance = fi_xml_is(tag, "ProtoInstance");
    FI_TRY(keep(p, is_instance ? fi_xml_attribute(tag, "name") : fi_word_of(tag->name), &type));
    FI_TRY(fi_x3d_add_node(p->document, type, name, &element->node));
    for (const char **pair = tag->attributes; *pair && !is_instance; pair += 2)
        FI_TRY(set_field(p, element->node, fi_word_of(pair[0]), fi_word_of(pair[1]), &(fi_x3d_field *){NULL}));
    return FICUS_OK;
}

static ficus_status begin_element(parser *p, fi_xml_tag *tag, open_element *element) {
    fi_x3d_document *document = p->document;
    fi_word name = fi_xml_attribute(tag, "name");
    if (fi_word_is_among(fi_word_of(tag->name), "x3d head scene protointerface is")) return FICUS_OK;
    if (fi_xml_is(tag, "field") || fi_xml_is(tag, "fieldValue")) {
        bool is_event = fi_word_is_among(fi_xml_attribute(tag, "accessType"), "inputonly outputonly");
        tag->skip = is_event;
        return is_event ? FICUS_OK : set_field(p, element->node, name, fi_xml_attribute(tag, "value"), &element->field);
    }
    if (fi_xml_is(tag, "connect")) {
        FI_TRY(set_field(p, element->node, fi_xml_attribute(tag, "nodeField"), fi_word_of(""), &element->field));
        return keep(p, fi_xml_attribute(tag, "protoField"), &element->field->is);
    }
    if (fi_xml_is(tag, "ProtoDeclare")) {
        *element = (open_element){.kind = PROTOTYPE};
        FI_TRY(keep(p, name, &name));
        return fi_x3d_add_node(document, name, fi_word_of(""), &element->node);
    }
    if (fi_xml_is(tag, "ProtoBody")) {
        element->kind = PROTOTYPE_BODY;
        element->outer_scope = document->scope;
        document->scope = ++document->last_scope;
        return fi_x3d_field_for(document, element->node, fi_word_of(FI_X3D_BODY), &element->field);
    }
    if (fi_xml_is(tag, "unit") && fi_word_is(fi_xml_attribute(tag, "category"), "length"))
        FI_TRY(fi_xml_number(tag, "conversionFactor", &document->metres));
    tag->skip = fi_word_is_among(fi_word_of(tag->name), "meta component unit route import export externprotodeclare");
    return tag->skip ? FICUS_OK : begin_node(p, tag, element);
}

static ficus_status start_element(void *context, fi_xml_tag *tag) {
    parser *p = context;
    const open_element *outer = &p->open.items[p->open.count - 1];
    tag->skip = outer->kind == USED_NODE; // a node that is used again cannot be changed
    if (tag->skip) return FICUS_OK;
    open_element element = {.kind = TRANSPARENT, .node = outer->node, .field = outer->field};
    FI_TRY(begin_element(p, tag, &element));
    return tag->skip ? FICUS_OK : fi_push(&p->open, element);
}

static ficus_status end_element(void *context, const char *name, fi_word text) {
    (void)name;
    (void)text;
    parser *p = context;
    open_element element = p->open.items[--p->open.count];
    if (element.kind == PROTOTYPE_BODY) p->document->scope = element.outer_scope;
    if (element.kind == PROTOTYPE) return fi_x3d_define_prototype(p->document, element.node);
    if (element.kind == NODE) FI_TRY(fi_x3d_finish_node(p->document, &element.node));
    return element.into ? fi_x3d_append(p->document, element.into, element.node) : FICUS_OK;
}

ficus_status fi_x3d_parse_xml(fi_x3d_document *document, ficus_bytes contents) {
    parser p = {.document = document};
    FI_TRY(fi_push(&p.open, (open_element){.node = &document->root}));
    ficus_status status = fi_parse_xml(contents, (fi_xml_handler){&p, start_element, end_element});
    free(p.open.items);
    return status;
}
