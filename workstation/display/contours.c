#include "workstation/display/contours.h"

#include "views/arithmetic.h"

// A point that is this near to the line through its neighbors is left out. It is a share of the cut's size, and above
// the rounding of points that were once floats.
static const double straightness = 1e-6;

// A section through the middle of a part often runs along a seam, and then passes through the crack without cutting
// anything there. A cut that stays open is tried again at these depths, as shares of its size.
static const double retry_depths[] = {FI_DEEPEST_CUT / 100, FI_DEEPEST_CUT / 10, FI_DEEPEST_CUT};

static ficus_plane with_unit_normal(const ficus_plane *plane) {
    return (ficus_plane){plane->point, fi_unit(plane->normal)};
}

ficus_status fi_collect_slab(const ficus_mesh *mesh, const ficus_matrix *transform, const ficus_plane *plane,
                             double depth, fi_point_array *corners) {
    enum { KEPT = 1, SHALLOW = 2 };
    uint8_t *zones = fi_allocate(mesh->points.count, sizeof *zones);
    if (!zones) return fi_out_of_memory();
    const ficus_point *points = mesh->points.items;
    ficus_plane unit = with_unit_normal(plane);
    for (size_t i = 0; i < mesh->points.count; i++) {
        double side = fi_plane_side(&unit, fi_map_point(transform, points[i]));
        zones[i] = (side > 0 ? KEPT : 0) | (side <= depth ? SHALLOW : 0);
    }
    ficus_status status = FICUS_OK;
    for (size_t i = 0; status == FICUS_OK && i < mesh->triangles.count; i += 3) {
        const uint32_t *triangle = mesh->triangles.items + i;
        if ((zones[triangle[0]] | zones[triangle[1]] | zones[triangle[2]]) != (KEPT | SHALLOW)) continue;
        for (int k = 0; status == FICUS_OK && k < 3; k++)
            status = fi_push(corners, fi_map_point(transform, points[triangle[k]]));
    }
    free(zones);
    return status;
}

static ficus_status cut_triangles(const fi_point_array *corners, const ficus_plane *plane, double depth,
                                  fi_cut_ends *ends) {
    for (size_t first = 0; first < corners->count; first += 3) {
        const ficus_point *p = corners->items + first;
        double sides[3];
        for (int i = 0; i < 3; i++) sides[i] = fi_plane_side(plane, p[i]) - depth;
        for (int from = 0; from < 3; from++) {
            int to = (from + 1) % 3;
            if ((sides[from] > 0) == (sides[to] > 0)) continue;
            // Starting from the same end gives both triangles on a side the very same point.
            int lost = sides[from] > 0 ? to : from, kept = sides[from] > 0 ? from : to;
            ficus_point place = fi_lerp(p[lost], p[kept], sides[lost] / (sides[lost] - sides[kept]));
            FI_TRY(fi_push(ends, (fi_cut_end){place, {&p[lost], &p[kept]}}));
        }
    }
    return FICUS_OK;
}

// The loops at a depth beyond the plane, moved back onto it.
static ficus_status loops_at(const fi_point_array *corners, const ficus_plane *plane, double depth,
                             fi_cut_loops *loops) {
    fi_cut_ends ends = {0};
    ficus_status status = cut_triangles(corners, plane, depth, &ends);
    if (status == FICUS_OK) status = fi_find_loops(&ends, loops);
    free(ends.items);
    fi_point_array *points = &loops->contours.points;
    for (size_t i = 0; i < points->count; i++)
        points->items[i] = fi_move(points->items[i], fi_scale(plane->normal, -depth));
    return status;
}

static ficus_status find_best_loops(const fi_point_array *corners, const ficus_plane *plane, fi_cut_loops *best) {
    ficus_status status = loops_at(corners, plane, 0, best);
    double size = best->size;
    for (size_t i = 0; status == FICUS_OK && best->open_length > 0 && i < FI_COUNT(retry_depths); i++) {
        fi_cut_loops other = {0};
        status = loops_at(corners, plane, retry_depths[i] * size, &other);
        // A deeper cut is a little wrong, so it must close most of what was open, and that must be more than a speck.
        bool closes_most = other.open_length < best->open_length / 2 &&
                           other.closed_length - best->closed_length > best->open_length / 2;
        if (closes_most && best->open_length > retry_depths[i] * best->closed_length) {
            fi_contours_free(&best->contours);
            *best = other;
        } else {
            fi_contours_free(&other.contours);
        }
    }
    return status;
}

// A flat face's diagonals leave points in the middle of straight stretches.
static ficus_status straighten(ficus_points loop, double tolerance, fi_point_array *kept) {
    kept->count = 0;
    for (size_t i = 0; i < loop.count; i++) {
        ficus_point before = kept->count ? kept->items[kept->count - 1] : loop.items[loop.count - 1];
        ficus_point after = i + 1 < loop.count ? loop.items[i + 1] : kept->count ? kept->items[0] : before;
        ficus_vector chord = fi_between(before, after);
        if (fi_length(fi_cross(chord, fi_between(before, loop.items[i]))) > tolerance * fi_length(chord))
            FI_TRY(fi_push(kept, loop.items[i]));
    }
    return FICUS_OK;
}

// This is one step of Sutherland and Hodgman's clipping.
static ficus_status clip(const fi_point_array *loop, const ficus_plane *plane, fi_point_array *kept) {
    kept->count = 0;
    for (size_t i = 0; i < loop->count; i++) {
        ficus_point a = loop->items[i], b = loop->items[(i + 1) % loop->count];
        double a_side = fi_plane_side(plane, a), b_side = fi_plane_side(plane, b);
        if (a_side >= 0) FI_TRY(fi_push(kept, a));
        if ((a_side >= 0) != (b_side >= 0)) FI_TRY(fi_push(kept, fi_lerp(a, b, a_side / (a_side - b_side))));
    }
    return FICUS_OK;
}

static ficus_status trim_loops(const fi_cut_loops *loops, ficus_planes keep, fi_point_array scratch[2],
                               fi_contours *contours) {
    const fi_contours *whole = &loops->contours;
    for (size_t c = 0, first = 0; c < whole->lengths.count; first += whole->lengths.items[c++]) {
        ficus_points loop = {whole->points.items + first, whole->lengths.items[c]};
        FI_TRY(straighten(loop, straightness * loops->size, &scratch[0]));
        for (size_t i = 0; i < keep.count; i++) FI_TRY(clip(&scratch[i % 2], &keep.items[i], &scratch[1 - i % 2]));
        const fi_point_array *trimmed = &scratch[keep.count % 2];
        if (trimmed->count < 3) continue;
        FI_TRY(fi_push(&contours->lengths, (uint32_t)trimmed->count));
        for (size_t i = 0; i < trimmed->count; i++) FI_TRY(fi_push(&contours->points, trimmed->items[i]));
    }
    return FICUS_OK;
}

ficus_status fi_cut_contours(const fi_point_array *corners, const ficus_plane *plane, ficus_planes keep,
                             fi_contours *contours) {
    ficus_plane unit = with_unit_normal(plane);
    fi_cut_loops loops = {0};
    fi_point_array scratch[2] = {{0}};
    ficus_status status = find_best_loops(corners, &unit, &loops);
    if (status == FICUS_OK) status = trim_loops(&loops, keep, scratch, contours);
    free(scratch[0].items);
    free(scratch[1].items);
    fi_contours_free(&loops.contours);
    return status;
}
