// Traversal of the instance tree: brings each item and child into line with the state that reaches it.
#include "workstation/display/list.h"

#include <assert.h>
#include <ficus/transform.h>

// An edit costs at most about twice this many entries, and a checkpoint is as large as two items.
#define CHECKPOINT_SPACING 16

// A pass over some of an instance's entries.
typedef struct pass {
    fi_instance *instance;
    fi_state state;
    const fi_element *element; // the next to follow
    size_t entry;
    size_t since_checkpoint;
    // No transform element has been met, so the instance's own transform still holds.
    bool in_place;
    // From this position on, a checkpoint that is still valid ends the pass.
    size_t must_reach;
} pass;

typedef struct traversal {
    fi_display_list *list;
    // The traversal also enters instances whose state is unchanged.
    bool thoroughly;
    FI_ARRAY(pass) stack;
} traversal;

static unsigned with_marks(const fi_display_list *list, unsigned flags, uint64_t key) {
    unsigned marks = fi_marks_at(list->around.marks, key);
    if (marks & 1u << FICUS_MARK_HIDDEN) flags |= FI_HIDDEN;
    if (marks & 1u << FICUS_MARK_HIGHLIGHTED) flags |= FI_HIGHLIGHTED;
    if (marks & 1u << FICUS_MARK_PRESELECTED) flags |= FI_PRESELECTED;
    if (marks & 1u << FICUS_MARK_ISOLATED) flags &= ~FI_LEFT_OUT;
    return flags;
}

// Starts at an entry that has a checkpoint, or at entry 0 from the instance's first element.
static ficus_status begin_pass(traversal *t, fi_instance *instance, size_t entry, size_t must_reach) {
    if (instance->entry_count == 0) return FICUS_OK;
    FI_TRY(fi_reserve(&t->stack, t->stack.count + 1));
    pass *p = &t->stack.items[t->stack.count++];
    p->instance = instance;
    p->entry = entry;
    p->since_checkpoint = 0;
    p->in_place = entry == 0;
    p->must_reach = must_reach;
    p->element = entry ? instance->entries[entry].element : fi_structure_at(instance->source->structure, 1);
    if (entry)
        p->state = *instance->entries[entry].checkpoint;
    else
        p->state = (fi_state){instance->global, FI_IDENTITY, instance->attributes, instance->pick_id};
    fi_attributes_retain(p->state.attributes);
    return FICUS_OK;
}

// Takes over `start`.
static ficus_status enter(traversal *t, fi_instance *instance, fi_state *start, unsigned flags) {
    flags = with_marks(t->list, flags, instance->key);
    instance->moved = !instance->attributes || !fi_same_bits(&instance->global, &start->global, sizeof start->global);
    bool same = instance->attributes == start->attributes && instance->pick_id == start->pick_id &&
                instance->flags == flags && !instance->moved;
    if (instance->attributes) fi_attributes_release(instance->attributes);
    instance->attributes = start->attributes;
    if (same && !t->thoroughly) return FICUS_OK;
    instance->global = start->global;
    instance->pick_id = start->pick_id;
    instance->flags = (uint8_t)flags;
    return begin_pass(t, instance, 0, SIZE_MAX);
}

static ficus_status visit_call(traversal *t, fi_instance *instance, fi_entry *entry, const fi_state *state) {
    if (!entry->child)
        FI_TRY(fi_instance_create(t->list, fi_element_target(entry->element), instance, entry->element, &entry->child));
    fi_state start;
    FI_TRY(fi_state_enter(&start, state));
    return enter(t, entry->child, &start, instance->flags);
}

static ficus_point center_of(const fi_display_list *list, const fi_instance *instance) {
    fi_source *source = instance->source;
    if (source->center_version == list->version) return source->center;
    ficus_box bounds = FI_EMPTY_BOX;
    for (size_t i = 0; i < instance->entry_count; i++)
        if (!fi_entry_is_call(&instance->entries[i]))
            fi_box_add_box(&bounds, fi_element_bounds(instance->entries[i].element));
    source->center = fi_box_is_empty(&bounds) ? (ficus_point){0} : fi_box_center(&bounds);
    source->center_version = list->version;
    return source->center;
}

// Returns the instance's `global` itself where that is the item's transform, and otherwise `room`.
static const ficus_matrix *transform_at(const fi_display_list *list, const pass *p, ficus_matrix *room) {
    if (p->in_place && list->explode == 0) return &p->instance->global;
    *room = fi_multiply(&p->state.global, &p->state.local);
    if (list->explode != 0) {
        ficus_vector away = fi_between(list->center, fi_map_point(room, center_of(list, p->instance)));
        ficus_matrix move = ficus_transform_translate(fi_scale(away, list->explode));
        *room = fi_multiply(&move, room);
    }
    return fi_same_bits(room, &p->instance->global, sizeof *room) ? &p->instance->global : room;
}

static ficus_status visit_primitive(fi_display_list *list, const pass *p, fi_entry *entry) {
    fi_instance *instance = p->instance;
    const fi_state *state = &p->state;
    if (!entry->item) {
        entry->item = fi_pool_take(&list->items, sizeof *entry->item);
        if (!entry->item) return fi_out_of_memory();
        FI_TRY(fi_item_start(list, entry->item, instance, entry->element));
    }
    unsigned flags = with_marks(list, instance->flags, fi_step_key(instance->key, entry->element));
    if (flags & FI_LEFT_OUT) flags |= FI_HIDDEN;
    if (fi_element_type(entry->element) == FICUS_ELEMENT_FILL_AREA && !state->attributes->fill_area_edges)
        flags |= FI_NO_EDGES;
    entry->item->pick_id = state->pick_id;
    ficus_matrix room;
    return fi_item_place(list, entry->item, transform_at(list, p, &room), state->attributes, flags & FI_LOOK_FLAGS);
}

