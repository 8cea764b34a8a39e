// Which layer and cell each item is in, and the damage that changes do. Cells are formed in grouping.c.
#include "workstation/display/list.h"

static fi_kept_layer *layer_of(const fi_item *item) {
    return (fi_kept_layer *)item->cell->layer;
}

static void note_damage(const fi_item *item) {
    fi_damage *damage = &layer_of(item)->damage;
    if (damage->count < FI_COUNT(damage->boxes)) damage->boxes[damage->count++] = (fi_damaged_box){FI_EMPTY_BOX};
    fi_damaged_box *last = &damage->boxes[damage->count - 1];
    fi_box_add_box(&last->bounds, &item->bounds);
    fi_reach_add(&last->reach, item->reach);
    fi_reach_add(&last->vertical_reach, fi_item_vertical_reach(item));
}

void fi_cells_touch(fi_display_list *list, fi_item *item) {
    if (item->cell) item->cell->version = item->cell->layer->version = list->version;
}

void fi_cells_take_out(fi_display_list *list, fi_item *item) {
    if (!item->cell) return;
    note_damage(item);
    fi_cells_touch(list, item);
}

static void leave(fi_display_list *list, fi_item *item) {
    fi_cell *cell = item->cell;
    fi_item *last = cell->items.items[--cell->items.count];
    cell->items.items[item->slot] = last;
    last->slot = item->slot;
    cell->roster_version = list->version;
    layer_of(item)->item_count--;
    item->cell = NULL;
}

static ficus_status find_layer(fi_display_list *list, int view_index, fi_kept_layer **layer) {
    for (size_t i = 0; i < list->layers.count; i++) {
        *layer = list->layers.items[i];
        if ((*layer)->layer.view_index == view_index) return FICUS_OK;
    }
    FI_TRY(fi_reserve(&list->layers, list->layers.count + 1));
    *layer = calloc(1, sizeof **layer);
    if (!*layer) return fi_out_of_memory();
    (*layer)->layer = (fi_layer){.view_index = view_index, .index = list->layers.count, .bounds = FI_EMPTY_BOX};
    (*layer)->unassigned.layer = &(*layer)->layer;
    list->layers.items[list->layers.count++] = *layer;
    return FICUS_OK;
}

ficus_status fi_cell_add(fi_cell *cell, fi_item *item, uint64_t version) {
    FI_TRY(fi_push(&cell->items, item));
    item->cell = cell;
    item->slot = (uint32_t)cell->items.count - 1;
    cell->version = cell->roster_version = version;
    return FICUS_OK;
}

ficus_status fi_cells_put_back(fi_display_list *list, fi_item *item, bool visible) {
    if (item->cell && (!visible || item->cell->layer->view_index != item->look->attributes->view_index))
        leave(list, item);
    if (!visible) return FICUS_OK;
    if (!item->cell) {
        fi_kept_layer *layer;
        FI_TRY(find_layer(list, item->look->attributes->view_index, &layer));
        FI_TRY(fi_cell_add(&layer->unassigned, item, list->version));
        layer->item_count++;
    }
    note_damage(item);
    fi_cells_touch(list, item);
    return FICUS_OK;
}

void fi_cell_destroy(fi_cell *cell) {
    if (cell->attachment) cell->attachment->destroy(cell->attachment);
    fi_bvh_free(&cell->bvh);
    free(cell->items.items);
    free(cell);
}

void fi_cells_free(fi_display_list *list) {
    for (size_t i = 0; i < list->layers.count; i++) {
        fi_kept_layer *kept = list->layers.items[i];
        for (size_t j = 0; j < kept->layer.cells.count; j++) fi_cell_destroy(kept->layer.cells.items[j]);
        fi_bvh_free(&kept->layer.bvh);
        free(kept->layer.cells.items);
        free(kept->unassigned.items.items);
        free(kept);
    }
    free(list->layers.items);
    memset(&list->layers, 0, sizeof list->layers);
}
