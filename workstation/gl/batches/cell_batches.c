#include "workstation/gl/batches/cell_batches.h"

#include "base/parallel.h"

// Starting a thread pays when it has this many cells to plan.
#define CELLS_FOR_A_THREAD 16

typedef struct kept_batch_list {
    fi_attachment attachment;
    fi_batch_list list;
    uint64_t version; // of the cell; 0 until it is built
    bool has_mesh_edges;
    uint64_t searched_version; // the version of the cell that this was found for
} kept_batch_list;

typedef struct rebuild {
    fi_cell *cell;
    fi_batch_list list;
    bool planned;
} rebuild;

typedef struct rebuilds {
    FI_ARRAY(rebuild) list;
    fi_planner planner;
} rebuilds;

static void destroy_kept(fi_attachment *attachment) {
    fi_batch_list_free(&((kept_batch_list *)attachment)->list);
    free(attachment);
}

static fi_items items_of(const fi_cell *cell) {
    return (fi_items){cell->items.items, cell->items.count};
}

static ficus_status attach(fi_cell *cell) {
    if (cell->attachment) return FICUS_OK;
    kept_batch_list *kept = malloc(sizeof *kept);
    if (!kept) return fi_out_of_memory();
    *kept = (kept_batch_list){{destroy_kept}};
    cell->attachment = &kept->attachment;
    return FICUS_OK;
}

static bool shows_mesh_edges(const fi_item *item) {
    const fi_look *look = item->look;
    return item->figure->kind == FI_FIGURE_MESH && look->hlhsr && look->interior_color.a == 1 &&
           (look->edges || look->interior_style == FICUS_INTERIOR_HOLLOW);
}

static bool is_in_view(const fi_projection *projection, const ficus_box *bounds, fi_reach reach, double scale) {
    ficus_box box = fi_project_box(projection, bounds, reach, scale);
    return !fi_box_is_empty(&box);
}

ficus_status fi_cell_has_mesh_edges(fi_cell *cell, const fi_projection *projection, double scale, bool *found) {
    *found = false;
    if (cell->reach.pixels == 0) return FICUS_OK; // It has no lines at all.
    FI_TRY(attach(cell));
    kept_batch_list *kept = (kept_batch_list *)cell->attachment;
    if (kept->searched_version != cell->version) {
        kept->searched_version = cell->version;
        kept->has_mesh_edges = false;
        for (size_t i = 0; i < cell->items.count && !kept->has_mesh_edges; i++)
            kept->has_mesh_edges = shows_mesh_edges(cell->items.items[i]);
    }
    if (!kept->has_mesh_edges || !is_in_view(projection, &cell->bounds, cell->reach, scale)) return FICUS_OK;
    for (size_t i = 0; i < cell->items.count && !*found; i++) {
        const fi_item *item = cell->items.items[i];
        *found = shows_mesh_edges(item) && is_in_view(projection, &item->bounds, item->reach, scale);
    }
    return FICUS_OK;
}

static ficus_status list_if_changed(rebuilds *all, fi_cell *cell) {
    FI_TRY(attach(cell));
    if (((kept_batch_list *)cell->attachment)->version == cell->version) return FICUS_OK;
    return fi_push(&all->list, (rebuild){cell});
}

static void plan(void *context, size_t index) {
    rebuilds *all = context;
    rebuild *each = &all->list.items[index];
    each->planned = fi_batch_list_plan(&each->list, &all->planner, items_of(each->cell));
}

// Where parts have only moved, what was hidden mostly stays so. A wrong guess costs time alone.
static void take_over_hidden(fi_batch_list *list, const fi_batch_list *old) {
    for (size_t i = 0; i < list->batches.count && i < old->batches.count; i++) {
        fi_batch *to = &list->batches.items[i];
        const fi_batch *from = &old->batches.items[i];
        if (to->members.count != from->members.count) continue;
        to->tested = from->tested;
        for (size_t j = 0; j < to->members.count; j++) to->members.items[j].hidden = from->members.items[j].hidden;
    }
}

static ficus_status complete(rebuild *each, fi_gl_device *device, const fi_tables *tables) {
    FI_TRY(each->planned ? fi_batch_list_upload(&each->list, device)
                         : fi_batch_list_build(&each->list, device, tables, items_of(each->cell), false));
    kept_batch_list *kept = (kept_batch_list *)each->cell->attachment;
    take_over_hidden(&each->list, &kept->list);
    fi_batch_list_free(&kept->list);
    kept->list = each->list;
    kept->version = each->cell->version;
    each->list = (fi_batch_list){0};
    return FICUS_OK;
}

ficus_status fi_update_cell_batches(const fi_cells *cells, fi_gl_device *device, const fi_tables *tables) {
    rebuilds all = {.planner = {tables}};
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < cells->count && status == FICUS_OK; i++) status = list_if_changed(&all, cells->items[i]);
    fi_in_parallel(all.list.count, CELLS_FOR_A_THREAD, plan, &all);
    for (size_t i = 0; i < all.list.count; i++) {
        if (status == FICUS_OK) status = complete(&all.list.items[i], device, tables);
        fi_batch_list_free(&all.list.items[i].list);
    }
    free(all.list.items);
    return status;
}

const fi_batch_list *fi_cell_batches(const fi_cell *cell) {
    assert(cell->attachment && ((const kept_batch_list *)cell->attachment)->version == cell->version);
    return &((const kept_batch_list *)cell->attachment)->list;
}
