// Ids and the strings in them.
#ifndef FICUS_CSS_ID_H
#define FICUS_CSS_ID_H

#include <ficus/element.h>

// `what` names the value in the message.
ficus_status fi_check_string(const char *string, const char *what);
ficus_status fi_check_id(ficus_id id, const char *what);
ficus_status fi_check_ids(ficus_ids ids, const char *what);

uint64_t fi_id_hash(ficus_id id);

// This compares ids for qsort and bsearch.
int fi_id_order(const void *a, const void *b);

// For messages: `fi_fail(status, "no structure %s", fi_show(id).text)`. A string is quoted, and cut if it is long.
typedef struct fi_shown_id {
    char text[128];
} fi_shown_id;

fi_shown_id fi_show(ficus_id id);

// Results are single blocks with their strings at the end. These give the room that an id needs there, and copy it to
// `*room`, which moves on.
size_t fi_id_size(ficus_id id);
ficus_id fi_id_copy(ficus_id id, char **room);

// A sorted copy in one block, for the caller to free.
ficus_status fi_ids_export(const ficus_id *items, size_t count, ficus_ids *ids);

// Likewise for paths whose steps lie in any memory, but in the order given.
ficus_status fi_path_export(ficus_path path, ficus_path *result);
ficus_status fi_paths_export(ficus_paths paths, ficus_paths *result);

#endif
