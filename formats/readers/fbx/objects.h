// The objects of an FBX file, their properties, and the connections that make a graph of them.
#ifndef FICUS_FORMATS_READERS_FBX_OBJECTS_H
#define FICUS_FORMATS_READERS_FBX_OBJECTS_H

#include "formats/readers/fbx/records.h"
#include "formats/readers/names.h"

typedef struct fi_fbx_object fi_fbx_object;

// Something that is connected to an object, or to one of its properties.
typedef struct fi_fbx_link {
    fi_fbx_object *source;
    fi_word property;
    struct fi_fbx_link *next;
} fi_fbx_link;

// Where a model is. The last two serve children that do not inherit their parent's scale in the ordinary way.
typedef struct fi_fbx_pose {
    ficus_matrix local, world, unscaled_world;
    ficus_vector scale, inherited_scale;
} fi_fbx_pose;

struct fi_fbx_object {
    const fi_fbx_record *record, *properties, *defaults;
    fi_word name, subtype;
    fi_fbx_link *links, *last_link; // in the file's order, which gives materials their indices
    fi_fbx_object *parent;          // the first model that it is connected to
    size_t model_count;             // how many models it is connected to
    bool in_hidden_layer, is_placed;
    fi_fbx_pose *pose;           // of a model, once it is worked out
    struct fi_fbx_surface *made; // of a material or a texture, likewise
};

typedef struct fi_fbx_file {
    fi_reader *reader;
    fi_arena arena;
    fi_fbx_record root;
    bool is_binary;
    fi_names names; // ids are in scope 0, where `number` is an index into `objects` plus 1
    FI_ARRAY(fi_fbx_object *) objects;
    fi_fbx_object settings;
} fi_fbx_file;

// The further scopes of fi_fbx_file.names.
enum { FI_FBX_IDS, FI_FBX_SHARED_PARTS, FI_FBX_IMAGES, FI_FBX_CLAMPED_IMAGES };

// Finds the objects among the records, and connects them.
ficus_status fi_fbx_connect(fi_fbx_file *file);

// `type` is the name of the object's record, such as "Model".
static inline bool fi_fbx_is(const fi_fbx_object *object, const char *type) {
    return fi_word_equals(object->record->name, type);
}

// The first object of a type that is connected to this one, or null.
fi_fbx_object *fi_fbx_source(const fi_fbx_object *object, const char *type);

// A property is the object's own, or else the default that the file gives for its type, or else `fallback`.
bool fi_fbx_has_own(const fi_fbx_object *object, const char *name);
double fi_fbx_number(const fi_fbx_object *object, const char *name, double fallback);
ficus_vector fi_fbx_vector(const fi_fbx_object *object, const char *name, ficus_vector fallback);
fi_word fi_fbx_string(const fi_fbx_object *object, const char *name);

#endif
