// The segments make a graph, in which ends at one place are one node. A node of odd degree is a loose end. Loose ends
// are bridged to each other, nearest pairs first, and a depth-first search then takes the cycles out of the graph. What
// merely hangs on a cycle, such as the cut through a fin, falls away.
//
// Whether a gap is a crack or an opening is decided last, when the size of its loop is known. A gap is measured in
// space, from one end to the side that the other lies on, since a plane that meets a crack at a slant makes it long.
#include "workstation/display/loops.h"

#include "base/bvh.h"
#include "base/map.h"
#include "views/linear.h"

#include <assert.h>

// A gap of this share of the whole cut is always a crack. It allows for points that were stored with few digits.
static const double hairline = 1e-4;

// A crack may be this share of its loop. Two facetings of one circle, the coarser a 12-gon, differ by 0.012.
static const double widest_in_loop = 0.02;

// It may also be this share of the whole cut, since a small bore is faceted to the same tolerance as a large one.
static const double widest_in_cut = 2e-3;

// It must be less than this share of its loop's mean thickness, or two sheets side by side would pass for a wall.
static const double widest_in_wall = 0.5;

enum {
    NEIGHBORS = 4,   // Each loose end offers a bridge to so many of the nearest others.
    MOST_ROUNDS = 8, // Ends whose neighbors were all taken offer again, this often at most.
    MOST_SKIPPED =
        8, // The search looks past so many copies of a segment, which keeps a pile of them from costing more.
    ENDS_PER_LEAF = 8
};

typedef struct node node;

// Links 2i and 2i + 1 are the two directions of a segment or a bridge.
typedef struct cut_link {
    node *to;
    struct cut_link *next; // From the same node.
    double gap;            // The width of the crack that a bridge spans.
    bool is_bridge, is_used;
} cut_link;

struct node {
    const fi_cut_end *end;
    cut_link *links;
    size_t depth; // Its position on the path of the search, counted from 1; zero when it is not on it.
    bool is_loose;
};

typedef struct bridge {
    node *from, *to;
    double distance; // This is squared.
} bridge;

typedef struct path_step {
    node *at;
    const cut_link *arrival;
} path_step;

typedef struct cut_graph {
    FI_ARRAY(node) nodes;     // Both have their room from the start,
    FI_ARRAY(cut_link) links; // so that pointers to their items stay valid.
    fi_map places;
    FI_ARRAY(node *) loose;
    fi_bvh bvh;
    FI_ARRAY(bridge) offers;
    FI_ARRAY(path_step) path;
    fi_cut_loops *loops;
} cut_graph;

static double distance_between(const node *a, const node *b) {
    return fi_length(fi_between(a->end->place, b->end->place));
}

static ficus_status node_at(cut_graph *graph, const fi_cut_end *end, node **found) {
    ficus_point place = fi_move(end->place, (ficus_vector){0}); // This turns -0 into 0.
    uint64_t key = fi_hash_bytes(&place, sizeof place, 0);
    *found = fi_map_get(&graph->places, key);
    if (*found) return FICUS_OK;
    assert(graph->nodes.count < graph->nodes.capacity);
    *found = &graph->nodes.items[graph->nodes.count++];
    **found = (node){.end = end};
    return fi_map_put(&graph->places, key, *found);
}

// A bridge goes last among the links of its node, so that the search tries the surface first.
static void add_link(cut_graph *graph, node *a, node *b, cut_link link) {
    node *const ends[] = {a, b};
    assert(graph->links.count + 2 <= graph->links.capacity);
    for (int i = 0; i < 2; i++) {
        cut_link **slot = &ends[i]->links;
        while (link.is_bridge && *slot) slot = &(*slot)->next;
        link.to = ends[1 - i];
        link.next = *slot;
        *slot = &graph->links.items[graph->links.count++];
        **slot = link;
        ends[i]->is_loose = !ends[i]->is_loose;
    }
}

static ficus_status connect_segments(cut_graph *graph, const fi_cut_ends *ends) {
    FI_TRY(fi_reserve(&graph->nodes, ends->count));
    FI_TRY(fi_reserve(&graph->links, 2 * ends->count));
    FI_TRY(fi_map_reserve(&graph->places, ends->count / 2));
    for (size_t i = 0; i < ends->count; i += 2) {
        node *from, *to;
        FI_TRY(node_at(graph, &ends->items[i], &from));
        FI_TRY(node_at(graph, &ends->items[i + 1], &to));
        if (from != to) add_link(graph, from, to, (cut_link){0});
    }
    return FICUS_OK;
}

