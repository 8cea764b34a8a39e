// The syntax that STEP and IFC share (ISO 10303-21): numbered entities, each with a type and a list of attributes.
//
// No schema is needed. Opening a file only finds its entities, whose attributes are parsed when first asked for.
// Every accessor takes any value, and gives an unset value, no items or NaN where there is nothing, so a caller can
// follow a chain of attributes and check once at its end.
#ifndef FICUS_FORMATS_READERS_STEP_PART21_H
#define FICUS_FORMATS_READERS_STEP_PART21_H

#include "formats/readers/arena.h"
#include "formats/readers/scanner.h"

typedef enum fi_step_kind {
    FI_STEP_UNSET, // It is "$" or "*".
    FI_STEP_NUMBER,
    FI_STEP_STRING,
    FI_STEP_ENUMERATION,
    FI_STEP_LIST,
    FI_STEP_ENTITY,  // It is a reference, or a typed value such as IFCLENGTHMEASURE(1.), which has the number 0.
    FI_STEP_DANGLING // It refers to no entity. The accessors note that in the file, and give an unset value.
} fi_step_kind;

typedef struct fi_step_value {
    uint32_t kind, count; // The count is of a list's items or a text's bytes.
    union {
        double number;
        const char *text; // It lacks its quotes or dots, and is neither decoded nor terminated.
        const struct fi_step_value *items;
        struct fi_step_entity *entity;
        struct fi_step_file *file;
    };
} fi_step_value;

// A complex entity, "(A(1)B(2))", has an empty type, and its parts as its attributes.
typedef struct fi_step_entity {
    uint64_t number;
    fi_word type; // The attributes follow it in the text.
    struct fi_step_file *file;
    fi_step_value attributes; // They are unset until they are parsed.
} fi_step_entity;

typedef struct fi_step_file {
    ficus_bytes text;                  // It has a statement on each line, without spaces or comments.
    FI_ARRAY(fi_step_entity) entities; // They are in the order of their numbers.
    const char *code_page;             // It is that of the strings which are not UTF-8.
    uint64_t misspelled;               // The first entity that was found to have wrong syntax, or 0.
    bool has_dangling;                 // A reference to no entity was followed.
    fi_arena arena;
} fi_step_file;

// Takes text in any Unicode encoding. The file must stay where it is, and be closed whatever the result.
ficus_status fi_open_step_file(fi_step_file *file, ficus_bytes contents);
void fi_close_step_file(fi_step_file *file);

fi_step_value fi_entity_at(const fi_step_file *file, size_t index);

// The attributes of an entity, or the items of a list, counted from 0.
size_t fi_field_count(fi_step_value value);
fi_step_value fi_field(fi_step_value value, size_t index);

static inline bool fi_has_field(fi_step_value value, size_t index) {
    return fi_field(value, index).kind != FI_STEP_UNSET;
}

// A field that is a number, typed or not. The second gives `fallback` for an unset field.
double fi_number_field(fi_step_value value, size_t index);
double fi_optional_number(fi_step_value value, size_t index, double fallback);

// These ignore case. A name may begin or end with "*", which stands for anything.
bool fi_is_a(fi_step_value value, const char *type);
bool fi_field_is(fi_step_value value, size_t index, const char *enumeration);

// The same as fi_is_a, for any of the names of a list that ends with null.
bool fi_is_any_of(fi_step_value value, const char *const *types);
#define FI_IS_ANY(value, ...) fi_is_any_of(value, (const char *const[]){__VA_ARGS__, NULL})

// The entity itself if it has the type, or else that part of a complex entity, or else an unset value.
fi_step_value fi_as_a(fi_step_value value, const char *type);

// For maps from entities. It is 0 for other values.
static inline uint64_t fi_entity_key(fi_step_value value) {
    return value.kind == FI_STEP_ENTITY ? FI_KEY(value.entity) : 0;
}

#endif
