// What part each item plays in a drawing, and the occluders and crossings that follow from that.
#include "workstation/figure/topology.h"
#include "workstation/plotter/viewing.h"

const fi_projection *fi_plot_item_projection(const fi_plot_item *plot_item) {
    return &plot_item->posting->layers[plot_item->item->cell->layer->index].projection;
}

fi_occlusion_query fi_plot_item_query(const fi_plot_item *plot_item, fi_exposure exposure) {
    return (fi_occlusion_query){plot_item->item->look->hlhsr ? exposure : FI_PAINTED_OVER, plot_item->order};
}

static bool are_opaque(const fi_tables *tables, ficus_colors cells) {
    for (size_t i = 0; i < cells.count; i++)
        if (fi_tables_color(tables, cells.items[i]).a < 1) return false;
    return true;
}

static bool has_vertex_colors(const fi_item *item) {
    return item->look->vertex_colors && item->figure->mesh.colors.count;
}

static bool is_opaque(const fi_tables *tables, const fi_item *item) {
    const fi_look *look = item->look;
    if (item->figure->kind == FI_FIGURE_CELLS)
        return are_opaque(tables, fi_element_value(item->element)->cell_array.colors);
    if (look->interior_style == FICUS_INTERIOR_PATTERN) return are_opaque(tables, look->pattern.colors);
    return look->interior_style == FICUS_INTERIOR_SOLID && look->interior_color.a >= 1 && look->back_color.a >= 1 &&
           !(has_vertex_colors(item) && item->figure->translucent);
}

// Light and shade are the screen's way to show the form of a mesh; a drawing's way is lines. Color that says more than
// form is painted.
static fi_interior interior_of(const fi_plotting *plotting, const fi_item *item) {
    const fi_look *look = item->look;
    if (item->figure->kind == FI_FIGURE_CELLS || look->interior_style == FICUS_INTERIOR_PATTERN) return FI_FILLED;
    if (look->interior_style == FICUS_INTERIOR_HATCH) return FI_HATCHED;
    if (look->interior_style != FICUS_INTERIOR_SOLID || look->silhouettes) return FI_UNPAINTED;
    if (look->flags & FI_CAP) return plotting->options.shaded ? FI_FILLED : FI_UNPAINTED;
    if (item->figure->kind == FI_FIGURE_AREA || plotting->options.shaded) return FI_FILLED;
    bool textured = look->texture && item->figure->mesh.uvs.count;
    return look->shading == FICUS_SHADING_NONE || textured || has_vertex_colors(item) ? FI_FILLED : FI_UNPAINTED;
}

static void cast_part(const fi_plotting *plotting, fi_plot_item *plot_item) {
    const fi_item *item = plot_item->item;
    const fi_look *look = item->look;
    fi_figure_kind kind = item->figure->kind;
    if (kind != FI_FIGURE_MESH && kind != FI_FIGURE_AREA && kind != FI_FIGURE_CELLS) return;
    plot_item->interior = interior_of(plotting, item);
    plot_item->opaque = is_opaque(plotting->frame->tables, item);
    if (kind == FI_FIGURE_CELLS) return;
    bool solid = look->interior_style == FICUS_INTERIOR_SOLID;
    plot_item->outlined =
        look->edges || look->interior_style == FICUS_INTERIOR_HOLLOW || look->flags & FI_CAP ||
        (solid && kind == FI_FIGURE_MESH && (plot_item->interior == FI_UNPAINTED || plotting->options.shaded));
}

