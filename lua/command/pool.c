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

void *fl_pool_allocate(void *context, void *block, size_t old_size, size_t size) {
    fl_pool *pool = context;
    size_t from = block ? class_of(old_size) : 0, to = class_of(size);
    if (from == to && size > 0) return to > 0 ? block : realloc(block, size);

    void *moved = NULL;
    if (size > 0) {
        moved = to > 0 ? take(pool, to) : malloc(size);
        if (!moved) return NULL;
        if (block) memcpy(moved, block, size < old_size ? size : old_size);
    }
    if (from > 0)
        push(&pool->free[from], block);
    else
        free(block);
    return moved;
}

void fl_pool_free(fl_pool *pool) {
    for (fl_link *page = pool->pages, *next = NULL; page; page = next) {
        next = page->next;
        free(page);
    }
    *pool = (fl_pool){0};
}
