// Viewing: from world coordinates (WC) through view reference coordinates (VRC) and the unit cube of normalized
// projection coordinates (NPC, where larger z is nearer) to device coordinates (DC). See vector.h for errors and
// tolerances.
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

typedef enum ficus_projection { FICUS_PROJECTION_PARALLEL, FICUS_PROJECTION_PERSPECTIVE } ficus_projection;

// A view volume in VRC, and the box of NPC that it fills. Perspective projectors meet at the projection reference
// point; parallel ones follow the line from it to the center of the window.
typedef struct ficus_mapping {
    ficus_projection projection;
    ficus_box window;                           // x and y on the view plane
    ficus_box viewport;                         // the unit cube by default
    ficus_point prp;                            // the projection reference point
    double view_plane, back_plane, front_plane; // values of z; in perspective the back plane may be -INFINITY
    FICUS_RESERVED;
} ficus_mapping;

#define FICUS_DEFAULT_FOV 0.69813170079773183077 // 40 degrees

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

// WC to VRC: the origin goes to the view reference point, z along the view plane normal, y toward the view up vector.
FICUS_API ficus_status ficus_view_orientation(ficus_point vrp, ficus_vector vpn, ficus_vector vup, ficus_matrix *m);

// The orientation that has its origin at the eye and the target on its negative z axis.
FICUS_API ficus_status ficus_view_look_at(ficus_point eye, ficus_point target, ficus_vector up, ficus_matrix *m);

// VRC to homogeneous NPC. Inside the view volume w is positive. Only with a flat viewport may the volume be flat.
FICUS_API ficus_status ficus_view_mapping(const ficus_mapping *mapping, ficus_matrix *m);

// OpenGL's projections, which take eye coordinates to the cube from -1 to 1, where smaller z is nearer. A frustum's
// far distance may be INFINITY.
FICUS_API ficus_status ficus_view_frustum(double left, double right, double bottom, double top, double near_distance,
                                          double far_distance, ficus_matrix *m);
FICUS_API ficus_status ficus_view_ortho(double left, double right, double bottom, double top, double near_distance,
                                        double far_distance, ficus_matrix *m);

// The perspective through a rectangle in WC, such as a wall of screens, from an eye anywhere in front of it. The
// distances are from the eye, square to the rectangle; the far one may be INFINITY. The viewport is the unit cube.
FICUS_API ficus_status ficus_view_off_axis(ficus_point eye, ficus_point lower_left, ficus_point lower_right,
                                           ficus_point upper_left, double near_distance, double far_distance,
                                           ficus_matrix *orientation, ficus_mapping *mapping);

// The mappings of two eyes, `separation` apart, that share a window: what lies on the view plane has no parallax.
FICUS_API ficus_status ficus_view_stereo(const ficus_mapping *mapping, double separation, ficus_mapping *left,
                                         ficus_mapping *right);

// The mapping that fills the whole viewport with a part of the picture, given in x and y as fractions of the window.
FICUS_API ficus_status ficus_view_tile(const ficus_mapping *mapping, ficus_box part, ficus_mapping *tile);

// The corners, in WC, of a view's clip box. Bits 0, 1 and 2 of a corner's place choose right, top and front.
FICUS_API ficus_status ficus_view_volume(const ficus_view *view, ficus_point corners[8]);

// The view that a camera gives in a workstation window (a box of NPC). Where the camera has no near or far distance,
// the view's depth range takes in `scene` (a box of WC, which may be empty). A perspective view's front plane then
// comes as close to the eye as a ten-millionth of the distance to its back plane.
FICUS_API ficus_status ficus_camera_view(const ficus_camera *camera, ficus_box window, ficus_box scene,
                                         ficus_view *view);

// That view's two halves, to make stereo pairs and tiles from. The VRC origin is the eye; the view plane holds the
// target.
FICUS_API ficus_status ficus_camera_mapping(const ficus_camera *camera, ficus_box window, ficus_box scene,
                                            ficus_matrix *orientation, ficus_mapping *mapping);

// Moves a camera, without turning it, until `scene` just fills a viewport of the shape `aspect` (width / height). A
// twentieth is left to spare. An empty scene leaves the camera as it is.
FICUS_API ficus_status ficus_camera_fit(ficus_camera *camera, ficus_box scene, double aspect);

// NPC to DC: takes `window` to the largest part of `viewport` that has its shape, at the lower left. Z is unchanged.
FICUS_API ficus_status ficus_workstation_transform(ficus_box window, ficus_box viewport, ficus_matrix *transform);

#endif
