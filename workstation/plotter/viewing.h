// Taking a subject's points, segments and triangles through every clip to the sheet.
#ifndef FICUS_PLOTTER_VIEWING_H
#define FICUS_PLOTTER_VIEWING_H

#include "workstation/plotter/plotting.h"

#define FI_MOST_VIEWING_PLANES (FICUS_MAX_CLIP_PLANES + FICUS_MAX_SECTIONS + 7)

typedef struct fi_viewing {
    ficus_matrix to_sheet; // from WC
    ficus_homogeneous eye;
    double handedness; // -1 where the modeling transform mirrors

    // In WC; only those that pass through the subject. The first `cutting_count` leave an edge where they cut it, the
    // others being the sides of the view.
    ficus_homogeneous planes[FI_MOST_VIEWING_PLANES];
    int plane_count, cutting_count;
    bool out_of_view;

    ficus_mesh mesh; // the figure's, with its points in WC, until the next subject is viewed
} fi_viewing;

ficus_status fi_view_plot_item(fi_plotting *plotting, const fi_plot_item *plot_item, fi_viewing *viewing);

// The unit direction toward the viewer.
ficus_vector fi_toward_eye(ficus_homogeneous eye, ficus_point place);

// From WC to the sheet. False when nothing is left.
bool fi_view_segment(const fi_viewing *viewing, ficus_point ends[2]);

// A triangle on the sheet: one of the mesh's, or a part of what clipping leaves of it.
typedef struct fi_facet {
    fi_point2 corners[3]; // counterclockwise
    double depths[3];
    double nearness[3];  // 1 / w: a quantity times this varies linearly across the sheet
    ficus_uv weights[3]; // of the second and third corner of the mesh's triangle
    uint8_t sides[3];    // from each corner to the next: a side of the mesh's triangle, 0 to 2, or as below
    size_t triangle;
    ficus_vector normal; // in WC: unit, and on the viewer's side
    bool front;
    bool edge_on;
} fi_facet;

enum { FI_SIDE_CUT = 3, FI_SIDE_OF_VIEW, FI_SIDE_INNER };

typedef ficus_status fi_facet_visitor(void *context, const fi_facet *facet);

// Culled triangles are passed over.
ficus_status fi_visit_facets(const fi_viewing *viewing, ficus_cull cull, fi_facet_visitor *visit, void *context);

// The parts of a facet that show.
ficus_status fi_visit_facet_parts(fi_plotting *plotting, fi_occlusion_query query, const fi_facet *facet,
                                  fi_convex_visitor *visit, void *context);

// The place in WC of a facet's corner.
ficus_point fi_facet_place(const fi_viewing *viewing, const fi_facet *facet, int corner_index);

#endif
