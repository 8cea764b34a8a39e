#include "base/pool.h"

#include "base/array.h"
#include "base/os/memory.h"

#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

// Each slab is twice the last. Huge pages would not pay: a virtual machine must often fetch them from its host first.
enum { FIRST_SLAB = 4 << 10, LARGEST_SLAB = 256 << 10 };

// The sanitizer must see each record come and go.
#ifdef __SANITIZE_ADDRESS__
#define POOLED false
#else
#define POOLED true
#endif

typedef struct fi_pool_link {
    struct fi_pool_link *next;
} fi_pool_link;

static void push(fi_pool_link **list, fi_pool_link *link) {
    link->next = *list;
    *list = link;
}

static bool add_slab(fi_pool *pool) {
    size_t size = !pool->slabs ? FIRST_SLAB : pool->slab_size < LARGEST_SLAB ? 2 * pool->slab_size : LARGEST_SLAB;
    fi_pool_link *slab = malloc(size);
    if (!slab) return false;
    if (size == LARGEST_SLAB) fi_populate_pages(slab, size);
    push(&pool->slabs, slab);
    pool->slab_size = size;
    pool->used = FI_CACHE_LINE - (uintptr_t)slab % FI_CACHE_LINE; // This leaves room for the link.
    return true;
}

void *fi_pool_take(fi_pool *pool, size_t size) {
    assert(size > 0 && size % sizeof(fi_pool_link) == 0 && size <= FIRST_SLAB - FI_CACHE_LINE);
    if (!POOLED) return calloc(1, size);
    fi_pool_link *returned = pool->returned;
    if (returned) {
        pool->returned = returned->next;
        return memset(returned, 0, size);
    }
    if (pool->used + size > pool->slab_size && !add_slab(pool)) return NULL;
    pool->used += size;
    return memset((char *)pool->slabs + pool->used - size, 0, size);
}

void fi_pool_return(fi_pool *pool, void *record) {
    if (POOLED)
        push(&pool->returned, record);
    else
        free(record);
}

void fi_pool_free(fi_pool *pool) {
    for (fi_pool_link *slab = pool->slabs, *next = NULL; slab; slab = next) {
        next = slab->next;
        free(slab);
    }
    *pool = (fi_pool){0};
}
