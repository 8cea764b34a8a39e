#include "css/network.h"

#include "css/id.h"

static fi_direction opposite(fi_direction direction) {
    return direction == FI_DOWN ? FI_UP : FI_DOWN;
}

void fi_network_forget(fi_structure *structure, fi_direction direction) {
    if (!structure->known[direction]) return;
    structure->known[direction] = false;
    structure->walk_from = NULL;
    fi_direction back = opposite(direction);
    for (fi_structure *pending = structure; pending;) {
        const fi_link *link = pending->links[back];
        for (pending = pending->walk_from; link; link = link->next[back]) {
            fi_structure *dependent = link->end[back];
            if (!dependent->known[direction]) continue;
            dependent->known[direction] = false;
            dependent->walk_from = pending;
            pending = dependent;
        }
    }
}

// total + count * each, stopping at the top.
static uint64_t accumulate(uint64_t total, uint64_t count, uint64_t each) {
    return each && count > (UINT64_MAX - total) / each ? UINT64_MAX : total + count * each;
}

static void summarize(fi_structure *structure) {
    fi_summary sum = {
        .primitives = structure->contents.primitives, .triangles = structure->contents.triangles, .depth = 1};
    for (const fi_link *link = structure->links[FI_DOWN]; link; link = link->next[FI_DOWN]) {
        const fi_summary *below = &link->end[FI_DOWN]->summary;
        sum.primitives = accumulate(sum.primitives, link->call_count, below->primitives);
        sum.triangles = accumulate(sum.triangles, link->call_count, below->triangles);
        sum.executes = accumulate(sum.executes, link->call_count, accumulate(below->executes, 1, 1));
        if (below->depth >= sum.depth) sum.depth = below->depth + 1;
    }
    structure->summary = sum;
}

static void find_level(fi_structure *structure) {
    structure->level = 1;
    for (const fi_link *link = structure->links[FI_UP]; link; link = link->next[FI_UP])
        if (link->end[FI_UP]->level >= structure->level) structure->level = link->end[FI_UP]->level + 1;
}

// Fills the cache depth first, going only where it is unknown.
static void learn(fi_structure *structure, fi_direction direction) {
    if (structure->known[direction]) return;
    structure->walk_from = NULL;
    structure->walk_link = structure->links[direction];
    while (structure) {
        const fi_link *link = structure->walk_link;
        if (!link) {
            (direction == FI_DOWN ? summarize : find_level)(structure);
            structure->known[direction] = true;
            structure = structure->walk_from;
            continue;
        }
        structure->walk_link = link->next[direction];
        fi_structure *next = link->end[direction];
        if (next->known[direction]) continue;
        next->walk_from = structure;
        next->walk_link = next->links[direction];
        structure = next;
    }
}

fi_summary fi_structure_summary(fi_structure *structure) {
    learn(structure, FI_DOWN);
    return structure->summary;
}

ficus_status fi_check_call(fi_structure *caller, fi_structure *target) {
    if (caller == target)
        return fi_fail(FICUS_ERROR_CYCLE, "structure %s cannot execute itself", fi_show(caller->id).text);

    // The call is about to spoil the caller's summary anyway. If learning the target's restores it, the target reaches
    // the caller; and what is learned makes the next check short.
    fi_network_forget(caller, FI_DOWN);
    learn(target, FI_DOWN);
    if (caller->known[FI_DOWN])
        return fi_fail(FICUS_ERROR_CYCLE,
                       "structure %s cannot execute %s, which leads back to it and would make a cycle",
                       fi_show(caller->id).text, fi_show(target->id).text);

    if (caller->store->slots.count <= FICUS_MAX_DEPTH) return FICUS_OK;
    learn(caller, FI_UP);
    size_t depth = caller->level + target->summary.depth;
    if (depth <= FICUS_MAX_DEPTH) return FICUS_OK;
    return fi_fail(FICUS_ERROR_LIMIT, "executing %s from %s would nest %zu structures (the limit is %d)",
                   fi_show(target->id).text, fi_show(caller->id).text, depth, FICUS_MAX_DEPTH);
}

