// Items, and the looks that they share.
#include "workstation/display/list.h"

#include <assert.h>

static uint64_t look_key(const fi_attributes *attributes, unsigned flags) {
    return FI_KEY(attributes) * (FI_LOOK_FLAGS + 1) + flags;
}

static ficus_status acquire_look(fi_display_list *list, const fi_attributes *attributes, unsigned flags,
                                 fi_look **result) {
    fi_look *look = fi_map_get(&list->looks, look_key(attributes, flags));
    if (!look) {
        FI_TRY(fi_map_reserve(&list->looks, list->looks.count + 1));
        look = calloc(1, sizeof *look);
        if (!look) return fi_out_of_memory();
        look->attributes = attributes;
        look->flags = flags;
        fi_attributes_retain(attributes);
        fi_look_resolve(look, list->around.tables, list->around.auxiliary);
        fi_map_put(&list->looks, look_key(attributes, flags), look);
    }
    look->references++;
    *result = look;
    return FICUS_OK;
}

static void release_look(fi_display_list *list, fi_look *look) {
    assert(!look || look->references > 0);
    if (!look || --look->references > 0) return;
    fi_map_remove(&list->looks, look_key(look->attributes, look->flags));
    fi_attributes_release(look->attributes);
    free(look);
}

void fi_looks_restyle(fi_display_list *list) {
    for (size_t i = 0; i < list->looks.capacity; i++) {
        fi_look *look = list->looks.slots[i].value;
        if (look && fi_look_resolve(look, list->around.tables, list->around.auxiliary)) look->version = list->version;
    }
}

static bool is_ranked(const fi_item *item) {
    return item->figure && item->figure->kind != FI_FIGURE_MESH;
}

ficus_status fi_item_start(fi_display_list *list, fi_item *item, fi_instance *instance, const fi_element *primitive) {
    item->element = primitive;
    item->instance = instance;
    FI_TRY(fi_figure_of(primitive, &item->figure));
    if (!is_ranked(item)) return FICUS_OK;
    list->ranks_changed = true;
    FI_TRY(fi_map_put(&list->ranked, FI_KEY(item), item));
    return fi_instance_need(list, instance, FI_NEEDS_RANKS);
}

static bool shares_transform(const fi_item *item) {
    return item->transform == &item->instance->global;
}

static void drop_transform(fi_display_list *list, fi_item *item) {
    if (item->transform && !shares_transform(item)) fi_pool_return(&list->transforms, (void *)item->transform);
    item->transform = NULL;
}

static ficus_status set_transform(fi_display_list *list, fi_item *item, const ficus_matrix *transform) {
    drop_transform(list, item);
    if (transform != &item->instance->global) {
        ficus_matrix *copy = fi_pool_take(&list->transforms, sizeof *copy);
        if (!copy) return fi_out_of_memory();
        transform = memcpy(copy, transform, sizeof *copy);
    }
    item->transform = transform;
    return FICUS_OK;
}

static bool has_transform(const fi_item *item, const ficus_matrix *transform) {
    if (shares_transform(item) && item->instance->moved) return false;
    return fi_same_bits(item->transform, transform, sizeof *transform);
}

void fi_item_end(fi_display_list *list, fi_item *item) {
    if (list->layers.count) { // a list that is being emptied has freed its cells first
        fi_cells_take_out(list, item);
        fi_cells_put_back(list, item, false);
    }
    release_look(list, item->look);
    drop_transform(list, item);
    free(item->text);
    if (!is_ranked(item) || !fi_map_get(&list->ranked, FI_KEY(item))) return;
    fi_map_remove(&list->ranked, FI_KEY(item));
    list->ranks_changed = true;
}

static ficus_status lay_out(fi_display_list *list, const fi_item *item, const fi_look *look, fi_text_layout **layout) {
    const ficus_value *value = fi_element_value(item->element);
    if (item->figure->kind == FI_FIGURE_TEXT)
        return fi_lay_out_text(list->around.fonts, &value->text, &look->text, layout);
    return fi_lay_out_text(list->around.fonts, &(ficus_text){.string = value->annotation.string}, &look->annotation,
                           layout);
}

// Returns half of a width, with a pixel to spare for anti-aliasing.
static float half_of(double width) {
    return (float)fi_min(fi_max(width, 1) / 2 + 1, FICUS_MAX_PICTURE_SIDE);
}

