#include "css/archive/database.h"

#include "base/os/file.h"

#include <errno.h>
#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

enum { APPLICATION_ID = 0x46494355, VERSION = 1 }; // "FICU"
enum { CHUNK_SIZE = 1 << 20 };                     // SQLite limits the size of a value

// A file's tables must be declared in just these words, so that reading them can run nothing of the file's choosing.
static const char *const tables[] = {
    "CREATE TABLE archive(seal INTEGER NOT NULL)",
    "CREATE TABLE structures(key INTEGER PRIMARY KEY, id NOT NULL, calls BLOB NOT NULL, checksum INTEGER NOT NULL)",
    ("CREATE TABLE chunks(structure INTEGER NOT NULL, number INTEGER NOT NULL, bytes BLOB NOT NULL, "
     "PRIMARY KEY(structure, number))"),
};

struct fi_database {
    sqlite3 *connection;
    sqlite3_stmt *archive, *structures, *chunks; // to select from those tables, or to insert into them
    bool writing;
    sqlite3_vfs file_system; // see register_file_system
    char file_system_name[32];
};

// SQLite gives errno as the cause whether or not a system call has failed, so each call of it clears errno first.
static ficus_status check(const fi_database *database, int code) {
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return FICUS_OK;
    if (code == SQLITE_NOMEM) return fi_out_of_memory();
    int cause = code == SQLITE_IOERR || code == SQLITE_CANTOPEN ? sqlite3_system_errno(database->connection) : 0;
    if (cause) return fi_fail(FICUS_ERROR_FILE, "%s", strerror(cause));
    if (database->writing) return fi_fail(FICUS_ERROR_FILE, "%s", sqlite3_errstr(code));
    return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (%s)", sqlite3_errstr(code));
}

static ficus_status run(fi_database *database, const char *sql) {
    errno = 0;
    return check(database, sqlite3_exec(database->connection, sql, NULL, NULL, NULL));
}

static ficus_status prepare(fi_database *database, const char *sql, sqlite3_stmt **statement) {
    errno = 0;
    return check(database, sqlite3_prepare_v2(database->connection, sql, -1, statement, NULL));
}

static ficus_status step(fi_database *database, sqlite3_stmt *statement, bool *found) {
    errno = 0;
    int code = sqlite3_step(statement);
    if (found) *found = code == SQLITE_ROW;
    ficus_status status = check(database, code);
    if (code != SQLITE_ROW) sqlite3_reset(statement);
    return status;
}

// SQLite does not open a symbolic link. A path whose real one is too long for the system may still work as it is.
static int resolve_path(sqlite3_vfs *file_system, const char *path, int size, char *resolved) {
    (void)file_system;
    char real[FI_PATH_SIZE];
    int length = snprintf(resolved, (size_t)size, "%s", fi_real_path(path, real) == 0 ? real : path);
    errno = 0;
    return length < size ? SQLITE_OK : SQLITE_CANTOPEN;
}

// SQLite's own file system, but without its limit of 512 bytes on a path. Each database registers its own, so that none
// is left in the program's SQLite when Ficus is unloaded.
static ficus_status register_file_system(fi_database *database) {
    enum { JOURNAL_SUFFIX = sizeof "-journal" }; // SQLite wants room for it, although we keep no journal.
    const sqlite3_vfs *usual = sqlite3_vfs_find(NULL);
    if (!usual) return fi_out_of_memory();
    snprintf(database->file_system_name, sizeof database->file_system_name, "ficus-%p", (void *)database);
    database->file_system = *usual;
    database->file_system.zName = database->file_system_name;
    database->file_system.mxPathname = FI_PATH_SIZE + JOURNAL_SUFFIX;
    database->file_system.xFullPathname = resolve_path;
    return check(database, sqlite3_vfs_register(&database->file_system, false));
}

