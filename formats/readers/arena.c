#include "formats/readers/arena.h"

#include "formats/stream.h"

#include <string.h>

// A request of over a quarter of this gets a block of its own, so that little of a shared block is wasted.
enum { BLOCK_SIZE = 1 << 16 };

static void *add_block(fi_arena *arena, size_t size) {
    if (fi_reserve(&arena->blocks, arena->blocks.count + 1) != FICUS_OK) return NULL;
    void *block = calloc(size, 1);
    if (block) arena->blocks.items[arena->blocks.count++] = block;
    return block;
}

void *fi_arena_allocate(fi_arena *arena, size_t count, size_t item_size) {
    if (count > SIZE_MAX / 2 / item_size) return NULL;
    size_t size = fi_padded(count ? count * item_size : 1);
    if (size > BLOCK_SIZE / 4) return add_block(arena, size);
    if (size > arena->left) {
        arena->next = add_block(arena, BLOCK_SIZE);
        arena->left = arena->next ? BLOCK_SIZE : 0;
        if (!arena->next) return NULL;
    }
    void *room = arena->next;
    arena->next += size;
    arena->left -= size;
    return room;
}

char *fi_arena_copy(fi_arena *arena, const char *text, size_t length) {
    char *copy = fi_arena_allocate(arena, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void fi_arena_free(fi_arena *arena) {
    for (size_t i = 0; i < arena->blocks.count; i++) free(arena->blocks.items[i]);
    free(arena->blocks.items);
    *arena = (fi_arena){0};
}
