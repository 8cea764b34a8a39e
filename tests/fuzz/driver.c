// Runs a fuzz target without libFuzzer, on its seeds and on seeded mutations of them. With --seeds it writes the seeds
// into the current folder instead.
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

static FI_ARRAY(ficus_bytes) seeds;

// A block of exactly this size, so that the sanitizer sees a read beyond it.
static uint8_t *copy_of(const void *bytes, size_t size) {
    uint8_t *copy = fi_allocate(size, 1);
    assert_non_null(copy);
    return size ? memcpy(copy, bytes, size) : copy;
}

static void keep_seed(const void *bytes, size_t size) {
    assert_ok(fi_push(&seeds, (ficus_bytes){copy_of(bytes, size), size}));
}

static void mutate(uint8_t *bytes, size_t size, uint64_t *random) {
    static const uint8_t telling[] = {0, 1, 2, 0x7f, 0x80, 0xff, '\n', ' ', '-', '9'};
    size_t at = random_below(random, size), from = random_below(random, size), furthest = at > from ? at : from;
    switch (random_below(random, 3)) {
    case 0: bytes[at] ^= (uint8_t)(1u << random_below(random, 8)); break;
    case 1: bytes[at] = telling[random_below(random, sizeof telling)]; break;
    default: memmove(bytes + at, bytes + from, random_below(random, size - furthest) % 32); break;
    }
}

TEST(survives_its_seeds_and_their_mutations) {
    size_t rounds = seeds.count + *(size_t *)*state;
    uint64_t random = 1;
    assert_true(seeds.count > 0);
    for (size_t round = 0; round < rounds; round++) {
        ficus_bytes seed = seeds.items[round % seeds.count];
        bool mutated = round >= seeds.count && seed.count > 0;
        size_t size = mutated && random_below(&random, 8) == 0 ? 1 + random_below(&random, seed.count) : seed.count;
        uint8_t *bytes = copy_of(seed.items, size);
        for (size_t changes = mutated ? 1 + random_below(&random, 4) : 0; changes > 0; changes--)
            mutate(bytes, size, &random);
        LLVMFuzzerTestOneInput(bytes, size);
        free(bytes);
    }
}

int main(int count, char **arguments) {
    bool only_seeds = count == 2 && strcmp(arguments[1], "--seeds") == 0;
    enter_scratch_folder();
    size_t mutations = fuzz_seeds(keep_seed);
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(survives_its_seeds_and_their_mutations, &mutations)};
    int failures = only_seeds ? 0 : cmocka_run_group_tests(tests, NULL, NULL);
    leave_scratch_folder();

    for (size_t i = 0; i < seeds.count; i++) {
        char name[32];
        snprintf(name, sizeof name, "seed-%zu", i);
        if (only_seeds) write_file(name, seeds.items[i].items, seeds.items[i].count);
        ficus_free(seeds.items[i].items);
    }
    free(seeds.items);
    return failures;
}