// Every byte of the path is escaped, and a relative one starts with a dot, for SQLite gives some names other meanings.
static ficus_status connect_to(const char *path, bool writing, fi_database **result) {
    static const char form[] = "file:./?nolock=1&immutable=0";
    fi_database *database = *result = calloc(1, sizeof *database);
    if (!database) return fi_out_of_memory();
    FI_TRY(register_file_system(database));
    size_t size = sizeof form + 3 * strlen(path);
    char *uri = malloc(size);
    if (!uri) return fi_out_of_memory();
    size_t length = (size_t)snprintf(uri, size, "file:%s", path[0] == '/' ? "" : "./");
    for (; *path; path++) length += (size_t)snprintf(uri + length, size - length, "%%%02x", (unsigned char)*path);
    snprintf(uri + length, size - length, "?nolock=1&immutable=%d", !writing);

    database->writing = writing;
    int flags = SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | (writing ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY);
    int code = sqlite3_open_v2(uri, &database->connection, flags, database->file_system_name);
    free(uri);
    return check(database, code);
}

void fi_database_close(fi_database *database) {
    if (!database) return;
    sqlite3_finalize(database->archive);
    sqlite3_finalize(database->structures);
    sqlite3_finalize(database->chunks);
    sqlite3_close(database->connection);
    if (database->file_system.zName) sqlite3_vfs_unregister(&database->file_system);
    free(database);
}