ficus_status fi_link_obtain(fi_structure *caller, fi_structure *target, fi_link **link) {
    fi_map *links = &caller->contents.links_by_target;
    fi_link *found = fi_map_get(links, FI_KEY(target));
    if (!found || !found->call_count) FI_TRY(fi_check_call(caller, target));
    if (!found) {
        found = fi_allocate(1, sizeof *found);
        if (!found || fi_map_put(links, FI_KEY(target), found) != FICUS_OK) {
            free(found);
            return fi_out_of_memory();
        }
        *found = (fi_link){.end = {[FI_DOWN] = target, [FI_UP] = caller}};
        fi_structure_retain(caller);
        fi_structure_retain(target);
    }
    found->references++;
    *link = found;
    return FICUS_OK;
}

void fi_link_release(fi_link *link) {
    if (!link || --link->references > 0) return;
    fi_map_remove(&link->end[FI_UP]->contents.links_by_target, FI_KEY(link->end[FI_DOWN]));
    fi_structure_release(link->end[FI_UP]);
    fi_structure_release(link->end[FI_DOWN]);
    free(link);
}

void fi_call_enter(fi_element *execute) {
    fi_link *link = execute->call.link;
    execute->call.previous = NULL;
    execute->call.next = link->calls;
    if (link->calls) link->calls->call.previous = execute;
    link->calls = execute;
    fi_network_forget(link->end[FI_UP], FI_DOWN);
    link->end[FI_DOWN]->callers++;
    if (link->call_count++ > 0) return;

    for (fi_direction way = FI_DOWN; way <= FI_UP; way++) {
        fi_link **first = &link->end[opposite(way)]->links[way];
        link->previous[way] = NULL;
        link->next[way] = *first;
        if (*first) (*first)->previous[way] = link;
        *first = link;
    }
    fi_network_forget(link->end[FI_DOWN], FI_UP);
}

void fi_call_leave(fi_element *execute) {
    fi_link *link = execute->call.link;
    *(execute->call.previous ? &execute->call.previous->call.next : &link->calls) = execute->call.next;
    if (execute->call.next) execute->call.next->call.previous = execute->call.previous;
    fi_network_forget(link->end[FI_UP], FI_DOWN);
    link->end[FI_DOWN]->callers--;
    if (--link->call_count > 0) return;

    for (fi_direction way = FI_DOWN; way <= FI_UP; way++) {
        *(link->previous[way] ? &link->previous[way]->next[way] : &link->end[opposite(way)]->links[way]) =
            link->next[way];
        if (link->next[way]) link->next[way]->previous[way] = link->previous[way];
    }
    fi_network_forget(link->end[FI_DOWN], FI_UP);
}

ficus_status fi_network_gather(ficus_store *store, fi_structures *structures, fi_direction direction) {
    store->mark++;
    size_t distinct = 0;
    for (size_t i = 0; i < structures->count; i++) {
        fi_structure *structure = structures->items[i];
        if (!fi_is_marked(structure)) structures->items[distinct++] = structure;
        structure->mark = store->mark;
    }
    structures->count = distinct;
    for (size_t i = 0; i < structures->count; i++)
        for (const fi_link *link = structures->items[i]->links[direction]; link; link = link->next[direction]) {
            if (fi_is_marked(link->end[direction])) continue;
            link->end[direction]->mark = store->mark;
            FI_TRY(fi_push(structures, link->end[direction]));
        }
    return FICUS_OK;
}

ficus_status fi_network_of(fi_structure *origin, fi_direction direction, fi_structures *structures) {
    FI_TRY(fi_push(structures, origin));
    return fi_network_gather(origin->store, structures, direction);
}

ficus_status ficus_store_network(ficus_store *store, ficus_id root, ficus_ids *ids) {
    FI_REQUIRE(ids);
    fi_structure *structure;
    FI_TRY(fi_structure_require(store, root, &structure));
    fi_structures network = {0};
    ficus_status status = fi_network_of(structure, FI_DOWN, &network);
    if (status == FICUS_OK) status = fi_structures_ids(&network, ids);
    free(network.items);
    return status;
}

ficus_status ficus_store_counts(ficus_store *store, ficus_id root, ficus_counts *counts) {
    FI_REQUIRE(counts);
    fi_structure *structure;
    FI_TRY(fi_structure_require(store, root, &structure));
    fi_structures network = {0};
    ficus_status status = fi_network_of(structure, FI_DOWN, &network);
    free(network.items);
    if (status != FICUS_OK) return status;
    fi_summary sum = fi_structure_summary(structure);
    *counts = (ficus_counts){network.count, sum.executes, sum.primitives, sum.triangles, sum.depth};
    return FICUS_OK;
}
