#include "css/id.h"

#include "base/array.h"
#include "base/map.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

// How many bytes the character takes, or 0 if it is malformed, overlong, a surrogate or beyond Unicode.
static size_t character_length(const unsigned char *at) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (at[0] < 0x80) return 1;
    if (at[0] < 0xc0 || at[0] > 0xf4) return 0;
    size_t length = at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
    uint32_t code = at[0] & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80) return 0;
        code = code << 6 | (at[i] & 0x3f);
    }
    return code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? 0 : length;
}

ficus_status fi_check_string(const char *string, const char *what) {
    if (!string) return fi_fail(FICUS_ERROR_ARGUMENT, "%s is null (expected a string)", what);
    const unsigned char *bytes = (const unsigned char *)string;
    for (size_t at = 0, length; bytes[at]; at += length) {
        length = character_length(bytes + at);
        if (!length)
            return fi_fail(FICUS_ERROR_ARGUMENT, "%s is not UTF-8 (byte %zu is 0x%02x)", what, at + 1, bytes[at]);
    }
    return FICUS_OK;
}

ficus_status fi_check_id(ficus_id id, const char *what) {
    return id.name ? fi_check_string(id.name, what) : FICUS_OK;
}

ficus_status fi_check_ids(ficus_ids ids, const char *what) {
    if (ids.count && !ids.items)
        return fi_fail(FICUS_ERROR_ARGUMENT, "%s is null, with a count of %zu", what, ids.count);
    for (size_t i = 0; i < ids.count; i++) FI_TRY(fi_check_id(ids.items[i], what));
    return FICUS_OK;
}

int ficus_id_compare(ficus_id a, ficus_id b) {
    if (a.name && b.name) return strcmp(a.name, b.name);
    if (a.name || b.name) return a.name ? 1 : -1;
    return (a.number > b.number) - (a.number < b.number);
}

int fi_id_order(const void *a, const void *b) {
    return ficus_id_compare(*(const ficus_id *)a, *(const ficus_id *)b);
}

uint64_t fi_id_hash(ficus_id id) {
    return id.name ? fi_hash_bytes(id.name, strlen(id.name), 1) : (uint64_t)id.number;
}

fi_shown_id fi_show(ficus_id id) {
    fi_shown_id shown;
    if (!id.name) {
        snprintf(shown.text, sizeof shown.text, "%" PRId64, id.number);
        return shown;
    }
    size_t length = fi_text_length(id.name, sizeof shown.text - sizeof "\"...\"");
    while (length > 0 && (id.name[length] & 0xc0) == 0x80) length--;
    snprintf(shown.text, sizeof shown.text, "\"%.*s%s\"", (int)length, id.name, id.name[length] ? "..." : "");
    return shown;
}

size_t fi_id_size(ficus_id id) {
    return id.name ? strlen(id.name) + 1 : 0;
}

ficus_id fi_id_copy(ficus_id id, char **room) {
    if (!id.name) return id;
    size_t size = fi_id_size(id);
    ficus_id copy = ficus_named(memcpy(*room, id.name, size));
    *room += size;
    return copy;
}

ficus_status fi_ids_export(const ficus_id *items, size_t count, ficus_ids *ids) {
    size_t size = count * sizeof *items;
    for (size_t i = 0; i < count; i++) size += fi_id_size(items[i]);
    ficus_id *copy = fi_allocate(size, 1);
    if (!copy) return fi_out_of_memory();
    char *room = (char *)(copy + count);
    for (size_t i = 0; i < count; i++) copy[i] = fi_id_copy(items[i], &room);
    qsort(copy, count, sizeof *copy, fi_id_order);
    *ids = (ficus_ids){copy, count};
    return FICUS_OK;
}

static size_t names_size(ficus_path path) {
    size_t size = 0;
    for (size_t i = 0; i < path.count; i++) size += fi_id_size(path.items[i].structure);
    return size;
}

static ficus_path copy_path(ficus_path path, ficus_path_step *steps, char **room) {
    for (size_t i = 0; i < path.count; i++) {
        steps[i] = path.items[i];
        steps[i].structure = fi_id_copy(path.items[i].structure, room);
    }
    return (ficus_path){steps, path.count};
}

ficus_status fi_path_export(ficus_path path, ficus_path *result) {
    ficus_path_step *steps = fi_allocate(path.count * sizeof *steps + names_size(path), 1);
    if (!steps) return fi_out_of_memory();
    char *room = (char *)(steps + path.count);
    *result = copy_path(path, steps, &room);
    return FICUS_OK;
}

ficus_status fi_paths_export(ficus_paths paths, ficus_paths *result) {
    size_t step_count = 0, size = paths.count * sizeof(ficus_path);
    for (size_t i = 0; i < paths.count; i++) {
        step_count += paths.items[i].count;
        size += paths.items[i].count * sizeof(ficus_path_step) + names_size(paths.items[i]);
    }
    ficus_path *copy = fi_allocate(size, 1);
    if (!copy) return fi_out_of_memory();
    ficus_path_step *steps = (ficus_path_step *)(copy + paths.count);
    char *room = (char *)(steps + step_count);
    for (size_t i = 0; i < paths.count; i++) {
        copy[i] = copy_path(paths.items[i], steps, &room);
        steps += copy[i].count;
    }
    *result = (ficus_paths){copy, paths.count};
    return FICUS_OK;
}
