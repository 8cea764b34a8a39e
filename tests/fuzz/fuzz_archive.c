// Whole archive files. One that is refused must leave the store as it was.
#include "tests/fuzz/fuzz.h"

#include "base/file.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    remove("input.ficus");
    write_file("input.ficus", bytes, size);
    ficus_store *store = new_store();
    build(store, "root: old");
    ficus_status status = ficus_store_load(store, "input.ficus", NULL);
    if (status == FICUS_OK) {
        ficus_ids ids;
        assert_ok(ficus_archive_ids("input.ficus", NULL, &ids));
        for (size_t i = 0; i < ids.count; i++) assert_true(ficus_store_find(store, ids.items[i], NULL));
        ficus_free(ids.items);
        assert_ok(ficus_archive_roots("input.ficus", &ids));
        ficus_free(ids.items);
    } else {
        assert_outline(store, "root: old");
    }
    ficus_store_release(store);
    return 0;
}

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    ficus_store *store = new_store();
    for (int round = 0; round < 2; round++) {
        if (round == 0)
            build(store, "root: a >part; part: *");
        else
            add_version_1_samples(store);
        ficus_bytes file;
        assert_ok(ficus_store_save(store, "seed.ficus", NULL));
        assert_ok(fi_read_file("seed.ficus", 1 << 20, &file));
        add(file.items, file.count);
        ficus_free(file.items);
    }
    ficus_store_release(store);
    return 400;
}
