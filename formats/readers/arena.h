// An arena: many small allocations that are freed together.
#ifndef FICUS_FORMATS_READERS_ARENA_H
#define FICUS_FORMATS_READERS_ARENA_H

#include "base/array.h"

// A zeroed arena is empty.
typedef struct fi_arena {
    FI_ARRAY(void *) blocks;
    char *next;  // The first free byte of the newest block.
    size_t room; // How many bytes follow it.
    bool failed; // Memory ran out at some time. The owner checks this once, when a piece of work is over.
} fi_arena;

// Returns zeroed room for `count` items, or null if memory has run out.
void *fi_arena_take(fi_arena *arena, size_t count, size_t item_size);

// Returns a terminated copy, or null if memory has run out.
char *fi_arena_copy(fi_arena *arena, const char *text, size_t length);

// Appends to an FI_ARRAY whose items are in the arena. If memory has run out, the array stays as it was.
#define fi_append(arena, array, ...)                                                                                   \
    (void)(((array)->count < (array)->capacity ||                                                                      \
            fi_arena_grow(arena, &(array)->items, &(array)->capacity, sizeof *(array)->items)) &&                      \
           ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count))

bool fi_arena_grow(fi_arena *arena, void *items_address, size_t *capacity, size_t item_size);

// Frees all that was taken. The arena may be used again, and `failed` stays as it is.
void fi_arena_clear(fi_arena *arena);

#endif
