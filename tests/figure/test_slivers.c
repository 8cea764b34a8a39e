// Sliver triangles, whose normals are rounding error, make no edges and hide none.
#include "tests/support/test.h"
#include "workstation/figure/topology.h"

#include <ficus/shape.h>

static double edge_length(ficus_mesh mesh) {
    fi_element *element;
    fi_figure *figure;
    const fi_chains *edges;
    assert_ok(fi_element_create(FICUS_ELEMENT_MESH, &(ficus_value){.mesh = mesh}, (ficus_bytes){0}, &element));
    assert_ok(fi_figure_of(element, &figure));
    assert_ok(fi_figure_edges(figure, &edges));
    const uint32_t *chain = edges->indices.items;
    double length = 0;
    for (size_t i = 0; i < edges->lengths.count; chain += edges->lengths.items[i++])
        for (uint32_t k = 1; k < edges->lengths.items[i]; k++)
            length += fi_length(fi_between(mesh.points.items[chain[k - 1]], mesh.points.items[chain[k]]));
    fi_element_release(element);
    return length;
}

// A rhombus with points along its diagonal. They make a fan of slivers between the two halves.
TEST(a_fan_of_noisy_slivers_leaves_a_flat_face_blank) {
    enum { ALONG = 21 };
    static const double noises[] = {0, 1e-15, 1e-9, 1e-7, 2e-6};
    uint64_t seed = 1;
    for (size_t round = 0; round < 10 * FI_COUNT(noises); round++) {
        double noise = noises[round % FI_COUNT(noises)];
        ficus_point points[ALONG + 2] = {[ALONG] = {0.5, 0.5, 0}, {0.5, -0.5, 0}};
        uint32_t triangles[2 * ALONG - 2][3] = {{0, ALONG + 1, ALONG - 1}};
        size_t count = 1;
        for (uint32_t i = 1; i < ALONG; i++) {
            points[i].x = (double)i / (ALONG - 1);
            points[i].y = random_between(&seed, -noise, noise);
            points[i].z = random_between(&seed, -noise, noise);
            memcpy(triangles[count++], (uint32_t[]){i - 1, i, ALONG}, sizeof *triangles);
            if (i > 1) memcpy(triangles[count++], (uint32_t[]){0, i, i - 1}, sizeof *triangles);
        }
        assert_near(edge_length((ficus_mesh){{points, ALONG + 2}, {triangles[0], 3 * count}}), 2 * M_SQRT2, 1e-4);
    }
}

// A flat face has a slit from x = 0 to x = 1, with a wall hanging from one lip. Slivers run along the slit and on to
// x = 3, and the first of them touches the wall.
TEST(slivers_that_touch_a_crease_do_not_prolong_it) {
    const ficus_point points[] = {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {1.5, 2, 0}, {1, -1, 0}, {0, 0, -1}};
    const uint32_t triangles[] = {0, 1, 2, 0, 2, 3, 0, 3, 4, 2, 1, 5, 3, 2, 5, 1, 0, 6};
    double border = 2.5 + 2.5 + sqrt(5) + 1 + M_SQRT2 + 1;
    assert_near(edge_length((ficus_mesh){{points, FI_COUNT(points)}, {triangles, FI_COUNT(triangles)}}), border + 1,
                1e-12);
}

TEST(the_rim_of_a_thin_sheet_and_the_sides_of_a_long_bar_keep_their_edges) {
    static const ficus_vector sizes[] = {{1000, 1000, 0.002}, {1, 1, 1e7}};
    for (size_t i = 0; i < FI_COUNT(sizes); i++) {
        ficus_mesh *box;
        assert_ok(ficus_shape_box(sizes[i], &box));
        assert_near(edge_length((ficus_mesh){box->points, box->triangles}), 4 * (sizes[i].x + sizes[i].y + sizes[i].z),
                    1e-6);
        ficus_free(box);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fan_of_noisy_slivers_leaves_a_flat_face_blank),
        cmocka_unit_test(slivers_that_touch_a_crease_do_not_prolong_it),
        cmocka_unit_test(the_rim_of_a_thin_sheet_and_the_sides_of_a_long_bar_keep_their_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
