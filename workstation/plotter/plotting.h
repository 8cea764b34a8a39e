// A plot in progress, and the steps that make it.
//
//     display list -> subjects -> facets -> occluders
//                              -> segments and polygons, less what the occluders hide -> joined paths -> drawing
#ifndef FICUS_PLOTTER_PLOTTING_H
#define FICUS_PLOTTER_PLOTTING_H

#include "workstation/plotter/geometry/occluders.h"
#include "workstation/plotter/output/drawing.h"
#include "workstation/plotter/plotter.h"

typedef enum fi_interior { FI_UNPAINTED, FI_FILLED, FI_HATCHED } fi_interior;

// An item of the display list, and the part it plays in the drawing.
typedef struct fi_plot_item {
    const fi_item *item;
    const fi_shown_posting *posting;
    uint32_t order; // its index among the subjects
    ficus_hidden_lines hidden;
    fi_interior interior;
    bool opaque;         // its triangles cover what is behind them
    bool outlined;       // its edges are drawn
    ficus_cull far_side; // the faces that it is known to hide itself, if any
    int hatch_style;     // of a cap: bit 0 chooses its slant and bit 1 its spacing
    size_t first_crossing, crossing_count;
} fi_plot_item;

// A stroke in millimetres and in the colors of the sheet. Depth cueing blends it toward `fog`.
typedef struct fi_pen {
    fi_stroke stroke;
    ficus_rgba fog;
    bool tidy; // it drops specks, which come from faceting and not from the model
} fi_pen;

typedef struct fi_plotting {
    const fi_frame *frame;
    const fi_backend *backend;
    ficus_picture_options options;
    double millimetres; // for each unit of DC
    double pixel;       // in millimetres
    bool from_dark;     // the frame's background is dark, and the paper white
    fi_drawing drawing;

    // Of the postings that share the depth buffer just now.
    FI_ARRAY(fi_plot_item) plot_items;
    fi_occluders occluders;
    FI_ARRAY(fi_crossing) crossings; // by orders[0], the subject that draws them

    // Strokes wait here, to be joined, for as long as the pen stays the same.
    fi_pen pen;
    fi_pieces strokes;

    // Room that the steps borrow.
    FI_ARRAY(ficus_point) world_points;
    fi_ranges ranges;
    fi_pieces sides, sorted_strokes;
} fi_plotting;

// subjects.c

ficus_status fi_add_plot_items(fi_plotting *plotting, const fi_shown_posting *posting);

// Finds the occluders of all the subjects, and their crossings.
ficus_status fi_arrange_plot_items(fi_plotting *plotting);

const fi_projection *fi_plot_item_projection(const fi_plot_item *plot_item);
fi_occlusion_query fi_plot_item_query(const fi_plot_item *plot_item, fi_exposure exposure);

// colors.c

// What a color of the frame becomes on the sheet, in a line or a letter and in an area.
ficus_rgba fi_ink_color(const fi_plotting *plotting, ficus_rgba color);
ficus_rgba fi_fill_color(const fi_plotting *plotting, ficus_rgba color);

// Keeps the opacity of `from`.
ficus_rgba fi_mix_colors(ficus_rgba from, ficus_rgba to, double t);

// How far depth cueing takes a color toward the fog at a depth, from 0 to 1.
double fi_fog_share(const fi_look *look, double depth);
ficus_rgba fi_cue_color(const fi_plotting *plotting, const fi_look *look, ficus_rgba color, double depth);

// The color of a surface at a place in WC, whose unit normal is on the viewer's side.
ficus_rgba fi_light_color(const fi_plotting *plotting, const fi_plot_item *plot_item, ficus_rgba color,
                          ficus_point place, ficus_vector normal);

// strokes.c

// `stroke` is as a look has it.
fi_pen fi_pen_for(const fi_plotting *plotting, const fi_look *look, fi_stroke stroke);
int fi_compare_pens(const fi_pen *a, const fi_pen *b);
ficus_status fi_take_pen(fi_plotting *plotting, fi_pen pen);

// Draws a segment on the sheet with the pen in hand: all of it, or as far as it shows.
ficus_status fi_draw_piece(fi_plotting *plotting, const fi_look *look, ficus_point a, ficus_point b, bool hidden);
ficus_status fi_draw_segment(fi_plotting *plotting, const fi_plot_item *plot_item, fi_exposure exposure, ficus_point a,
                             ficus_point b);

// Joins the waiting strokes into marks. It comes before any other mark, or path, is added to the drawing.
ficus_status fi_finish_strokes(fi_plotting *plotting);

// lines.c

fi_pen fi_outline_pen(const fi_plotting *plotting, const fi_plot_item *plot_item);

// Edges, silhouettes, cuts and crossings.
ficus_status fi_plot_outline(fi_plotting *plotting, const fi_plot_item *plot_item);
ficus_status fi_plot_polylines(fi_plotting *plotting, const fi_plot_item *plot_item);

// fills.c, hatches.c, markers.c and lettering.c

ficus_status fi_plot_fill(fi_plotting *plotting, const fi_plot_item *plot_item, fi_exposure exposure);
ficus_status fi_plot_hatch(fi_plotting *plotting, const fi_plot_item *plot_item);
ficus_status fi_plot_markers(fi_plotting *plotting, const fi_plot_item *plot_item);
ficus_status fi_plot_text(fi_plotting *plotting, const fi_plot_item *plot_item);
ficus_status fi_plot_annotation(fi_plotting *plotting, const fi_plot_item *plot_item);

// Adds the sides of a polygon to `sides`, for fi_outline_region.
ficus_status fi_add_sides(fi_pieces *sides, const fi_convex *polygon, uint32_t group);

#endif
