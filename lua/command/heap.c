// The allocator of the command's Lua state. A script that builds a model makes and drops points, matrices and small
// tables by the million. Lua says how large a block is when it frees it, so a pool for each size serves faster than
// malloc.
#include "command.h"

// Sizes are rounded up to this, which is the alignment that malloc gives.
enum { GRAIN = 16 };

// 0 for a size that is left to malloc.
static size_t class_of(size_t size) {
    return size > (size_t)(FL_SIZE_CLASSES - 1) * GRAIN ? 0 : (size + GRAIN - 1) / GRAIN;
}

static void *allocate(fl_heap *heap, size_t size) {
    size_t size_class = class_of(size);
    return size_class > 0 ? fi_pool_take_uninitialized(&heap->pools[size_class], size_class * GRAIN) : malloc(size);
}

static void release(fl_heap *heap, void *block, size_t size) {
    if (class_of(size) > 0)
        fi_pool_return(&heap->pools[class_of(size)], block);
    else
        free(block);
}

// It is kept out of line, so that the other cases need save no registers.
__attribute__((noinline)) static void *resize(fl_heap *heap, void *block, size_t old_size, size_t size) {
    if (class_of(old_size) == class_of(size)) return class_of(size) > 0 ? block : realloc(block, size);
    void *moved = allocate(heap, size);
    if (!moved) return NULL;
    memcpy(moved, block, size < old_size ? size : old_size);
    release(heap, block, old_size);
    return moved;
}

void *fl_heap_allocate(void *heap, void *block, size_t old_size, size_t size) {
    if (size > 0) return block ? resize(heap, block, old_size, size) : allocate(heap, size);
    if (block) release(heap, block, old_size);
    return NULL;
}

void fl_heap_free(fl_heap *heap) {
    for (size_t i = 0; i < FL_SIZE_CLASSES; i++) fi_pool_free(&heap->pools[i]);
}
