// The color of a facet from spot to spot.
#ifndef FICUS_PLOTTER_PAINT_H
#define FICUS_PLOTTER_PAINT_H

#include "workstation/display/pattern.h"
#include "workstation/plotter/viewing.h"

enum { FI_RED, FI_GREEN, FI_BLUE, FI_OPACITY, FI_COLUMN, FI_ROW, FI_MEASURE_COUNT };

// Each measure is its ramp divided by `nearness`, which is right in perspective too. FI_COLUMN and FI_ROW count the
// cells or the texels, whose color multiplies the other four.
typedef struct fi_paint {
    fi_linear2 measures[FI_MEASURE_COUNT], nearness;
} fi_paint;

// What holds for all the facets of a subject.
typedef struct fi_coloring {
    const fi_plotting *plotting;
    const fi_plot_item *plot_item;
    const fi_viewing *viewing;
    const ficus_texture *texture; // or null
    ficus_colors cells;           // of a cell array or a pattern; or none
    fi_pattern_map pattern;       // when the cells are a pattern's
    int columns, rows;
    bool lit;
    bool graded; // color may vary within a facet
} fi_coloring;

fi_coloring fi_coloring_of(const fi_plotting *plotting, const fi_plot_item *plot_item, const fi_viewing *viewing);
fi_paint fi_paint_of(const fi_coloring *coloring, const fi_facet *facet);

static inline double fi_paint_at(const fi_paint *paint, int measure, fi_point2 point2) {
    return fi_linear2_at(paint->measures[measure], point2) / fi_linear2_at(paint->nearness, point2);
}

// The cell or the texture there; white when there is neither.
ficus_rgba fi_sample(const fi_coloring *coloring, double column, double row);

// A bitmap that covers a subject's place on the sheet, all clear; its pixels are to be freed.
ficus_status fi_start_bitmap(const fi_coloring *coloring, fi_image_mark *bitmap);
void fi_paint_bitmap(const fi_coloring *coloring, const fi_paint *paint, const fi_convex *part, fi_image_mark *bitmap);

#endif