static ficus_status keep_checkpoint(pass *p, fi_entry *entry) {
    if (!entry->checkpoint && p->since_checkpoint++ < CHECKPOINT_SPACING) return FICUS_OK;
    if (entry->checkpoint)
        fi_state_end(entry->checkpoint);
    else
        entry->checkpoint = malloc(sizeof *entry->checkpoint);
    if (!entry->checkpoint) return fi_out_of_memory();
    *entry->checkpoint = p->state;
    fi_attributes_retain(p->state.attributes);
    p->since_checkpoint = 0;
    return FICUS_OK;
}

// Deals with the next entry of the innermost pass, or ends that pass. `stopped_at` is then the entry it did not need.
static ficus_status step(traversal *t, size_t *stopped_at) {
    pass *p = &t->stack.items[t->stack.count - 1];
    fi_instance *instance = p->instance;
    if (p->entry < instance->entry_count) {
        fi_entry *entry = &instance->entries[p->entry];
        bool is_call = fi_entry_is_call(entry);
        for (; p->element != entry->element; p->element = fi_element_next(p->element)) {
            ficus_element_type type = fi_element_type(p->element);
            p->in_place &= type != FICUS_ELEMENT_LOCAL_TRANSFORM && type != FICUS_ELEMENT_GLOBAL_TRANSFORM;
            FI_TRY(fi_state_apply(&p->state, p->element));
        }
        bool settled = entry->position >= p->must_reach && entry->checkpoint &&
                       fi_same_bits(entry->checkpoint, &p->state, sizeof p->state);
        if (!settled) {
            FI_TRY(keep_checkpoint(p, entry));
            p->entry++;
            return is_call ? visit_call(t, instance, entry, &p->state) : visit_primitive(t->list, p, entry);
        }
    }
    *stopped_at = p->entry;
    instance->moved = false;
    fi_state_end(&p->state);
    t->stack.count--;
    return FICUS_OK;
}

static ficus_status run(traversal *t, size_t *stopped_at) {
    while (t->stack.count) FI_TRY(step(t, stopped_at));
    return FICUS_OK;
}

static ficus_status finish(traversal *t, ficus_status status) {
    while (t->stack.count) fi_state_end(&t->stack.items[--t->stack.count].state);
    free(t->stack.items);
    return status;
}

ficus_status fi_traverse_root(fi_display_list *list, unsigned flags, bool thoroughly) {
    if (!list->top) FI_TRY(fi_instance_create(list, list->root, NULL, NULL, &list->top));
    fi_state start;
    FI_TRY(fi_state_start(&start, list->store, list->view_index));
    traversal t = {list, thoroughly};
    size_t stopped_at;
    ficus_status status = enter(&t, list->top, &start, flags);
    return finish(&t, status == FICUS_OK ? run(&t, &stopped_at) : status);
}

// The last entry before `position` that has a checkpoint, or 0.
static size_t checkpoint_before(const fi_instance *instance, size_t position) {
    size_t entry = fi_instance_find(instance, position);
    if (entry) entry--;
    while (entry && !instance->entries[entry].checkpoint) entry--;
    return entry;
}

static ficus_status run_splices(traversal *t, fi_instance *instance) {
    const fi_source *source = instance->source;
    size_t stopped_at = 0;
    for (size_t i = 0; i < source->splices.count && stopped_at < instance->entry_count; i++) {
        const fi_splice *splice = &source->splices.items[i];
        size_t end = splice->start + splice->inserted;
        if (i > 0 && end <= instance->entries[stopped_at].position) continue; // an earlier pass ran through it
        FI_TRY(begin_pass(t, instance, checkpoint_before(instance, splice->start), end));
        FI_TRY(run(t, &stopped_at));
    }
    return FICUS_OK;
}

ficus_status fi_traverse_splices(fi_display_list *list, fi_instance *instance) {
    traversal t = {list};
    return finish(&t, run_splices(&t, instance));
}

bool fi_revisits_are_many(const fi_display_list *list) {
    if (!list->revisits.count) return false;
    fi_summary summary = fi_structure_summary(list->root);
    return list->revisits.count * CHECKPOINT_SPACING > summary.primitives + summary.executes;
}

// Only the one instance is traversed, however many others share its structure.
static ficus_status run_revisit(traversal *t, const size_t *positions, size_t count) {
    fi_instance *instance = t->list->top;
    for (size_t i = 0; i + 1 < count; i++) {
        const fi_entry *entry = &instance->entries[fi_instance_find(instance, positions[i])];
        assert(entry->position == positions[i] && fi_entry_is_call(entry));
        instance = entry->child;
    }
    size_t position = positions[count - 1], stopped_at;
    FI_TRY(begin_pass(t, instance, checkpoint_before(instance, position), position + 1));
    return run(t, &stopped_at);
}

ficus_status fi_traverse_revisits(fi_display_list *list) {
    traversal t = {list};
    ficus_status status = FICUS_OK;
    const size_t *revisits = list->revisits.items;
    for (size_t at = 0; status == FICUS_OK && at < list->revisits.count; at += 1 + revisits[at])
        status = run_revisit(&t, &revisits[at + 1], revisits[at]);
    return finish(&t, status);
}
