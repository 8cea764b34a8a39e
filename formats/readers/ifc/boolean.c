// Boundary evaluation. Each face of one operand is split by the planes of the other's faces that touch it, so that no
// piece crosses the other's surface. A piece is then kept or dropped by whether the points just before and just behind
// its middle are in the other operand, which also settles coplanar faces. A point is inside where the generalized
// winding number is over a half, so small cracks in an operand do no harm.
#include "formats/readers/ifc/boolean.h"

#include <assert.h>
#include <string.h>

// Which sides of a piece are in the other operand. A rule is the set of cases in which the piece is kept.
enum { NEITHER = 1, ONLY_BEHIND = 2, ONLY_BEFORE = 4, BOTH = 8 };

// A surface is open if its area vectors add up to more than this part of its area. Slivers within the tolerance stay
// far below it.
static const double max_leak = 1e-4;

typedef struct operand {
    fi_ifc_polyhedron faces;
    ficus_box box;
} operand;

typedef struct evaluator {
    fi_ifc *ifc;
    double tolerance;
    fi_ifc_polyhedron pieces; // Those of one face.
    FI_ARRAY(ficus_point) before, behind;
} evaluator;

static operand operand_of(fi_ifc_polyhedron faces) {
    return (operand){faces, fi_ifc_bounds(faces)};
}

static bool boxes_touch(const ficus_box *a, const ficus_box *b, double slack) {
    return a->xmin <= b->xmax + slack && b->xmin <= a->xmax + slack && a->ymin <= b->ymax + slack &&
           b->ymin <= a->ymax + slack && a->zmin <= b->zmax + slack && b->zmin <= a->zmax + slack;
}

static double height_above(const fi_ifc_face *face, ficus_point point) {
    return fi_dot(face->normal, fi_between(face->points[0], point));
}

// Whether `face` has points more than `margin` before the plane of `other`, and others as far behind it.
static bool straddles(const fi_ifc_face *face, const fi_ifc_face *other, double margin) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < face->count; i++) {
        double height = height_above(other, face->points[i]);
        low = fi_min(low, height);
        high = fi_max(high, height);
    }
    return low < -margin && high > margin;
}

// The solid angle of each triangle is by the formula of Van Oosterom and Strackee.
static bool contains(const operand *solid, ficus_point point) {
    if (!boxes_touch(&solid->box, &(ficus_box){point.x, point.x, point.y, point.y, point.z, point.z}, 0)) return false;
    double half_angles = 0;
    for (size_t i = 0; i < solid->faces.count; i++) {
        const fi_ifc_face *face = &solid->faces.items[i];
        ficus_vector a = fi_unit(fi_between(point, face->points[0])), b = fi_unit(fi_between(point, face->points[1]));
        for (size_t k = 2; k < face->count; k++) {
            ficus_vector c = fi_unit(fi_between(point, face->points[k]));
            half_angles += atan2(fi_dot(a, fi_cross(b, c)), 1 + fi_dot(a, b) + fi_dot(b, c) + fi_dot(c, a));
            b = c;
        }
    }
    return half_angles > M_PI;
}

// A point within the face. It is off the middle, where other faces of a symmetric part tend to have their edges.
static ficus_point inner_point(const fi_ifc_face *face) {
    ficus_vector sum = {0, 0, 0};
    double total = 0;
    for (size_t i = 0; i < face->count; i++) {
        double weight = 2 + sin((double)i + 1);
        sum = fi_add(sum, fi_scale(fi_between(face->points[0], face->points[i]), weight));
        total += weight;
    }
    return fi_move(face->points[0], fi_scale(sum, 1 / total));
}

static bool is_kept(const evaluator *e, const fi_ifc_face *piece, const operand *other, unsigned rule) {
    ficus_point middle = inner_point(piece);
    ficus_vector step = fi_scale(piece->normal, e->tolerance);
    bool before = contains(other, fi_move(middle, step)), behind = contains(other, fi_move(middle, fi_scale(step, -1)));
    return rule & (before && behind ? BOTH : before ? ONLY_BEFORE : behind ? ONLY_BEHIND : NEITHER);
}

