#include "base/file.h"

#include "base/array.h"
#include "base/os/file.h"
#include "base/os/process.h"
#include "base/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static ficus_status cannot(const char *verb, const char *path, int error) {
    if (error == ENOMEM) return fi_out_of_memory();
    return fi_fail(FICUS_ERROR_FILE, "cannot %s \"%s\": %s", verb, path, strerror(error));
}

const char *fi_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool fi_has_extension(const char *path, const char *extension) {
    const char *own = strrchr(fi_file_name(path), '.');
    if (!own) return false;
    // Case is folded by hand, because "I" and "i" differ in a Turkish locale.
    for (own++; *own && *extension; own++, extension++)
        if ((*own >= 'A' && *own <= 'Z' ? *own - 'A' + 'a' : *own) != *extension) return false;
    return *own == *extension;
}

// The name is made here because mkstemp's files ignore the umask. `old` describes the file to be replaced, or is null.
static int create_temporary(fi_new_file *file, const fi_file_facts *old) {
    enum { NAME_SIZE = 64 };
    int folder_length = (int)(fi_file_name(file->path) - file->path);
    size_t size = (size_t)folder_length + NAME_SIZE;
    file->temporary = malloc(size);
    if (!file->temporary) return ENOMEM;
    for (unsigned attempt = 0;; attempt++) {
        snprintf(file->temporary, size, "%.*s.ficus-%ld-%u.tmp", folder_length, file->path, fi_own_process_id(),
                 attempt);
        int error = fi_create_file(file->temporary, old, &file->stream);
        if (error != EEXIST) return error;
    }
}

static void release(fi_new_file *file) {
    free(file->temporary);
    free(file->path);
    *file = (fi_new_file){0};
}

static int begin(const char *path, fi_new_file *file) {
    fi_file_facts old;
    bool exists = fi_inspect_file(path, &old) == 0;
    char real[FI_PATH_SIZE];
    int error = exists ? fi_check_access(path, FI_MAY_WRITE) : 0;
    if (!error && old.regular) error = fi_real_path(path, real);
    if (error) return error;
    file->path = fi_copy_text(old.regular ? real : path);
    if (!file->path) return ENOMEM;
    if (exists && !old.regular) return fi_open_to_write(path, &file->stream);
    return create_temporary(file, exists ? &old : NULL);
}

ficus_status fi_begin_file(const char *path, fi_new_file *file) {
    FI_REQUIRE(path);
    if (!*path) return fi_fail(FICUS_ERROR_ARGUMENT, "the file name is empty");
    *file = (fi_new_file){0};
    int error = begin(path, file);
    if (!error) return FICUS_OK;
    release(file);
    return cannot("write", path, error);
}

// A stream remembers that a write failed but not why, and errno may have changed since. One more write, to a file that
// is lost anyway, fails for the same reason.
static int flush(FILE *stream) {
    errno = 0;
    if (fflush(stream) == 0 && !ferror(stream)) return 0;
    if (!errno && fputc('\n', stream) != EOF && fflush(stream) == 0) return EIO;
    return errno ? errno : EIO;
}

ficus_status fi_finish_file(fi_new_file *file, ficus_status written) {
    bool wanted = written == FICUS_OK;
    int error = wanted ? flush(file->stream) : 0;
    if (wanted && !error && file->temporary) error = fi_sync_file(file->stream);
    if (fclose(file->stream) != 0 && !error) error = errno;
    if (wanted && !error && file->temporary) error = fi_replace_file(file->temporary, file->path);
    ficus_status status = wanted && error ? cannot("write", file->path, error) : written;
    if (status != FICUS_OK && file->temporary) remove(file->temporary);
    release(file);
    return status;
}

static ficus_status read_all(FILE *stream, fi_file_facts facts, const char *path, size_t limit, ficus_bytes *contents) {
    if (!facts.regular) return fi_fail(FICUS_ERROR_FILE, "cannot read \"%s\": not a regular file", path);
    if (facts.size > limit)
        return fi_fail(FICUS_ERROR_LIMIT, "\"%s\" has %" PRIu64 " bytes (the limit is %zu)", path, facts.size, limit);

    uint8_t *bytes = fi_allocate((size_t)facts.size + 1, 1);
    if (!bytes) return fi_out_of_memory();
    size_t count = fread(bytes, 1, (size_t)facts.size, stream);
    if (ferror(stream)) {
        ficus_status status = cannot("read", path, errno);
        free(bytes);
        return status;
    }
    bytes[count] = 0;
    *contents = (ficus_bytes){bytes, count};
    return FICUS_OK;
}

ficus_status fi_read_file(const char *path, size_t limit, ficus_bytes *contents) {
    FILE *stream;
    fi_file_facts facts;
    int error = fi_open_to_read(path, &stream, &facts);
    if (error) return cannot("read", path, error);
    ficus_status status = read_all(stream, facts, path, limit, contents);
    fclose(stream);
    return status;
}
