// The normals of a mesh's triangles, from which its creases and silhouettes are found.
//
// The normal of a sliver is mostly rounding error, and would draw a line across a flat face. So the plane of each sound
// triangle floods into the slivers beside it, for as long as they lie in that plane.
#include "base/parallel.h"
#include "views/linear.h"
#include "workstation/figure/topology.h"

// Any triangle whose height is this share of its length is a sliver: the rounding of floats can turn it over.
static const double thinnest_needle = 1e-6;

// A triangle whose height is this share of its shortest side has three corners nearly in line. The narrow rim of a
// sheet is not made of such, so they can be suspected at greater heights: up to the noise of the mesh.
static const double flattest_cap = 0.05;

// The noise of a mesh is at least this share of its size, which allows for points written with six digits.
static const double least_noise = 1e-5;

// Far from the origin it is this share of the coordinates, which is a few roundings of a float.
static const double float_noise = 5e-7;

// It is at most this share of the size, since a mesh that is very far out must have been made in doubles.
static const double most_noise = 2e-4;

// Triangles within 5 degrees of each other are parts of one face.
static const double cos_same_plane = 0.996;

// Triangles are shared among threads in runs of this many, and a thread is started for each few runs: a millisecond's
// work.
enum { NORMALS_RUN = 8192, RUNS_FOR_A_THREAD = 8 };

typedef struct normal_flood {
    const ficus_mesh *mesh;
    const fi_adjacency *adjacency;
    ficus_vector *normals;
    double noise; // How far rounding may have moved the points off their plane.

    // For each triangle, the sound one whose plane it lies in, or FI_NO_TRIANGLE.
    uint32_t *sources;
    FI_ARRAY(uint32_t) queue;
} normal_flood;

static double noise_of(const ficus_mesh *mesh) {
    ficus_box box = fi_box_of_points(mesh->points);
    double size = fi_length(fi_box_size(&box)), reach = fi_length(fi_position(fi_box_center(&box)));
    return fi_clamp(float_noise * reach, least_noise * size, most_noise * size);
}

static ficus_point point_at(const ficus_mesh *mesh, size_t corner) {
    return mesh->points.items[mesh->triangles.items[corner]];
}

static double squared_side(const ficus_mesh *mesh, size_t corner) {
    ficus_vector side = fi_between(point_at(mesh, corner), point_at(mesh, fi_next_corner(corner)));
    return fi_dot(side, side);
}

static bool is_sliver(const normal_flood *flood, size_t triangle, ficus_vector area) {
    double longest = 0, shortest = INFINITY; // These and the height are squared.
    for (size_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        double side = squared_side(flood->mesh, corner);
        longest = fi_max(longest, side);
        shortest = fi_min(shortest, side);
    }
    double height = fi_dot(area, area) / longest;
    return height <= thinnest_needle * thinnest_needle * longest ||
           height <= fi_min(flattest_cap * flattest_cap * shortest, flood->noise * flood->noise);
}

static void find_run_of_normals(void *context, size_t run) {
    const normal_flood *flood = context;
    size_t count = flood->mesh->triangles.count / 3;
    for (size_t i = run * NORMALS_RUN; i < count && i < (run + 1) * NORMALS_RUN; i++) {
        ficus_vector area = fi_triangle_area(flood->mesh, i);
        flood->normals[i] = fi_unit(area);
        flood->sources[i] = is_sliver(flood, i, area) ? FI_NO_TRIANGLE : (uint32_t)i;
    }
}

