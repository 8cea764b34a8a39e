#include "base/os/file.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static_assert(FI_PATH_SIZE >= PATH_MAX, "realpath writes up to PATH_MAX bytes");

static fi_file_facts facts_of(const struct stat *file) {
    return (fi_file_facts){.regular = S_ISREG(file->st_mode),
                           .size = (uint64_t)file->st_size,
                           .identity = file->st_ino,
                           .modified_seconds = file->st_mtim.tv_sec,
                           .modified_nanoseconds = file->st_mtim.tv_nsec,
                           .permissions = file->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO)};
}

int fi_inspect_file(const char *path, fi_file_facts *facts) {
    *facts = (fi_file_facts){0};
    struct stat file;
    if (stat(path, &file) != 0) return errno;
    *facts = facts_of(&file);
    return 0;
}

bool fi_search_folder(const char *folder, bool (*matches)(void *context, const char *name), void *context) {
    DIR *entries = opendir(folder);
    if (!entries) return false;
    bool found = false;
    for (const struct dirent *entry; !found && (entry = readdir(entries));) found = matches(context, entry->d_name);
    closedir(entries);
    return found;
}

int fi_check_access(const char *path, fi_access wanted) {
    static const int modes[] = {[FI_MAY_READ] = R_OK, [FI_MAY_WRITE] = W_OK, [FI_MAY_RUN] = X_OK};
    return access(path, modes[wanted]) == 0 ? 0 : errno;
}

bool fi_has_trusted_owner(const char *path, const char *peer) {
    struct stat name, other;
    if (lstat(path, &name) != 0) return false;
    if (name.st_uid == 0 || name.st_uid == geteuid()) return true;
    return peer && stat(peer, &other) == 0 && name.st_uid == other.st_uid;
}

int fi_real_path(const char *path, char real[FI_PATH_SIZE]) {
    return realpath(path, real) ? 0 : errno;
}

// Takes the result of open().
static int open_stream(int descriptor, const char *mode, FILE **stream) {
    *stream = descriptor >= 0 ? fdopen(descriptor, mode) : NULL;
    if (*stream) return 0;
    int error = errno;
    if (descriptor >= 0) close(descriptor);
    return error;
}

int fi_open_to_read(const char *path, FILE **stream, fi_file_facts *facts) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat file;
    *facts = descriptor >= 0 && fstat(descriptor, &file) == 0 ? facts_of(&file) : (fi_file_facts){0};
    return open_stream(descriptor, "rb", stream);
}

int fi_open_to_write(const char *path, FILE **stream) {
    return open_stream(open(path, O_WRONLY | O_CLOEXEC), "wb", stream);
}

int fi_create_file(const char *path, const fi_file_facts *model, FILE **stream) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 && model) fchmod(descriptor, model->permissions); // Some file systems have no permissions.
    int error = open_stream(descriptor, "wb", stream);
    if (error && descriptor >= 0) unlink(path);
    return error;
}

// EINVAL means that the file system has nothing to synchronize.
int fi_sync_file(FILE *stream) {
    return fsync(fileno(stream)) == 0 || errno == EINVAL ? 0 : errno;
}

int fi_replace_file(const char *from, const char *to) {
    return rename(from, to) == 0 ? 0 : errno;
}

void fi_path_of_stream(FILE *stream, char path[FI_PATH_SIZE]) {
    snprintf(path, FI_PATH_SIZE, "/dev/fd/%d", fileno(stream));
}

FILE *fi_open_bytes(const void *bytes, size_t count) {
    return fmemopen((void *)bytes, count, "rb");
}

FILE *fi_open_growing_text(char **text, size_t *length) {
    return open_memstream(text, length);
}
