#include "workstation/gl/resources/key.h"

#include "base/array.h"

#include <stdatomic.h>

uint64_t fi_unique_key(void) {
    static atomic_uint_least64_t count;
    return fi_hash(atomic_fetch_add(&count, 1) + 1);
}

typedef struct serial {
    fi_attachment attachment;
    uint64_t key;
} serial;

static void destroy_serial(fi_attachment *attachment) {
    free(attachment);
}

ficus_status fi_serial_key(fi_attachment **slot, uint64_t *key) {
    if (!*slot) {
        serial *created = malloc(sizeof *created);
        if (!created) return fi_out_of_memory();
        *created = (serial){{destroy_serial}, fi_unique_key()};
        *slot = &created->attachment;
    }
    *key = ((serial *)*slot)->key;
    return FICUS_OK;
}
