// Snapping to vertices and edges, and recognizing the circle that an edge is a chord of.
#include "workstation/pick/probe.h"

// A chain has a corner where it turns by more than this; gentler turns belong to a curve.
#define CORNER_COSINE 0.8

// How far, as a share of the radius, a point may be from a circle.
#define ROUNDNESS 2e-3

// One polyline of an item. A closed one is indexed round and round.
typedef struct chain {
    const fi_item *item;
    const uint32_t *indices;
    ptrdiff_t count; // without the repeated point of a closed one
    bool closed;
} chain;

static bool has_point(const chain *c, ptrdiff_t i) {
    return c->closed || (i >= 0 && i < c->count);
}

static ficus_point point_of(const chain *c, ptrdiff_t i) {
    return fi_map_point(c->item->transform,
                        c->item->figure->mesh.points.items[c->indices[(i % c->count + c->count) % c->count]]);
}

static double turn_cosine(const chain *c, ptrdiff_t i) {
    if (!has_point(c, i - 1) || !has_point(c, i + 1)) return -1;
    return fi_dot(fi_unit(fi_between(point_of(c, i - 1), point_of(c, i))),
                  fi_unit(fi_between(point_of(c, i), point_of(c, i + 1))));
}

static bool circle_through(ficus_point a, ficus_point b, ficus_point c, ficus_hit *hit) {
    ficus_vector u = fi_between(a, b), v = fi_between(a, c), normal = fi_cross(u, v);
    double square = fi_dot(normal, normal);
    if (square <= 1e-8 * fi_dot(u, u) * fi_dot(v, v)) return false;
    ficus_vector to_center =
        fi_scale(fi_cross(fi_subtract(fi_scale(v, fi_dot(u, u)), fi_scale(u, fi_dot(v, v))), normal), 0.5 / square);
    hit->center = fi_move(a, to_center);
    hit->radius = fi_length(to_center);
    hit->axis = fi_unit(normal);
    return true;
}

// Whether the chain goes on from point `i` to `next` along the circle.
static bool continues(const chain *c, ptrdiff_t i, ptrdiff_t next, const ficus_hit *circle) {
    if (turn_cosine(c, i) < 0.7) return false;
    ficus_vector spoke = fi_between(circle->center, point_of(c, next));
    return hypot(fi_length(spoke) - circle->radius, fi_dot(spoke, circle->axis)) <= ROUNDNESS * circle->radius;
}

// Tries the circle through three points from `first`: at least a fourth must lie on it. Far-apart points then fix it.
static bool fit_arc(const chain *c, ptrdiff_t first, ficus_hit *hit) {
    ptrdiff_t last = first + 2;
    ficus_hit circle = *hit;
    if (turn_cosine(c, first + 1) < 0.7 ||
        !circle_through(point_of(c, first), point_of(c, first + 1), point_of(c, last), &circle))
        return false;
    while (last - first + 1 < c->count && continues(c, last, last + 1, &circle)) last++;
    while (last - first + 1 < c->count && continues(c, first, first - 1, &circle)) first--;
    ptrdiff_t span = last - first;
    if (span < 3) return false;
    if (c->closed && span + 1 == c->count) span = span * 2 / 3;
    return circle_through(point_of(c, first), point_of(c, first + span / 2), point_of(c, first + span), hit);
}

typedef struct candidate {
    fi_contact contact;
    chain chain;
    ptrdiff_t segment;
} candidate;

typedef struct snap_search {
    fi_probe *probe;
    double radius;
    candidate vertex, edge;
} snap_search;

// Casts a ray of its own at the point, since what covers the probe need not cover that.
static bool is_in_sight(const fi_probe *probe, ficus_point point) {
    ficus_point seen = fi_map_point(&probe->shown->projection.to_device, point);
    fi_probe second;
    if (!fi_probe_aim(&second, probe->posting, probe->shown, seen.x, seen.y, probe->scale)) return false;
    fi_contact cover = fi_probe_surfaces(&second, true);
    if (!cover.item || cover.item->look->interior_color.a < 1) return true;
    return fi_dot(fi_between(cover.point, point), second.ray.direction) <= fi_probe_unit(probe, point);
}

static void offer(snap_search *search, candidate *best, const chain *c, ptrdiff_t segment, ficus_point a,
                  ficus_point b) {
    fi_contact contact;
    if (!fi_probe_segment(search->probe, c->item, a, b, &contact) || contact.miss > search->radius) return;
    if (best->contact.item) {
        bool as_close = fabs(contact.miss - best->contact.miss) < 1e-3;
        if (as_close ? contact.distance >= best->contact.distance : contact.miss > best->contact.miss) return;
    }
    if (is_in_sight(search->probe, contact.point)) *best = (candidate){contact, *c, segment};
}

static void try_chain(snap_search *search, const chain *c) {
    for (ptrdiff_t i = 0; i < c->count; i++) {
        ficus_point p = point_of(c, i);
        bool has_next = has_point(c, i + 1);
        if (turn_cosine(c, i) < CORNER_COSINE) offer(search, &search->vertex, c, has_next ? i : i - 1, p, p);
        if (has_next) offer(search, &search->edge, c, i, p, point_of(c, i + 1));
    }
}

static void try_item(void *context, const fi_item *item) {
    snap_search *search = context;
    fi_figure *figure = item->figure;
    if (!item->look->pickable) return;
    if (figure->kind == FI_FIGURE_MARKERS) {
        for (uint32_t i = 0; i < figure->mesh.points.count; i++) {
            ficus_point p = fi_map_point(item->transform, figure->mesh.points.items[i]);
            offer(search, &search->vertex, &(chain){item}, 0, p, p);
        }
        return;
    }
    const fi_chains *chains = &figure->lines;
    ficus_status status = figure->kind == FI_FIGURE_MESH ? fi_figure_edges(figure, &chains) : FICUS_OK;
    if (status != FICUS_OK) {
        search->probe->status = status;
        return;
    }
    const uint32_t *indices = chains->indices.items;
    for (size_t i = 0; i < chains->lengths.count; indices += chains->lengths.items[i++]) {
        uint32_t length = chains->lengths.items[i];
        if (length < 2) continue;
        bool closed = length > 3 && fi_length(fi_between(figure->mesh.points.items[indices[0]],
                                                         figure->mesh.points.items[indices[length - 1]])) == 0;
        try_chain(search, &(chain){item, indices, length - closed, closed});
    }
}

fi_contact fi_probe_snap(fi_probe *probe, double radius, ficus_hit *hit) {
    snap_search search = {probe, radius};
    double limit = INFINITY;
    fi_probe_items(probe, radius, &limit, try_item, &search);
    const candidate *found = search.vertex.contact.item ? &search.vertex : &search.edge;
    if (!found->contact.item) return found->contact;

    hit->snap = found == &search.vertex ? FICUS_SNAP_VERTEX : FICUS_SNAP_EDGE;
    hit->edge[0] = hit->edge[1] = found->contact.point;
    const candidate *along = search.edge.contact.item == found->contact.item ? &search.edge : found;
    if (along->chain.count) {
        for (int i = 0; i < 2; i++) hit->edge[i] = point_of(&along->chain, along->segment + i);
        if (!fit_arc(&along->chain, along->segment, hit)) fit_arc(&along->chain, along->segment - 1, hit);
    }
    return found->contact;
}
