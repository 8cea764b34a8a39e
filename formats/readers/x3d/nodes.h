// The scene graph of VRML 97 and X3D, which is the same in the classic encoding and in XML: nodes, their fields, names
// for reuse (DEF and USE), and prototypes. A field keeps its value as text, so no table of each node's fields is
// needed.
#ifndef FICUS_FORMATS_READERS_X3D_NODES_H
#define FICUS_FORMATS_READERS_X3D_NODES_H

#include "formats/readers/arena.h"
#include "formats/readers/names.h"

// Nodes nest no deeper, so that walking them cannot exhaust the stack.
#define FI_X3D_MAX_HEIGHT 500

typedef struct fi_x3d_link {
    struct fi_x3d_node *node;
    struct fi_x3d_link *next;
} fi_x3d_link;

typedef struct fi_x3d_field {
    fi_word name; // empty for the children of an XML element that name no container field
    fi_word text;
    fi_x3d_link *nodes, *last;
    fi_word is; // in a prototype's body, the field of the interface that gives the value
    struct fi_x3d_field *next;
} fi_x3d_field;

typedef struct fi_x3d_node {
    fi_word type, name;
    fi_x3d_field *fields;
    int height;
    bool is_reused, has_is;
    uint32_t part; // once it has been sent as one

    // While a prototype is instantiated, the node's copy for that instance.
    const struct fi_x3d_node *copied_for;
    struct fi_x3d_node *copy;
} fi_x3d_node;

// It starts zeroed.
typedef struct fi_x3d_document {
    fi_arena arena;
    fi_names names; // `number` is an index into `named` plus 1
    FI_ARRAY(fi_x3d_node *) named;
    uint32_t scope, last_scope; // each prototype's body has names of its own
    fi_x3d_node root;
    double metres; // in a unit of length, or 0 when it is not stated
} fi_x3d_document;

// These fill `root`, whose text is borrowed from the scanner or kept in the arena.
ficus_status fi_x3d_parse_classic(fi_x3d_document *document, fi_scanner *scanner);
ficus_status fi_x3d_parse_xml(fi_x3d_document *document, ficus_bytes contents);
void fi_x3d_free(fi_x3d_document *document);

ficus_status fi_x3d_add_node(fi_x3d_document *document, fi_word type, fi_word name, fi_x3d_node **node);

// Finds or adds a field.
ficus_status fi_x3d_field_for(fi_x3d_document *document, fi_x3d_node *node, fi_word name, fi_x3d_field **field);
ficus_status fi_x3d_append(fi_x3d_document *document, fi_x3d_field *field, fi_x3d_node *node);

// For when all of a node's fields are there. An instance of a prototype is replaced by a copy of the body. Only now
// does the node's name count, so that no node can come to contain itself.
ficus_status fi_x3d_finish_node(fi_x3d_document *document, fi_x3d_node **node);

// A name that is not defined gives a node whose type says so.
ficus_status fi_x3d_use(fi_x3d_document *document, fi_word name, fi_x3d_node **node);

// A prototype is a node whose fields are its interface, but for the one named FI_X3D_BODY.
#define FI_X3D_BODY " body"
ficus_status fi_x3d_define_prototype(fi_x3d_document *document, fi_x3d_node *prototype);

// Null when the node is null or has no such field.
const fi_x3d_field *fi_x3d_find_field(const fi_x3d_node *node, const char *name);

#endif
