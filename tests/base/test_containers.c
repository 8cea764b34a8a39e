// Arrays, maps, pools and text.
#include "base/array.h"
#include "base/map.h"
#include "base/os/pool.h"
#include "base/text.h"
#include "tests/support/test.h"

TEST(an_array_keeps_its_items_as_it_grows_and_when_it_cannot) {
    FI_ARRAY(int) array = {0};
    for (int i = 0; i < 1000; i++) assert_ok(fi_push(&array, i));
    assert_fails(fi_reserve(&array, SIZE_MAX / 2), FICUS_ERROR_MEMORY, "out of memory");
    assert_int_equal(array.count, 1000);
    for (int i = 0; i < 1000; i++) assert_int_equal(array.items[i], i);
    free(array.items);
    assert_null(fi_allocate(SIZE_MAX / 2, 4));
}

TEST(a_map_agrees_with_a_plain_table) {
    enum { KEYS = 500, STEPS = 20000 };
    static char values[KEYS];
    bool present[KEYS] = {0};
    fi_map map = {0};
    uint64_t seed = 1;
    for (int step = 0; step < STEPS; step++) {
        size_t i = random_below(&seed, KEYS);
        uint64_t key = 4096 * (i + 1); // as alike as the addresses of pages
        assert_ptr_equal(fi_map_get(&map, key), present[i] ? &values[i] : NULL);
        if (present[i])
            fi_map_remove(&map, key);
        else
            assert_ok(fi_map_put(&map, key, &values[i]));
        present[i] = !present[i];
    }
    fi_map_free(&map);
}

TEST(the_records_of_a_pool_are_zeroed_aligned_and_apart_also_when_reused) {
    enum { COUNT = 20000, SIZE = 48 }; // enough for slabs of the largest size
    static unsigned char *records[COUNT];
    static const unsigned char zeros[SIZE];
    fi_pool pool = {0};
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < COUNT; i++) {
            records[i] = fi_pool_take(&pool, SIZE);
            assert_int_equal((uintptr_t)records[i] % 16, 0);
            assert_memory_equal(records[i], zeros, SIZE);
            memset(records[i], i % 255 + 1, SIZE);
        }
        for (int i = 0; i < COUNT; i++) {
            assert_true(records[i][0] == i % 255 + 1 && records[i][SIZE - 1] == i % 255 + 1);
            fi_pool_return(&pool, records[i]);
        }
    }
    fi_pool_free(&pool);
}

TEST(text_is_copied_joined_and_measured) {
    char room[8], *copy = fi_copy_text("leaf");
    assert_ptr_equal(fi_put_text(fi_put_text(room, "fig"), copy), room + 7);
    assert_string_equal(room, "figleaf");
    assert_int_equal(fi_text_length(copy, 100), 4);
    assert_int_equal(fi_text_length(copy, 3), 3);
    free(copy);
}

TEST(a_message_that_is_too_long_keeps_both_ends_and_whole_characters) {
    static char path[3001];
    for (char *end = path; end < path + sizeof path - 1;) end = fi_put_text(end, "\xe2\x82\xac");
    for (int shift = 0; shift < 3; shift++) {
        fi_set_error("cannot write%*s%s%*s: the cause", shift, "", path, shift, "");
        const char *message = ficus_last_error();
        assert_memory_equal(message, "cannot write", 12);
        assert_string_equal(strrchr(message, ':'), ": the cause");
        assert_non_null(strstr(message, "\xac...\xe2"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_array_keeps_its_items_as_it_grows_and_when_it_cannot),
        cmocka_unit_test(a_map_agrees_with_a_plain_table),
        cmocka_unit_test(the_records_of_a_pool_are_zeroed_aligned_and_apart_also_when_reused),
        cmocka_unit_test(text_is_copied_joined_and_measured),
        cmocka_unit_test(a_message_that_is_too_long_keeps_both_ends_and_whole_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
