#include "base/array.h"

#include "base/os/memory.h"

#include <string.h>

// Page faults are up to half the time of opening a large model. From this size on a block is sure to hold a whole huge
// page of 2 MiB.
#define LARGE_BLOCK ((size_t)4 << 20)

static void *advised(void *block, size_t size) {
    if (block && size >= LARGE_BLOCK) fi_prefer_huge_pages(block, size);
    return block;
}

ficus_status fi_grow(void *items_address, size_t *capacity, size_t total, size_t item_size) {
    size_t larger = *capacity + *capacity / 2;
    if (larger < total) larger = total;
    if (larger > PTRDIFF_MAX / item_size) return fi_out_of_memory();

    void *items;
    memcpy(&items, items_address, sizeof items);
    items = advised(realloc(items, larger * item_size), larger * item_size);
    if (!items) return fi_out_of_memory();
    memcpy(items_address, &items, sizeof items);
    *capacity = larger;
    return FICUS_OK;
}

void *fi_allocate(size_t count, size_t item_size) {
    if (count > PTRDIFF_MAX / item_size) return NULL;
    return advised(malloc(count ? count * item_size : 1), count * item_size);
}

void *fi_allocate_zeroed(size_t count, size_t item_size) {
    return advised(calloc(count ? count : 1, item_size), count * item_size);
}

void ficus_free(const void *result) {
    free((void *)result);
}
