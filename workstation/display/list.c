// The life of a display list, and the steps of an update.
#include "workstation/display/list.h"

#include "base/os/memory.h"

#include <inttypes.h>

ficus_status fi_check_drawable(fi_summary summary) {
    if (summary.primitives > FICUS_MAX_PRIMITIVES || summary.executes > FICUS_MAX_PRIMITIVES)
        return fi_fail(FICUS_ERROR_LIMIT,
                       "the posted networks expand to %" PRIu64 " primitives in %" PRIu64
                       " instances, beyond the limit of 100 million",
                       summary.primitives, summary.executes);

    // A system that overcommits memory would end the process instead of failing an allocation, so a large list is
    // checked first.
    double needed = (double)summary.primitives * (sizeof(fi_item) + 2 * sizeof(fi_entry)) +
                    (double)summary.executes * (sizeof(fi_instance) + 2 * sizeof(fi_entry));
    const double surely_present = 1e9; // Asking the system is not worth its time for less.
    if (needed < surely_present) return FICUS_OK;
    double present = fi_physical_memory();
    if (present <= 0 || needed < present) return FICUS_OK;
    return fi_fail(FICUS_ERROR_MEMORY,
                   "the posted networks expand to %" PRIu64
                   " primitives, which need %.0f GB of memory; this machine has %.0f",
                   summary.primitives, needed / 1e9, present / 1e9);
}

ficus_status fi_display_list_create(ficus_store *store, fi_structure *root, int view_index, fi_surroundings around,
                                    fi_display_list **result) {
    fi_display_list *list = malloc(sizeof *list);
    if (!list) return fi_out_of_memory();
    *list = (fi_display_list){.observer.spliced = fi_sources_spliced,
                              .store = store,
                              .root = root,
                              .view_index = view_index,
                              .around = around};
    fi_structure_retain(root);
    fi_store_observe(store, &list->observer);
    *result = list;
    return FICUS_OK;
}

static void empty(fi_display_list *list) {
    if (list->attachment) list->attachment->destroy(list->attachment);
    list->attachment = NULL;
    fi_cells_free(list);
    fi_instance_destroy(list, list->top);
    list->top = NULL;
    fi_pool_free(&list->instances);
    fi_pool_free(&list->items);
    fi_pool_free(&list->transforms);
    fi_map_free(&list->dirty_instances); // an update that failed leaves instances in it
    fi_sources_settle(list);
    list->lost = false;
}

void fi_display_list_destroy(fi_display_list *list) {
    if (!list) return;
    empty(list);
    fi_map_free(&list->sources);
    fi_map_free(&list->looks);
    fi_map_free(&list->ranked);
    free(list->in_order.items);
    free(list->revisits.items);
    fi_structure_release(list->root);
    fi_store_unobserve(list->store, &list->observer);
    free(list);
}

fi_attachment **fi_display_list_attachment(fi_display_list *list) {
    return &list->attachment;
}

bool fi_display_list_is_pending(const fi_display_list *list) {
    return !list->top || list->edited || list->lost || list->restyle || list->revisits.count;
}

// Returns through `moved` whether every part must be placed again.
static ficus_status follow_explode(fi_display_list *list, double amount, bool *moved) {
    *moved = amount != list->explode || (amount != 0 && (list->edited || !list->top));
    list->explode = amount;
    if (!*moved || amount == 0 || !fi_structure_is_alive(list->root)) return FICUS_OK;
    ficus_box bounds;
    FI_TRY(ficus_store_bounds(list->store, fi_structure_id(list->root), &bounds));
    list->center = fi_box_is_empty(&bounds) ? (ficus_point){0} : fi_box_center(&bounds);
    return FICUS_OK;
}

// Every instance is spliced before any is traversed, since a traversal may go down into any other.
static ficus_status follow_edits(fi_display_list *list, unsigned flags, bool thoroughly) {
    for (fi_source *source = list->edited; source; source = source->next_edited)
        for (fi_instance *instance = source->instances; instance; instance = instance->next)
            FI_TRY(fi_instance_splice(list, instance));
    thoroughly |= fi_revisits_are_many(list);
    FI_TRY(fi_traverse_root(list, flags, thoroughly));
    for (fi_source *source = list->edited; source; source = source->next_edited)
        for (fi_instance *instance = source->instances; instance; instance = instance->next)
            FI_TRY(fi_traverse_splices(list, instance));
    fi_sources_settle(list);
    return thoroughly ? FICUS_OK : fi_traverse_revisits(list);
}

static ficus_status finish_dirty_instances(fi_display_list *list) {
    bool together = list->ranked.count <= FI_RANKED_TOGETHER;
    for (size_t i = 0; i < list->dirty_instances.capacity; i++) {
        fi_instance *instance = list->dirty_instances.slots[i].value;
        if (!instance) continue;
        if (instance->needs & FI_NEEDS_RANKS && !together) fi_rank_instance(list, instance);
        if (instance->needs & FI_NEEDS_CAPS) FI_TRY(fi_caps_make(list, instance));
        instance->needs = 0;
    }
    fi_map_free(&list->dirty_instances);

    if (together && list->ranks_changed) fi_rank_together(list);
    for (size_t i = 0; !together && list->ranked_together && i < list->ranked.capacity; i++) {
        const fi_item *item = list->ranked.slots[i].value;
        if (item) fi_rank_instance(list, item->instance);
    }
    list->ranked_together = together;
    list->ranks_changed = false;
    return FICUS_OK;
}

static ficus_status update(fi_display_list *list, bool isolating) {
    static const fi_settings plain;
    const fi_settings *settings = list->around.auxiliary ? &plain : &list->around.tables->settings[FICUS_CURRENT];
    bool moved;
    FI_TRY(follow_explode(list, settings->explode, &moved));
    if (list->restyle) fi_looks_restyle(list);
    FI_TRY(fi_caps_follow_sections(list, &settings->sections));
    FI_TRY(follow_edits(list, isolating && !list->around.auxiliary ? FI_LEFT_OUT : 0, moved || list->restyle));
    FI_TRY(finish_dirty_instances(list));
    return fi_cells_settle(list);
}

ficus_status fi_display_list_update(fi_display_list *list, bool isolating) {
    if (list->lost) empty(list);
    list->version++;
    ficus_status status = update(list, isolating);
    list->restyle = false;
    list->revisits.count = 0;
    free(list->fresh.items);
    list->fresh = (fi_entries){0};
    if (status != FICUS_OK) empty(list);
    return status;
}
