#include "formats/warnings.h"

#include "formats/encoding.h"

#include <stdio.h>

// The maximum sizes in bytes of a listed warning, and of the repeat count that is appended to it.
enum { WARNING_SIZE = 1024, COUNT_SIZE = 40 };

ficus_status fi_add_warning(fi_warnings *warnings, const char *text) {
    uint64_t key = fi_hash_bytes(text, strlen(text), 0);
    // Hash collisions are resolved by linear probing: a text takes the next free key.
    for (size_t place; (place = (uintptr_t)fi_map_get(&warnings->places, key)); key++) {
        fi_warning *known = &warnings->list.items[place - 1];
        if (strcmp(known->text, text) != 0) continue;
        known->repeats++;
        return FICUS_OK;
    }
    FI_TRY(fi_push(&warnings->list, (fi_warning){text, 1}));
    return fi_map_put(&warnings->places, key, (void *)(uintptr_t)warnings->list.count);
}

void fi_free_warnings(fi_warnings *warnings) {
    free(warnings->list.items);
    fi_map_free(&warnings->places);
}

// Returns the length of the line.
static size_t write_line(fi_warning warning, char *line, size_t size) {
    fi_clean_name(warning.text, strlen(warning.text), line, size - COUNT_SIZE);
    if (warning.repeats > 1) snprintf(line + strlen(line), COUNT_SIZE, " (%zu times)", warning.repeats);
    return strlen(line);
}

void fi_summarize_warnings(const fi_warnings *warnings, char *summary, size_t size) {
    if (warnings->list.count == 0) return;
    size_t length = write_line(warnings->list.items[0], summary, size - COUNT_SIZE);
    if (warnings->list.count > 1) snprintf(summary + length, COUNT_SIZE, " (and %zu more)", warnings->list.count - 1);
}

ficus_status fi_list_warnings(const fi_warnings *warnings, ficus_warnings *list) {
    size_t count = warnings->list.count;
    *list = (ficus_warnings){0};
    if (count == 0) return FICUS_OK;
    char line[WARNING_SIZE];
    size_t size = count * sizeof(char *);
    for (size_t i = 0; i < count; i++) size += write_line(warnings->list.items[i], line, sizeof line) + 1;
    const char **items = fi_allocate(size, 1);
    if (!items) return fi_out_of_memory();
    char *texts = (char *)(items + count);
    for (size_t i = 0; i < count; i++) {
        size_t length = write_line(warnings->list.items[i], line, sizeof line);
        items[i] = memcpy(texts, line, length + 1);
        texts += length + 1;
    }
    *list = (ficus_warnings){items, count};
    return FICUS_OK;
}
