#include "workstation/gl/batches/draw_state.h"

#include "workstation/figure/topology.h"

#include <string.h>

static fi_coat *add(fi_coats *coats, fi_coat_kind kind, ficus_rgba color) {
    fi_coat *coat = &coats->items[coats->count++];
    *coat = (fi_coat){.kind = kind, .color = fi_to_color(color)};
    return coat;
}

static fi_coat *add_stroke(fi_coats *coats, fi_coat_kind kind, const fi_stroke *stroke) {
    bool dashed = stroke->type != FICUS_LINE_SOLID && kind != FI_COAT_SILHOUETTES;
    fi_coat *coat = add(coats, dashed && kind == FI_COAT_LINES ? FI_COAT_TRACED : kind, stroke->color);
    coat->width = stroke->width;
    coat->line_type = dashed ? stroke->type : FICUS_LINE_SOLID;
    return coat;
}

static void add_edges(fi_coats *coats, const fi_item *item, const fi_stroke *stroke) {
    fi_coat *coat = add_stroke(coats, FI_COAT_LINES, stroke);
    coat->edge = true;
    if (item->figure->kind == FI_FIGURE_AREA && item->look->cull != FICUS_CULL_NONE) {
        coat->kind = FI_COAT_TRACED;
        coat->cull = item->look->cull;
    }
}

static unsigned lighting_features(const fi_item *item) {
    const fi_look *look = item->look;
    if (look->shading == FICUS_SHADING_NONE) return 0;
    bool faceted = look->shading == FICUS_SHADING_FLAT || item->figure->mesh.normals.count == 0;
    return FI_WITH_HEADLIGHT | (faceted ? FI_WITH_FACETED : 0);
}

static ficus_status add_faces(fi_coats *coats, fi_gl_device *device, const fi_tables *tables, const fi_item *item) {
    const fi_look *look = item->look;
    const fi_figure *figure = item->figure;
    fi_coat *coat = add(coats, FI_COAT_FACES, look->interior_color);
    coat->cull = look->cull;
    coat->width = look->edges && figure->kind == FI_FIGURE_MESH ? look->edge.width : 0;
    coat->features = lighting_features(item);
    if (look->interior_style == FICUS_INTERIOR_PATTERN) {
        coat->patterned = true;
        coat->color = (fi_color){255, 255, 255, coat->color.a};
        return fi_texture_of_cells(device, tables, look->pattern, true, &coat->texture);
    }
    if (look->interior_style == FICUS_INTERIOR_HATCH) coat->features |= FI_WITH_HATCHED;
    if (look->vertex_colors && figure->mesh.colors.count) {
        coat->features |= FI_WITH_VERTEX_COLORS;
        coat->translucent = figure->translucent;
    }
    fi_color back = fi_to_color(look->back_color);
    if (look->cull != FICUS_CULL_BACK && memcmp(&back, &coat->color, sizeof back) != 0) {
        coat->features |= FI_WITH_BACK_COLOR;
        coat->translucent |= back.a < 255;
    }
    if (!look->texture || !figure->mesh.uvs.count) return FICUS_OK;
    return fi_texture_of_element(device, look->texture, &coat->texture);
}

// Sought only beside edges, which take the same knowledge of how the triangles join.
static ficus_status find_far_side(fi_coat *faces, const fi_item *item) {
    bool covering =
        !(faces->features & FI_WITH_HATCHED) && !faces->texture && !faces->translucent && faces->color.a == 255;
    if (!covering || faces->cull != FICUS_CULL_NONE || !item->look->hlhsr || !fi_is_affine(item->transform))
        return FICUS_OK;
    fi_solid solid;
    FI_TRY(fi_figure_solid(item->figure, true, &solid));
    faces->far_side = solid.far_side;
    faces->gap = solid.gap;
    return FICUS_OK;
}

static ficus_status add_surface(fi_coats *coats, fi_gl_device *device, const fi_tables *tables, const fi_item *item) {
    const fi_look *look = item->look;
    bool hollow = look->interior_style == FICUS_INTERIOR_HOLLOW;
    if (!hollow && look->interior_style != FICUS_INTERIOR_EMPTY) FI_TRY(add_faces(coats, device, tables, item));
    if (coats->count && look->edges && item->figure->kind == FI_FIGURE_MESH) FI_TRY(find_far_side(coats->items, item));
    fi_stroke outline = {look->interior_color, 1, FICUS_LINE_SOLID};
    if (hollow && (!look->edges || look->edge.type != FICUS_LINE_SOLID)) add_edges(coats, item, &outline);
    if (look->edges) add_edges(coats, item, &look->edge);
    if (look->silhouettes && item->figure->kind == FI_FIGURE_MESH && (look->edges || hollow))
        add_stroke(coats, FI_COAT_SILHOUETTES, look->edges ? &look->edge : &outline)->edge = true;
    return FICUS_OK;
}

