#include "css/stable_path.h"

#include "base/error.h"

#include <stdlib.h>

static ficus_status resolve(ficus_store *store, ficus_path path, fi_trail *trail) {
    FI_TRY(fi_structure_require(store, path.items[0].structure, &trail->root));
    FI_TRY(fi_path_resolve(store, path, trail->elements));
    const fi_element *last = trail->elements[path.count - 1];
    if (last && !fi_element_is_primitive(last) && fi_element_type(last) != FICUS_ELEMENT_EXECUTE)
        return fi_fail(FICUS_ERROR_ARGUMENT,
                       "the path ends at element %zu, which draws nothing (expected a primitive or an execute)",
                       path.items[path.count - 1].element);
    trail->count = last ? path.count : path.count - 1;
    return FICUS_OK;
}

ficus_status fi_trail_create(ficus_store *store, ficus_path path, fi_trail **result) {
    if (path.count == 0 || path.count > FICUS_MAX_DEPTH)
        return fi_fail(FICUS_ERROR_ARGUMENT, "the path has %zu steps (expected 1 to %d)", path.count, FICUS_MAX_DEPTH);
    FI_REQUIRE(path.items);
    fi_trail *trail = malloc(sizeof *trail + path.count * sizeof *trail->elements);
    if (!trail) return fi_out_of_memory();
    ficus_status status = resolve(store, path, trail);
    if (status != FICUS_OK) {
        free(trail);
        return status;
    }
    fi_structure_retain(trail->root);
    trail->key = fi_root_key(trail->root);
    for (size_t i = 0; i < trail->count; i++) {
        fi_element_retain(trail->elements[i]);
        trail->key = fi_step_key(trail->key, trail->elements[i]);
    }
    *result = trail;
    return FICUS_OK;
}

void fi_trail_destroy(fi_trail *trail) {
    if (!trail) return;
    for (size_t i = 0; i < trail->count; i++) fi_element_release(trail->elements[i]);
    fi_structure_release(trail->root);
    free(trail);
}

bool fi_trail_path(const fi_trail *trail, ficus_path_step *steps) {
    if (steps) steps[0] = (ficus_path_step){.structure = fi_structure_id(trail->root)};
    for (size_t i = 0; i < trail->count; i++) {
        const fi_structure *structure = i ? fi_element_target(trail->elements[i - 1]) : trail->root;
        size_t position = fi_structure_position(structure, trail->elements[i]);
        if (!position) return false;
        if (steps) steps[i] = (ficus_path_step){.structure = fi_structure_id(structure), .element = position};
    }
    return fi_structure_is_alive(trail->root);
}
