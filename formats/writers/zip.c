#include "formats/writers/zip.h"

#include "base/error.h"

#if FI_HAVE_LIBZIP
#include "base/os/library.h"

#include <zip.h>

// The last of zlib's fast levels. The default of libzip is the slowest one, which gains little on a mesh in XML.
enum { COMPRESSION_LEVEL = 3 };

// Entries are dated 2 January 2000, so that the same model always gives the same file.
static const time_t entry_time = 946814400;

// clang-format off
#define LIBZIP_FUNCTIONS(X) \
    X(zip_source_buffer_create) X(zip_open_from_source) X(zip_source_keep) X(zip_source_free) \
    X(zip_file_add) X(zip_set_file_compression) X(zip_file_set_mtime) X(zip_close) \
    X(zip_discard) X(zip_source_open) X(zip_source_read) X(zip_source_close)
// clang-format on

typedef struct libzip {
#define DECLARE(name) __typeof__(name) *name; // NOLINT(bugprone-macro-parentheses): a member's name
    LIBZIP_FUNCTIONS(DECLARE)
} libzip;

static bool load(libzip *z) {
#define LOAD(name)                                                                                                     \
    z->name = (__typeof__(z->name))fi_load_function(FI_LIBZIP_NAME, #name);                                            \
    if (!z->name) return false;
    LIBZIP_FUNCTIONS(LOAD)
    return true;
}

static bool add_entry(const libzip *z, zip_t *archive, const fi_zip_entry *entry) {
    zip_source_t *source = z->zip_source_buffer_create(entry->text, entry->length, false, NULL);
    zip_int64_t index = source ? z->zip_file_add(archive, entry->name, source, 0) : -1;
    if (index < 0) {
        z->zip_source_free(source);
        return false;
    }
    return z->zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_DEFLATE, COMPRESSION_LEVEL) == 0 &&
           z->zip_file_set_mtime(archive, (zip_uint64_t)index, entry_time, 0) == 0;
}

static bool pack(const libzip *z, zip_source_t *packed, const fi_zip_entry *entries, size_t count) {
    zip_t *archive = z->zip_open_from_source(packed, ZIP_TRUNCATE, NULL);
    if (!archive) return false;
    z->zip_source_keep(packed); // The archive has taken over the caller's reference.
    size_t added = 0;
    while (added < count && add_entry(z, archive, &entries[added])) added++;
    if (added == count && z->zip_close(archive) == 0) return true;
    z->zip_discard(archive);
    return false;
}

static bool copy_out(const libzip *z, zip_source_t *packed, FILE *stream) {
    if (z->zip_source_open(packed) != 0) return false;
    char chunk[1 << 14];
    zip_int64_t size;
    while ((size = z->zip_source_read(packed, chunk, sizeof chunk)) > 0) fwrite(chunk, 1, (size_t)size, stream);
    z->zip_source_close(packed);
    return size == 0;
}

// The archive is made in memory, where nothing but memory can fail.
ficus_status fi_write_zip(FILE *stream, const fi_zip_entry *entries, size_t count) {
    libzip z;
    if (!load(&z)) return fi_fail(FICUS_ERROR_UNSUPPORTED, "it needs libzip, and %s cannot be loaded", FI_LIBZIP_NAME);
    zip_source_t *packed = z.zip_source_buffer_create(NULL, 0, false, NULL);
    bool written = packed && pack(&z, packed, entries, count) && copy_out(&z, packed, stream);
    z.zip_source_free(packed);
    return written ? FICUS_OK : fi_out_of_memory();
}
#else
ficus_status fi_write_zip(FILE *stream, const fi_zip_entry *entries, size_t count) {
    (void)stream;
    (void)entries;
    (void)count;
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "it needs a build of Ficus with libzip (libzip-dev)");
}
#endif
