#include "base/bvh.h"
#include "tests/support/test.h"
#include "views/arithmetic.h"

enum { COUNT = 3000 };

static ficus_point points[COUNT];

static ficus_box box_at(const void *context, size_t index) {
    ficus_point p = ((const ficus_point *)context)[index];
    return (ficus_box){p.x, p.x, p.y, p.y, p.z, p.z};
}

static void check_node(const fi_bvh *bvh, const fi_bvh_node *node, size_t leaf_size) {
    ficus_box bounds = FI_EMPTY_BOX;
    for (size_t i = 0; i < node->count; i++) fi_box_add_point(&bounds, points[bvh->order[node->first + i]]);
    assert_memory_equal(&bounds, &node->bounds, sizeof bounds);
    assert_int_equal(node->second == 0, node->count <= leaf_size);
    if (!node->second) return;
    const fi_bvh_node *first = node + 1, *second = &bvh->nodes[node->second];
    assert_int_equal(first->first, node->first);
    assert_int_equal(second->first, first->first + first->count);
    assert_int_equal(first->count + second->count, node->count);
    assert_true(3 * first->count >= node->count && 3 * second->count >= node->count);
}

static void check_hierarchies(void) {
    static const size_t counts[] = {1, 2, 5, 9, 513, COUNT}, leaf_sizes[] = {1, 2, 3, 8, 512};
    for (size_t i = 0; i < 6; i++) {
        for (size_t j = 0; j < 5; j++) {
            fi_bvh bvh = {0};
            assert_ok(fi_bvh_build(&bvh, counts[i], leaf_sizes[j], box_at, points));
            assert_int_equal(bvh.nodes->count, counts[i]);
            int held[COUNT] = {0};
            for (size_t k = 0; k < counts[i]; k++) assert_int_equal(held[bvh.order[k]]++, 0);
            for (size_t k = 0; k < bvh.node_count; k++) check_node(&bvh, &bvh.nodes[k], leaf_sizes[j]);
            fi_bvh_free(&bvh);
        }
    }
}

TEST(scattered_boxes_are_each_held_once_under_tight_and_balanced_nodes) {
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT; i++)
        points[i] =
            (ficus_point){random_between(&seed, 1, 9), random_between(&seed, 1, 2), random_between(&seed, 1, 5)};
    check_hierarchies();
}

TEST(so_are_boxes_that_thin_out_exponentially) {
    for (size_t i = 0; i < COUNT; i++) points[i] = (ficus_point){pow(1.2, (double)i), 1, 1};
    check_hierarchies();
}

TEST(so_are_boxes_all_in_one_place) {
    for (size_t i = 0; i < COUNT; i++) points[i] = (ficus_point){1, 2, 3};
    check_hierarchies();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scattered_boxes_are_each_held_once_under_tight_and_balanced_nodes),
        cmocka_unit_test(so_are_boxes_that_thin_out_exponentially),
        cmocka_unit_test(so_are_boxes_all_in_one_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
