#include "formats/writers/table.h"

#include <assert.h>

ficus_status fi_intern(fi_table *table, const void *item, size_t size, size_t *position) {
    assert(table->bytes.count == table->count * size);
    uint64_t key = fi_hash_bytes(item, size, 0);
    for (void *found; (found = fi_map_get(&table->index, key)); key++) {
        *position = (uintptr_t)found - 1;
        if (fi_same_bits(table->bytes.items + *position * size, item, size)) return FICUS_OK;
    }
    FI_TRY(fi_reserve(&table->bytes, table->bytes.count + size));
    FI_TRY(fi_map_put(&table->index, key, (void *)(uintptr_t)(table->count + 1)));
    memcpy(table->bytes.items + table->bytes.count, item, size);
    table->bytes.count += size;
    *position = table->count++;
    return FICUS_OK;
}

void fi_free_table(fi_table *table) {
    free(table->bytes.items);
    fi_map_free(&table->index);
    *table = (fi_table){0};
}
