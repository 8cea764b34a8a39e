// Grouping a layer's items into cells of neighbors, and keeping a bounding volume hierarchy (BVH) over each cell's
// items and another over the cells. They are refitted as items move, and built again when they have grown loose.
#include "base/parallel.h"
#include "workstation/display/list.h"

#include <stdatomic.h>

// Testing this many items costs about as much as visiting one more level of a BVH.
#define LEAF_SIZE 8

// Measuring fewer cells than this takes less time than starting a thread.
#define CELLS_FOR_A_THREAD 32

// Items stay in their cells as they move, until the cells' surface has grown by this factor.
#define MAX_SLACK 3

// Items are mostly asked for in order, so a later one is prefetched. Cache misses would otherwise be most of the work.
static ficus_box item_box(const void *context, size_t index) {
    const fi_cell *cell = context;
    if (index + 16 < cell->items.count) fi_prefetch(cell->items.items[index + 16], sizeof(fi_item));
    return cell->items.items[index]->bounds;
}

static ficus_box cell_box(const void *layer, size_t index) {
    return ((const fi_layer *)layer)->cells.items[index]->bounds;
}

static double surface_of(const ficus_box *box) {
    ficus_vector size = fi_box_size(box);
    return fi_dot(size, size);
}

static ficus_status add_cell(fi_layer *layer, const fi_cell *from, const uint32_t *slots, size_t count) {
    FI_TRY(fi_reserve(&layer->cells, layer->cells.count + 1));
    fi_cell *cell = calloc(1, sizeof *cell);
    if (!cell) return fi_out_of_memory();
    cell->layer = layer;
    layer->cells.items[layer->cells.count++] = cell;
    FI_TRY(fi_reserve(&cell->items, count));
    for (size_t i = 0; i < count; i++) fi_cell_add(cell, from->items.items[slots[i]], layer->version);
    return FICUS_OK;
}

// Empties a cell into new ones. After a failure the list is only fit to be emptied.
static ficus_status divide(fi_cell *crowd) {
    fi_bvh groups = {0};
    ficus_status status = fi_bvh_arrange(&groups, crowd->items.count, FI_CELL_SIZE, item_box, crowd);
    for (size_t i = 0; status == FICUS_OK && i < groups.node_count; i++) {
        const fi_bvh_node *node = &groups.nodes[i];
        if (!node->second) status = add_cell(crowd->layer, crowd, groups.order + node->first, node->count);
    }
    fi_bvh_free(&groups);
    if (status == FICUS_OK) crowd->items.count = 0;
    return status;
}

static ficus_status regroup(fi_kept_layer *kept) {
    fi_layer *layer = &kept->layer;
    FI_TRY(fi_reserve(&kept->unassigned.items, kept->item_count));
    while (layer->cells.count) {
        fi_cell *cell = layer->cells.items[--layer->cells.count];
        for (size_t i = 0; i < cell->items.count; i++)
            fi_cell_add(&kept->unassigned, cell->items.items[i], layer->version);
        fi_cell_destroy(cell);
    }
    kept->tight_area = INFINITY;
    return divide(&kept->unassigned);
}

static double growth(const ficus_box *box, const ficus_box *added) {
    ficus_box both = *box;
    fi_box_add_box(&both, added);
    return surface_of(&both) - surface_of(box);
}

static ficus_status join_neighbors(fi_kept_layer *kept) {
    fi_layer *layer = &kept->layer;
    for (; kept->unassigned.items.count; kept->unassigned.items.count--) {
        fi_item *item = kept->unassigned.items.items[kept->unassigned.items.count - 1];
        const fi_bvh_node *node = layer->bvh.nodes;
        while (node->second) {
            const fi_bvh_node *second = &layer->bvh.nodes[node->second];
            node = growth(&node[1].bounds, &item->bounds) <= growth(&second->bounds, &item->bounds) ? node + 1 : second;
        }
        FI_TRY(fi_cell_add(layer->cells.items[layer->bvh.order[node->first]], item, layer->version));
    }
    for (size_t i = 0; i < layer->cells.count; i++)
        if (layer->cells.items[i]->items.count > 2 * FI_CELL_SIZE) FI_TRY(divide(layer->cells.items[i]));
    return FICUS_OK;
}

