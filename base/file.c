#include "base/file.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static ficus_status cannot(const char *verb, const char *path) {
    if (errno == ENOMEM) return fi_out_of_memory();
    return fi_fail(FICUS_ERROR_FILE, "cannot %s \"%s\": %s", verb, path, strerror(errno));
}

const char *fi_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool fi_has_extension(const char *path, const char *extension) {
    const char *own = strrchr(fi_file_name(path), '.');
    if (!own) return false;
    // Not strcasecmp, to which "I" and "i" differ in a Turkish locale.
    for (own++; *own && *extension; own++, extension++)
        if ((*own >= 'A' && *own <= 'Z' ? *own - 'A' + 'a' : *own) != *extension) return false;
    return *own == *extension;
}

// Not mkstemp, whose files ignore the umask.
static int create_temporary(fi_new_file *file) {
    int folder_length = (int)(fi_file_name(file->path) - file->path);
    size_t size = (size_t)folder_length + 64;
    file->temporary = malloc(size);
    if (!file->temporary) {
        errno = ENOMEM;
        return -1;
    }
    for (unsigned attempt = 0;; attempt++) {
        snprintf(file->temporary, size, "%.*s.ficus-%ld-%u.tmp", folder_length, file->path, (long)getpid(), attempt);
        int descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) return descriptor;
    }
}

static void release(fi_new_file *file) {
    free(file->temporary);
    free(file->path);
    *file = (fi_new_file){0};
}

ficus_status fi_begin_file(const char *path, fi_new_file *file) {
    FI_REQUIRE(path);
    if (!*path) return fi_fail(FICUS_ERROR_ARGUMENT, "the file name is empty");
    struct stat old;
    bool exists = stat(path, &old) == 0, direct = exists && !S_ISREG(old.st_mode);
    if (exists && access(path, W_OK) != 0) return cannot("write", path);
    errno = ENOMEM;
    *file = (fi_new_file){.path = exists && !direct ? realpath(path, NULL) : strdup(path)};
    if (!file->path) return cannot("write", path);

    int descriptor = direct ? open(path, O_WRONLY | O_CLOEXEC) : create_temporary(file);
    if (descriptor >= 0) {
        if (exists && !direct) fchmod(descriptor, old.st_mode & 0777); // some file systems have no permissions
        file->stream = fdopen(descriptor, "wb");
        if (file->stream) return FICUS_OK;
    }
    ficus_status status = cannot("write", path);
    if (descriptor >= 0) {
        close(descriptor);
        if (file->temporary) unlink(file->temporary);
    }
    release(file);
    return status;
}

ficus_status fi_finish_file(fi_new_file *file, ficus_status written) {
    ficus_status status = written;
    if (status == FICUS_OK && (fflush(file->stream) != 0 || ferror(file->stream))) status = cannot("write", file->path);
    if (status == FICUS_OK && file->temporary && fsync(fileno(file->stream)) != 0 && errno != EINVAL)
        status = cannot("write", file->path);
    if (fclose(file->stream) != 0 && status == FICUS_OK) status = cannot("write", file->path);
    if (file->temporary) {
        if (status == FICUS_OK && rename(file->temporary, file->path) != 0) status = cannot("write", file->path);
        if (status != FICUS_OK) unlink(file->temporary);
    }
    release(file);
    return status;
}

static ficus_status read_all(int descriptor, const char *path, size_t limit, ficus_bytes *contents) {
    struct stat facts;
    if (fstat(descriptor, &facts) != 0) return cannot("read", path);
    if (!S_ISREG(facts.st_mode)) return fi_fail(FICUS_ERROR_FILE, "cannot read \"%s\": not a regular file", path);
    if ((uintmax_t)facts.st_size > limit)
        return fi_fail(FICUS_ERROR_LIMIT, "\"%s\" has %jd bytes (the limit is %zu)", path, (intmax_t)facts.st_size,
                       limit);

    size_t size = (size_t)facts.st_size, count = 0;
    uint8_t *bytes = malloc(size + 1);
    if (!bytes) return fi_out_of_memory();
    while (count < size) {
        ssize_t got = read(descriptor, bytes + count, size - count);
        if (got == 0) break;
        if (got > 0) {
            count += (size_t)got;
        } else if (errno != EINTR) {
            ficus_status status = cannot("read", path);
            free(bytes);
            return status;
        }
    }
    bytes[count] = 0;
    *contents = (ficus_bytes){bytes, count};
    return FICUS_OK;
}

ficus_status fi_read_file(const char *path, size_t limit, ficus_bytes *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); // opening a pipe would wait for a writer
    if (descriptor < 0) return cannot("read", path);
    ficus_status status = read_all(descriptor, path, limit, contents);
    close(descriptor);
    return status;
}
