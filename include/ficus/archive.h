// Archive files (.ficus): structures kept in an SQLite database, as docs/archives.md describes.
//
// A call that writes either replaces the file whole or leaves it as it was, even if the process is killed. A damaged,
// foreign or newer file gives FICUS_ERROR_FORMAT; a library built without SQLite gives FICUS_ERROR_UNSUPPORTED.
#ifndef FICUS_ARCHIVE_H
#define FICUS_ARCHIVE_H

#include <ficus/store.h>

// What happens to a structure whose id is already in use where it is going.
typedef enum ficus_conflict {
    FICUS_CONFLICT_UPDATE,   // it replaces the one there
    FICUS_CONFLICT_MAINTAIN, // it is left out
    FICUS_CONFLICT_ABANDON   // the call fails with FICUS_ERROR_CONFLICT
} ficus_conflict;

typedef struct ficus_archive_options {
    ficus_ids ids; // the roots of the networks to take, which must exist (FICUS_ERROR_NOT_FOUND); empty means all
    bool alone;    // take just those structures, without their descendants
    ficus_conflict conflict;
    bool merge; // for saving: add to the archive, if there is one (an empty file is none), rather than start afresh
    FICUS_RESERVED;
} ficus_archive_options;

FICUS_API ficus_status ficus_store_save(ficus_store *store, const char *path, const ficus_archive_options *options);

// A structure that is called, but neither loaded nor in the store, is created empty. Loaded structures have their
// pointers on their last elements.
FICUS_API ficus_status ficus_store_load(ficus_store *store, const char *path, const ficus_archive_options *options);

// The archived structures that `options` selects, sorted. Free ids->items with ficus_free.
FICUS_API ficus_status ficus_archive_ids(const char *path, const ficus_archive_options *options, ficus_ids *ids);

// The archived structures that no other archived structure calls, likewise.
FICUS_API ficus_status ficus_archive_roots(const char *path, ficus_ids *ids);

// Deletes the structures that `options` selects. Calls to them from those that remain are kept.
FICUS_API ficus_status ficus_archive_delete(const char *path, const ficus_archive_options *options);

// As ficus_store_ancestors and ficus_store_descendants.
FICUS_API ficus_status ficus_archive_ancestors(const char *path, ficus_id id, const ficus_path_options *options,
                                               ficus_paths *paths);
FICUS_API ficus_status ficus_archive_descendants(const char *path, ficus_id id, const ficus_path_options *options,
                                                 ficus_paths *paths);

// The absolute path of a file that exists, with no symbolic link in it: one that still names an archive after the
// program has changed its working directory. Free the result with ficus_free.
FICUS_API ficus_status ficus_real_path(const char *path, const char **real);

#endif