// A piece keeps the normal of its face, which is more exact than that of a sliver.
static fi_ifc_face piece_of(fi_ifc *ifc, fi_ifc_face face, const ficus_point *points, size_t count) {
    ficus_point *copy = fi_arena_take(&ifc->scratch, count, sizeof *copy);
    if (ifc->scratch.failed) return face;
    face.points = memcpy(copy, points, count * sizeof *copy);
    face.count = count;
    face.box = FI_EMPTY_BOX;
    for (size_t i = 0; i < count; i++) fi_box_add_point(&face.box, points[i]);
    return face;
}

static void split_piece(evaluator *e, size_t index, const fi_ifc_face *knife, double margin) {
    fi_arena *arena = &e->ifc->scratch;
    fi_ifc_face piece = e->pieces.items[index];
    e->before.count = 0;
    e->behind.count = 0;
    for (size_t i = 0; i < piece.count; i++) {
        ficus_point p = piece.points[i], q = piece.points[(i + 1) % piece.count];
        double from = height_above(knife, p), to = height_above(knife, q);
        if (from >= -margin) fi_append(arena, &e->before, p);
        if (from <= margin) fi_append(arena, &e->behind, p);
        if (fi_min(from, to) >= -margin || fi_max(from, to) <= margin) continue;
        ficus_point crossing = fi_lerp(p, q, from / (from - to));
        fi_append(arena, &e->before, crossing);
        fi_append(arena, &e->behind, crossing);
    }
    if (e->before.count < 3 || e->behind.count < 3) return;
    e->pieces.items[index] = piece_of(e->ifc, piece, e->before.items, e->before.count);
    fi_append(arena, &e->pieces, piece_of(e->ifc, piece, e->behind.items, e->behind.count));
}

static void split_face(evaluator *e, const fi_ifc_face *face, const operand *other) {
    double tolerance = e->tolerance, margin = tolerance / 2;
    e->pieces.count = 0;
    fi_append(&e->ifc->scratch, &e->pieces, *face);
    for (size_t i = 0; i < other->faces.count; i++) {
        const fi_ifc_face *knife = &other->faces.items[i];
        if (!boxes_touch(&face->box, &knife->box, tolerance) || !straddles(knife, face, -tolerance)) continue;
        for (size_t k = e->pieces.count; k-- > 0;)
            if (boxes_touch(&e->pieces.items[k].box, &knife->box, tolerance) &&
                straddles(&e->pieces.items[k], knife, margin))
                split_piece(e, k, knife, margin);
    }
}

// Leaves in `shape` what the rule keeps of it. A face that loses nothing stays whole.
static void clip(evaluator *e, fi_ifc_polyhedron *shape, const operand *other, unsigned rule) {
    for (size_t i = shape->count; i-- > 0 && !e->ifc->scratch.failed;) {
        if (rule & NEITHER && !boxes_touch(&shape->items[i].box, &other->box, e->tolerance)) continue;
        split_face(e, &shape->items[i], other);
        size_t kept = 0;
        for (size_t k = 0; k < e->pieces.count; k++)
            if (is_kept(e, &e->pieces.items[k], other, rule)) e->pieces.items[kept++] = e->pieces.items[k];
        if (kept == e->pieces.count) continue;
        shape->items[i] = shape->items[--shape->count];
        e->pieces.count = kept;
        fi_ifc_add_faces(e->ifc, shape, e->pieces);
    }
}

static fi_ifc_polyhedron clipped(evaluator *e, fi_ifc_polyhedron shape, const operand *other, unsigned rule) {
    fi_ifc_polyhedron copy = {0};
    fi_ifc_add_faces(e->ifc, &copy, shape);
    clip(e, &copy, other, rule);
    return copy;
}

// How far a surface is from being closed, as an area.
static double leak_of(fi_ifc_polyhedron shape, double *area) {
    ficus_vector sum = {0, 0, 0};
    *area = 0;
    for (size_t i = 0; i < shape.count; i++) {
        ficus_vector own = fi_ifc_area_vector(shape.items[i].points, shape.items[i].count);
        sum = fi_add(sum, own);
        *area += fi_length(own);
    }
    return fi_length(sum);
}

typedef fi_ifc_polyhedron operation(evaluator *e, const operand *first, const operand *others, size_t count);

