// What ISO C lacks for files and paths. The functions that return an int return 0 or an error number.
#ifndef FICUS_BASE_OS_FILE_H
#define FICUS_BASE_OS_FILE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// Room for the longest path that the system takes, with its terminator.
enum { FI_PATH_SIZE = 4096 };

typedef struct fi_file_facts {
    bool regular; // not a folder, a device or a pipe
    uint64_t size;
    uint64_t identity; // differs once another file has taken the name
    int64_t modified_seconds, modified_nanoseconds;
    unsigned permissions;
} fi_file_facts;

// Follows symbolic links.
int fi_inspect_file(const char *path, fi_file_facts *facts);

typedef enum fi_access { FI_MAY_READ, FI_MAY_WRITE, FI_MAY_RUN } fi_access;

int fi_check_access(const char *path, fi_access wanted);

// Whether the name belongs to the user, to the system's administrator or to the owner of `peer`, which may be null.
bool fi_has_trusted_owner(const char *path, const char *peer);

// The absolute path of a file that exists, with no symbolic link in it.
int fi_real_path(const char *path, char real[FI_PATH_SIZE]);

// Calls `matches` with the name of each entry of a folder until it returns true. Returns whether it did.
bool fi_search_folder(const char *folder, bool (*matches)(void *context, const char *name), void *context);

// The streams below are binary, and child processes do not inherit them.

// Does not wait for a writer if the file is a pipe.
int fi_open_to_read(const char *path, FILE **stream, fi_file_facts *facts);

// Opens a file that exists, such as a device or a pipe, without truncating it.
int fi_open_to_write(const char *path, FILE **stream);

// Fails with EEXIST if the name is taken. The file gets the permissions of `model` or, for null, the user's usual ones.
int fi_create_file(const char *path, const fi_file_facts *model, FILE **stream);

// Waits until what has been flushed to the stream is on the disk.
int fi_sync_file(FILE *stream);

// Renames a file in one step, replacing any that has the new name.
int fi_replace_file(const char *from, const char *to);

// A path that opens the same file as the stream, even if that has no name or a very long one.
void fi_path_of_stream(FILE *stream, char path[FI_PATH_SIZE]);

// A stream that reads the bytes, or null.
FILE *fi_open_bytes(const void *bytes, size_t count);

// A stream that collects what is written, or null. Closing it sets `*text`, which the caller frees, and `*length`.
FILE *fi_open_growing_text(char **text, size_t *length);

#endif