static int compare_caps(const void *first, const void *second) {
    const fi_plot_item *a = first, *b = second;
    if (a->item->rank != b->item->rank) return a->item->rank < b->item->rank ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static ficus_status add_items(fi_plotting *plotting, const fi_shown_posting *posting, fi_items items, unsigned cap) {
    for (size_t i = 0; i < items.count; i++) {
        if ((items.items[i]->look->flags & FI_CAP) != cap) continue;
        fi_plot_item plot_item = {items.items[i], posting, (uint32_t)plotting->plot_items.count};
        plot_item.hidden = plotting->options.hidden;
        if (!plot_item.hidden)
            plot_item.hidden = fi_hidden_lines_of(plotting->backend, plot_item.item->cell->layer->view_index);
        cast_part(plotting, &plot_item);
        FI_TRY(fi_push(&plotting->plot_items, plot_item));
    }
    return FICUS_OK;
}

// The style that the caps before it, where they come near it, have used least.
static int choose_hatch_style(const fi_plot_item *caps, size_t index) {
    const size_t most_compared = 256;
    const ficus_box *own = &caps[index].item->bounds;
    double margin = 1e-3 * fi_length(fi_box_size(own));
    int clashes[4] = {0}, best = 0;
    for (size_t i = index > most_compared ? index - most_compared : 0; i < index; i++) {
        ficus_box common = fi_box_intersection(own, &caps[i].item->bounds);
        ficus_vector overlap = fi_box_size(&common);
        if (fi_min(overlap.x, fi_min(overlap.y, overlap.z)) < -margin) continue;
        clashes[caps[i].hatch_style] += 3;
        clashes[caps[i].hatch_style ^ 2] += 1;
    }
    for (int style = 1; style < 4; style++)
        if (clashes[style] < clashes[best]) best = style;
    return best;
}

// The caps of a section all lie in one plane, where they stack by rank.
ficus_status fi_add_plot_items(fi_plotting *plotting, const fi_shown_posting *posting) {
    fi_items items;
    FI_TRY(fi_display_list_in_order(posting->list, &items));
    FI_TRY(add_items(plotting, posting, items, 0));
    size_t first_cap = plotting->plot_items.count;
    FI_TRY(add_items(plotting, posting, items, FI_CAP));
    size_t count = plotting->plot_items.count;
    if (count > first_cap)
        qsort(plotting->plot_items.items + first_cap, count - first_cap, sizeof(fi_plot_item), compare_caps);
    for (size_t i = first_cap; i < count; i++) {
        plotting->plot_items.items[i].order = (uint32_t)i;
        plotting->plot_items.items[i].hatch_style =
            choose_hatch_style(plotting->plot_items.items + first_cap, i - first_cap);
    }
    return FICUS_OK;
}

typedef struct gathering {
    fi_occluders *occluders;
    const fi_plot_item *plot_item;
    const fi_adjacency *adjacency;
    bool simple;
    fi_viewing viewing;
} gathering;

// The change in z that goes with a step toward the viewer as long as a millimetre on the sheet.
static double depth_per_millimetre(const ficus_matrix *to_sheet, fi_point2 point2, double depth) {
    const double(*m)[4] = to_sheet->m;
    ficus_vector w = {m[3][0], m[3][1], m[3][2]};
    ficus_vector along = fi_subtract((ficus_vector){m[2][0], m[2][1], m[2][2]}, fi_scale(w, depth));
    ficus_vector across = fi_subtract((ficus_vector){m[0][0], m[0][1], m[0][2]}, fi_scale(w, point2.x));
    return sqrt(fi_dot(along, along) / fi_dot(across, across));
}

static ficus_status add_occluder(void *context, const fi_facet *facet) {
    gathering *job = context;
    if (facet->edge_on) return FICUS_OK;
    if (job->occluders->triangles.count == FI_MOST_OCCLUDERS)
        return fi_fail(FICUS_ERROR_LIMIT, "more than %d triangles are in view, which is the limit of a plot",
                       FI_MOST_OCCLUDERS);
    fi_occluder occluder = {.depth = fi_linear2_through(facet->corners, facet->depths),
                            .normal = {(float)facet->normal.x, (float)facet->normal.y, (float)facet->normal.z},
                            .order = job->plot_item->order,
                            .simple = job->simple,
                            .stacks = job->plot_item->item->figure->kind != FI_FIGURE_MESH};
    const uint32_t *neighbors = job->adjacency->neighbors + 3 * facet->triangle;
    for (int i = 0; i < 3; i++) {
        occluder.corners[i] = facet->corners[i];
        occluder.points[i] = job->adjacency->welded[job->viewing.mesh.triangles.items[3 * facet->triangle + i]];
        int side = facet->sides[i];
        if (side < 3 ? neighbors[side] == FI_NO_TRIANGLE : side != FI_SIDE_INNER) occluder.rim |= 1 << i;
    }
    double farthest = fi_min(facet->depths[0], fi_min(facet->depths[1], facet->depths[2]));
    ficus_vector slope = {occluder.depth.x, occluder.depth.y,
                          depth_per_millimetre(&job->viewing.to_sheet, facet->corners[0], farthest)};
    occluder.slack = FI_THICKNESS * fi_length(slope) + 1e-14;
    return fi_push(&job->occluders->triangles, occluder);
}

// The far side of a whole solid hides nothing that its near side does not, and its crossings are all hidden.
static bool needs_far_side(const gathering *job) {
    ficus_homogeneous eye = job->viewing.eye;
    ficus_box around_eye =
        fi_box_intersection(&job->plot_item->item->bounds, &(ficus_box){eye.x, eye.x, eye.y, eye.y, eye.z, eye.z});
    return job->plot_item->hidden != FICUS_HIDDEN_REMOVE || job->viewing.cutting_count ||
           !fi_is_affine(job->plot_item->item->transform) || (eye.w != 0 && !fi_box_is_empty(&around_eye));
}

static ficus_status add_occluders(fi_plotting *plotting, fi_plot_item *plot_item) {
    gathering job = {&plotting->occluders, plot_item};
    FI_TRY(fi_view_plot_item(plotting, plot_item, &job.viewing));
    if (job.viewing.out_of_view) return FICUS_OK;
    fi_figure *figure = plot_item->item->figure;
    fi_solid solid;
    FI_TRY(fi_figure_adjacency(figure, &job.adjacency));
    FI_TRY(fi_figure_solid(figure, false, &solid));
    // A solid that comes with its own edges has any line along which it meets itself among them.
    job.simple = figure->kind != FI_FIGURE_MESH || (solid.one_shell && figure->mesh.edges.count);
    ficus_cull cull = plot_item->item->look->cull;
    if (cull == FICUS_CULL_NONE && !needs_far_side(&job)) cull = plot_item->far_side = solid.far_side;
    return fi_visit_facets(&job.viewing, cull, add_occluder, &job);
}

// A crossing is drawn by an outlined subject: by the later one, if both are.
static ficus_status add_crossing(void *context, const fi_crossing *found) {
    fi_plotting *plotting = context;
    const fi_plot_item *a = &plotting->plot_items.items[found->orders[0]],
                       *b = &plotting->plot_items.items[found->orders[1]];
    if (fi_plot_item_projection(a)->view_index != fi_plot_item_projection(b)->view_index) return FICUS_OK;
    const fi_plot_item *owner = !b->outlined || (a->outlined && a->order > b->order) ? a : b;
    if (!owner->outlined) return FICUS_OK;
    return fi_push(&plotting->crossings, (fi_crossing){{found->ends[0], found->ends[1]}, {owner->order}});
}

static int compare_crossings(const void *first, const void *second) {
    const fi_crossing *a = first, *b = second;
    return (a->orders[0] > b->orders[0]) - (a->orders[0] < b->orders[0]);
}

ficus_status fi_arrange_plot_items(fi_plotting *plotting) {
    bool any_outlined = false;
    for (size_t i = 0; i < plotting->plot_items.count; i++) {
        fi_plot_item *plot_item = &plotting->plot_items.items[i];
        if (plot_item->opaque && plot_item->item->look->hlhsr) FI_TRY(add_occluders(plotting, plot_item));
        any_outlined |= plot_item->outlined;
    }
    FI_TRY(fi_occluders_arrange(&plotting->occluders));
    if (any_outlined) FI_TRY(fi_find_crossings(&plotting->occluders, add_crossing, plotting));
    if (plotting->crossings.count)
        qsort(plotting->crossings.items, plotting->crossings.count, sizeof(fi_crossing), compare_crossings);
    for (size_t i = 0; i < plotting->crossings.count; i++) {
        fi_plot_item *owner = &plotting->plot_items.items[plotting->crossings.items[i].orders[0]];
        if (owner->crossing_count++ == 0) owner->first_crossing = i;
    }
    return FICUS_OK;
}
