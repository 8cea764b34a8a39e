#include "workstation/gl/batches/draw_state.h"

#include "workstation/figure/topology.h"

#include <string.h>

static fi_draw_state *add(fi_draw_states *states, fi_draw_kind kind, ficus_rgba color) {
    fi_draw_state *state = &states->items[states->count++];
    *state = (fi_draw_state){.kind = kind, .color = fi_to_color(color)};
    return state;
}

static fi_draw_state *add_stroke(fi_draw_states *states, fi_draw_kind kind, const fi_stroke *stroke) {
    bool dashed = stroke->type != FICUS_LINE_SOLID && kind != FI_DRAW_SILHOUETTES;
    fi_draw_state *state = add(states, dashed && kind == FI_DRAW_LINES ? FI_DRAW_CPU_LINES : kind, stroke->color);
    state->width = stroke->width;
    state->line_type = dashed ? stroke->type : FICUS_LINE_SOLID;
    return state;
}

static void add_edges(fi_draw_states *states, const fi_item *item, const fi_stroke *stroke) {
    fi_draw_state *state = add_stroke(states, FI_DRAW_LINES, stroke);
    state->edge = true;
    if (item->figure->kind == FI_FIGURE_AREA && item->look->cull != FICUS_CULL_NONE) {
        state->kind = FI_DRAW_CPU_LINES;
        state->cull = item->look->cull;
    }
}

static unsigned lighting_features(const fi_item *item) {
    const fi_look *look = item->look;
    if (look->shading == FICUS_SHADING_NONE) return 0;
    bool faceted = look->shading == FICUS_SHADING_FLAT || item->figure->mesh.normals.count == 0;
    return FI_WITH_HEADLIGHT | (faceted ? FI_WITH_FACETED : 0);
}

static ficus_status add_faces(fi_draw_states *states, fi_gl_device *device, const fi_tables *tables,
                              const fi_item *item) {
    const fi_look *look = item->look;
    const fi_figure *figure = item->figure;
    fi_draw_state *state = add(states, FI_DRAW_FACES, look->interior_color);
    state->cull = look->cull;
    state->width = look->edges && figure->kind == FI_FIGURE_MESH ? look->edge.width : 0;
    state->features = lighting_features(item);
    if (look->interior_style == FICUS_INTERIOR_PATTERN) {
        state->patterned = true;
        state->color = (fi_color){255, 255, 255, state->color.a};
        return fi_texture_of_cells(device, tables, look->pattern, true, &state->texture);
    }
    if (look->interior_style == FICUS_INTERIOR_HATCH) state->features |= FI_WITH_HATCHED;
    if (look->vertex_colors && figure->mesh.colors.count) {
        state->features |= FI_WITH_VERTEX_COLORS;
        state->translucent = figure->translucent;
    }
    fi_color back = fi_to_color(look->back_color);
    if (look->cull != FICUS_CULL_BACK && memcmp(&back, &state->color, sizeof back) != 0) {
        state->features |= FI_WITH_BACK_COLOR;
        state->translucent |= back.a < 255;
    }
    if (!look->texture || !figure->mesh.uvs.count) return FICUS_OK;
    return fi_texture_of_element(device, look->texture, &state->texture);
}