typedef struct neighbor_search {
    const cut_graph *graph;
    node *from;
    bridge nearest[NEIGHBORS]; // The nearest is first.
} neighbor_search;

static ficus_box box_of_loose_end(const void *context, size_t index) {
    const cut_graph *graph = context;
    return fi_box_of_points((ficus_points){&graph->loose.items[index]->end->place, 1});
}

static double distance_to_box(void *context, const ficus_box *box) {
    const neighbor_search *search = context;
    return fi_squared_distance_to_box(search->from->end->place, box);
}

static void consider_neighbor(void *context, size_t index) {
    neighbor_search *search = context;
    node *from = search->from, *to = search->graph->loose.items[index];
    ficus_vector span = fi_between(from->end->place, to->end->place);
    bridge offer = {from, to, fi_dot(span, span)};
    int rank = NEIGHBORS - 1;
    if (to == from || to == from->links->to || !(offer.distance < search->nearest[rank].distance)) return;
    for (; rank > 0 && search->nearest[rank - 1].distance > offer.distance; rank--)
        search->nearest[rank] = search->nearest[rank - 1];
    search->nearest[rank] = offer;
}

static ficus_status offer_bridges(cut_graph *graph) {
    graph->loose.count = graph->offers.count = 0;
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.items[i].is_loose) FI_TRY(fi_push(&graph->loose, &graph->nodes.items[i]));
    if (graph->loose.count == 0) return FICUS_OK;
    FI_TRY(fi_bvh_build(&graph->bvh, graph->loose.count, ENDS_PER_LEAF, box_of_loose_end, graph));
    for (size_t i = 0; i < graph->loose.count; i++) {
        neighbor_search search = {graph, graph->loose.items[i]};
        for (int k = 0; k < NEIGHBORS; k++) search.nearest[k].distance = INFINITY;
        fi_bvh_search(&graph->bvh, &(fi_bvh_query){.distance = distance_to_box,
                                                   .visit = consider_neighbor,
                                                   .context = &search,
                                                   .limit = &search.nearest[NEIGHBORS - 1].distance});
        for (int k = 0; k < NEIGHBORS && search.nearest[k].to; k++) FI_TRY(fi_push(&graph->offers, search.nearest[k]));
    }
    return FICUS_OK;
}

static int compare_bridges(const void *first, const void *second) {
    const bridge *a = first, *b = second;
    if (a->distance != b->distance) return a->distance < b->distance ? -1 : 1;
    if (a->from != b->from) return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static double gap_between(const fi_cut_end *a, const fi_cut_end *b) {
    return fi_min(fi_segment_distance(a->place, *b->side[0], *b->side[1]),
                  fi_segment_distance(b->place, *a->side[0], *a->side[1]));
}

static ficus_status bridge_gaps(cut_graph *graph) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        FI_TRY(offer_bridges(graph));
        if (graph->offers.count) qsort(graph->offers.items, graph->offers.count, sizeof(bridge), compare_bridges);
        size_t known = graph->links.count;
        for (size_t i = 0; i < graph->offers.count; i++) {
            bridge offer = graph->offers.items[i];
            if (!offer.from->is_loose || !offer.to->is_loose) continue;
            double gap = gap_between(offer.from->end, offer.to->end);
            if (gap <= widest_in_loop * graph->loops->size)
                add_link(graph, offer.from, offer.to, (cut_link){.gap = gap, .is_bridge = true});
        }
        if (graph->links.count == known) break;
    }
    return FICUS_OK;
}

static double widest_crack(ficus_points loop, double cut_size) {
    ficus_vector twice_area = {0};
    double perimeter = 0;
    for (size_t i = 0; i < loop.count; i++) {
        ficus_vector side = fi_between(loop.items[i], loop.items[(i + 1) % loop.count]);
        twice_area = fi_add(twice_area, fi_cross(fi_between(loop.items[0], loop.items[i]), side));
        perimeter += fi_length(side);
    }
    ficus_box box = fi_box_of_points(loop);
    double by_size = fi_max(widest_in_loop * fi_length(fi_box_size(&box)), widest_in_cut * cut_size);
    return fi_max(hairline * cut_size, fi_min(by_size, widest_in_wall * fi_length(twice_area) / perimeter));
}

