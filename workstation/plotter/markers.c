// Markers. Each shows whole or not at all, as its point does.
#include "workstation/plotter/viewing.h"

static ficus_status add_polygon(fi_paths *paths, fi_point2 center, double radius, int sides, double first_angle) {
    size_t first = paths->points2.count;
    for (int i = 0; i < sides; i++) {
        double angle = first_angle + 2 * M_PI * i / sides;
        FI_TRY(fi_push(&paths->points2, (fi_point2){center.x + radius * cos(angle), center.y + radius * sin(angle)}));
    }
    return fi_push(&paths->paths, (fi_path){first, (size_t)sides, sides > 2});
}

static ficus_status add_circle(fi_paths *paths, fi_point2 center, double radius) {
    return add_polygon(paths, center, radius, 4 * (int)fi_clamp(ceil(8 * sqrt(radius)), 3, 64), 0);
}

static ficus_status add_bars(fi_paths *paths, fi_point2 center, double radius, int count, double first_angle) {
    for (int i = 0; i < count; i++) FI_TRY(add_polygon(paths, center, radius, 2, first_angle + M_PI * i / count));
    return FICUS_OK;
}

static ficus_status add_marker(fi_paths *paths, ficus_marker_type type, fi_point2 center, double radius, double pen) {
    double inner = fi_max(radius - pen / 2, 0.01); // the ink reaches to `radius`
    switch (type) {
    case FICUS_MARKER_DOT: return add_circle(paths, center, pen / 2);
    case FICUS_MARKER_DISC: return add_circle(paths, center, radius);
    case FICUS_MARKER_SQUARE: return add_polygon(paths, center, radius * M_SQRT2, 4, M_PI_4);
    case FICUS_MARKER_CIRCLE: return add_circle(paths, center, inner);
    case FICUS_MARKER_PLUS: return add_bars(paths, center, inner, 2, 0);
    case FICUS_MARKER_CROSS: return add_bars(paths, center, inner * M_SQRT2, 2, M_PI_4);
    default: return add_bars(paths, center, inner, 4, 0);
    }
}

// Markers of one color, one after the other, make one mark.
static ficus_status mark_point(fi_plotting *plotting, const fi_look *look, ficus_point at, bool *continues) {
    fi_drawing *drawing = &plotting->drawing;
    ficus_marker_type type = look->marker_type;
    bool filled = type == FICUS_MARKER_DOT || type == FICUS_MARKER_DISC || type == FICUS_MARKER_SQUARE;
    size_t first_path = drawing->paths.paths.count;
    FI_TRY(
        add_marker(&drawing->paths, type, fi_point2_of(at), look->marker_size * plotting->pixel / 2, plotting->pixel));
    if (*continues) {
        drawing->marks.items[drawing->marks.count - 1].path_count += drawing->paths.paths.count - first_path;
        return FICUS_OK;
    }
    ficus_rgba color = fi_cue_color(plotting, look, fi_ink_color(plotting, look->marker_color), at.z);
    *continues = !look->depth_cued && color.a >= 1;
    return fi_add_mark(
        drawing, (fi_mark){filled ? FI_MARK_FILL : FI_MARK_STROKE, {color, filled ? 0 : plotting->pixel}}, first_path);
}

ficus_status fi_plot_markers(fi_plotting *plotting, const fi_plot_item *plot_item) {
    fi_viewing viewing;
    FI_TRY(fi_view_plot_item(plotting, plot_item, &viewing));
    FI_TRY(fi_finish_strokes(plotting));
    fi_occlusion_query query = fi_plot_item_query(plot_item, FI_BEHIND_OR_COVERED);
    bool continues = false;
    for (size_t i = 0; i < viewing.mesh.points.count; i++) {
        ficus_point at[2] = {viewing.mesh.points.items[i], viewing.mesh.points.items[i]};
        if (!fi_view_segment(&viewing, at)) continue;
        FI_TRY(fi_visible_ranges(&plotting->occluders, query, at[0], at[1], &plotting->ranges));
        if (plotting->ranges.count || plot_item->hidden == FICUS_HIDDEN_SHOW)
            FI_TRY(mark_point(plotting, plot_item->item->look, at[0], &continues));
    }
    return FICUS_OK;
}
