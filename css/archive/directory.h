// An archive open for reading: its structures, sorted by id, and a selection of them.
#ifndef FICUS_CSS_ARCHIVE_DIRECTORY_H
#define FICUS_CSS_ARCHIVE_DIRECTORY_H

#include "css/archive/database.h"

#include <ficus/archive.h>

typedef struct fi_archive_entry {
    fi_row row;
    bool selected;
    char storage[]; // for the row's name and calls
} fi_archive_entry;

// A zeroed directory is that of an empty archive.
typedef struct fi_directory {
    fi_database *database;
    FI_ARRAY(fi_archive_entry *) entries;
    // When a network is selected, each structure comes after those that it calls.
    FI_ARRAY(fi_archive_entry *) selection;
    fi_buffer elements;
} fi_directory;

// Close it even after a failure.
ficus_status fi_directory_open(const char *path, fi_directory *directory);
void fi_directory_close(fi_directory *directory);

// Null when there is none.
fi_archive_entry *fi_directory_find(const fi_directory *directory, ficus_id id);

ficus_status fi_directory_select(fi_directory *directory, const ficus_archive_options *options);

// A structure's encoded elements, checked against their checksum. They live until the next call.
ficus_status fi_directory_read(fi_directory *directory, const fi_archive_entry *entry, ficus_bytes *elements);

// The seal of an archive is one checksum carried through all its rows. `scratch` is the caller's to free.
ficus_status fi_seal_row(const fi_row *row, fi_buffer *scratch, uint64_t *seal);

// Replaces null by the defaults.
ficus_status fi_check_archive_options(const ficus_archive_options **options);

// Puts the file's name into the message of a failure that was the file's. Returns the status.
ficus_status fi_blame_file(ficus_status status, const char *verb, const char *path);

#endif
