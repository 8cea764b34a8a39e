// Reading one structure, or the elements along a path.
#include "css/id.h"
#include "css/labels.h"
#include "css/store.h"

ficus_status ficus_structure_inquire(ficus_structure s, ficus_structure_info *info) {
    FI_REQUIRE(info);
    fi_structure *structure;
    FI_TRY(fi_structure_resolve(s, &structure));
    *info = (ficus_structure_info){structure->id, fi_structure_count(structure), structure->cursor.pointer,
                                   structure->cursor.mode, structure->callers};
    return FICUS_OK;
}

ficus_status fi_element_require(const fi_structure *structure, size_t position, const fi_element **element) {
    *element = fi_structure_at(structure, position);
    if (*element) return FICUS_OK;
    return fi_fail(FICUS_ERROR_NOT_FOUND, "structure %s has no element %zu (it has %zu, counted from 1)",
                   fi_show(structure->id).text, position, fi_structure_count(structure));
}

ficus_status ficus_structure_element(ficus_structure s, size_t position, ficus_element *element) {
    FI_REQUIRE(element);
    fi_structure *structure;
    const fi_element *record;
    FI_TRY(fi_structure_resolve(s, &structure));
    FI_TRY(fi_element_require(structure, position, &record));
    fi_element_read(record, element);
    return FICUS_OK;
}

ficus_status ficus_structure_calls(ficus_structure s, ficus_calls *calls) {
    FI_REQUIRE(calls);
    fi_structure *structure;
    FI_TRY(fi_structure_resolve(s, &structure));
    size_t total = 0, count = 0, position = 1;
    for (const fi_link *link = structure->links[FI_DOWN]; link; link = link->next[FI_DOWN]) total += link->call_count;
    ficus_call *items = fi_allocate(total, sizeof *items);
    if (!items) return fi_out_of_memory();
    for (const fi_element *element = fi_structure_at(structure, 1); count < total;
         element = fi_element_next(element), position++) {
        if (element->type != FICUS_ELEMENT_EXECUTE) continue;
        const fi_structure *target = fi_element_target(element);
        items[count++] = (ficus_call){position, fi_structure_handle(target), target->id};
    }
    *calls = (ficus_calls){items, count};
    return FICUS_OK;
}

static bool lists(ficus_element_types types, ficus_element_type type) {
    for (size_t i = 0; i < types.count; i++)
        if (types.items[i] == type) return true;
    return false;
}

ficus_status ficus_structure_search(ficus_structure s, const ficus_element_search *search, size_t *position) {
    FI_REQUIRE(search);
    FI_REQUIRE(position);
    if (search->include.count) FI_REQUIRE(search->include.items);
    if (search->exclude.count) FI_REQUIRE(search->exclude.items);
    fi_structure *structure;
    FI_TRY(fi_structure_resolve(s, &structure));
    size_t count = fi_structure_count(structure), at = search->start < count ? search->start : count;
    if (at == 0 && !search->backward) at = 1;

    const fi_element *element = fi_structure_at(structure, at);
    while (element && ((search->include.count && !lists(search->include, element->type)) ||
                       lists(search->exclude, element->type))) {
        element = search->backward ? fi_element_previous(element) : fi_element_next(element);
        at = search->backward ? at - 1 : at + 1;
    }
    *position = element ? at : 0;
    return FICUS_OK;
}

ficus_status ficus_structure_find_label(ficus_structure s, ficus_id label, size_t after, size_t *position) {
    FI_REQUIRE(position);
    fi_structure *structure;
    FI_TRY(fi_structure_resolve(s, &structure));
    *position = fi_labels_find(structure->contents.labels, label, after);
    return FICUS_OK;
}

ficus_status fi_path_resolve(ficus_store *store, ficus_path path, const fi_element **elements) {
    if (!path.count) return fi_fail(FICUS_ERROR_ARGUMENT, "the path is empty (expected at least one step)");
    FI_REQUIRE(path.items);
    const fi_element *element = NULL;
    for (size_t i = 0; i < path.count; i++) {
        const ficus_path_step *step = &path.items[i];
        fi_structure *structure;
        FI_TRY(fi_structure_require(store, step->structure, &structure));
        if (i > 0 && !(element && element->type == FICUS_ELEMENT_EXECUTE && fi_element_target(element) == structure))
            return fi_fail(FICUS_ERROR_NOT_FOUND,
                           "element %zu of structure %s does not execute %s, the next step of the path",
                           step[-1].element, fi_show(step[-1].structure).text, fi_show(step->structure).text);
        element = NULL;
        if (step->element) FI_TRY(fi_element_require(structure, step->element, &element));
        if (elements) elements[i] = element;
    }
    return FICUS_OK;
}
