// Viewing: from world coordinates (WC) through view reference coordinates (VRC) and the unit cube of normalized
// projection coordinates (NPC, where larger z is nearer) to device coordinates (DC).
#ifndef FICUS_VIEW_H
#define FICUS_VIEW_H

#include <ficus/types.h>

// An entry of a view table. A zero matrix stands for the identity, and a zero box for the unit cube.
typedef struct ficus_view {
    ficus_matrix orientation;                    // WC to VRC
    ficus_matrix mapping;                        // VRC to NPC
    ficus_box clip;                              // in NPC
    ficus_switch clip_xy, clip_front, clip_back; // on by default
    FICUS_RESERVED;
} ficus_view;

// A view said the everyday way.
typedef struct ficus_camera {
    ficus_point eye, target;
    ficus_vector up;                    // by default z, or y when looking along z
    double fov;                         // vertical field of view of a perspective camera; 40 degrees by default
    double height;                      // when not 0, the camera is parallel and shows this height
    double near_distance, far_distance; // from the eye; where 0, nothing is cut
    ficus_box viewport;                 // x and y in fractions of the workstation window; all of it by default
    FICUS_RESERVED;
} ficus_camera;

// The view that a camera gives in a workstation window (a box of NPC). Where the camera has no near or far distance,
// the view's depth range takes in `scene` (a box of WC, which may be empty). A perspective view's front plane then
// comes as close to the eye as a ten-millionth of the distance to its back plane.
FICUS_API ficus_status ficus_camera_view(const ficus_camera *camera, ficus_box window, ficus_box scene,
                                         ficus_view *view);

// Moves a camera, without turning it, until `scene` just fills a viewport of the shape `aspect` (width / height).
FICUS_API ficus_status ficus_camera_fit(ficus_camera *camera, ficus_box scene, double aspect);

// NPC to DC: takes `window` to the largest part of `viewport` that has its shape, at the lower left. Z is unchanged.
FICUS_API ficus_status ficus_workstation_transform(ficus_box window, ficus_box viewport, ficus_matrix *transform);

#endif