// Gives a sliver the normal of the neighbor across the side from a corner, if that has a plane and the sliver is in it.
static bool adopt_plane(normal_flood *flood, size_t corner) {
    const ficus_mesh *mesh = flood->mesh;
    uint32_t neighbor = flood->adjacency->neighbors[corner];
    if (neighbor == FI_NO_TRIANGLE || flood->sources[neighbor] == FI_NO_TRIANGLE) return false;
    ficus_plane plane = {point_at(mesh, 3 * (size_t)flood->sources[neighbor]), flood->normals[neighbor]};
    if (!(fabs(fi_plane_side(&plane, point_at(mesh, fi_next_corner(fi_next_corner(corner))))) <= 2 * flood->noise))
        return false;
    const uint32_t *points = mesh->triangles.items, *welded = flood->adjacency->welded;
    bool wound_alike = welded[points[corner]] != welded[points[fi_opposite_corner(mesh, flood->adjacency, corner)]];
    flood->normals[corner / 3] = fi_scale(plane.normal, wound_alike ? 1 : -1);
    flood->sources[corner / 3] = flood->sources[neighbor];
    return true;
}

static bool have_one_plane(const normal_flood *flood, size_t corner, size_t other_corner) {
    uint32_t one = flood->adjacency->neighbors[corner], other = flood->adjacency->neighbors[other_corner];
    if (one == FI_NO_TRIANGLE || other == FI_NO_TRIANGLE) return false;
    return flood->sources[one] != FI_NO_TRIANGLE && flood->sources[other] != FI_NO_TRIANGLE &&
           fabs(fi_dot(flood->normals[one], flood->normals[other])) > cos_same_plane;
}

// A sliver that touches a crease lies in the planes of both faces. The right one runs along its whole length: on its
// longest side, or on both others. Taking the wrong one would prolong the crease.
static bool adopt_any_plane(normal_flood *flood, size_t triangle, bool needs_whole_length) {
    size_t longest = 3 * triangle;
    for (size_t corner = longest + 1; corner < 3 * triangle + 3; corner++)
        if (squared_side(flood->mesh, corner) > squared_side(flood->mesh, longest)) longest = corner;
    if (adopt_plane(flood, longest)) return true;
    size_t second = fi_next_corner(longest), third = fi_next_corner(second);
    if (needs_whole_length && !have_one_plane(flood, second, third)) return false;
    return adopt_plane(flood, second) || adopt_plane(flood, third);
}

// The queue starts with every sliver, and grows by the neighbors of each that finds a plane.
static ficus_status flood_slivers(normal_flood *flood, bool needs_whole_length) {
    for (size_t i = 0; i < flood->queue.count; i++) {
        size_t triangle = flood->queue.items[i];
        if (flood->sources[triangle] != FI_NO_TRIANGLE || !adopt_any_plane(flood, triangle, needs_whole_length))
            continue;
        for (size_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            uint32_t neighbor = flood->adjacency->neighbors[corner];
            if (neighbor != FI_NO_TRIANGLE && flood->sources[neighbor] == FI_NO_TRIANGLE)
                FI_TRY(fi_push(&flood->queue, neighbor));
        }
    }
    return FICUS_OK;
}

static ficus_status find_normals(normal_flood *flood) {
    size_t count = flood->mesh->triangles.count / 3;
    flood->sources = fi_allocate(count, sizeof *flood->sources);
    if (!flood->sources) return fi_out_of_memory();
    fi_in_parallel(count / NORMALS_RUN + 1, RUNS_FOR_A_THREAD, find_run_of_normals, flood);
    for (uint32_t triangle = 0; triangle < count; triangle++)
        if (flood->sources[triangle] == FI_NO_TRIANGLE) FI_TRY(fi_push(&flood->queue, triangle));
    FI_TRY(flood_slivers(flood, true));
    return flood_slivers(flood, false);
}

ficus_status fi_face_normals(const ficus_mesh *mesh, const fi_adjacency *adjacency, ficus_vector **normals) {
    normal_flood flood = {mesh, adjacency, fi_allocate(mesh->triangles.count / 3, sizeof(ficus_vector)),
                          noise_of(mesh)};
    if (!flood.normals) return fi_out_of_memory();
    ficus_status status = find_normals(&flood);
    free(flood.sources);
    free(flood.queue.items);
    if (status == FICUS_OK)
        *normals = flood.normals;
    else
        free(flood.normals);
    return status;
}
