// Running out of memory on demand. One file of a test includes this, and links with ${FICUS_STARVABLE}, which sends the
// library's allocations here.
#ifndef FICUS_TESTS_STARVE_H
#define FICUS_TESTS_STARVE_H

#include <stdbool.h>
#include <stddef.h>

static size_t countdown; // the allocation that brings it to 0 fails
static bool starving;    // and so do all that follow

static bool must_fail(void) {
    if (countdown && --countdown == 0) starving = true;
    return starving;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size), *__real_realloc(void *old, size_t size);
void *__wrap_malloc(size_t size), *__wrap_calloc(size_t count, size_t size), *__wrap_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size) {
    return must_fail() ? NULL : __real_realloc(old, size);
}
// NOLINTEND(bugprone-reserved-identifier)

#endif
