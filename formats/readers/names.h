// What a file means by the names of its own materials, layers, groups and blocks.
#ifndef FICUS_FORMATS_READERS_NAMES_H
#define FICUS_FORMATS_READERS_NAMES_H

#include "formats/readers/scanner.h"

typedef struct fi_named {
    uint32_t scope;
    uint32_t number, count; // these, `look` and `hidden` are for the reader's use, and zero at first
    fi_stream_material look;
    bool hidden;
    size_t length;
    char name[];
} fi_named;

// A zeroed table is empty.
typedef struct fi_names {
    fi_map map;
} fi_names;

// Finds or adds the entry for a name within a scope. It lasts as long as the table.
ficus_status fi_look_up(fi_names *names, uint32_t scope, fi_word name, fi_named **entry);

void fi_free_names(fi_names *names);

#endif
