#include "css/archive/directory.h"

#include "css/id.h"

#include <string.h>

ficus_status fi_check_archive_options(const ficus_archive_options **options) {
    static const ficus_archive_options defaults = {0};
    if (!*options) *options = &defaults;
    if ((unsigned)(*options)->conflict > FICUS_CONFLICT_ABANDON)
        return fi_fail(FICUS_ERROR_ARGUMENT, "conflict is %d (expected update, maintain or abandon)",
                       (int)(*options)->conflict);
    return fi_check_ids((*options)->ids, "ids");
}

ficus_status fi_blame_file(ficus_status status, const char *verb, const char *path) {
    if (status != FICUS_ERROR_FORMAT && status != FICUS_ERROR_FILE) return status;
    return fi_fail(status, "cannot %s \"%s\": %s", verb, path, ficus_last_error());
}

ficus_status fi_seal_row(const fi_row *row, fi_buffer *scratch, uint64_t *seal) {
    scratch->count = 0;
    FI_TRY(fi_encode_id(row->id, scratch));
    for (int byte = 0; byte < 8; byte++) FI_TRY(fi_push(scratch, (uint8_t)(row->checksum >> 8 * byte)));
    *seal = fi_checksum(fi_checksum(*seal, (ficus_bytes){scratch->items, scratch->count}), row->calls);
    return FICUS_OK;
}

static ficus_status add_entry(fi_directory *directory, const fi_row *row) {
    if (fi_check_id(row->id, "an id") != FICUS_OK) return FICUS_ERROR_FORMAT;
    size_t count = directory->entries.count;
    if (count) {
        const fi_row *before = &directory->entries.items[count - 1]->row;
        if (before->key >= row->key || ficus_id_compare(before->id, row->id) >= 0)
            return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (its structures are out of order)");
    }
    FI_TRY(fi_reserve(&directory->entries, count + 1));
    fi_archive_entry *entry = calloc(1, sizeof *entry + fi_id_size(row->id) + row->calls.count);
    if (!entry) return fi_out_of_memory();
    char *room = entry->storage;
    entry->row = *row;
    entry->row.id = fi_id_copy(row->id, &room);
    if (row->calls.count) entry->row.calls.items = memcpy(room, row->calls.items, row->calls.count);
    directory->entries.items[directory->entries.count++] = entry;
    return FICUS_OK;
}

ficus_status fi_directory_open(const char *path, fi_directory *directory) {
    *directory = (fi_directory){0};
    FI_REQUIRE(path);
    FI_TRY(fi_database_open(path, &directory->database));
    uint64_t seal = FI_FIRST_CHECKSUM, stored;
    for (;;) {
        fi_row row;
        bool found;
        FI_TRY(fi_database_next_row(directory->database, &row, &found));
        if (!found) break;
        FI_TRY(add_entry(directory, &row));
        FI_TRY(fi_seal_row(&row, &directory->elements, &seal));
    }
    FI_TRY(fi_database_seal(directory->database, &stored));
    return seal == stored ? FICUS_OK
                          : fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (its list of structures has changed)");
}

void fi_directory_close(fi_directory *directory) {
    fi_database_close(directory->database);
    for (size_t i = 0; i < directory->entries.count; i++) free(directory->entries.items[i]);
    free(directory->entries.items);
    free(directory->selection.items);
    free(directory->elements.items);
}

static int entry_order(const void *id, const void *entry) {
    return ficus_id_compare(*(const ficus_id *)id, (*(fi_archive_entry *const *)entry)->row.id);
}

fi_archive_entry *fi_directory_find(const fi_directory *directory, ficus_id id) {
    if (!directory->entries.count) return NULL;
    fi_archive_entry **found =
        bsearch(&id, directory->entries.items, directory->entries.count, sizeof *found, entry_order);
    return found ? *found : NULL;
}

ficus_status fi_directory_read(fi_directory *directory, const fi_archive_entry *entry, ficus_bytes *elements) {
    directory->elements.count = 0;
    FI_TRY(fi_database_elements(directory->database, entry->row.key, &directory->elements));
    *elements = (ficus_bytes){directory->elements.items, directory->elements.count};
    if (fi_checksum(FI_FIRST_CHECKSUM, *elements) == entry->row.checksum) return FICUS_OK;
    return fi_fail(FICUS_ERROR_FORMAT, "the file is damaged (structure %s fails its checksum)",
                   fi_show(entry->row.id).text);
}

// A structure whose calls are still being followed.
typedef struct pending {
    fi_archive_entry *entry;
    ficus_bytes calls;
} pending;

typedef FI_ARRAY(pending) pending_stack;

static ficus_status open_entry(pending_stack *stack, fi_archive_entry *entry, bool alone) {
    if (!entry || entry->selected) return FICUS_OK;
    entry->selected = true;
    return fi_push(stack, (pending){entry, alone ? (ficus_bytes){0} : entry->row.calls});
}

static ficus_status select_from(fi_directory *directory, fi_archive_entry *root, bool alone, pending_stack *stack) {
    FI_TRY(open_entry(stack, root, alone));
    while (stack->count) {
        pending *top = &stack->items[stack->count - 1];
        if (top->calls.count) {
            ficus_id target;
            FI_TRY(fi_decode_id(&top->calls, &target));
            FI_TRY(open_entry(stack, fi_directory_find(directory, target), false));
        } else {
            FI_TRY(fi_push(&directory->selection, top->entry));
            stack->count--;
        }
    }
    return FICUS_OK;
}

ficus_status fi_directory_select(fi_directory *directory, const ficus_archive_options *options) {
    ficus_ids ids = options->ids;
    pending_stack stack = {0};
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < (ids.count ? ids.count : directory->entries.count) && status == FICUS_OK; i++) {
        fi_archive_entry *root = ids.count ? fi_directory_find(directory, ids.items[i]) : directory->entries.items[i];
        if (root || !ids.count)
            status = select_from(directory, root, options->alone, &stack);
        else
            status = fi_fail(FICUS_ERROR_NOT_FOUND, "the archive has no structure %s", fi_show(ids.items[i]).text);
    }
    free(stack.items);
    return status;
}
