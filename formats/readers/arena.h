// An arena: memory for the many small nodes of a parsed file, which are all freed at once.
#ifndef FICUS_FORMATS_READERS_ARENA_H
#define FICUS_FORMATS_READERS_ARENA_H

#include "base/array.h"

// A zeroed arena is empty.
typedef struct fi_arena {
    FI_ARRAY(void *) blocks;
    char *next;
    size_t left;
} fi_arena;

// Zeroed room for `count` items, aligned for doubles and pointers. Null when memory has run out.
void *fi_arena_allocate(fi_arena *arena, size_t count, size_t item_size);

// A terminated copy, or null when memory has run out.
char *fi_arena_copy(fi_arena *arena, const char *text, size_t length);

void fi_arena_free(fi_arena *arena);

#endif
