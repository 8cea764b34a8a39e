// Taking an item's points, segments and triangles through every clip to the sheet.
#ifndef FICUS_PLOTTER_VIEWING_H
#define FICUS_PLOTTER_VIEWING_H

#include "workstation/plotter/plot_items.h"

// Besides these there are the six limits of the view, and the plane of the eye.
#define FI_MOST_VIEWING_PLANES (FICUS_MAX_CLIP_PLANES + FICUS_MAX_SECTIONS + 7)

typedef struct fi_viewing {
    const fi_sheet *sheet;
    const fi_plot_item *plotted;
    ficus_matrix to_sheet; // This maps WC to the sheet.
    ficus_homogeneous eye;
    double handedness; // It is -1 where the modeling transform mirrors, and otherwise 1.

    // These are the clip planes that pass through the item, in WC. The first `cutting_count` leave an edge where they
    // cut it, the others being the sides of the view.
    ficus_homogeneous planes[FI_MOST_VIEWING_PLANES];
    int plane_count, cutting_count;
    bool out_of_view;

    ficus_mesh mesh; // The figure's mesh with its points in WC. It is empty when the item is out of view.
} fi_viewing;

// Room for the points of a viewing, which lasts until the room is used again.
typedef FI_ARRAY(ficus_point) fi_world_points;

ficus_status fi_view_plot_item(const fi_sheet *sheet, const fi_plot_item *plotted, fi_world_points *room,
                               fi_viewing *viewing);

// The unit direction toward the viewer.
ficus_vector fi_toward_eye(ficus_homogeneous eye, ficus_point place);

// Clips a segment in WC and takes it to the sheet. Returns false when nothing is left.
bool fi_view_segment(const fi_viewing *viewing, ficus_point ends[2]);

// A triangle on the sheet: one of the mesh's, or a part of what clipping leaves of it.
typedef struct fi_facet {
    fi_point2 corners[3]; // They run counterclockwise.
    double depths[3];
    double nearness[3];  // This is 1 / w. A quantity times this varies linearly across the sheet.
    ficus_uv weights[3]; // The shares of the second and third corner of the mesh's triangle.
    uint8_t sides[3];    // The side from each corner is one of the mesh's triangle, 0 to 2, or as below.
    size_t triangle;
    ficus_vector normal; // The unit normal in WC, on the viewer's side.
    bool front;
    bool edge_on;
} fi_facet;

enum { FI_SIDE_CUT = 3, FI_SIDE_OF_VIEW, FI_SIDE_INNER };

typedef ficus_status fi_facet_visitor(void *context, const fi_facet *facet);

// Culled triangles are passed over.
ficus_status fi_visit_facets(const fi_viewing *viewing, ficus_cull cull, fi_facet_visitor *visit, void *context);

// Visits the parts of a facet that show.
ficus_status fi_visit_facet_parts(fi_occluders *occluders, fi_occlusion_query hiders, const fi_facet *facet,
                                  fi_convex_visitor *visit, void *context);

// The place in WC of a facet's corner.
ficus_point fi_facet_place(const fi_viewing *viewing, const fi_facet *facet, int corner_index);

#endif
