// Pools of records of one size: a slab allocator with a free list. A large model has hundreds of thousands of records,
// and spends less time on them when they lie side by side than when each is allocated alone.
#ifndef FICUS_BASE_OS_POOL_H
#define FICUS_BASE_OS_POOL_H

#include <stdlib.h>
#include <string.h>

// AddressSanitizer must see each record come and go.
#ifdef __SANITIZE_ADDRESS__
#define FI_POOLED 0
#else
#define FI_POOLED 1
#endif

enum { FI_LARGEST_RECORD = 2048 };

typedef struct fi_pool_link {
    struct fi_pool_link *next;
} fi_pool_link;

// A zeroed pool is empty.
typedef struct fi_pool {
    fi_pool_link *slabs, *returned;
    size_t slab_size, used; // of the newest slab
} fi_pool;

// The part of taking a record that is not inline: one that has never been used.
void *fi_pool_carve(fi_pool *pool, size_t size);

// A record with any contents, or null. `size` is the same at every call, and a multiple of a pointer's. If it is a
// multiple of 16, so is the record's address.
static inline void *fi_pool_take_uninitialized(fi_pool *pool, size_t size) {
    if (!FI_POOLED) return malloc(size);
    fi_pool_link *record = pool->returned;
    if (!record) return fi_pool_carve(pool, size);
    pool->returned = record->next;
    return record;
}

// The same, zeroed.
static inline void *fi_pool_take(fi_pool *pool, size_t size) {
    void *record = fi_pool_take_uninitialized(pool, size);
    return record ? memset(record, 0, size) : NULL;
}

static inline void fi_pool_return(fi_pool *pool, void *record) {
    if (FI_POOLED) {
        ((fi_pool_link *)record)->next = pool->returned;
        pool->returned = record;
    } else {
        free(record);
    }
}

// Call it when every record has been returned.
void fi_pool_free(fi_pool *pool);

#endif
