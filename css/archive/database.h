// The tables of an archive file. A database is only ever read, or written once from nothing.
//
// A message that comes with FICUS_ERROR_FORMAT or FICUS_ERROR_FILE does not name the file.
#ifndef FICUS_CSS_ARCHIVE_DATABASE_H
#define FICUS_CSS_ARCHIVE_DATABASE_H

#include "css/archive/codec.h"

typedef struct fi_database fi_database;

// What is kept about a structure beside its elements.
typedef struct fi_row {
    int64_t key;
    ficus_id id;
    ficus_bytes calls; // the encoded ids of the structures that it executes
    uint64_t checksum; // of its elements
} fi_row;

// Close the result even after a failure. `path` must be an empty file for fi_database_create.
ficus_status fi_database_open(const char *path, fi_database **result);
ficus_status fi_database_create(const char *path, fi_database **result);
void fi_database_close(fi_database *database);

// The row lives until the next call. After the last, `found` is false.
ficus_status fi_database_next_row(fi_database *database, fi_row *row, bool *found);
ficus_status fi_database_seal(fi_database *database, uint64_t *seal);

// Appends to the buffer.
ficus_status fi_database_elements(fi_database *database, int64_t key, fi_buffer *elements);

ficus_status fi_database_add(fi_database *database, const fi_row *row, ficus_bytes elements);
ficus_status fi_database_finish(fi_database *database, uint64_t seal);

#endif