static fi_reach annotation_reach_of(const fi_item *item, double distance) {
    float reach = (float)fi_min(distance, FICUS_MAX_PICTURE_SIDE), leader = half_of(item->look->line.width) + 1;
    if (item->look->attributes->annotation_units == FICUS_UNITS_PIXELS) return (fi_reach){reach + leader, 0};
    return (fi_reach){leader, reach};
}

static fi_reach annotation_reach(const fi_item *item) {
    ficus_vector offset = fi_element_value(item->element)->annotation.offset;
    const ficus_box *ink = &item->text->ink;
    double radius = fi_box_is_empty(ink) ? 0 : hypot(fi_max(-ink->xmin, ink->xmax), fi_max(-ink->ymin, ink->ymax));
    return annotation_reach_of(item, hypot(offset.x, offset.y) + radius);
}

fi_reach fi_item_vertical_reach(const fi_item *item) {
    if (item->figure->kind != FI_FIGURE_ANNOTATION || fi_box_is_empty(&item->text->ink)) return item->reach;
    ficus_box ink = fi_map_box(&item->text->placement, &item->text->ink);
    double offset = fabs(fi_element_value(item->element)->annotation.offset.y);
    return annotation_reach_of(item, offset + fi_max(-ink.ymin, ink.ymax));
}

static fi_reach reach_of(const fi_item *item) {
    const fi_look *look = item->look;
    switch (item->figure->kind) {
    case FI_FIGURE_LINES: return (fi_reach){half_of(look->line.width)};
    case FI_FIGURE_MARKERS: return (fi_reach){half_of(look->marker_size) + 1};
    case FI_FIGURE_TEXT: return (fi_reach){half_of(1)};
    case FI_FIGURE_ANNOTATION: return annotation_reach(item);
    case FI_FIGURE_MESH:
    case FI_FIGURE_AREA:
    case FI_FIGURE_CELLS: break;
    }
    if (look->edges || look->silhouettes) return (fi_reach){half_of(look->edge.width)};
    return (fi_reach){look->interior_style == FICUS_INTERIOR_HOLLOW ? half_of(1) : 0};
}

// Works out an item's bounds and reach. Returns whether its bounds are finite and not empty.
static bool measure(fi_item *item) {
    ficus_box own = item->figure->kind == FI_FIGURE_TEXT ? fi_map_box(&item->text->placement, &item->text->ink)
                                                         : item->figure->bounds;
    item->bounds = fi_map_box(item->transform, &own);
    item->reach = reach_of(item);
    ficus_vector size = fi_box_size(&item->bounds);
    return !fi_box_is_empty(&item->bounds) && isfinite(size.x + size.y + size.z);
}

// Cells and patterns look their colors up as they are drawn, so any change of table may change them.
static bool is_restyled(const fi_display_list *list, const fi_item *item) {
    return list->restyle && (item->look->version == list->version || item->figure->kind == FI_FIGURE_CELLS ||
                             item->look->interior_style == FICUS_INTERIOR_PATTERN);
}

ficus_status fi_item_place(fi_display_list *list, fi_item *item, const ficus_matrix *transform,
                           const fi_attributes *attributes, unsigned flags) {
    bool same_look =
        item->look && item->look->attributes == attributes && item->look->flags == flags && !is_restyled(list, item);
    if (same_look && has_transform(item, transform)) return FICUS_OK;
    if (list->sections.caps && !(flags & FI_CAP)) FI_TRY(fi_instance_need(list, item->instance, FI_NEEDS_CAPS));
    FI_TRY(set_transform(list, item, transform));

    fi_look *look;
    FI_TRY(acquire_look(list, attributes, flags, &look));
    fi_cells_take_out(list, item);
    fi_text_layout *outdated = NULL;
    if (!same_look && (item->figure->kind == FI_FIGURE_TEXT || item->figure->kind == FI_FIGURE_ANNOTATION)) {
        outdated = item->text;
        ficus_status status = lay_out(list, item, look, &item->text);
        if (status != FICUS_OK) {
            release_look(list, look);
            return status;
        }
    }
    release_look(list, item->look);
    item->look = look;
    bool placed = measure(item);
    free(outdated);
    return fi_cells_put_back(list, item, placed && look->visible);
}