// Takes off the path the cycle that a link closes, and keeps it as a loop unless it has an opening.
static ficus_status take_cycle(cut_graph *graph, const cut_link *closing) {
    fi_cut_loops *loops = graph->loops;
    fi_point_array *points = &loops->contours.points;
    size_t start = closing->to->depth - 1, count = graph->path.count - start;
    double gap = 0, length = 0;
    for (size_t i = start; i < graph->path.count; i++) {
        node *at = graph->path.items[i].at;
        const cut_link *onward = i + 1 < graph->path.count ? graph->path.items[i + 1].arrival : closing;
        FI_TRY(fi_push(points, at->end->place));
        gap = fi_max(gap, onward->gap);
        if (!onward->is_bridge) length += distance_between(at, onward->to);
        if (i > start) at->depth = 0;
    }
    graph->path.count = start + 1;
    if (gap == 0 || gap <= widest_crack((ficus_points){points->items + points->count - count, count}, loops->size)) {
        loops->closed_length += length;
        return fi_push(&loops->contours.lengths, (uint32_t)count);
    }
    loops->open_length += length;
    points->count -= count;
    return FICUS_OK;
}

// Uses up a link from a node, or gives null if none is left. It avoids going straight back to the node before, so that
// a triangle that a mesh holds twice does not make a cycle of its own and leave the real one open.
static const cut_link *take_link(cut_graph *graph, node *from, const node *before) {
    while (from->links && from->links->is_used) from->links = from->links->next;
    cut_link *chosen = from->links, *other = chosen;
    if (!chosen) return NULL;
    for (int i = 0; other && i < MOST_SKIPPED && chosen->to == before; i++, other = other->next)
        if (!other->is_used) chosen = other;
    chosen->is_used = graph->links.items[(chosen - graph->links.items) ^ 1].is_used = true;
    return chosen;
}

static ficus_status step_to(cut_graph *graph, node *at, const cut_link *arrival) {
    at->depth = graph->path.count + 1;
    return fi_push(&graph->path, (path_step){at, arrival});
}

static ficus_status take_cycles_from(cut_graph *graph, node *start) {
    FI_TRY(step_to(graph, start, NULL));
    while (graph->path.count) {
        path_step last = graph->path.items[graph->path.count - 1];
        const node *before = last.arrival ? graph->path.items[graph->path.count - 2].at : NULL;
        const cut_link *onward = take_link(graph, last.at, before);
        if (onward) {
            FI_TRY(onward->to->depth ? take_cycle(graph, onward) : step_to(graph, onward->to, onward));
            continue;
        }
        if (before && !last.arrival->is_bridge) graph->loops->open_length += distance_between(before, last.at);
        last.at->depth = 0;
        graph->path.count--;
    }
    return FICUS_OK;
}

ficus_status fi_find_loops(const fi_cut_ends *ends, fi_cut_loops *loops) {
    assert(ends->count % 2 == 0);
    if (ends->count == 0) return FICUS_OK;
    ficus_box bounds = FI_EMPTY_BOX;
    for (size_t i = 0; i < ends->count; i++) fi_box_add_point(&bounds, ends->items[i].place);
    loops->size = fi_length(fi_box_size(&bounds));
    if (!isfinite(loops->size)) return FICUS_OK;

    cut_graph graph = {.loops = loops};
    ficus_status status = connect_segments(&graph, ends);
    if (status == FICUS_OK) status = bridge_gaps(&graph);
    for (size_t i = 0; status == FICUS_OK && i < graph.nodes.count; i++)
        status = take_cycles_from(&graph, &graph.nodes.items[i]);
    free(graph.nodes.items);
    free(graph.links.items);
    fi_map_free(&graph.places);
    free(graph.loose.items);
    fi_bvh_free(&graph.bvh);
    free(graph.offers.items);
    free(graph.path.items);
    return status;
}

void fi_contours_free(fi_contours *contours) {
    free(contours->points.items);
    free(contours->lengths.items);
}
