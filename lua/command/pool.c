// The allocator of the command's Lua state. A script that builds a model makes and drops points, matrices and small
// tables by the million. Lua says how large a block is when it frees it, so lists by size serve faster than malloc.
#include "command.h"

#include <stdlib.h>
#include <string.h>

enum { GRAIN = 16, PAGE_SIZE = 64 * 1024 };

#ifdef __SANITIZE_ADDRESS__
#define LARGEST_POOLED 0 // so that the sanitizer sees each block
#else
#define LARGEST_POOLED ((size_t)(FL_POOL_CLASSES - 1) * GRAIN)
#endif

// Links a free block, or a page, to the next.
typedef struct fl_link {
    struct fl_link *next;
} fl_link;

// 0 for a size that is left to malloc.
static size_t class_of(size_t size) {
    return size > LARGEST_POOLED ? 0 : (size + GRAIN - 1) / GRAIN;
}

static void push(fl_link **list, void *block) {
    fl_link *link = block;
    link->next = *list;
    *list = link;
}

static void *take(fl_pool *pool, size_t size_class) {
    fl_link *block = pool->free[size_class];
    if (block) {
        pool->free[size_class] = block->next;
        return block;
    }
    if (pool->room < size_class * GRAIN) {
        void *page = malloc(PAGE_SIZE);
        if (!page) return NULL;
        push(&pool->pages, page);
        pool->room = PAGE_SIZE - GRAIN;
    }
    pool->room -= size_class * GRAIN;
    return (char *)pool->pages + GRAIN + pool->room;
}

static void *allocate(fl_pool *pool, size_t size) {
    return class_of(size) > 0 ? take(pool, class_of(size)) : malloc(size);
}

static void release(fl_pool *pool, void *block, size_t size) {
    if (class_of(size) > 0)
        push(&pool->free[class_of(size)], block);
    else
        free(block);
}

// Kept out of line, so that the other cases need save no registers.
__attribute__((noinline)) static void *resize(fl_pool *pool, void *block, size_t old_size, size_t size) {
    if (class_of(old_size) == class_of(size)) return class_of(size) > 0 ? block : realloc(block, size);
    void *moved = allocate(pool, size);
    if (!moved) return NULL;
    memcpy(moved, block, size < old_size ? size : old_size);
    release(pool, block, old_size);
    return moved;
}

void *fl_pool_allocate(void *pool, void *block, size_t old_size, size_t size) {
    if (size > 0) return block ? resize(pool, block, old_size, size) : allocate(pool, size);
    if (block) release(pool, block, old_size);
    return NULL;
}

void fl_pool_free(fl_pool *pool) {
    for (fl_link *page = pool->pages, *next = NULL; page; page = next) {
        next = page->next;
        free(page);
    }
    *pool = (fl_pool){0};
}
