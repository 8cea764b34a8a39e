// Pools of records of one size. A large model has hundreds of thousands, and spends less time on them when they lie
// side by side than when each is allocated alone.
#ifndef FICUS_BASE_POOL_H
#define FICUS_BASE_POOL_H

#include <stddef.h>

// A zeroed pool is empty.
typedef struct fi_pool {
    struct fi_pool_link *slabs, *returned;
    size_t slab_size, used; // of the newest slab
} fi_pool;

// A zeroed record, or null. `size` is the same at every call, and a multiple of a pointer's.
void *fi_pool_take(fi_pool *pool, size_t size);
void fi_pool_return(fi_pool *pool, void *record);

// When every record has been returned.
void fi_pool_free(fi_pool *pool);

#endif
