#include "formats/readers/names.h"

#include <string.h>

ficus_status fi_look_up(fi_names *names, uint32_t scope, fi_word name, fi_named **entry) {
    uint64_t key = fi_hash_bytes(name.text, name.length, scope);
    for (fi_named *found; (found = fi_map_get(&names->map, key)); key++) {
        if (found->scope != scope || found->length != name.length || memcmp(found->name, name.text, name.length) != 0)
            continue;
        *entry = found;
        return FICUS_OK;
    }
    FI_TRY(fi_map_reserve(&names->map, names->map.count + 1));
    *entry = calloc(1, sizeof **entry + name.length + 1);
    if (!*entry) return fi_out_of_memory();
    (*entry)->scope = scope;
    (*entry)->length = name.length;
    memcpy((*entry)->name, name.text, name.length);
    return fi_map_put(&names->map, key, *entry);
}

void fi_free_names(fi_names *names) {
    for (size_t i = 0; i < names->map.capacity; i++) free(names->map.slots[i].value);
    fi_map_free(&names->map);
}
