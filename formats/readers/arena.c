#include "formats/readers/arena.h"

#include <string.h>

// With a block for each allocation, AddressSanitizer sees every overrun.
enum { BLOCK_SIZE = FI_SANITIZED ? 0 : 16384, ALIGNMENT = sizeof(double) };

static bool add_block(fi_arena *arena, size_t size) {
    char *block = calloc(1, size);
    if (!block || fi_push(&arena->blocks, block) != FICUS_OK) {
        free(block);
        return false;
    }
    arena->next = block;
    arena->room = size;
    return true;
}

void *fi_arena_take(fi_arena *arena, size_t count, size_t item_size) {
    size_t size = count ? (count * item_size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT : ALIGNMENT;
    if (count > SIZE_MAX / 2 / item_size ||
        (size > arena->room && !add_block(arena, size > BLOCK_SIZE ? size : BLOCK_SIZE))) {
        arena->failed = true;
        return NULL;
    }
    arena->next += size;
    arena->room -= size;
    return arena->next - size;
}

char *fi_arena_copy(fi_arena *arena, const char *text, size_t length) {
    char *copy = fi_arena_take(arena, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

bool fi_arena_grow(fi_arena *arena, void *items_address, size_t *capacity, size_t item_size) {
    size_t larger = *capacity ? 2 * *capacity : 4;
    void *old, *items = fi_arena_take(arena, larger, item_size);
    if (!items) return false;
    memcpy(&old, items_address, sizeof old);
    if (old) memcpy(items, old, *capacity * item_size);
    memcpy(items_address, &items, sizeof items);
    *capacity = larger;
    return true;
}

void fi_arena_clear(fi_arena *arena) {
    for (size_t i = 0; i < arena->blocks.count; i++) free(arena->blocks.items[i]);
    free(arena->blocks.items);
    *arena = (fi_arena){.failed = arena->failed};
}
