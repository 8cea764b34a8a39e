// The paths to ancestors and descendants.
//
// A path that is cut short keeps one end. Growing paths from that end, and stopping at the depth asked for, gives each
// distinct piece once and never meets the many whole paths that share it.
#include "css/id.h"
#include "css/network.h"

enum { MAX_STEPS = 4000000 };

// A branch is a structure on the path being grown, with the call that is being followed from it.
typedef struct branch {
    fi_structure *structure;
    const fi_link *link;
    const fi_element *call;
} branch;

typedef struct collector {
    fi_direction direction;
    size_t depth;
    fi_map next_link; // For a structure, its first link within the network; for a link, the one after it.
    FI_ARRAY(branch) branches;
    FI_ARRAY(ficus_path_step) steps;
    // These hold only their counts until the array of steps has stopped growing, since that may move it.
    FI_ARRAY(ficus_path) paths;
} collector;

// Chains the links of the gathered network by the structure that paths grow from. A structure's own list would also
// have its links to the rest of the store, which may be far more.
static ficus_status chain_links(collector *c, const fi_structures *network, fi_direction toward) {
    for (size_t i = 0; i < network->count; i++) {
        for (fi_link *link = network->items[i]->links[toward]; link; link = link->next[toward]) {
            const fi_structure *from = link->end[c->direction == FI_DOWN ? FI_UP : FI_DOWN];
            fi_link *next = fi_map_get(&c->next_link, FI_KEY(from));
            if (next) FI_TRY(fi_map_put(&c->next_link, FI_KEY(link), next));
            FI_TRY(fi_map_put(&c->next_link, FI_KEY(from), link));
        }
    }
    return FICUS_OK;
}

static bool next_call(const collector *c, branch *at) {
    if (at->call && at->call->call.next) {
        at->call = at->call->call.next;
        return true;
    }
    at->link = fi_map_get(&c->next_link, at->link ? FI_KEY(at->link) : FI_KEY(at->structure));
    at->call = at->link ? at->link->calls : NULL;
    return at->call != NULL;
}

static ficus_path_step step_of(const branch *at) {
    const fi_structure *caller = at->link->end[FI_UP];
    return (ficus_path_step){caller->id, fi_structure_position(caller, at->call)};
}

// The path of the first `calls` branches, ending, if there is a `bottom`, at element 0 of that.
static ficus_status emit(collector *c, size_t calls, const fi_structure *bottom) {
    size_t count = calls + (bottom != NULL);
    if (c->steps.count + count > MAX_STEPS)
        return fi_fail(FICUS_ERROR_LIMIT,
                       "the paths have too many steps (the limit is %d; a smaller depth gives fewer)", MAX_STEPS);
    for (size_t i = 0; i < calls; i++)
        FI_TRY(fi_push(&c->steps, step_of(&c->branches.items[c->direction == FI_DOWN ? i : calls - 1 - i])));
    if (bottom) FI_TRY(fi_push(&c->steps, (ficus_path_step){bottom->id}));
    return fi_push(&c->paths, (ficus_path){NULL, count});
}

// Ends the path at this structure, or opens a branch there.
static ficus_status reach(collector *c, fi_structure *structure) {
    size_t calls = c->branches.count;
    bool at_end = !fi_map_get(&c->next_link, FI_KEY(structure));
    if (c->direction == FI_DOWN) {
        if (calls == c->depth) return emit(c, calls, NULL);
        if (at_end) return emit(c, calls, structure);
    } else if (at_end || calls + 1 == c->depth) {
        return emit(c, calls, calls ? c->branches.items[0].structure : structure);
    }
    return fi_push(&c->branches, (branch){structure});
}

static ficus_status grow_from(collector *c, fi_structure *origin) {
    FI_TRY(reach(c, origin));
    while (c->branches.count) {
        branch *top = &c->branches.items[c->branches.count - 1];
        if (next_call(c, top))
            FI_TRY(reach(c, top->link->end[c->direction]));
        else
            c->branches.count--;
    }
    return FICUS_OK;
}

static int path_order(const void *first, const void *second) {
    const ficus_path *a = first, *b = second;
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        int order = ficus_id_compare(a->items[i].structure, b->items[i].structure);
        if (order) return order;
        if (a->items[i].element != b->items[i].element) return a->items[i].element < b->items[i].element ? -1 : 1;
    }
    return (a->count > b->count) - (a->count < b->count);
}

static ficus_status collect(collector *c, const fi_structures *network, fi_direction toward, ficus_paths *paths) {
    FI_TRY(chain_links(c, network, toward));
    for (size_t i = 0; i < network->count && network->count > 1; i++) {
        bool is_kept_end = c->direction == toward ? i == 0 : !network->items[i]->links[toward];
        if (is_kept_end) FI_TRY(grow_from(c, network->items[i]));
    }
    for (size_t i = 0, first = 0; i < c->paths.count; first += c->paths.items[i++].count)
        c->paths.items[i].items = c->steps.items + first;
    if (c->paths.count) qsort(c->paths.items, c->paths.count, sizeof *c->paths.items, path_order);
    return fi_paths_export((ficus_paths){c->paths.items, c->paths.count}, paths);
}

static ficus_status find_paths(ficus_store *store, ficus_id id, fi_direction toward, const ficus_path_options *options,
                               ficus_paths *paths) {
    FI_REQUIRE(paths);
    ficus_path_options asked = options ? *options : (ficus_path_options){0};
    if (asked.order != FICUS_TOP_FIRST && asked.order != FICUS_BOTTOM_FIRST)
        return fi_fail(FICUS_ERROR_ARGUMENT, "the order is %d (expected top first or bottom first)", (int)asked.order);
    fi_structure *structure;
    FI_TRY(fi_structure_require(store, id, &structure));

    fi_structures network = {0};
    collector c = {asked.order == FICUS_TOP_FIRST ? FI_DOWN : FI_UP, asked.depth ? asked.depth : SIZE_MAX};
    ficus_status status = fi_network_of(structure, toward, &network);
    if (status == FICUS_OK) status = collect(&c, &network, toward, paths);
    free(network.items);
    fi_map_free(&c.next_link);
    free(c.branches.items);
    free(c.steps.items);
    free(c.paths.items);
    return status;
}

ficus_status ficus_store_ancestors(ficus_store *store, ficus_id id, const ficus_path_options *options,
                                   ficus_paths *paths) {
    return find_paths(store, id, FI_UP, options, paths);
}

ficus_status ficus_store_descendants(ficus_store *store, ficus_id id, const ficus_path_options *options,
                                     ficus_paths *paths) {
    return find_paths(store, id, FI_DOWN, options, paths);
}
