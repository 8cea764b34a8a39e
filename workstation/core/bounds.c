// The bounds of what a workstation shows.
#include "workstation/core/workstation.h"
#include "workstation/display/clipped_bounds.h"

static ficus_status add_item(void *bounds, fi_item *item) {
    fi_add_clipped_item(bounds, item);
    return FICUS_OK;
}

// Under deferral positions may have shifted since the instance was last spliced; then its entries are searched in turn.
static const fi_entry *entry_for(const fi_instance *instance, const fi_element *element) {
    size_t likely = fi_instance_find(instance, fi_structure_position(instance->source->structure, element) - 1);
    for (size_t i = 0; i < instance->entry_count; i++) {
        const fi_entry *entry = &instance->entries[(likely + i) % instance->entry_count];
        if (entry->element == element) return entry;
    }
    return NULL;
}

static ficus_status add_stable_path(const fi_instance *instance, const fi_stable_path *stable_path, ficus_box *bounds) {
    for (size_t i = 0; instance && i < stable_path->count; i++) {
        const fi_entry *entry = entry_for(instance, stable_path->elements[i]);
        if (entry && !fi_entry_is_call(entry)) return entry->item->cell ? add_item(bounds, entry->item) : FICUS_OK;
        instance = entry ? entry->child : NULL;
    }
    return fi_visit_items(instance, add_item, bounds);
}

ficus_status ficus_workstation_bounds(ficus_workstation *workstation, ficus_path path, ficus_box *bounds) {
    FI_TRY(fi_check_open(workstation));
    FI_REQUIRE(bounds);
    FI_TRY(fi_workstation_settle(workstation));
    fi_stable_path *stable_path = NULL;
    if (path.count) FI_TRY(fi_stable_path_create(workstation->store, path, &stable_path));

    ficus_box found = FI_EMPTY_BOX;
    ficus_status status = FICUS_OK;
    for (size_t i = 0; status == FICUS_OK && i < workstation->frame.posting_count; i++) {
        const fi_shown_posting *posting = &workstation->frame.postings[i];
        if (stable_path && stable_path->root == posting->list->root)
            status = add_stable_path(posting->list->top, stable_path, &found);
        for (size_t j = 0; status == FICUS_OK && !stable_path && !posting->auxiliary && j < posting->layer_count; j++)
            status = fi_add_clipped_layer(&found, posting->layers[j].layer);
    }
    fi_stable_path_destroy(stable_path);
    if (status == FICUS_OK) *bounds = found;
    return status;
}
