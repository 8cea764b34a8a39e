#include "base/array.h"

#include <string.h>

ficus_status fi_grow(void *items_address, size_t *capacity, size_t total, size_t item_size) {
    size_t larger = *capacity + *capacity / 2;
    if (larger < total) larger = total;
    if (larger > PTRDIFF_MAX / item_size) return fi_out_of_memory();

    void *items;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, larger * item_size);
    if (!items) return fi_out_of_memory();
    memcpy(items_address, &items, sizeof items);
    *capacity = larger;
    return FICUS_OK;
}

void *fi_allocate(size_t count, size_t item_size) {
    if (count > PTRDIFF_MAX / item_size) return NULL;
    return malloc(count ? count * item_size : 1);
}

void ficus_free(const void *result) {
    free((void *)result);
}
