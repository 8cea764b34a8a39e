// Loading from an archive, and asking what it holds.
#include "css/archive/directory.h"
#include "css/edit.h"
#include "css/id.h"

// Settles every conflict, and empties what will be replaced, before anything is filled: a load creates the structures
// that its elements call, and old calls must not seem to make a cycle with new ones.
static ficus_status make_room(ficus_store *store, const fi_directory *directory, ficus_conflict conflict) {
    for (size_t i = 0; i < directory->selection.count; i++) {
        fi_archive_entry *entry = directory->selection.items[i];
        fi_structure *old = fi_structure_find(store, entry->row.id);
        if (!old) continue;
        if (conflict == FICUS_CONFLICT_ABANDON)
            return fi_fail(FICUS_ERROR_CONFLICT, "the store already has a structure %s", fi_show(old->id).text);
        entry->selected = conflict == FICUS_CONFLICT_UPDATE;
        if (entry->selected) FI_TRY(fi_remove(old, 0, fi_structure_count(old)));
    }
    return FICUS_OK;
}

static ficus_status load(ficus_store *store, fi_directory *directory, const ficus_archive_options *options) {
    FI_TRY(fi_directory_select(directory, options));
    FI_TRY(make_room(store, directory, options->conflict));
    for (size_t i = 0; i < directory->selection.count; i++) {
        const fi_archive_entry *entry = directory->selection.items[i];
        if (!entry->selected) continue;
        fi_structure *structure;
        ficus_bytes elements;
        FI_TRY(fi_directory_read(directory, entry, &elements));
        FI_TRY(fi_structure_obtain(store, entry->row.id, &structure));
        FI_TRY(fi_decode_elements(elements, structure));
    }
    return FICUS_OK;
}

ficus_status ficus_store_load(ficus_store *store, const char *path, const ficus_archive_options *options) {
    fi_operation operation;
    FI_TRY(fi_check_archive_options(&options));
    FI_TRY(fi_operation_begin(store, &operation));
    fi_directory directory;
    ficus_status status = fi_directory_open(path, &directory);
    if (status == FICUS_OK) status = load(store, &directory, options);
    fi_directory_close(&directory);
    return fi_operation_end(store, operation, fi_blame_file(status, "read", path));
}

static ficus_status selected_ids(const fi_directory *directory, ficus_ids *ids) {
    ficus_id *items = fi_allocate(directory->entries.count, sizeof *items);
    if (!items) return fi_out_of_memory();
    size_t count = 0;
    for (size_t i = 0; i < directory->entries.count; i++)
        if (directory->entries.items[i]->selected) items[count++] = directory->entries.items[i]->row.id;
    ficus_status status = fi_ids_export(items, count, ids);
    free(items);
    return status;
}

static ficus_status select_roots(fi_directory *directory,
                                 __attribute__((unused)) const ficus_archive_options *options) {
    for (size_t i = 0; i < directory->entries.count; i++) directory->entries.items[i]->selected = true;
    for (size_t i = 0; i < directory->entries.count; i++)
        for (ficus_bytes calls = directory->entries.items[i]->row.calls; calls.count;) {
            ficus_id target;
            FI_TRY(fi_decode_id(&calls, &target));
            fi_archive_entry *called = fi_directory_find(directory, target);
            if (called) called->selected = false;
        }
    return FICUS_OK;
}

typedef ficus_status selector(fi_directory *directory, const ficus_archive_options *options);

static ficus_status list(const char *path, selector *choose, const ficus_archive_options *options, ficus_ids *ids) {
    FI_REQUIRE(ids);
    FI_TRY(fi_check_archive_options(&options));
    fi_directory directory;
    ficus_status status = fi_directory_open(path, &directory);
    if (status == FICUS_OK) status = choose(&directory, options);
    if (status == FICUS_OK) status = selected_ids(&directory, ids);
    fi_directory_close(&directory);
    return fi_blame_file(status, "read", path);
}

ficus_status ficus_archive_ids(const char *path, const ficus_archive_options *options, ficus_ids *ids) {
    return list(path, fi_directory_select, options, ids);
}

ficus_status ficus_archive_roots(const char *path, ficus_ids *ids) {
    return list(path, select_roots, NULL, ids);
}

static ficus_status find_paths(const char *path, ficus_id id, fi_direction toward, const ficus_path_options *options,
                               ficus_paths *paths) {
    ficus_store *store;
    FI_TRY(ficus_store_create(&store));
    ficus_status status =
        ficus_store_load(store, path, &(ficus_archive_options){.ids = {&id, toward == FI_DOWN ? 1 : 0}});
    if (status == FICUS_OK)
        status = (toward == FI_DOWN ? ficus_store_descendants : ficus_store_ancestors)(store, id, options, paths);
    ficus_store_release(store);
    return status;
}

ficus_status ficus_archive_ancestors(const char *path, ficus_id id, const ficus_path_options *options,
                                     ficus_paths *paths) {
    return find_paths(path, id, FI_UP, options, paths);
}

ficus_status ficus_archive_descendants(const char *path, ficus_id id, const ficus_path_options *options,
                                       ficus_paths *paths) {
    return find_paths(path, id, FI_DOWN, options, paths);
}
