// Bounds of networks and of single instances.
//
// The box of a turned part is not the turned box of the part, so each structure is measured under the linear part of
// the transform that reaches it. Results are remembered, which makes instances that differ only in place free. When the
// effort allowed is spent, every structure counts by its own box, which is measured once.
#include "css/store.h"
#include "views/arithmetic.h"

enum { ALLOWED_EFFORT = 40000000, EFFORT_OF_ELEMENT = 24, MAX_TURNED_RESULTS = 1 << 16 };

// The extent of a structure under one transform, in two parts.
typedef struct measurement {
    const fi_structure *structure;
    ficus_matrix transform;
    // This part moves with the structure's caller.
    ficus_box carried;
    // This part comes after a global_transform, and so ignores the caller's transform.
    ficus_box fixed;
} measurement;

typedef struct frame {
    measurement result;
    const fi_element *next;
    ficus_matrix global, local;
    // This takes the result into the caller's coordinates.
    ficus_matrix placement;
    bool turned, fixed;
} frame;

typedef struct measurer {
    FI_ARRAY(frame) frames;
    FI_ARRAY(measurement) results;
    // These give positions in `results`, counted from 1. The first is keyed by structure, and the second by a hash of
    // structure and transform.
    fi_map upright, turned;
    uint64_t effort;
} measurer;

// Whether the transform maps an axis-aligned box to an axis-aligned box.
static bool keeps_boxes(const ficus_matrix *m) {
    for (int row = 0; row < 3; row++)
        if ((m->m[row][0] != 0) + (m->m[row][1] != 0) + (m->m[row][2] != 0) > 1) return false;
    return fi_is_affine(m);
}

static bool is_same_matrix(const ficus_matrix *a, const ficus_matrix *b) {
    for (int i = 0; i < 16; i++)
        if (a->m[i / 4][i % 4] != b->m[i / 4][i % 4]) return false;
    return true;
}

static ficus_box measure_primitive(const fi_element *primitive, const ficus_matrix *m, uint64_t *effort) {
    if (keeps_boxes(m) || *effort > ALLOWED_EFFORT) return fi_map_box(m, fi_element_bounds(primitive));
    ficus_point room[4];
    ficus_points points = fi_element_points(primitive, room);
    ficus_box box = FI_EMPTY_BOX;
    for (size_t i = 0; i < points.count; i++) fi_box_add_point(&box, fi_map_point(m, points.items[i]));
    *effort += points.count;
    return box;
}

static uint64_t key_of(const frame *call) {
    const measurement *result = &call->result;
    if (!call->turned) return FI_KEY(result->structure);
    return fi_hash_bytes(&result->transform, sizeof result->transform, FI_KEY(result->structure));
}

static const measurement *recall(const measurer *m, const frame *call) {
    uintptr_t place = (uintptr_t)fi_map_get(call->turned ? &m->turned : &m->upright, key_of(call));
    if (!place) return NULL;
    const measurement *known = &m->results.items[place - 1];
    bool fits =
        known->structure == call->result.structure && is_same_matrix(&known->transform, &call->result.transform);
    return fits ? known : NULL;
}

static ficus_status remember(measurer *m, const frame *call) {
    if (call->turned && m->turned.count >= MAX_TURNED_RESULTS) return FICUS_OK;
    FI_TRY(fi_push(&m->results, call->result));
    return fi_map_put(call->turned ? &m->turned : &m->upright, key_of(call), (void *)(uintptr_t)m->results.count);
}

static void add_own(frame *to, const ficus_box *box) {
    fi_box_add_box(to->fixed ? &to->result.fixed : &to->result.carried, box);
}

static void add_result(frame *caller, const measurement *result, const ficus_matrix *placement) {
    ficus_box placed = fi_map_box(placement, &result->carried);
    add_own(caller, &placed);
    fi_box_add_box(&caller->result.fixed, &result->fixed);
}

// Splits a transform into the part to measure under and the part that can be applied to the box afterward.
static frame plan_call(const fi_structure *structure, const ficus_matrix *transform, bool affordable) {
    frame call = {
        .result = {structure, FI_IDENTITY, FI_EMPTY_BOX, FI_EMPTY_BOX}, .local = FI_IDENTITY, .placement = *transform};
    call.turned = affordable && !keeps_boxes(transform);
    if (call.turned) {
        call.result.transform = *transform;
        call.placement = FI_IDENTITY;
        for (int row = 0; row < 3 && fi_is_affine(transform); row++) {
            call.placement.m[row][3] = transform->m[row][3];
            call.result.transform.m[row][3] = 0;
        }
    }
    call.global = call.result.transform;
    return call;
}