static uint32_t big_endian(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

// SQLite sees only regular files that claim to be ours.
static ficus_status check_header(const char *path) {
    enum { VERSION_AT = 60, APPLICATION_AT = 68 };
    FILE *stream;
    fi_file_facts facts;
    int error = fi_open_to_read(path, &stream, &facts);
    if (error) return fi_fail(FICUS_ERROR_FILE, "%s", strerror(error));
    uint8_t header[100];
    bool whole = facts.regular && fread(header, sizeof header, 1, stream) == 1;
    fclose(stream);

    if (!facts.regular) return fi_fail(FICUS_ERROR_FILE, "not a regular file");
    if (!whole || memcmp(header, "SQLite format 3", 16) != 0 || big_endian(header + APPLICATION_AT) != APPLICATION_ID)
        return fi_fail(FICUS_ERROR_FORMAT, "not a Ficus archive");
    unsigned long version = big_endian(header + VERSION_AT);
    if (version == VERSION) return FICUS_OK;
    return fi_fail(FICUS_ERROR_FORMAT, "its format is version %lu, %s (expected version %d)", version,
                   version > VERSION ? "from a newer release" : "which never existed", VERSION);
}

static ficus_status check_table(fi_database *database, const char *declaration) {
    sqlite3_stmt *query;
    FI_TRY(prepare(database, "SELECT 1 FROM sqlite_master WHERE type = 'table' AND sql = ?", &query));
    sqlite3_bind_text(query, 1, declaration, -1, SQLITE_STATIC);
    bool found;
    ficus_status status = step(database, query, &found);
    sqlite3_finalize(query);
    return status != FICUS_OK || found ? status
                                       : fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (a table is missing)");
}

ficus_status fi_database_open(const char *path, fi_database **result) {
    *result = NULL;
    FI_TRY(check_header(path));
    FI_TRY(connect_to(path, false, result));
    fi_database *database = *result;
    sqlite3_db_config(database->connection, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(database->connection, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(database->connection, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    FI_TRY(run(database, "PRAGMA cell_size_check = ON"));
    for (size_t i = 0; i < FI_COUNT(tables); i++) FI_TRY(check_table(database, tables[i]));
    FI_TRY(prepare(database, "SELECT seal FROM archive", &database->archive));
    FI_TRY(prepare(database, "SELECT key, id, calls, checksum FROM structures ORDER BY key", &database->structures));
    return prepare(database, "SELECT number, bytes FROM chunks WHERE structure = ? ORDER BY number", &database->chunks);
}

static ficus_status column_bytes(sqlite3_stmt *statement, int column, ficus_bytes *bytes) {
    if (sqlite3_column_type(statement, column) != SQLITE_BLOB)
        return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (a value is not bytes)");
    bytes->items = sqlite3_column_blob(statement, column);
    bytes->count = (size_t)sqlite3_column_bytes(statement, column);
    return bytes->items || !bytes->count ? FICUS_OK : fi_out_of_memory();
}

ficus_status fi_database_next_row(fi_database *database, fi_row *row, bool *found) {
    sqlite3_stmt *query = database->structures;
    FI_TRY(step(database, query, found));
    if (!*found) return FICUS_OK;
    *row = (fi_row){sqlite3_column_int64(query, 0), .checksum = (uint64_t)sqlite3_column_int64(query, 3)};
    int type = sqlite3_column_type(query, 1);
    if (type == SQLITE_INTEGER) {
        row->id.number = sqlite3_column_int64(query, 1);
    } else if (type == SQLITE_TEXT) {
        row->id.name = (const char *)sqlite3_column_text(query, 1);
        if (!row->id.name) return fi_out_of_memory();
    } else {
        return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (an id is neither an integer nor text)");
    }
    return column_bytes(query, 2, &row->calls);
}

ficus_status fi_database_seal(fi_database *database, uint64_t *seal) {
    bool found;
    FI_TRY(step(database, database->archive, &found));
    if (!found) return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (it has no seal)");
    *seal = (uint64_t)sqlite3_column_int64(database->archive, 0);
    return FICUS_OK;
}

ficus_status fi_database_elements(fi_database *database, int64_t key, fi_buffer *elements) {
    sqlite3_stmt *query = database->chunks;
    sqlite3_bind_int64(query, 1, key);
    for (int64_t number = 0;; number++) {
        bool found;
        ficus_bytes chunk;
        FI_TRY(step(database, query, &found));
        if (!found) return FICUS_OK;
        FI_TRY(column_bytes(query, 1, &chunk));
        if (sqlite3_column_int64(query, 0) != number || !chunk.count)
            return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (a chunk is missing)");
        FI_TRY(fi_reserve(elements, elements->count + chunk.count));
        memcpy(elements->items + elements->count, chunk.items, chunk.count);
        elements->count += chunk.count;
    }
}

// The file is a temporary one, thrown away on failure and synchronized before it takes its name: it needs no journal.
ficus_status fi_database_create(const char *path, fi_database **result) {
    FI_TRY(connect_to(path, true, result));
    fi_database *database = *result;
    char settings[200];
    snprintf(settings, sizeof settings,
             "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN; PRAGMA application_id = %d; PRAGMA "
             "user_version = %d",
             APPLICATION_ID, VERSION);
    FI_TRY(run(database, settings));
    for (size_t i = 0; i < FI_COUNT(tables); i++) FI_TRY(run(database, tables[i]));
    FI_TRY(prepare(database, "INSERT INTO archive VALUES(?)", &database->archive));
    FI_TRY(prepare(database, "INSERT INTO structures VALUES(?, ?, ?, ?)", &database->structures));
    return prepare(database, "INSERT INTO chunks VALUES(?, ?, ?)", &database->chunks);
}

static ficus_status bind_bytes(fi_database *database, sqlite3_stmt *statement, int place, const uint8_t *bytes,
                               size_t count) {
    return check(database,
                 sqlite3_bind_blob64(statement, place, count ? bytes : (const uint8_t *)"", count, SQLITE_STATIC));
}

ficus_status fi_database_add(fi_database *database, const fi_row *row, ficus_bytes elements) {
    sqlite3_stmt *insert = database->structures;
    sqlite3_bind_int64(insert, 1, row->key);
    FI_TRY(check(database, row->id.name ? sqlite3_bind_text(insert, 2, row->id.name, -1, SQLITE_STATIC)
                                        : sqlite3_bind_int64(insert, 2, row->id.number)));
    FI_TRY(bind_bytes(database, insert, 3, row->calls.items, row->calls.count));
    sqlite3_bind_int64(insert, 4, (int64_t)row->checksum);
    FI_TRY(step(database, insert, NULL));

    insert = database->chunks;
    for (size_t at = 0; at < elements.count; at += CHUNK_SIZE) {
        size_t left = elements.count - at;
        sqlite3_bind_int64(insert, 1, row->key);
        sqlite3_bind_int64(insert, 2, (int64_t)(at / CHUNK_SIZE));
        FI_TRY(bind_bytes(database, insert, 3, elements.items + at, left < CHUNK_SIZE ? left : CHUNK_SIZE));
        FI_TRY(step(database, insert, NULL));
    }
    return FICUS_OK;
}

ficus_status fi_database_finish(fi_database *database, uint64_t seal) {
    sqlite3_bind_int64(database->archive, 1, (int64_t)seal);
    FI_TRY(step(database, database->archive, NULL));
    return run(database, "COMMIT");
}
