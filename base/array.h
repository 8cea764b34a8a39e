// Growable arrays. A zeroed array is empty; free(array.items) ends it. The macros evaluate `array` more than once.
#ifndef FICUS_BASE_ARRAY_H
#define FICUS_BASE_ARRAY_H

#include "base/error.h"

#include <stdlib.h>

#define FI_COUNT(fixed_array) (sizeof(fixed_array) / sizeof *(fixed_array))

#define FI_ARRAY(type)                                                                                                 \
    struct {                                                                                                           \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                                                  \
        size_t count, capacity;                                                                                        \
    }

// Makes room for `total` items in all. Returns a status.
#define fi_reserve(array, total)                                                                                       \
    ((total) <= (array)->capacity ? FICUS_OK                                                                           \
                                  : fi_grow(&(array)->items, &(array)->capacity, (total), sizeof *(array)->items))

// Appends an item. Returns a status.
#define fi_push(array, ...)                                                                                            \
    (fi_reserve(array, (array)->count + 1) != FICUS_OK ? FICUS_ERROR_MEMORY                                            \
                                                       : ((array)->items[(array)->count++] = (__VA_ARGS__), FICUS_OK))

ficus_status fi_grow(void *items_address, size_t *capacity, size_t total, size_t item_size);

// Uninitialized room for `count` items; null only when memory has run out, even for a count of 0.
void *fi_allocate(size_t count, size_t item_size);

// The same, filled with zeros.
void *fi_allocate_zeroed(size_t count, size_t item_size);

#define FI_CACHE_LINE ((size_t)64)

// Starts to read memory that will soon be needed. Any address will do.
static inline void fi_prefetch(const void *address, size_t size) {
    for (size_t at = 0; at < size; at += FI_CACHE_LINE) __builtin_prefetch((const char *)address + at);
}

#endif
