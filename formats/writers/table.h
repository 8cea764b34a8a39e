// Interning: a list in which each item of a fixed size occurs once, with a hash index for finding it.
#ifndef FICUS_FORMATS_WRITERS_TABLE_H
#define FICUS_FORMATS_WRITERS_TABLE_H

#include "base/array.h"
#include "base/map.h"

// A zeroed table is empty.
typedef struct fi_table {
    FI_ARRAY(uint8_t) bytes; // The items, one after the other.
    size_t count;
    fi_map index;
} fi_table;

// Finds or appends an item, and gives its position. Items are compared bit for bit, so their type must have no padding.
ficus_status fi_intern(fi_table *table, const void *item, size_t size, size_t *position);

static inline const void *fi_table_items(const fi_table *table) {
    return table->bytes.items;
}

// Leaves the table empty.
void fi_free_table(fi_table *table);

#endif
