// The order in which things go on the sheet.
//
// Everything that is drawn shows, so order matters only where things lie in one plane and where a line's width overlaps
// its surroundings. Opaque fills therefore come first, then the outlines of solids, then the rest in element order.
#include "workstation/plotter/plot.h"

#include "base/file.h"
#include "workstation/plotter/plotting.h"

static bool is_solid(const fi_plot_item *plot_item) {
    return plot_item->item->figure->kind == FI_FIGURE_MESH || plot_item->item->look->flags & FI_CAP;
}

static bool is_opaque_fill(const fi_plot_item *plot_item) {
    return plot_item->interior == FI_FILLED && plot_item->opaque;
}

// Without depth testing it is painted over all that came before it, so that must be on the sheet by then.
static bool starts_coat(const fi_plot_item *plot_item) {
    return is_opaque_fill(plot_item) && !plot_item->item->look->hlhsr;
}

typedef struct outline {
    fi_pen pen;
    const fi_plot_item *plot_item;
} outline;

static int compare_outlines(const void *first, const void *second) {
    const outline *a = first, *b = second;
    int order = fi_compare_pens(&a->pen, &b->pen);
    return order ? order : a->plot_item < b->plot_item ? -1 : 1;
}

// Sorted by pen, so that the lines of neighboring parts are joined.
static ficus_status plot_solids(fi_plotting *plotting, const fi_plot_item *plot_items, size_t count) {
    outline *outlines = fi_allocate(count, sizeof *outlines);
    if (!outlines) return fi_out_of_memory();
    size_t found = 0;
    for (const fi_plot_item *plot_item = plot_items; plot_item < plot_items + count; plot_item++)
        if (plot_item->outlined && is_solid(plot_item))
            outlines[found++] = (outline){fi_outline_pen(plotting, plot_item), plot_item};
    qsort(outlines, found, sizeof *outlines, compare_outlines);
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < found && status == FICUS_OK; i++) status = fi_plot_outline(plotting, outlines[i].plot_item);
    free(outlines);
    return status;
}

static ficus_status plot_thin_interior(fi_plotting *plotting, const fi_plot_item *plot_item) {
    if (plot_item->interior == FI_FILLED && !plot_item->opaque)
        FI_TRY(fi_plot_fill(plotting, plot_item, FI_BEHIND_OR_COVERED));
    if (plot_item->interior == FI_HATCHED || (plot_item->item->look->flags & FI_CAP && plot_item->opaque))
        return fi_plot_hatch(plotting, plot_item);
    return FICUS_OK;
}

static ficus_status plot_in_turn(fi_plotting *plotting, const fi_plot_item *plot_item) {
    switch (plot_item->item->figure->kind) {
    case FI_FIGURE_LINES: return fi_plot_polylines(plotting, plot_item);
    case FI_FIGURE_MARKERS: return fi_plot_markers(plotting, plot_item);
    case FI_FIGURE_TEXT: return fi_plot_text(plotting, plot_item);
    case FI_FIGURE_ANNOTATION: return fi_plot_annotation(plotting, plot_item);
    case FI_FIGURE_MESH:
    case FI_FIGURE_AREA:
    case FI_FIGURE_CELLS: break;
    }
    FI_TRY(plot_thin_interior(plotting, plot_item));
    return plot_item->outlined ? fi_plot_outline(plotting, plot_item) : FICUS_OK;
}

static ficus_status plot_coat(fi_plotting *plotting, const fi_plot_item *plot_items, size_t count) {
    const fi_plot_item *end = plot_items + count;
    for (int areas = 0; areas < 2; areas++)
        for (const fi_plot_item *plot_item = plot_items; plot_item < end; plot_item++)
            if (is_opaque_fill(plot_item) &&
                areas != (plot_item->item->figure->kind == FI_FIGURE_MESH || starts_coat(plot_item)))
                FI_TRY(fi_plot_fill(plotting, plot_item, FI_BEHIND));
    for (const fi_plot_item *plot_item = plot_items; plot_item < end; plot_item++)
        if (is_solid(plot_item)) FI_TRY(plot_thin_interior(plotting, plot_item));
    FI_TRY(plot_solids(plotting, plot_items, count));
    for (const fi_plot_item *plot_item = plot_items; plot_item < end; plot_item++)
        if (!is_solid(plot_item)) FI_TRY(plot_in_turn(plotting, plot_item));
    return FICUS_OK;
}

// Plots the subjects so far, and clears depth.
static ficus_status plot_each_item(fi_plotting *plotting) {
    FI_TRY(fi_arrange_plot_items(plotting));
    const fi_plot_item *plot_items = plotting->plot_items.items;
    for (size_t first = 0, end = 0; first < plotting->plot_items.count; first = end) {
        for (end++; end < plotting->plot_items.count && !starts_coat(&plot_items[end]);) end++;
        FI_TRY(plot_coat(plotting, plot_items + first, end - first));
    }
    plotting->plot_items.count = plotting->crossings.count = 0;
    fi_occluders_free(&plotting->occluders);
    return fi_finish_strokes(plotting);
}

static ficus_status plot_frame(fi_plotting *plotting, fi_plot_format format, FILE *stream) {
    const fi_frame *frame = plotting->frame;
    for (size_t i = 0; i < frame->posting_count; i++) {
        if (frame->postings[i].on_top) FI_TRY(plot_each_item(plotting));
        FI_TRY(fi_add_plot_items(plotting, &frame->postings[i]));
    }
    FI_TRY(plot_each_item(plotting));
    return (format == FI_PLOT_SVG ? fi_write_svg : fi_write_pdf)(&plotting->drawing, stream);
}

static void end_plotting(fi_plotting *plotting) {
    fi_drawing_free(&plotting->drawing);
    fi_occluders_free(&plotting->occluders);
    free(plotting->plot_items.items);
    free(plotting->crossings.items);
    free(plotting->strokes.items);
    free(plotting->world_points.items);
    free(plotting->ranges.items);
    free(plotting->sides.items);
    free(plotting->sorted_strokes.items);
}

ficus_status fi_plot(const fi_backend *backend, const fi_frame *frame, const ficus_picture_options *options,
                     fi_plot_format format, const char *path) {
    if (!(frame->surface.width > 0 && frame->surface.height > 0))
        return fi_fail(FICUS_ERROR_STATE, "the surface has no area to plot");
    double millimetres = fi_is_plotter(backend) ? 1 / options->magnification : FI_PIXEL_MM / frame->surface.scale;
    fi_plotting plotting = {
        .frame = frame,
        .backend = backend,
        .options = *options,
        .pixel = frame->surface.scale * millimetres,
        .millimetres = millimetres,
        .from_dark = !fi_is_plotter(backend) && fi_brightness(frame->background) < 0.5,
        .drawing = {frame->surface.width * millimetres, frame->surface.height * millimetres, frame->background}};
    if (plotting.from_dark) plotting.drawing.paper = (ficus_rgba){1, 1, 1, frame->background.a};
    fi_new_file file;
    FI_TRY(fi_begin_file(path, &file));
    ficus_status status = fi_finish_file(&file, plot_frame(&plotting, format, file.stream));
    end_plotting(&plotting);
    return status;
}
