// The transformation pipeline, run by hand: between coordinate systems, through the clip, and back from a pixel. See
// vector.h for errors and tolerances.
#ifndef FICUS_PIPELINE_H
#define FICUS_PIPELINE_H

#include <ficus/view.h>

typedef enum ficus_space {
    FICUS_SPACE_MC,
    FICUS_SPACE_WC,
    FICUS_SPACE_VRC,
    FICUS_SPACE_NPC,
    FICUS_SPACE_DC
} ficus_space;

// A zero matrix stands for the identity.
typedef struct ficus_pipeline {
    ficus_matrix modeling;    // MC to WC
    ficus_view view;          // WC to VRC to NPC
    ficus_matrix workstation; // NPC to DC
    FICUS_RESERVED;
} ficus_pipeline;

FICUS_LIST(ficus_homogeneous_points, ficus_homogeneous);

// Forward or backward between any two spaces. Nothing is clipped.
FICUS_API ficus_status ficus_pipeline_matrix(const ficus_pipeline *pipeline, ficus_space from, ficus_space to,
                                             ficus_matrix *m);
FICUS_API ficus_status ficus_pipeline_point(const ficus_pipeline *pipeline, ficus_space from, ficus_space to,
                                            ficus_point p, ficus_point *image);

// The projector through a position in DC, as a ray in WC that starts on the front plane and has a unit direction away
// from the viewer. The center of pixel (i, j) is (i + 0.5, j + 0.5).
FICUS_API ficus_status ficus_pipeline_ray(const ficus_pipeline *pipeline, double x, double y, ficus_ray *ray);

// The corners, in WC, of the patch of `surface` that the unit square of DC centered on (x, y) covers, counterclockwise
// from the lower left. Fails when the surface does not fill that square.
FICUS_API ficus_status ficus_pipeline_footprint(const ficus_pipeline *pipeline, double x, double y, ficus_plane surface,
                                                ficus_point corners[4]);

// Cuts a segment of homogeneous NPC to a view's clip box, as its three indicators say; a null view is the unit cube.
// What lies behind the eye always goes, so what is left can be divided. When nothing is left, `ends` is unchanged.
FICUS_API ficus_status ficus_clip_segment(const ficus_view *view, ficus_homogeneous ends[2], bool *visible);

// Likewise for a polygon. The pieces of a concave one stay joined along the cut. Free result->items with ficus_free.
FICUS_API ficus_status ficus_clip_polygon(const ficus_view *view, ficus_homogeneous_points polygon,
                                          ficus_homogeneous_points *result);

// Perspective-correct interpolation: turns weights measured in the picture, between corners whose w before the divide
// are given, into the weights that hold in space. `corrected` takes one number for each weight.
FICUS_API ficus_status ficus_perspective_weights(ficus_numbers weights, ficus_numbers w, double *corrected);

#endif
