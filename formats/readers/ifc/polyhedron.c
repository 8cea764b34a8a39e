#include "formats/readers/ifc/polyhedron.h"

#include "views/polygon.h"

#include <string.h>

// A corner that turns by less than this many radians is straight, and a fan of triangles would have a sliver there.
static const double least_turn = 1e-6;

void fi_ifc_begin_contour(fi_ifc *ifc, fi_ifc_polygon *polygon) {
    fi_append(&ifc->scratch, &polygon->lengths, 0);
}

void fi_ifc_add_corner(fi_ifc *ifc, fi_ifc_polygon *polygon, ficus_point point) {
    if (ifc->scratch.failed) return;
    uint32_t *length = &polygon->lengths.items[polygon->lengths.count - 1];
    if (*length > 0 && fi_length(fi_between(polygon->points.items[polygon->points.count - 1], point)) == 0) return;
    fi_append(&ifc->scratch, &polygon->points, point);
    ++*length;
}

ficus_vector fi_ifc_area_vector(const ficus_point *points, size_t count) {
    ficus_vector sum = {0, 0, 0};
    for (size_t i = 2; i < count; i++)
        sum = fi_add(sum, fi_cross(fi_between(points[0], points[i - 1]), fi_between(points[0], points[i])));
    return fi_scale(sum, 0.5);
}

static void measure(fi_ifc_face *face) {
    face->normal = fi_unit(fi_ifc_area_vector(face->points, face->count));
    face->box = FI_EMPTY_BOX;
    for (size_t i = 0; i < face->count; i++) fi_box_add_point(&face->box, face->points[i]);
}

void fi_ifc_add_face(fi_ifc *ifc, fi_ifc_polyhedron *shape, const ficus_point *points, size_t count) {
    // An area that is not finite stays, so that the item is found to be invalid.
    if (fi_length(fi_ifc_area_vector(points, count)) <= least_turn * ifc->tolerance * ifc->tolerance) return;
    fi_ifc_face face = {.points = fi_arena_take(&ifc->scratch, count, sizeof *points), .count = count};
    if (!face.points) return;
    memcpy(face.points, points, count * sizeof *points);
    measure(&face);
    fi_append(&ifc->scratch, shape, face);
}

// The triangles of a fan must all turn the same way too, or a star would pass.
static bool is_flat_and_convex(const fi_ifc *ifc, const ficus_point *points, size_t count) {
    ficus_vector normal = fi_unit(fi_ifc_area_vector(points, count));
    for (size_t i = 0; i < count; i++) {
        ficus_point a = points[i], b = points[(i + 1) % count], c = points[(i + 2) % count];
        ficus_vector in = fi_between(a, b), out = fi_between(b, c), from_first = fi_between(points[0], a);
        if (!(fi_dot(fi_cross(in, out), normal) > least_turn * fi_length(in) * fi_length(out)) ||
            fabs(fi_dot(from_first, normal)) > ifc->tolerance / 8 ||
            (i + 1 < count && fi_dot(fi_cross(from_first, in), normal) < 0))
            return false;
    }
    return true;
}

static void add_triangles(fi_ifc *ifc, fi_ifc_polyhedron *shape, ficus_point_lists contours) {
    fi_triangulation made = {0};
    if (fi_triangulate_area(contours, &made) != FICUS_OK) ifc->scratch.failed = true;
    for (size_t i = 0; !ifc->scratch.failed && i < made.triangles.count; i += 3) {
        ficus_point corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = fi_triangulation_point(&made, contours.points, made.triangles.items[i + k]);
        fi_ifc_add_face(ifc, shape, corners, 3);
    }
    fi_triangulation_free(&made);
}

void fi_ifc_add_polygon(fi_ifc *ifc, fi_ifc_polyhedron *shape, fi_ifc_polygon *polygon) {
    ficus_points points = {polygon->points.items, polygon->points.count};
    ficus_indices lengths = {polygon->lengths.items, polygon->lengths.count};
    polygon->points.count = 0;
    polygon->lengths.count = 0;
    if (ifc->scratch.failed || points.count < 3) return;
    if (lengths.count == 1 && (points.count == 3 || is_flat_and_convex(ifc, points.items, points.count)))
        fi_ifc_add_face(ifc, shape, points.items, points.count);
    else
        add_triangles(ifc, shape, (ficus_point_lists){points, lengths});
}

void fi_ifc_add_faces(fi_ifc *ifc, fi_ifc_polyhedron *shape, fi_ifc_polyhedron other) {
    for (size_t i = 0; i < other.count; i++) fi_append(&ifc->scratch, shape, other.items[i]);
}

void fi_ifc_flip_face(fi_ifc_face *face) {
    for (size_t i = 0; i < face->count / 2; i++) {
        ficus_point kept = face->points[i];
        face->points[i] = face->points[face->count - 1 - i];
        face->points[face->count - 1 - i] = kept;
    }
    face->normal = fi_scale(face->normal, -1);
}

void fi_ifc_flip_faces(fi_ifc_polyhedron shape) {
    for (size_t i = 0; i < shape.count; i++) fi_ifc_flip_face(&shape.items[i]);
}

void fi_ifc_transform_faces(fi_ifc_polyhedron shape, const ficus_matrix *matrix) {
    for (size_t i = 0; i < shape.count; i++) {
        fi_ifc_face *face = &shape.items[i];
        for (size_t k = 0; k < face->count; k++) face->points[k] = fi_map_point(matrix, face->points[k]);
        measure(face);
    }
    if (fi_dot(fi_cross(fi_column(matrix, 0), fi_column(matrix, 1)), fi_column(matrix, 2)) < 0)
        fi_ifc_flip_faces(shape);
}

void fi_ifc_face_outward(fi_ifc_polyhedron shape) {
    double volume = 0;
    for (size_t i = 0; i < shape.count; i++) {
        const fi_ifc_face *face = &shape.items[i];
        volume +=
            fi_dot(fi_ifc_area_vector(face->points, face->count), fi_between(*shape.items->points, *face->points));
    }
    if (volume < 0) fi_ifc_flip_faces(shape);
}

void fi_ifc_paint(fi_ifc_polyhedron shape, size_t first, const ficus_rgba *color) {
    for (size_t i = first; i < shape.count; i++)
        if (!shape.items[i].color) shape.items[i].color = color;
}

ficus_box fi_ifc_bounds(fi_ifc_polyhedron shape) {
    ficus_box box = FI_EMPTY_BOX;
    for (size_t i = 0; i < shape.count; i++) fi_box_add_box(&box, &shape.items[i].box);
    return box;
}
