#include "workstation/display/contours.h"

#include "base/map.h"
#include "views/arithmetic.h"

// As fractions of the cut's size: the widest gap that is bridged, and how far from straight a point may be left out.
#define GAP 1e-4
#define STRAIGHT 1e-6

// Bridging compares all loose ends, so a cut that is mostly gaps goes without.
#define MAX_LOOSE_ENDS 4096

#define NO_END SIZE_MAX

ficus_status fi_cut_mesh(const ficus_mesh *mesh, const ficus_matrix *transform, const ficus_plane *plane,
                         fi_point_array *ends) {
    double *sides = fi_allocate(mesh->points.count, sizeof *sides);
    if (!sides) return fi_out_of_memory();
    const ficus_point *points = mesh->points.items;
    for (size_t i = 0; i < mesh->points.count; i++) sides[i] = fi_plane_side(plane, fi_map_point(transform, points[i]));

    ficus_status status = FICUS_OK;
    for (size_t i = 0; status == FICUS_OK && i < mesh->triangles.count; i++) {
        uint32_t from = mesh->triangles.items[i], to = mesh->triangles.items[i % 3 == 2 ? i - 2 : i + 1];
        if ((sides[from] > 0) == (sides[to] > 0)) continue;
        // Always from the same end, so that both triangles on a side get the very same point.
        uint32_t lost = sides[from] > 0 ? to : from, kept = sides[from] > 0 ? from : to;
        ficus_point p = fi_lerp(points[lost], points[kept], sides[lost] / (sides[lost] - sides[kept]));
        status = fi_push(ends, fi_map_point(transform, p));
    }
    free(sides);
    return status;
}

typedef struct joining {
    const ficus_point *ends; // ends 2i and 2i + 1 make a segment
    size_t count;
    size_t *partner; // the end of another segment that each end meets
    double size;
} joining;

static ficus_status pair_equal_ends(const joining *j) {
    fi_map waiting = {0};
    FI_TRY(fi_map_reserve(&waiting, j->count));
    for (size_t i = 0; i < j->count; i++) {
        ficus_point p = fi_move(j->ends[i], (ficus_vector){0}); // turns -0 into 0
        uint64_t key = fi_hash_bytes(&p, sizeof p, 0);
        size_t *other = fi_map_get(&waiting, key);
        j->partner[i] = NO_END;
        if (fi_length(fi_between(j->ends[i], j->ends[i ^ 1])) == 0) continue;
        if (other) {
            *other = i;
            j->partner[i] = (size_t)(other - j->partner);
            fi_map_remove(&waiting, key);
        } else {
            fi_map_put(&waiting, key, &j->partner[i]);
        }
    }
    fi_map_free(&waiting);
    return FICUS_OK;
}

static void bridge_gaps(const joining *j) {
    size_t loose[MAX_LOOSE_ENDS], count = 0;
    for (size_t i = 0; i < j->count; i++) {
        if (j->partner[i] != NO_END || fi_length(fi_between(j->ends[i], j->ends[i ^ 1])) == 0) continue;
        if (count == MAX_LOOSE_ENDS) return;
        loose[count++] = i;
    }
    for (size_t a = 0; a < count; a++) {
        size_t end = loose[a], nearest = NO_END;
        double least = GAP * j->size;
        for (size_t b = a + 1; j->partner[end] == NO_END && b < count; b++) {
            double gap = fi_length(fi_between(j->ends[end], j->ends[loose[b]]));
            if (gap < least && j->partner[loose[b]] == NO_END && loose[b] != (end ^ 1)) least = gap, nearest = loose[b];
        }
        if (nearest != NO_END) j->partner[end] = nearest, j->partner[nearest] = end;
    }
}

// Follows partners from an end, using them up. Leaves `loop` empty unless they lead back to it.
static ficus_status trace(const joining *j, size_t start, fi_point_array *loop) {
    loop->count = 0;
    size_t end = start;
    while (j->partner[end ^ 1] != NO_END) {
        FI_TRY(fi_push(loop, j->ends[end]));
        size_t next = j->partner[end ^ 1];
        j->partner[end ^ 1] = j->partner[next] = NO_END;
        end = next;
    }
    if (end != start) loop->count = 0;
    return FICUS_OK;
}

// A flat face's diagonals leave points in the middle of straight stretches.
static void straighten(fi_point_array *loop, double tolerance) {
    size_t kept = 0;
    for (size_t i = 0; i < loop->count; i++) {
        ficus_point before = loop->items[kept ? kept - 1 : loop->count - 1],
                    after = loop->items[i + 1 < loop->count ? i + 1 : 0];
        ficus_vector chord = fi_between(before, after);
        if (fi_length(fi_cross(chord, fi_between(before, loop->items[i]))) > tolerance * fi_length(chord))
            loop->items[kept++] = loop->items[i];
    }
    loop->count = kept;
}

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

static ficus_status collect(const joining *j, ficus_planes keep, fi_point_array loops[2], fi_contours *contours) {
    FI_TRY(pair_equal_ends(j));
    bridge_gaps(j);
    for (size_t start = 0; start < j->count; start += 2) {
        FI_TRY(trace(j, start, &loops[0]));
        straighten(&loops[0], STRAIGHT * j->size);
        for (size_t i = 0; i < keep.count; i++) FI_TRY(clip(&loops[i % 2], &keep.items[i], &loops[1 - i % 2]));
        const fi_point_array *loop = &loops[keep.count % 2];
        if (loop->count < 3) continue;
        FI_TRY(fi_push(&contours->lengths, (uint32_t)loop->count));
        for (size_t i = 0; i < loop->count; i++) FI_TRY(fi_push(&contours->points, loop->items[i]));
    }
    return FICUS_OK;
}

ficus_status fi_join_contours(const fi_point_array *ends, ficus_planes keep, fi_contours *contours) {
    ficus_box bounds = FI_EMPTY_BOX;
    for (size_t i = 0; i < ends->count; i++) fi_box_add_point(&bounds, ends->items[i]);
    joining j = {ends->items, ends->count, fi_allocate(ends->count, sizeof(size_t)), fi_length(fi_box_size(&bounds))};
    if (!j.partner) return fi_out_of_memory();
    fi_point_array loops[2] = {{0}};
    ficus_status status = collect(&j, keep, loops, contours);
    free(loops[0].items);
    free(loops[1].items);
    free(j.partner);
    return status;
}
