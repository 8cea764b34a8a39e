// Saving to an archive and deleting from one. Both write a whole new file, from structures of a store and entries of
// the old archive, and then rename it into place.
#include "base/file.h"
#include "base/os/file.h"
#include "css/archive/directory.h"
#include "css/id.h"
#include "css/network.h"

typedef struct writer {
    const char *path;
    fi_structures structures; // sorted by id
    // The entries that are selected in the old archive are dropped.
    fi_directory old;

    fi_database *database;
    int64_t rows;
    uint64_t seal;
    fi_structures targets;
    fi_buffer calls, elements, scratch;
} writer;

static int structure_order(const void *a, const void *b) {
    return ficus_id_compare((*(fi_structure *const *)a)->id, (*(fi_structure *const *)b)->id);
}

static void sort(fi_structures *structures) {
    if (structures->count) qsort(structures->items, structures->count, sizeof *structures->items, structure_order);
}

static ficus_status add_row(writer *w, fi_row row, ficus_bytes elements) {
    row.key = ++w->rows;
    FI_TRY(fi_seal_row(&row, &w->scratch, &w->seal));
    return fi_database_add(w->database, &row, elements);
}

static ficus_status add_structure(writer *w, const fi_structure *structure) {
    w->targets.count = w->calls.count = w->elements.count = 0;
    for (const fi_link *link = structure->links[FI_DOWN]; link; link = link->next[FI_DOWN])
        FI_TRY(fi_push(&w->targets, link->end[FI_DOWN]));
    sort(&w->targets);
    for (size_t i = 0; i < w->targets.count; i++) FI_TRY(fi_encode_id(w->targets.items[i]->id, &w->calls));
    FI_TRY(fi_encode_elements(structure, &w->elements));
    ficus_bytes calls = {w->calls.items, w->calls.count}, elements = {w->elements.items, w->elements.count};
    return add_row(w,
                   (fi_row){.id = structure->id, .calls = calls, .checksum = fi_checksum(FI_FIRST_CHECKSUM, elements)},
                   elements);
}

// Its bytes are not decoded, so elements that this release does not know come through.
static ficus_status add_old_entry(writer *w, const fi_archive_entry *entry) {
    if (entry->selected) return FICUS_OK;
    ficus_bytes elements;
    FI_TRY(fi_directory_read(&w->old, entry, &elements));
    return add_row(w, entry->row, elements);
}

static ficus_status fill(writer *w, const char *temporary) {
    if (!temporary) return fi_fail(FICUS_ERROR_FILE, "not a regular file");
    FI_TRY(fi_database_create(temporary, &w->database));
    w->seal = FI_FIRST_CHECKSUM;
    size_t next = 0;
    for (size_t i = 0; i < w->old.entries.count; i++) {
        const fi_archive_entry *entry = w->old.entries.items[i];
        for (; next < w->structures.count && ficus_id_compare(w->structures.items[next]->id, entry->row.id) < 0; next++)
            FI_TRY(add_structure(w, w->structures.items[next]));
        FI_TRY(add_old_entry(w, entry));
    }
    for (; next < w->structures.count; next++) FI_TRY(add_structure(w, w->structures.items[next]));
    return fi_database_finish(w->database, w->seal);
}

static ficus_status write_file(writer *w) {
    fi_file_facts facts; // Opening a pipe would wait for a reader.
    if (fi_inspect_file(w->path, &facts) == 0 && !facts.regular)
        return fi_fail(FICUS_ERROR_FILE, "cannot write \"%s\": not a regular file", w->path);
    fi_new_file file;
    FI_TRY(fi_begin_file(w->path, &file));
    ficus_status status = fi_blame_file(fill(w, file.temporary), "write", w->path);
    fi_database_close(w->database);
    return fi_finish_file(&file, status);
}

static void end_writer(writer *w) {
    fi_directory_close(&w->old);
    free(w->structures.items);
    free(w->targets.items);
    free(w->calls.items);
    free(w->elements.items);
    free(w->scratch.items);
}

static ficus_status choose_structures(writer *w, ficus_store *store, const ficus_archive_options *options) {
    if (!options->ids.count) FI_TRY(fi_store_structures(store, &w->structures));
    for (size_t i = 0; i < options->ids.count; i++) {
        fi_structure *root;
        FI_TRY(fi_structure_require(store, options->ids.items[i], &root));
        FI_TRY(fi_push(&w->structures, root));
    }
    if (!options->alone) FI_TRY(fi_network_gather(store, &w->structures, FI_DOWN));
    sort(&w->structures);
    return FICUS_OK;
}

// Also drops a structure that was asked for twice.
static ficus_status settle_conflicts(writer *w, ficus_conflict conflict) {
    size_t kept = 0;
    for (size_t i = 0; i < w->structures.count; i++) {
        fi_structure *structure = w->structures.items[i];
        fi_archive_entry *entry = fi_directory_find(&w->old, structure->id);
        if (entry && conflict == FICUS_CONFLICT_ABANDON)
            return fi_fail(FICUS_ERROR_CONFLICT, "the archive already has a structure %s", fi_show(structure->id).text);
        if ((entry && conflict == FICUS_CONFLICT_MAINTAIN) || (kept && w->structures.items[kept - 1] == structure))
            continue;
        if (entry) entry->selected = true;
        w->structures.items[kept++] = structure;
    }
    w->structures.count = kept;
    return FICUS_OK;
}

static ficus_status save(writer *w, ficus_store *store, const ficus_archive_options *options) {
    FI_TRY(choose_structures(w, store, options));
    fi_file_facts facts;
    if (options->merge && fi_inspect_file(w->path, &facts) == 0 && facts.size > 0)
        FI_TRY(fi_blame_file(fi_directory_open(w->path, &w->old), "add to", w->path));
    FI_TRY(settle_conflicts(w, options->conflict));
    return write_file(w);
}

ficus_status ficus_store_save(ficus_store *store, const char *path, const ficus_archive_options *options) {
    FI_REQUIRE(store);
    FI_REQUIRE(path);
    FI_TRY(fi_check_archive_options(&options));
    writer w = {path};
    ficus_status status = save(&w, store, options);
    end_writer(&w);
    return status;
}

ficus_status ficus_archive_delete(const char *path, const ficus_archive_options *options) {
    FI_REQUIRE(path);
    FI_TRY(fi_check_archive_options(&options));
    writer w = {path};
    ficus_status status = fi_directory_open(path, &w.old);
    if (status == FICUS_OK) status = fi_directory_select(&w.old, options);
    status = status == FICUS_OK ? write_file(&w) : fi_blame_file(status, "read", path);
    end_writer(&w);
    return status;
}
