#include "tests/fuzz/models.h"

#include "base/os/file.h"
#include "formats/build.h"
#include "formats/readers/words.h"
#include "tests/css/support.h"
#include "views/arithmetic.h"

static uint64_t stream_room[1 << 17]; // a longer stream is cut short, which the decoder must refuse

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
ficus_status __wrap_fi_read_file(const char *path, size_t limit, ficus_bytes *contents);

bool __wrap_fi_find_companion(const fi_reader *reader, fi_word name, char path[FI_PATH_SIZE]);

bool __wrap_fi_find_companion(const fi_reader *reader, fi_word name, char path[FI_PATH_SIZE]) {
    (void)reader;
    return snprintf(path, FI_PATH_SIZE, "%.*s", FI_SHOW(name)) > 0;
}

// No file that an input names is opened. One library exists.
ficus_status __wrap_fi_read_file(const char *path, size_t limit, ficus_bytes *contents) {
    static const char library[] = "newmtl m\nKd 1 0 0\nmap_Kd gone.png\n";
    if (strcmp(path, "a.mtl") != 0 || limit < sizeof library) return fi_fail(FICUS_ERROR_FILE, "no such file");
    *contents = (ficus_bytes){(const uint8_t *)strdup(library), sizeof library - 1};
    return FICUS_OK;
}
// NOLINTEND(bugprone-reserved-identifier)

fi_stream run_reader(fi_read_function *read, ficus_bytes contents) {
    fi_reader reader = {.path = "a.model", .stream = fmemopen(stream_room, sizeof stream_room, "wb")};
    assert_non_null(reader.stream);
    fi_run_reader(&reader, read, contents);
    fflush(reader.stream);
    size_t size = (size_t)ftell(reader.stream);
    fclose(reader.stream);
    return (fi_stream){(uint8_t *)stream_room, size < sizeof stream_room ? size : sizeof stream_room};
}

static void take_in(fi_stream stream) {
    ficus_store *store = new_store();
    fi_scene scene;
    ficus_import_result result;
    ficus_status status = fi_decode_scene(&stream, &scene);
    if (status == FICUS_OK) {
        fi_shrink_images(&scene, 32);
        status = fi_build_scene(store, &scene, "root", FI_IDENTITY, &result);
    }
    if (status == FICUS_OK) {
        ficus_counts counts;
        assert_ok(ficus_store_counts(store, result.root, &counts));
        assert_int_equal(counts.structures, result.structures);
        assert_true(counts.primitives > 0);
    } else {
        assert_outline(store, "");
    }
    fi_free_scene(&scene);
    ficus_store_release(store);
}

void try_reader(fi_read_function *read, const uint8_t *bytes, size_t size) {
    uint8_t *contents = calloc(size + 1, 1); // aligned, and with a zero byte at the end
    assert_non_null(contents);
    memcpy(contents, bytes, size);
    take_in(read ? run_reader(read, (ficus_bytes){contents, size}) : (fi_stream){contents, size});
    free(contents);
}
