// The one description of each type of element, which checking, copying, inheritance and archives all follow.
#ifndef FICUS_CSS_KIND_H
#define FICUS_CSS_KIND_H

#include <ficus/element.h>
#include <string.h>

typedef struct fi_kind {
    ficus_element_kind described;
    size_t size;                                     // of the member of ficus_value that it uses
    ficus_status (*check)(const ficus_value *value); // what the types of its fields do not already say; may be null
    bool copied;                                     // traversal copies its value, as it is, into fi_attributes
    size_t attribute;                                // at this offset
} fi_kind;

// Indexed by type.
extern const fi_kind fi_kinds[];

// What a field is made of: one item, or a list of them.
typedef struct fi_field_layout {
    bool is_list;
    size_t item_size;
    size_t doubles; // in an item that holds nothing else
} fi_field_layout;

// Indexed by the type of a field.
extern const fi_field_layout fi_field_layouts[];

// Any FICUS_LIST.
typedef struct fi_list {
    const void *items;
    size_t count;
} fi_list;

// A field's items, whether it is a list or not.
static inline fi_list fi_field_items(const ficus_field *field, const ficus_value *value) {
    const char *at = (const char *)value + field->offset;
    fi_list list = {at, 1};
    if (fi_field_layouts[field->type].is_list) memcpy(&list, at, sizeof list);
    return list;
}

// Null when the value is not one of the choices.
const char *fi_choice_name(const ficus_field_choice *choices, int value);

#endif
