#include "formats/readers/x3d/nodes.h"

// The names of prototypes are in a scope that no body has.
#define PROTOTYPES UINT32_MAX

void fi_x3d_free(fi_x3d_document *document) {
    fi_arena_clear(&document->arena);
    fi_free_names(&document->names);
    free(document->named.items);
}

ficus_status fi_x3d_add_node(fi_x3d_document *document, fi_word type, fi_word name, fi_x3d_node **node) {
    *node = fi_arena_take(&document->arena, 1, sizeof **node);
    if (!*node) return fi_out_of_memory();
    **node = (fi_x3d_node){.type = type, .name = name};
    return FICUS_OK;
}

static fi_x3d_field *find_field(const fi_x3d_node *node, fi_word name) {
    fi_x3d_field *field = node ? node->fields : NULL;
    while (field && !fi_same_words(field->name, name)) field = field->next;
    return field;
}

const fi_x3d_field *fi_x3d_find_field(const fi_x3d_node *node, const char *name) {
    return find_field(node, fi_word_of(name));
}

ficus_status fi_x3d_field_for(fi_x3d_document *document, fi_x3d_node *node, fi_word name, fi_x3d_field **field) {
    *field = find_field(node, name);
    if (*field) return FICUS_OK;
    *field = fi_arena_take(&document->arena, 1, sizeof **field);
    if (!*field) return fi_out_of_memory();
    **field = (fi_x3d_field){.name = name, .text = fi_word_of(""), .next = node->fields};
    node->fields = *field;
    return FICUS_OK;
}

ficus_status fi_x3d_append(fi_x3d_document *document, fi_x3d_field *field, fi_x3d_node *node) {
    fi_x3d_link *link = fi_arena_take(&document->arena, 1, sizeof *link);
    if (!link) return fi_out_of_memory();
    link->node = node;
    *(field->nodes ? &field->last->next : &field->nodes) = link;
    field->last = link;
    return FICUS_OK;
}

static ficus_status define(fi_x3d_document *document, uint32_t scope, fi_word name, fi_x3d_node *node) {
    fi_named *entry;
    FI_TRY(fi_look_up(&document->names, scope, name, &entry));
    FI_TRY(fi_push(&document->named, node));
    entry->number = (uint32_t)document->named.count;
    return FICUS_OK;
}

static ficus_status find_defined(fi_x3d_document *document, uint32_t scope, fi_word name, fi_x3d_node **node) {
    fi_named *entry;
    FI_TRY(fi_look_up(&document->names, scope, name, &entry));
    *node = entry->number ? document->named.items[entry->number - 1] : NULL;
    return FICUS_OK;
}

ficus_status fi_x3d_define_prototype(fi_x3d_document *document, fi_x3d_node *prototype) {
    return define(document, PROTOTYPES, prototype->type, prototype);
}

ficus_status fi_x3d_use(fi_x3d_document *document, fi_word name, fi_x3d_node **node) {
    FI_TRY(find_defined(document, document->scope, name, node));
    if (!*node) return fi_x3d_add_node(document, fi_word_of("USE of an undefined name"), name, node);
    (*node)->is_reused = true;
    return FICUS_OK;
}

static ficus_status measure(fi_x3d_node *node) {
    node->has_is = false;
    for (const fi_x3d_field *field = node->fields; field; field = field->next) {
        node->has_is |= field->is.length > 0;
        for (const fi_x3d_link *link = field->nodes; link; link = link->next) {
            node->has_is |= link->node->has_is;
            if (link->node->height >= node->height) node->height = link->node->height + 1;
        }
    }
    if (node->height <= FI_X3D_MAX_HEIGHT) return FICUS_OK;
    return fi_fail(FICUS_ERROR_LIMIT, "nodes nest over %d deep", FI_X3D_MAX_HEIGHT);
}

// Copies a node of a prototype's body with the values of an instance. What does not depend on them is shared.
static ficus_status instantiate(fi_x3d_document *document, const fi_x3d_node *prototype, const fi_x3d_node *instance,
                                fi_x3d_node *node, fi_x3d_node **copy) {
    if (!node->has_is || node->copied_for == instance) {
        *copy = node->has_is ? node->copy : node;
        (*copy)->is_reused = true;
        return FICUS_OK;
    }
    FI_TRY(fi_x3d_add_node(document, node->type, node->name, copy));
    for (const fi_x3d_field *field = node->fields; field; field = field->next) {
        const fi_x3d_field *given = field->is.length ? find_field(instance, field->is) : NULL;
        if (!given && field->is.length) given = find_field(prototype, field->is);
        fi_x3d_field *made;
        FI_TRY(fi_x3d_field_for(document, *copy, field->name, &made));
        made->text = given ? given->text : field->text;
        if (given) made->is = given->is;
        for (const fi_x3d_link *link = given ? given->nodes : field->nodes; link; link = link->next) {
            fi_x3d_node *child = link->node;
            if (!given) FI_TRY(instantiate(document, prototype, instance, link->node, &child));
            FI_TRY(fi_x3d_append(document, made, child));
        }
    }
    node->copied_for = instance;
    node->copy = *copy;
    return measure(*copy);
}

ficus_status fi_x3d_finish_node(fi_x3d_document *document, fi_x3d_node **node) {
    fi_x3d_node *written = *node, *prototype;
    FI_TRY(measure(written));
    FI_TRY(find_defined(document, PROTOTYPES, written->type, &prototype));
    const fi_x3d_field *body = fi_x3d_find_field(prototype, FI_X3D_BODY);
    if (body && body->nodes) {
        fi_x3d_node *first = body->nodes->node; // the others are not shown
        FI_TRY(instantiate(document, prototype, written, first, node));
        if (*node != first) (*node)->name = written->name.length ? written->name : written->type;
    }
    return written->name.length ? define(document, document->scope, written->name, *node) : FICUS_OK;
}
