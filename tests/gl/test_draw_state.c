// The key that sorts parts into batches.
#include "tests/support/test.h"
#include "workstation/gl/batches/draw_state.h"

static bool is_in_pointer(size_t byte, size_t pointer_offset) {
    return byte >= pointer_offset && byte < pointer_offset + sizeof(void *);
}

// This holds for fields that are yet to be added, too.
TEST(every_byte_of_a_draw_state_changes_its_key) {
    const fi_draw_state plain = {0};
    for (size_t byte = 0; byte < sizeof plain; byte++) {
        if (is_in_pointer(byte, offsetof(fi_draw_state, texture)) ||
            is_in_pointer(byte, offsetof(fi_draw_state, clip_volume.items)) ||
            is_in_pointer(byte, offsetof(fi_draw_state, clip_volume.count)))
            continue;
        fi_draw_state changed = plain;
        ((unsigned char *)&changed)[byte] = 1;
        assert_int_not_equal(fi_draw_state_key(&changed), fi_draw_state_key(&plain));
    }
}

TEST(clip_planes_count_by_their_values_and_not_their_address) {
    ficus_plane planes[] = {{{0, 0, 0}, {1, 0, 0}}, {{0, 0, 0}, {1, 0, 0}}, {{0, 0, 0}, {0, 1, 0}}};
    uint64_t key = fi_draw_state_key(&(fi_draw_state){.clip_volume = {&planes[0], 1}});
    assert_int_equal(fi_draw_state_key(&(fi_draw_state){.clip_volume = {&planes[1], 1}}), key);
    assert_int_not_equal(fi_draw_state_key(&(fi_draw_state){.clip_volume = {&planes[2], 1}}), key);
    assert_int_not_equal(fi_draw_state_key(&(fi_draw_state){.clip_volume = {&planes[0], 2}}), key);
}

TEST(a_texture_counts_by_its_key_and_not_its_address) {
    fi_texture textures[] = {{.resource.key = 7}, {.resource.key = 7}, {.resource.key = 8}};
    uint64_t key = fi_draw_state_key(&(fi_draw_state){.texture = &textures[0]});
    assert_int_equal(fi_draw_state_key(&(fi_draw_state){.texture = &textures[1]}), key);
    assert_int_not_equal(fi_draw_state_key(&(fi_draw_state){.texture = &textures[2]}), key);
    assert_int_not_equal(fi_draw_state_key(&(fi_draw_state){0}), key);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_of_a_draw_state_changes_its_key),
        cmocka_unit_test(clip_planes_count_by_their_values_and_not_their_address),
        cmocka_unit_test(a_texture_counts_by_its_key_and_not_its_address),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
