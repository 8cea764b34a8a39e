// The writers of hierarchies and textures, when memory runs out.
#include "tests/support/starve.h"
#include "tests/support/test.h"

#include <ficus/import.h>
#include <ficus/store.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// An assembly that places a colored and textured triangle twice.
static ficus_store *new_assembly(void) {
    ficus_store *store;
    ficus_structure part, top;
    assert_ok(ficus_store_create(&store));
    assert_ok(ficus_store_structure(store, ficus_named("part"), &part));
    assert_ok(ficus_store_structure(store, ficus_named("top"), &top));
    assert_ok(ficus_set_color(part, (ficus_color){.kind = FICUS_COLOR_RGBA, .rgba = {1, 0, 0, 1}}));
    assert_ok(ficus_set_texture(part, &(ficus_texture){1, 1, {(const uint8_t *)"rgba", 4}}));
    assert_ok(ficus_add_mesh(part, &(ficus_mesh){.points = {(ficus_point[]){{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, 3},
                                                 .triangles = {(uint32_t[]){0, 1, 2}, 3},
                                                 .uvs = {(ficus_uv[]){{0, 0}, {1, 0}, {0, 1}}, 3}}));
    for (int i = 0; i < 2; i++) assert_ok(ficus_add_execute(top, ficus_named("part")));
    return store;
}

static void export_while_starving(const char *extension) {
    char folder[] = "/tmp/ficus-export-XXXXXX", path[64];
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/a.%s", folder, extension);
    ficus_store *store = new_assembly();
    ficus_status status = FICUS_ERROR_MEMORY;
    size_t allocations = 0;
    while (status == FICUS_ERROR_MEMORY) {
        countdown = ++allocations;
        status = ficus_store_export(store, ficus_named("top"), path, NULL);
        countdown = 0;
        starving = false;
        assert_int_equal(remove(path) == 0, status == FICUS_OK);
    }
    assert_int_equal(rmdir(folder), 0);  // No temporary file is left either.
    assert_ok(ficus_store_clear(store)); // No walk still holds the store.
    ficus_store_release(store);
    if (status == FICUS_ERROR_UNSUPPORTED) skip();
    assert_ok(status);
    assert_true(allocations > 5);
}

TEST(a_3mf_export_that_runs_out_of_memory_writes_nothing) {
    export_while_starving("3mf");
}

TEST(a_ply_export_that_runs_out_of_memory_writes_nothing) {
    export_while_starving("ply");
}

TEST(a_textured_gltf_export_that_runs_out_of_memory_writes_nothing) {
    export_while_starving("glb");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_3mf_export_that_runs_out_of_memory_writes_nothing),
                                       cmocka_unit_test(a_ply_export_that_runs_out_of_memory_writes_nothing),
                                       cmocka_unit_test(a_textured_gltf_export_that_runs_out_of_memory_writes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
