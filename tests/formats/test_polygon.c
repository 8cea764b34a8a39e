// Triangles that all turn the same way and add up to a polygon's area cover it exactly.
#include "tests/support/test.h"
#include "views/arithmetic.h"
#include "views/polygon.h"

typedef struct polygon {
    ficus_point points[1024];
    uint32_t lengths[64];
    size_t count, contours;
} polygon;

static void assert_covers(const polygon *p, ficus_vector normal, double area) {
    fi_triangulation made = {0};
    assert_ok(fi_triangulate_area((ficus_point_lists){{p->points, p->count}, {p->lengths, p->contours}}, &made));
    ficus_indices triangles = {made.triangles.items, made.triangles.count};
    double total = 0;
    for (const uint32_t *t = triangles.items; t < triangles.items + triangles.count; t += 3) {
        ficus_point a = p->points[t[0]], b = p->points[t[1]], c = p->points[t[2]];
        double own = fi_dot(fi_cross(fi_between(a, b), fi_between(a, c)), normal) / 2;
        assert_true(own >= -1e-12);
        total += own;
    }
    assert_near(total, area, 1e-9);
    fi_triangulation_free(&made);
}

// A star around (x, y) with points from `radius` / 2 to `radius` away. Returns its area.
static double add_star(polygon *p, uint64_t *seed, double x, double y, double radius, double direction) {
    uint32_t count = p->lengths[p->contours++] = 8 + (uint32_t)random_below(seed, 20);
    double step = 2 * M_PI / count, first = radius, last = radius, area = 0;
    for (uint32_t i = 0; i < count; i++) {
        p->points[p->count++] = (ficus_point){x + last * cos(i * step), y + direction * last * sin(i * step), 0};
        double next = i + 1 < count ? random_between(seed, radius / 2, radius) : first;
        area += last * next * sin(step) / 2;
        last = next;
    }
    return area;
}

TEST(stars_with_holes_and_islands_keep_their_area) {
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        polygon p = {.count = 0};
        double direction = round % 2 ? 1 : -1, area = add_star(&p, &seed, 0, 0, 12, direction);
        for (int x = -2; x <= 2; x += 2) {
            for (int y = -2; y <= 2; y += 2) {
                if (random_below(&seed, 3) == 0) continue;
                area -= add_star(&p, &seed, x, y, 0.95, random_below(&seed, 2) ? 1 : -1);
                if (random_below(&seed, 2)) area += add_star(&p, &seed, x, y, 0.3, 1);
            }
        }
        ficus_vector normal = {0, 0, direction};
        for (int turn = 0; turn < round % 3; turn++) {
            normal = (ficus_vector){normal.z, normal.x, normal.y};
            for (ficus_point *q = p.points; q < p.points + p.count; q++) *q = (ficus_point){q->z, q->x, q->y};
        }
        assert_covers(&p, normal, area);
    }
}

static void add_square(polygon *p, double x, double y, double side) {
    p->lengths[p->contours++] = 4;
    for (int i = 0; i < 4; i++)
        p->points[p->count++] = (ficus_point){x + side * (i == 1 || i == 2), y + side * (i >= 2), 0};
}

TEST(holes_in_line_with_each_other_keep_their_area) {
    for (unsigned chosen = 0; chosen < 512; chosen++) {
        polygon p = {.count = 0};
        add_square(&p, 0, 0, 7);
        for (int x = 0, bit = 0; x < 3; x++)
            for (int y = 0; y < 3; y++)
                if (chosen >> bit++ & 1) add_square(&p, 1 + 2 * x, 1 + 2 * y, 1);
        assert_covers(&p, (ficus_vector){0, 0, 1}, 49.0 - (double)(p.contours - 1));
    }
}

TEST(a_keyhole_and_repeated_points_keep_their_area) {
    polygon p = {{{0, 0, 0},
                  {3, 0, 0},
                  {3, 0, 0},
                  {3, 3, 0},
                  {0, 3, 0},
                  {0, 0, 0},
                  {1, 1, 0},
                  {1, 2, 0},
                  {2, 2, 0},
                  {2, 1, 0},
                  {1, 1, 0}},
                 {11},
                 11,
                 1};
    assert_covers(&p, (ficus_vector){0, 0, 1}, 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stars_with_holes_and_islands_keep_their_area),
        cmocka_unit_test(holes_in_line_with_each_other_keep_their_area),
        cmocka_unit_test(a_keyhole_and_repeated_points_keep_their_area),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
