#include "formats/readers/fbx/objects.h"

#include <math.h>

static const fi_fbx_record *properties_in(const fi_fbx_record *record) {
    const fi_fbx_record *properties = fi_fbx_child(record, "Properties70");
    return properties ? properties : fi_fbx_child(record, "Properties60");
}

static const fi_fbx_record *defaults_for(const fi_fbx_file *file, fi_word type) {
    const fi_fbx_record *definitions = fi_fbx_child(&file->root, "Definitions");
    for (const fi_fbx_record *entry = definitions ? definitions->children : NULL; entry; entry = entry->next)
        if (fi_same_words(fi_fbx_text_at(entry, 0), type))
            return properties_in(fi_fbx_child(entry, "PropertyTemplate"));
    return NULL;
}

// A name has its class in front, as in "Model::wheel", or in a binary file behind the bytes 0 and 1.
static fi_word without_class(fi_word name) {
    for (size_t i = 0; i + 1 < name.length; i++)
        if (name.text[i] == 0 && name.text[i + 1] == 1) return (fi_word){name.text, i};
    for (size_t i = 0; i + 1 < name.length; i++)
        if (name.text[i] == ':' && name.text[i + 1] == ':') return (fi_word){name.text + i + 2, name.length - i - 2};
    return name;
}

// Since version 7 an id is a number. Before, it was the name.
static ficus_status find_id(fi_fbx_file *file, fi_fbx_value id, fi_named **entry) {
    fi_word key = id.text.text ? id.text : (fi_word){(const char *)&id.integer, sizeof id.integer};
    return fi_look_up(&file->names, FI_FBX_IDS, key, entry);
}

static ficus_status add_object(fi_fbx_file *file, const fi_fbx_record *record) {
    fi_fbx_value id = fi_fbx_value_at(record, 0);
    size_t name_index = id.text.text ? 0 : 1;
    fi_fbx_object *object = fi_arena_take(&file->arena, 1, sizeof *object);
    if (!object) return fi_out_of_memory();
    *object = (fi_fbx_object){.record = record,
                              .properties = properties_in(record),
                              .defaults = defaults_for(file, record->name),
                              .name = without_class(fi_fbx_text_at(record, name_index)),
                              .subtype = fi_fbx_text_at(record, name_index + 1)};
    fi_named *entry;
    FI_TRY(find_id(file, id, &entry));
    FI_TRY(fi_push(&file->objects, object));
    if (!entry->number) entry->number = (uint32_t)file->objects.count;
    return FICUS_OK;
}

// A connection to the root of the scene, or to an object that is missing, is dropped.
static ficus_status add_connection(fi_fbx_file *file, const fi_fbx_record *record) {
    fi_word kind = fi_fbx_text_at(record, 0);
    if (!fi_word_is_among(kind, "oo op")) return FICUS_OK;
    fi_named *from, *to;
    FI_TRY(find_id(file, fi_fbx_value_at(record, 1), &from));
    FI_TRY(find_id(file, fi_fbx_value_at(record, 2), &to));
    if (!from->number || !to->number) return FICUS_OK;
    fi_fbx_object *source = file->objects.items[from->number - 1], *target = file->objects.items[to->number - 1];
    fi_fbx_link *link = fi_arena_take(&file->arena, 1, sizeof *link);
    if (!link) return fi_out_of_memory();
    *link = (fi_fbx_link){source, fi_fbx_text_at(record, 3)};
    *(target->links ? &target->last_link->next : &target->links) = link;
    target->last_link = link;

    if (fi_word_is(target->subtype, "displaylayer") && fi_fbx_number(target, "Show", 1) == 0)
        source->in_hidden_layer = true;
    if (!fi_fbx_is(target, "Model") || !fi_word_is(kind, "oo")) return FICUS_OK;
    if (!source->parent) source->parent = target;
    source->model_count++;
    return FICUS_OK;
}

ficus_status fi_fbx_connect(fi_fbx_file *file) {
    const fi_fbx_record *objects = fi_fbx_child(&file->root, "Objects");
    const fi_fbx_record *connections = fi_fbx_child(&file->root, "Connections");
    if (!objects && (fi_fbx_child(&file->root, "Model") || fi_fbx_child(&file->root, "Media")))
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "FBX from before version 6 is not read (export FBX 2011 or later)");
    if (!objects) return fi_fail(FICUS_ERROR_FORMAT, "not valid FBX: it has no objects");
    const fi_fbx_record *settings = fi_fbx_child(&file->root, "GlobalSettings");
    file->settings.properties = properties_in(settings ? settings : fi_fbx_child(objects, "GlobalSettings"));
    for (const fi_fbx_record *record = objects->children; record; record = record->next)
        if (record->value_count) FI_TRY(add_object(file, record));
    for (const fi_fbx_record *record = connections ? connections->children : NULL; record; record = record->next)
        FI_TRY(add_connection(file, record));
    return FICUS_OK;
}

fi_fbx_object *fi_fbx_source(const fi_fbx_object *object, const char *type) {
    for (const fi_fbx_link *link = object->links; link; link = link->next)
        if (fi_fbx_is(link->source, type)) return link->source;
    return NULL;
}

static const fi_fbx_record *find_in(const fi_fbx_record *properties, const char *name) {
    const fi_fbx_record *property = properties ? properties->children : NULL;
    while (property && !fi_word_equals(fi_fbx_text_at(property, 0), name)) property = property->next;
    return property;
}

static const fi_fbx_record *find_property(const fi_fbx_object *object, const char *name) {
    const fi_fbx_record *own = find_in(object->properties, name);
    return own ? own : find_in(object->defaults, name);
}

bool fi_fbx_has_own(const fi_fbx_object *object, const char *name) {
    return find_in(object->properties, name) != NULL;
}

double fi_fbx_number(const fi_fbx_object *object, const char *name, double fallback) {
    const fi_fbx_record *property = find_property(object, name);
    return property && property->numbers.count && isfinite(property->numbers.items[0]) ? property->numbers.items[0]
                                                                                       : fallback;
}

ficus_vector fi_fbx_vector(const fi_fbx_object *object, const char *name, ficus_vector fallback) {
    const fi_fbx_record *property = find_property(object, name);
    if (!property || property->numbers.count < 3) return fallback;
    const double *n = property->numbers.items;
    return (ficus_vector){n[0], n[1], n[2]};
}

fi_word fi_fbx_string(const fi_fbx_object *object, const char *name) {
    const fi_fbx_record *property = find_property(object, name);
    return fi_fbx_text_at(property, property ? property->value_count - 1 : 0);
}
