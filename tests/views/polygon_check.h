// Checks the triangulation of contours in the x-y plane against the definition of their fill rule.
#ifndef FICUS_TESTS_VIEWS_POLYGON_CHECK_H
#define FICUS_TESTS_VIEWS_POLYGON_CHECK_H

#include "tests/support/test.h"
#include "views/delaunay/predicates.h"
#include "views/linear.h"
#include "views/polygon.h"

// Where a horizontal line meets a side of a contour or of a triangle.
typedef struct scan_hit {
    double x;
    int winding, cover; // What it adds to the winding number, and to the number of triangles over a point.
} scan_hit;

typedef FI_ARRAY(scan_hit) scan_hits;

static int compare_hits(const void *first, const void *second) {
    const scan_hit *a = first, *b = second;
    return (a->x > b->x) - (a->x < b->x);
}

static void scan_side(scan_hits *hits, double y, ficus_point a, ficus_point b, bool is_contour) {
    if ((a.y > y) == (b.y > y)) return;
    int sign = a.y > y ? 1 : -1;
    double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
    assert_ok(fi_push(hits, (scan_hit){x, is_contour ? sign : 0, is_contour ? 0 : sign}));
}

// The length along a horizontal line that is not covered once where the rule says inside, and never elsewhere.
static double wrong_length(ficus_point_lists contours, fi_fill_rule rule, const fi_triangulation *made, double y) {
    scan_hits hits = {0};
    const ficus_point *p = contours.points.items;
    for (size_t c = 0; c < contours.lengths.count; p += contours.lengths.items[c++])
        for (size_t i = 0, count = contours.lengths.items[c]; count >= 3 && i < count; i++)
            scan_side(&hits, y, p[i], p[(i + 1) % count], true);
    for (size_t i = 0; i < made->triangles.count; i++) {
        uint32_t from = made->triangles.items[i], to = made->triangles.items[i % 3 == 2 ? i - 2 : i + 1];
        scan_side(&hits, y, fi_triangulation_point(made, contours.points, from),
                  fi_triangulation_point(made, contours.points, to), false);
    }
    if (hits.count) qsort(hits.items, hits.count, sizeof *hits.items, compare_hits);
    double wrong = 0;
    int winding = 0, cover = 0;
    for (size_t i = 0; i + 1 < hits.count; i++) {
        winding += hits.items[i].winding;
        cover += hits.items[i].cover;
        if (cover != (rule == FI_EVEN_ODD ? winding % 2 != 0 : winding != 0))
            wrong += hits.items[i + 1].x - hits.items[i].x;
    }
    free(hits.items);
    return wrong;
}

// Every triangle must turn left, by exact arithmetic, and scan lines must find the region covered exactly once.
static void assert_fills(ficus_point_lists contours, fi_fill_rule rule, int scan_lines) {
    fi_triangulation made = {0};
    assert_ok(fi_triangulate_about(contours, (ficus_vector){0, 0, 1}, rule, &made));
    ficus_box box = fi_box_of_points(contours.points);
    double reach = fmax(fmax(-box.xmin, box.xmax), fmax(-box.ymin, box.ymax));
    for (size_t i = 0; i < made.triangles.count; i += 3) {
        fi_xy corners[3];
        for (size_t k = 0; k < 3; k++) {
            assert_true(made.triangles.items[i + k] < contours.points.count + made.crossings.count);
            ficus_point p = fi_triangulation_point(&made, contours.points, made.triangles.items[i + k]);
            corners[k] = fi_xy_at(ldexp(p.x, -ilogb(reach) - 1), ldexp(p.y, -ilogb(reach) - 1));
        }
        assert_true(fi_precise_orientation(corners[0], corners[1], corners[2]) > 0);
    }
    // Rounding a crossing moves a side by an ulp or so, which a scan line sees magnified if the side is nearly level.
    for (int i = 0; i < scan_lines && box.ymax - box.ymin > 1e-6 * reach; i++) {
        double y = box.ymin + (box.ymax - box.ymin) * (i + 0.381966) / scan_lines;
        assert_near(wrong_length(contours, rule, &made, y), 0, 1e-7 * reach);
    }
    fi_triangulation_free(&made);
}

#endif