static ficus_status measure_cell(fi_cell *cell) {
    if (cell->roster_version == cell->version)
        FI_TRY(fi_bvh_build(&cell->bvh, cell->items.count, LEAF_SIZE, item_box, cell));
    else
        fi_bvh_refit(&cell->bvh, item_box, cell);
    cell->bounds = cell->bvh.nodes->bounds;
    cell->reach = (fi_reach){0};
    cell->no_depth_test_count = 0;
    for (size_t i = 0; i < cell->items.count; i++) {
        fi_reach_add(&cell->reach, cell->items.items[i]->reach);
        cell->no_depth_test_count += !cell->items.items[i]->look->hlhsr;
    }
    return FICUS_OK;
}

typedef struct survey {
    fi_cells cells;
    atomic_bool starved;
} survey;

static void survey_cell(void *context, size_t index) {
    survey *changed = context;
    if (measure_cell(changed->cells.items[index]) != FICUS_OK) changed->starved = true;
}

static ficus_status measure_changed_cells(const fi_layer *layer) {
    survey changed = {0};
    for (size_t i = 0; i < layer->cells.count && !changed.starved; i++)
        if (layer->cells.items[i]->version == layer->version)
            changed.starved = fi_push(&changed.cells, layer->cells.items[i]) != FICUS_OK;
    fi_in_parallel(changed.cells.count, CELLS_FOR_A_THREAD, survey_cell, &changed);
    free(changed.cells.items);
    return changed.starved ? fi_out_of_memory() : FICUS_OK;
}

// Returns through `area` the surface of the cells.
static ficus_status measure_layer(fi_layer *layer, double *area) {
    bool same_cells = true;
    for (size_t i = layer->cells.count; i-- > 0;) {
        same_cells &= layer->cells.items[i]->bvh.nodes != NULL;
        if (layer->cells.items[i]->items.count) continue;
        fi_cell_destroy(layer->cells.items[i]);
        layer->cells.items[i] = layer->cells.items[--layer->cells.count];
        same_cells = false;
    }
    FI_TRY(measure_changed_cells(layer));
    *area = 0;
    layer->reach = (fi_reach){0};
    layer->no_depth_test_count = 0;
    for (size_t i = 0; i < layer->cells.count; i++) {
        const fi_cell *cell = layer->cells.items[i];
        fi_reach_add(&layer->reach, cell->reach);
        layer->no_depth_test_count += cell->no_depth_test_count;
        *area += surface_of(&cell->bounds);
    }
    if (same_cells)
        fi_bvh_refit(&layer->bvh, cell_box, layer);
    else
        FI_TRY(fi_bvh_build(&layer->bvh, layer->cells.count, 1, cell_box, layer));
    layer->bounds = layer->cells.count ? layer->bvh.nodes->bounds : FI_EMPTY_BOX;
    return FICUS_OK;
}

static ficus_status settle(fi_kept_layer *kept) {
    fi_layer *layer = &kept->layer;
    size_t unassigned = kept->unassigned.items.count;
    if (unassigned && (!layer->cells.count || (unassigned > FI_CELL_SIZE && unassigned > kept->item_count / 4)))
        FI_TRY(regroup(kept));
    else if (unassigned)
        FI_TRY(join_neighbors(kept));

    double area;
    FI_TRY(measure_layer(layer, &area));
    if (layer->cells.count > 1 && area > MAX_SLACK * kept->tight_area) {
        FI_TRY(regroup(kept));
        FI_TRY(measure_layer(layer, &area));
    }
    if (kept->tight_area == INFINITY) kept->tight_area = area;
    return FICUS_OK;
}

ficus_status fi_cells_settle(fi_display_list *list) {
    for (size_t i = 0; i < list->layers.count; i++)
        if (list->layers.items[i]->layer.version == list->version) FI_TRY(settle(list->layers.items[i]));
    return FICUS_OK;
}
