// Frames: an origin and three axes, given in the coordinates of a parent. See vector.h for errors and tolerances.
#ifndef FICUS_FRAME_H
#define FICUS_FRAME_H

#include <ficus/view.h>

// The axes may have any lengths and angles, but must span space.
typedef struct ficus_frame {
    ficus_point origin;
    ficus_vector x, y, z;
} ficus_frame;

// A right-handed frame of unit axes at right angles, with its z along `z` and its y leaning toward `up`. With a zero
// `up`, y is some perpendicular.
FICUS_API ficus_status ficus_frame_orthonormal(ficus_point origin, ficus_vector z, ficus_vector up, ficus_frame *frame);

// From a frame's coordinates to its parent's, and the frame that an affine map makes of the parent's own.
FICUS_API ficus_status ficus_transform_frame(ficus_frame frame, ficus_matrix *m);
FICUS_API ficus_status ficus_matrix_frame(ficus_matrix m, ficus_frame *frame);

// From a point's coordinates in one frame to the same point's coordinates in another with the same parent.
FICUS_API ficus_status ficus_frame_change(ficus_frame from, ficus_frame to, ficus_matrix *m);

// A camera as a frame: the origin at the eye, x to the right, y up and z toward the viewer.
FICUS_API ficus_status ficus_camera_frame(const ficus_camera *camera, ficus_frame *frame);

// Puts a camera's eye at a frame's origin, looking down its z with its y up. The distance to the target stays, or is 1
// when it was 0.
FICUS_API ficus_status ficus_camera_place(ficus_camera *camera, ficus_frame frame);

// Carries a camera by an affine map, as when it rides on a part: eye, target and up are mapped, and its height and its
// near and far distances grow as the distance to the target does.
FICUS_API ficus_status ficus_camera_transform(ficus_camera *camera, ficus_matrix m);

#endif
