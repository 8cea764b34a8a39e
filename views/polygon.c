// Ear clipping, after each hole has been joined to its outline by a bridge of no width.
#include "views/polygon.h"

#include "base/array.h"
#include "views/arithmetic.h"

typedef struct vertex {
    double x, y;
    uint32_t index;
    struct vertex *previous, *next; // null once clipped
    struct vertex *next_reflex;
} vertex;

typedef struct contour {
    vertex *rightmost;
    size_t depth;            // how many others are around it
    struct contour *outline; // of a hole
} contour;

typedef struct work {
    vertex *vertices;
    contour *contours;
    uint32_t *triangles;
    size_t vertex_count, contour_count, index_count;
} work;

// Positive when a, b, c turn counterclockwise.
static double turn(const vertex *a, const vertex *b, const vertex *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static bool coincide(const vertex *a, const vertex *b) {
    return a->x == b->x && a->y == b->y;
}

static void join(vertex *from, vertex *to) {
    from->next = to;
    to->previous = from;
}

static ficus_vector area_vector(const ficus_point *points, size_t count) {
    ficus_vector sum = {0, 0, 0};
    for (size_t i = 2; i < count; i++)
        sum = fi_add(sum, fi_cross(fi_between(points[0], points[i - 1]), fi_between(points[0], points[i])));
    return sum;
}

// Drops the coordinate that changes least, so that points which are in line stay exactly so.
static vertex flatten(ficus_point p, ficus_vector normal) {
    double x = fabs(normal.x), y = fabs(normal.y), z = fabs(normal.z);
    if (z >= x && z >= y) return (vertex){.x = normal.z < 0 ? -p.x : p.x, .y = p.y};
    if (y >= x) return (vertex){.x = normal.y < 0 ? -p.z : p.z, .y = p.x};
    return (vertex){.x = normal.x < 0 ? -p.y : p.y, .y = p.z};
}

static void link_contours(work *w, ficus_point_lists lists) {
    ficus_vector normal = {0, 0, 0};
    for (size_t c = 0, first = 0; c < lists.lengths.count && fi_length(normal) == 0; first += lists.lengths.items[c++])
        normal = area_vector(lists.points.items + first, lists.lengths.items[c]);
    for (size_t c = 0, first = 0; c < lists.lengths.count; first += lists.lengths.items[c++]) {
        size_t count = lists.lengths.items[c];
        if (count < 3) continue;
        vertex *ring = w->vertices + w->vertex_count, *rightmost = ring;
        for (size_t i = 0; i < count; i++) {
            ring[i] = flatten(lists.points.items[first + i], normal);
            ring[i].index = (uint32_t)(first + i);
            ring[i].previous = &ring[(i + count - 1) % count];
            ring[i].next = &ring[(i + 1) % count];
            if (ring[i].x > rightmost->x) rightmost = &ring[i];
        }
        w->vertex_count += count;
        w->contours[w->contour_count++] = (contour){.rightmost = rightmost};
    }
}

static bool encloses(const vertex *ring, const vertex *p) {
    bool inside = false;
    const vertex *a = ring;
    do {
        if ((a->y > p->y) != (a->next->y > p->y) && (turn(a, a->next, p) > 0) == (a->next->y > a->y)) inside = !inside;
    } while ((a = a->next) != ring);
    return inside;
}

static void orient(vertex *ring, bool counterclockwise) {
    double area = 0;
    vertex *v = ring;
    do area += turn(ring, v, v->next);
    while ((v = v->next) != ring);
    if ((area >= 0) == counterclockwise) return;
    do {
        vertex *next = v->next;
        v->next = v->previous;
        v->previous = next;
        v = next;
    } while (v != ring);
}

static int compare_right_first(const void *a, const void *b) {
    double left = ((const contour *)a)->rightmost->x, right = ((const contour *)b)->rightmost->x;
    return (left < right) - (left > right);
}

// What encloses a contour reaches further right, so the last one before it that does is the nearest.
static void nest(work *w) {
    qsort(w->contours, w->contour_count, sizeof *w->contours, compare_right_first);
    for (size_t i = 0; i < w->contour_count; i++) {
        contour *inner = &w->contours[i];
        for (size_t k = i; k-- > 0 && inner->depth == 0;) {
            if (!encloses(w->contours[k].rightmost, inner->rightmost)) continue;
            inner->depth = w->contours[k].depth + 1;
            if (inner->depth % 2) inner->outline = &w->contours[k];
        }
        orient(inner->rightmost, !inner->outline);
    }
}

// Whether the way from `v` to `target` starts into the polygon.
static bool looks_inward(const vertex *v, const vertex *target) {
    bool left_of_last = turn(v->previous, v, target) > 0, left_of_next = turn(v, v->next, target) > 0;
    return turn(v->previous, v, v->next) > 0 ? left_of_last && left_of_next : left_of_last || left_of_next;
}

static bool sees(const vertex *from, const vertex *to) {
    const vertex *a = to;
    do {
        const vertex *b = a->next;
        if (!coincide(a, to) && !coincide(b, to) && turn(from, to, a) * turn(from, to, b) <= 0 &&
            turn(a, b, from) * turn(a, b, to) < 0)
            return false;
    } while ((a = a->next) != to);
    return true;
}

// Holes are taken from the right, so none that is still loose can be in the way of a bridge to the right.
static void bridge(work *w, vertex *hole, vertex *outline) {
    vertex *best = outline, *v = outline;
    double nearest = INFINITY;
    do {
        double distance = hypot(v->x - hole->x, v->y - hole->y);
        if (v->x >= hole->x && distance < nearest && looks_inward(v, hole) && sees(hole, v)) {
            best = v;
            nearest = distance;
        }
    } while ((v = v->next) != outline);

    vertex *hole_again = &w->vertices[w->vertex_count++], *best_again = &w->vertices[w->vertex_count++];
    *hole_again = *hole;
    *best_again = *best;
    join(hole->previous, hole_again);
    join(hole_again, best_again);
    join(best_again, best->next);
    join(best, hole);
}

// Only a vertex that is not convex can be the first to lie in an ear.
static bool is_ear(const vertex *b, const vertex *reflex) {
    const vertex *a = b->previous, *c = b->next;
    if (!(turn(a, b, c) > 0)) return false;
    for (const vertex *p = reflex; p; p = p->next_reflex)
        if (p->next && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 && !coincide(p, a) &&
            !coincide(p, b) && !coincide(p, c))
            return false;
    return true;
}

static void clip_ears(work *w, vertex *v) {
    vertex *reflex = NULL, *ring = v;
    size_t count = 0;
    do {
        count++;
        if (turn(v->previous, v, v->next) > 0) continue;
        v->next_reflex = reflex;
        reflex = v;
    } while ((v = v->next) != ring);

    // A round without an ear allows corners of no area, and a second one any corner.
    for (size_t misses = 0; count >= 3;) {
        vertex *a = v->previous, *c = v->next;
        bool doubled = coincide(v, a) || coincide(v, c);
        if (!doubled && !is_ear(v, reflex) && misses < (turn(a, v, c) == 0 ? count : 2 * count)) {
            misses++;
            v = c;
            continue;
        }
        const vertex *corners[] = {a, v, c};
        for (size_t i = 0; i < 3 && !doubled; i++) w->triangles[w->index_count++] = corners[i]->index;
        join(a, c);
        v->previous = v->next = NULL;
        v = c->next;
        count--;
        if (misses < 2 * count) misses = 0;
    }
}

ficus_status fi_triangulate(ficus_point_lists contours, ficus_indices *triangles) {
    size_t most = contours.points.count + 2 * contours.lengths.count;
    work w = {.vertices = fi_allocate(most, sizeof *w.vertices),
              .contours = fi_allocate(contours.lengths.count, sizeof *w.contours),
              .triangles = fi_allocate(most, 3 * sizeof *w.triangles)};
    bool allocated = w.vertices && w.contours && w.triangles;
    if (allocated) {
        link_contours(&w, contours);
        nest(&w);
        for (size_t i = 0; i < w.contour_count; i++)
            if (w.contours[i].outline) bridge(&w, w.contours[i].rightmost, w.contours[i].outline->rightmost);
        for (size_t i = 0; i < w.contour_count; i++)
            if (!w.contours[i].outline) clip_ears(&w, w.contours[i].rightmost->next);
        *triangles = (ficus_indices){w.triangles, w.index_count};
    } else {
        free(w.triangles);
    }
    free(w.vertices);
    free(w.contours);
    return allocated ? FICUS_OK : fi_out_of_memory();
}