static ficus_status add_cells(fi_coats *coats, fi_gl_device *device, const fi_tables *tables, const fi_item *item) {
    const ficus_cell_array *array = &fi_element_value(item->element)->cell_array;
    fi_coat *coat = add(coats, FI_COAT_FACES, (ficus_rgba){1, 1, 1, 1});
    return fi_texture_of_cells(device, tables, (ficus_pattern){array->columns, array->colors}, false, &coat->texture);
}

static ficus_status add_coats(fi_coats *coats, fi_gl_device *device, const fi_tables *tables, const fi_item *item) {
    const fi_look *look = item->look;
    switch (item->figure->kind) {
    case FI_FIGURE_MESH:
    case FI_FIGURE_AREA: return add_surface(coats, device, tables, item);
    case FI_FIGURE_CELLS: return add_cells(coats, device, tables, item);
    case FI_FIGURE_LINES: add_stroke(coats, FI_COAT_LINES, &look->line); break;
    case FI_FIGURE_MARKERS: add(coats, FI_COAT_MARKERS, look->marker_color)->width = look->marker_size; break;
    case FI_FIGURE_TEXT: add(coats, FI_COAT_TEXT, look->text_color); break;
    case FI_FIGURE_ANNOTATION:
        if (look->attributes->annotation_leader) add_stroke(coats, FI_COAT_LEADER, &look->line);
        add(coats, FI_COAT_LABEL, look->text_color);
        break;
    }
    return FICUS_OK;
}

// Takes in all that drawing a batch reads from the look of its first item.
static uint64_t key_of(const fi_coat *coat, const fi_look *look) {
    uint64_t choices = coat->kind | coat->line_type << 4 | coat->cull << 6 | coat->translucent << 8 | coat->edge << 9 |
                       coat->patterned << 10 | look->hlhsr << 11 | look->sectioned << 12 | 1 << 13 |
                       coat->far_side << 14;
    if (coat->kind == FI_COAT_MARKERS) choices |= look->marker_type << 16;
    if (coat->features & FI_WITH_HATCHED) choices |= look->hatch << 16;
    uint64_t key = fi_mix_bytes(fi_hash(choices << 32 | coat->features), &coat->width, sizeof coat->width);
    if (coat->texture) key = fi_mix(key, coat->texture->resource.key);
    if (coat->features & FI_WITH_HEADLIGHT)
        key = fi_mix_bytes(key + look->attributes->lights, &look->attributes->reflectance, sizeof(ficus_reflectance));
    if (coat->features & FI_WITH_BACK_COLOR) key = fi_mix_bytes(key, &look->back_color, sizeof look->back_color);
    if (look->depth_cued) key = fi_mix(key, look->attributes->depth_cue);
    return fi_mix_bytes(key, look->clip_volume.items, look->clip_volume.count * sizeof(ficus_plane));
}

static bool may_need_texture(const fi_item *item) {
    return item->look->texture || item->look->interior_style == FICUS_INTERIOR_PATTERN ||
           item->figure->kind == FI_FIGURE_CELLS;
}

ficus_status fi_coats_of(fi_gl_device *device, const fi_tables *tables, const fi_item *item, fi_coats *coats) {
    coats->count = 0;
    if (fi_box_is_empty(&item->figure->bounds)) return FICUS_OK;
    if (!device && may_need_texture(item)) return FICUS_ERROR_DEVICE;
    FI_TRY(add_coats(coats, device, tables, item));
    for (fi_coat *coat = coats->items; coat < coats->items + coats->count; coat++) {
        if (coat->texture) coat->features |= FI_WITH_TEXTURED;
        if (item->look->depth_cued) coat->features |= FI_WITH_DEPTH_CUED;
        if (!fi_coat_is_streamed(coat) && (item->rank > 0 || coat->edge)) coat->features |= FI_WITH_RANKED;
        coat->translucent |= coat->color.a < 255 || (coat->texture && coat->texture->translucent);
        coat->key = key_of(coat, item->look);
    }
    return FICUS_OK;
}

void fi_coats_release(fi_coats *coats) {
    for (int i = 0; i < coats->count; i++) fi_resource_release((fi_resource *)coats->items[i].texture);
}
