#include "base/os/pool.h"

#include "base/os/memory.h"

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

// Each slab is twice the last. Huge pages would not pay: a virtual machine must often fetch them from its host first.
enum { FIRST_SLAB = 2 * FI_LARGEST_RECORD, LARGEST_SLAB = 256 << 10 };

// A slab's records start at a cache line.
enum { ALIGNMENT = 64 };

static bool add_slab(fi_pool *pool) {
    size_t size = !pool->slabs ? FIRST_SLAB : pool->slab_size < LARGEST_SLAB ? 2 * pool->slab_size : LARGEST_SLAB;
    fi_pool_link *slab = malloc(size);
    if (!slab) return false;
    if (size == LARGEST_SLAB) fi_populate_pages(slab, size);
    slab->next = pool->slabs;
    pool->slabs = slab;
    pool->slab_size = size;
    pool->used = ALIGNMENT - (uintptr_t)slab % ALIGNMENT;
    assert(pool->used >= sizeof *slab);
    return true;
}

void *fi_pool_carve(fi_pool *pool, size_t size) {
    assert(size > 0 && size % sizeof(fi_pool_link) == 0 && size <= FI_LARGEST_RECORD);
    if (pool->used + size > pool->slab_size && !add_slab(pool)) return NULL;
    pool->used += size;
    return (char *)pool->slabs + pool->used - size;
}

void fi_pool_free(fi_pool *pool) {
    for (fi_pool_link *slab = pool->slabs, *next = NULL; slab; slab = next) {
        next = slab->next;
        free(slab);
    }
    *pool = (fi_pool){0};
}
