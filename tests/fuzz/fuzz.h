// What a fuzz target defines. It runs in a scratch folder, and reports a fault with cmocka's assertions.
#ifndef FICUS_TESTS_FUZZ_H
#define FICUS_TESTS_FUZZ_H

#include "tests/css/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

// Passes each of some valid inputs to `add`, which copies it. Returns how many mutations the short pass should try.
size_t fuzz_seeds(void (*add)(const void *bytes, size_t size));

#endif