static ficus_status enter(measurer *m, fi_structure *structure, const ficus_matrix *transform) {
    if (!fi_structure_summary(structure).primitives) return FICUS_OK;
    frame call = plan_call(structure, transform, m->effort <= ALLOWED_EFFORT);
    const measurement *known = recall(m, &call);
    if (known) {
        add_result(&m->frames.items[m->frames.count - 1], known, &call.placement);
        return FICUS_OK;
    }
    if (call.turned) m->effort += (uint64_t)EFFORT_OF_ELEMENT * fi_structure_count(structure);
    call.next = fi_structure_at(structure, 1);
    return fi_push(&m->frames, call);
}

static ficus_status step(measurer *m) {
    frame *top = &m->frames.items[m->frames.count - 1];
    const fi_element *element = top->next;
    if (!element) {
        add_result(top - 1, &top->result, &top->placement);
        m->frames.count--;
        return remember(m, top);
    }
    top->next = fi_element_next(element);
    if (!fi_element_is_primitive(element) && element->type != FICUS_ELEMENT_EXECUTE) {
        fi_follow_transform(&top->global, &top->local, element);
        top->fixed |= element->type == FICUS_ELEMENT_GLOBAL_TRANSFORM;
        return FICUS_OK;
    }
    ficus_matrix composite = fi_multiply(&top->global, &top->local);
    if (element->type == FICUS_ELEMENT_EXECUTE) return enter(m, fi_element_target(element), &composite);
    ficus_box box = measure_primitive(element, &composite, &m->effort);
    add_own(top, &box);
    return FICUS_OK;
}

static ficus_status measure(fi_structure *structure, const ficus_matrix *transform, ficus_box *bounds) {
    measurer m = {0};
    // The lowest frame only receives the result, all of it into one box.
    ficus_status status = fi_push(&m.frames, (frame){.result.fixed = FI_EMPTY_BOX, .fixed = true});
    if (status == FICUS_OK) status = enter(&m, structure, transform);
    while (status == FICUS_OK && m.frames.count > 1) status = step(&m);
    if (status == FICUS_OK) *bounds = m.frames.items[0].result.fixed;
    free(m.frames.items);
    free(m.results.items);
    fi_map_free(&m.upright);
    fi_map_free(&m.turned);
    return status;
}

ficus_status ficus_store_bounds(ficus_store *store, ficus_id root, ficus_box *bounds) {
    FI_REQUIRE(bounds);
    fi_structure *structure;
    FI_TRY(fi_structure_require(store, root, &structure));
    return measure(structure, &FI_IDENTITY, bounds);
}

static bool replaces_local(const fi_element *element) {
    return element->type == FICUS_ELEMENT_LOCAL_TRANSFORM && element->local.mode == FICUS_COMPOSE_REPLACE;
}

// The composite transform at an element. Usually only the few elements back to the last replacement matter.
static ficus_matrix composite_at(const fi_structure *structure, size_t position, ficus_matrix global) {
    const fi_element *element = fi_structure_at(structure, position);
    size_t count = position ? 1 : 0;
    for (; count < position && (structure->contents.global_transforms || !replaces_local(element)); count++)
        element = fi_element_previous(element);
    ficus_matrix local = FI_IDENTITY;
    for (; count > 0; count--, element = fi_element_next(element)) fi_follow_transform(&global, &local, element);
    return fi_multiply(&global, &local);
}

ficus_status ficus_store_path_transform(ficus_store *store, ficus_path path, ficus_matrix *transform) {
    FI_REQUIRE(transform);
    FI_TRY(fi_path_resolve(store, path, NULL));
    *transform = FI_IDENTITY;
    for (size_t i = 0; i < path.count; i++)
        *transform = composite_at(fi_structure_find(store, path.items[i].structure), path.items[i].element, *transform);
    return FICUS_OK;
}

ficus_status ficus_store_path_bounds(ficus_store *store, ficus_path path, ficus_box *bounds) {
    FI_REQUIRE(bounds);
    ficus_matrix transform;
    FI_TRY(ficus_store_path_transform(store, path, &transform));
    const ficus_path_step *last = &path.items[path.count - 1];
    fi_structure *structure = fi_structure_find(store, last->structure);
    const fi_element *element = fi_structure_at(structure, last->element);
    if (!element) return measure(structure, &transform, bounds);
    if (element->type == FICUS_ELEMENT_EXECUTE) return measure(fi_element_target(element), &transform, bounds);
    *bounds = fi_element_is_primitive(element) ? measure_primitive(element, &transform, &(uint64_t){0}) : FI_EMPTY_BOX;
    return FICUS_OK;
}