static fi_ifc_polyhedron difference(evaluator *e, const operand *solid, const operand *cutters, size_t count) {
    fi_ifc *ifc = e->ifc;
    fi_ifc_polyhedron result = {0};
    fi_ifc_add_faces(ifc, &result, solid->faces);
    for (size_t i = 0; i < count; i++) clip(e, &result, &cutters[i], NEITHER | ONLY_BEFORE);
    for (size_t i = 0; i < count; i++) {
        fi_ifc_polyhedron lining = clipped(e, cutters[i].faces, solid, BOTH);
        // Of two cutters that share a face, the earlier one leaves it.
        for (size_t k = 0; k < count; k++)
            if (k != i && boxes_touch(&cutters[i].box, &cutters[k].box, e->tolerance))
                clip(e, &lining, &cutters[k], k > i ? NEITHER | ONLY_BEHIND : NEITHER);
        for (size_t k = 0; k < lining.count && !ifc->scratch.failed; k++) {
            fi_ifc_face face = piece_of(ifc, lining.items[k], lining.items[k].points, lining.items[k].count);
            face.color = solid->faces.items[0].color;
            fi_ifc_flip_face(&face);
            fi_append(&ifc->scratch, &result, face);
        }
    }
    return result;
}

static fi_ifc_polyhedron union_of(evaluator *e, const operand *first, const operand *others, size_t count) {
    assert(count == 1);
    fi_ifc_polyhedron result = clipped(e, first->faces, &others[count - 1], NEITHER | ONLY_BEHIND);
    fi_ifc_add_faces(e->ifc, &result, clipped(e, others->faces, first, NEITHER));
    return result;
}

static fi_ifc_polyhedron intersection(evaluator *e, const operand *first, const operand *others, size_t count) {
    assert(count == 1);
    fi_ifc_polyhedron result = clipped(e, first->faces, &others[count - 1], BOTH | ONLY_BEHIND);
    fi_ifc_add_faces(e->ifc, &result, clipped(e, others->faces, first, BOTH));
    return result;
}

// A closed solid must stay closed. It does not where two faces drift apart by just about the tolerance, and then
// another tolerance helps. None does if an operand crosses itself or is open.
static fi_ifc_polyhedron evaluate(fi_ifc *ifc, operation *operate, operand first, const operand *others, size_t count) {
    static const double factors[] = {1, 1.0 / 7, 7, 1.0 / 500, 40};
    double area, least_leak = INFINITY, own_leak = leak_of(first.faces, &area);
    fi_ifc_polyhedron best = {0};
    for (size_t i = 0; i < FI_COUNT(factors); i++) {
        evaluator e = {.ifc = ifc, .tolerance = ifc->tolerance * factors[i]};
        fi_ifc_polyhedron result = operate(&e, &first, others, count);
        double leak = leak_of(result, &(double){0}) - own_leak;
        if (own_leak > max_leak * area || leak <= max_leak * area || first.faces.count == 0) return result;
        if (leak < least_leak) best = result;
        least_leak = fi_min(leak, least_leak);
    }
    fi_send_warning(ifc->reader, "an opening or IfcBooleanResult could not be cut exactly: faces may be missing");
    return best;
}

fi_ifc_polyhedron fi_ifc_subtract(fi_ifc *ifc, fi_ifc_polyhedron solid, const fi_ifc_polyhedron *cutters,
                                  size_t count) {
    operand whole = operand_of(solid);
    FI_ARRAY(operand) near = {0};
    for (size_t i = 0; i < count; i++) {
        operand cutter = operand_of(cutters[i]);
        if (boxes_touch(&cutter.box, &whole.box, 0)) fi_append(&ifc->scratch, &near, cutter);
    }
    return near.count > 0 ? evaluate(ifc, difference, whole, near.items, near.count) : solid;
}

fi_ifc_polyhedron fi_ifc_unite(fi_ifc *ifc, fi_ifc_polyhedron a, fi_ifc_polyhedron b) {
    return evaluate(ifc, union_of, operand_of(a), (operand[]){operand_of(b)}, 1);
}

fi_ifc_polyhedron fi_ifc_intersect(fi_ifc *ifc, fi_ifc_polyhedron a, fi_ifc_polyhedron b) {
    return evaluate(ifc, intersection, operand_of(a), (operand[]){operand_of(b)}, 1);
}