// Sought only beside edges, which take the same knowledge of how the triangles join.
static ficus_status find_far_side(fi_draw_state *faces, const fi_item *item) {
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

static ficus_status add_surface(fi_draw_states *states, fi_gl_device *device, const fi_tables *tables,
                                const fi_item *item) {
    const fi_look *look = item->look;
    bool hollow = look->interior_style == FICUS_INTERIOR_HOLLOW;
    if (!hollow && look->interior_style != FICUS_INTERIOR_EMPTY) FI_TRY(add_faces(states, device, tables, item));
    if (states->count && look->edges && item->figure->kind == FI_FIGURE_MESH)
        FI_TRY(find_far_side(states->items, item));
    fi_stroke outline = {look->interior_color, 1, FICUS_LINE_SOLID};
    if (hollow && (!look->edges || look->edge.type != FICUS_LINE_SOLID)) add_edges(states, item, &outline);
    if (look->edges) add_edges(states, item, &look->edge);
    if (look->silhouettes && item->figure->kind == FI_FIGURE_MESH && (look->edges || hollow))
        add_stroke(states, FI_DRAW_SILHOUETTES, look->edges ? &look->edge : &outline)->edge = true;
    return FICUS_OK;
}

static ficus_status add_cells(fi_draw_states *states, fi_gl_device *device, const fi_tables *tables,
                              const fi_item *item) {
    const ficus_cell_array *array = &fi_element_value(item->element)->cell_array;
    fi_draw_state *state = add(states, FI_DRAW_FACES, (ficus_rgba){1, 1, 1, 1});
    return fi_texture_of_cells(device, tables, (ficus_pattern){array->columns, array->colors}, false, &state->texture);
}

static ficus_status add_draw_states(fi_draw_states *states, fi_gl_device *device, const fi_tables *tables,
                                    const fi_item *item) {
    const fi_look *look = item->look;
    switch (item->figure->kind) {
    case FI_FIGURE_MESH:
    case FI_FIGURE_AREA: return add_surface(states, device, tables, item);
    case FI_FIGURE_CELLS: return add_cells(states, device, tables, item);
    case FI_FIGURE_LINES: add_stroke(states, FI_DRAW_LINES, &look->line); break;
    case FI_FIGURE_MARKERS: add(states, FI_DRAW_MARKERS, look->marker_color)->width = look->marker_size; break;
    case FI_FIGURE_TEXT: add(states, FI_DRAW_TEXT, look->text_color); break;
    case FI_FIGURE_ANNOTATION:
        if (look->attributes->annotation_leader) add_stroke(states, FI_DRAW_LEADER, &look->line);
        add(states, FI_DRAW_LABEL, look->text_color);
        break;
    }
    return FICUS_OK;
}

// Takes in all that drawing a batch reads from the look of its first item.
static uint64_t key_of(const fi_draw_state *state, const fi_look *look) {
    uint64_t choices = state->kind | state->line_type << 4 | state->cull << 6 | state->translucent << 8 |
                       state->edge << 9 | state->patterned << 10 | look->hlhsr << 11 | look->sectioned << 12 | 1 << 13 |
                       state->far_side << 14;
    if (state->kind == FI_DRAW_MARKERS) choices |= look->marker_type << 16;
    if (state->features & FI_WITH_HATCHED) choices |= look->hatch << 16;
    uint64_t key = fi_mix_bytes(fi_hash(choices << 32 | state->features), &state->width, sizeof state->width);
    if (state->texture) key = fi_mix(key, state->texture->resource.key);
    if (state->features & FI_WITH_HEADLIGHT)
        key = fi_mix_bytes(key + look->attributes->lights, &look->attributes->reflectance, sizeof(ficus_reflectance));
    if (state->features & FI_WITH_BACK_COLOR) key = fi_mix_bytes(key, &look->back_color, sizeof look->back_color);
    if (look->depth_cued) key = fi_mix(key, look->attributes->depth_cue);
    return fi_mix_bytes(key, look->clip_volume.items, look->clip_volume.count * sizeof(ficus_plane));
}

static bool may_need_texture(const fi_item *item) {
    return item->look->texture || item->look->interior_style == FICUS_INTERIOR_PATTERN ||
           item->figure->kind == FI_FIGURE_CELLS;
}

ficus_status fi_draw_states_of(fi_gl_device *device, const fi_tables *tables, const fi_item *item,
                               fi_draw_states *states) {
    states->count = 0;
    if (fi_box_is_empty(&item->figure->bounds)) return FICUS_OK;
    if (!device && may_need_texture(item)) return FICUS_ERROR_DEVICE;
    FI_TRY(add_draw_states(states, device, tables, item));
    for (fi_draw_state *state = states->items; state < states->items + states->count; state++) {
        if (state->texture) state->features |= FI_WITH_TEXTURED;
        if (item->look->depth_cued) state->features |= FI_WITH_DEPTH_CUED;
        if (!fi_draw_state_is_streamed(state) && (item->rank > 0 || state->edge)) state->features |= FI_WITH_RANKED;
        state->translucent |= state->color.a < 255 || (state->texture && state->texture->translucent);
        state->key = key_of(state, item->look);
    }
    return FICUS_OK;
}

void fi_draw_states_release(fi_draw_states *states) {
    for (int i = 0; i < states->count; i++) fi_resource_release((fi_resource *)states->items[i].texture);
}
