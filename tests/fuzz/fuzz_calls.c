// Sequences of calls that the bytes choose, held to the model of plain lists.
#include "tests/fuzz/fuzz.h"

#include "tests/css/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size) compare_with_model(&(chooser){{bytes, size}}, SIZE_MAX);
    return 0;
}

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    uint64_t seed = 1;
    for (int i = 0; i < 20; i++) {
        uint8_t bytes[600];
        for (size_t at = 0; at < sizeof bytes; at++) bytes[at] = (uint8_t)random_bits(&seed);
        add(bytes, 30 * (size_t)(i + 1));
    }
    return 100;
}
