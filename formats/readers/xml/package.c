#include "formats/readers/xml/package.h"

#include "base/file.h"
#include "base/scalar.h"
#include "formats/readers/companion.h"

#include <zip.h>

// The rest of the time goes to sending the meshes.
#define PARSING_SHARE 0.9

enum { CHUNK_SIZE = 1 << 16, MAX_NAME_SIZE = 1024 };

typedef struct entry {
    zip_file_t *file;
    fi_reader *progress;
    double size, done;
} entry;

ficus_status fi_open_package(ficus_bytes contents, fi_package **package) {
    zip_source_t *source = zip_source_buffer_create(contents.items, contents.count, 0, NULL);
    if (!source) return fi_out_of_memory();
    *package = zip_open_from_source(source, ZIP_RDONLY, NULL);
    if (*package) return FICUS_OK;
    zip_source_free(source);
    return fi_fail(FICUS_ERROR_FORMAT, "it is not a ZIP archive, or is cut short");
}

void fi_close_package(fi_package *package) {
    zip_discard(package);
}

const char *fi_find_in_package(fi_package *package, const char *extension) {
    for (zip_int64_t i = 0; i < zip_get_num_entries(package, 0); i++) {
        const char *name = zip_get_name(package, (zip_uint64_t)i, 0);
        if (name && fi_has_extension(name, extension)) return name;
    }
    return NULL;
}

// The exact name is tried first, since only that look-up is hashed.
static zip_int64_t locate(fi_package *package, const char *name) {
    zip_int64_t index = zip_name_locate(package, name, 0);
    if (index < 0) index = zip_name_locate(package, name, ZIP_FL_NOCASE);
    if (index >= 0) return index;
    char plain[MAX_NAME_SIZE];
    snprintf(plain, sizeof plain, "%s", name);
    fi_unescape_uri(plain);
    return zip_name_locate(package, plain, ZIP_FL_NOCASE);
}

static ficus_status open_entry(fi_package *package, const char *name, entry *opened) {
    zip_int64_t index = locate(package, name);
    zip_stat_t facts;
    if (index < 0 || zip_stat_index(package, (zip_uint64_t)index, 0, &facts) != 0)
        return fi_fail(FICUS_ERROR_NOT_FOUND, "the archive has no %s", name);
    opened->size = (double)facts.size;
    opened->file = zip_fopen_index(package, (zip_uint64_t)index, 0);
    return opened->file ? FICUS_OK : fi_fail(FICUS_ERROR_FORMAT, "%s cannot be read: %s", name, zip_strerror(package));
}

static ficus_status read_entry(void *context, void *buffer, size_t size, size_t *got) {
    entry *from = context;
    zip_int64_t count = zip_fread(from->file, buffer, size);
    if (count < 0) return fi_fail(FICUS_ERROR_FORMAT, "the data is damaged (%s)", zip_file_strerror(from->file));
    *got = (size_t)count;
    from->done += (double)count;
    if (from->progress) fi_send_progress(from->progress, fi_min(from->done / from->size, 1) * PARSING_SHARE);
    return FICUS_OK;
}

static ficus_status close_entry(entry *opened, const char *name, ficus_status status) {
    zip_fclose(opened->file);
    return status == FICUS_OK ? status : fi_fail(status, "%s, %s", name, ficus_last_error());
}

ficus_status fi_parse_packaged_xml(fi_package *package, const char *name, fi_reader *progress, fi_xml_handler handler) {
    name += *name == '/';
    entry opened = {.progress = progress};
    FI_TRY(open_entry(package, name, &opened));
    return close_entry(&opened, name, fi_parse_xml_from(read_entry, &opened, handler));
}

// The size that the archive states is not trusted, so the buffer grows as the bytes arrive.
ficus_status fi_read_packaged_file(fi_package *package, const char *name, ficus_bytes *contents) {
    name += *name == '/';
    entry opened = {0};
    FI_TRY(open_entry(package, name, &opened));
    FI_ARRAY(uint8_t) bytes = {0};
    ficus_status status = FICUS_OK;
    for (size_t got = CHUNK_SIZE; status == FICUS_OK && got; bytes.count += got) {
        got = 0;
        status = fi_reserve(&bytes, bytes.count + CHUNK_SIZE);
        if (status == FICUS_OK) status = read_entry(&opened, bytes.items + bytes.count, CHUNK_SIZE, &got);
    }
    if (status == FICUS_OK)
        *contents = (ficus_bytes){bytes.items, bytes.count};
    else
        free(bytes.items);
    return close_entry(&opened, name, status);
}
