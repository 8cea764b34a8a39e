// This stands in for the database in a build without SQLite, and names the missing package.
#include "css/archive/database.h"

#define UNUSED __attribute__((unused))

static ficus_status unsupported(void) {
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "archives need SQLite: install libsqlite3-dev and build Ficus again");
}

ficus_status fi_database_open(UNUSED const char *path, fi_database **result) {
    *result = NULL;
    return unsupported();
}

ficus_status fi_database_create(const char *path, fi_database **result) {
    return fi_database_open(path, result);
}

void fi_database_close(UNUSED fi_database *database) {
}

ficus_status fi_database_next_row(UNUSED fi_database *database, UNUSED fi_row *row, UNUSED bool *found) {
    return unsupported();
}

ficus_status fi_database_seal(UNUSED fi_database *database, UNUSED uint64_t *seal) {
    return unsupported();
}

ficus_status fi_database_elements(UNUSED fi_database *database, UNUSED int64_t key, UNUSED fi_buffer *elements) {
    return unsupported();
}

ficus_status fi_database_add(UNUSED fi_database *database, UNUSED const fi_row *row, UNUSED ficus_bytes elements) {
    return unsupported();
}

ficus_status fi_database_finish(UNUSED fi_database *database, UNUSED uint64_t seal) {
    return unsupported();
}
