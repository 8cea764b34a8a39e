// A hierarchical Z (Hi-Z) pyramid: for each pixel, and for blocks of several sizes, the depth behind which nothing can
// show any more.
#ifndef FICUS_GL_DEPTH_PYRAMID_H
#define FICUS_GL_DEPTH_PYRAMID_H

#include "base/array.h"
#include "workstation/gl/resources/target.h"

// The blocks of the last level are 4,096 pixels wide, so a few of them cover the largest surface.
#define FI_DEPTH_PYRAMID_LEVELS 7

// It starts zeroed, keeps its memory from one reading to the next, and is ended by freeing `depths`.
typedef struct fi_depth_pyramid {
    fi_rectangle area; // in the target
    FI_ARRAY(float) depths;

    // Where each level starts. Level 0 has pixels, and each other has blocks four times as wide as the one before.
    size_t starts[FI_DEPTH_PYRAMID_LEVELS];
} fi_depth_pyramid;

// Waits for what has been drawn in an area of the target. Changes the program and the scissor, and expects no culling,
// clipping or blending.
ficus_status fi_depth_pyramid_read(fi_depth_pyramid *pyramid, fi_gl_device *device, fi_target *target,
                                   fi_rectangle area);

// Whether that depth is behind what has been drawn all over a part of the area.
bool fi_depth_pyramid_hides(const fi_depth_pyramid *pyramid, fi_rectangle part, float depth);

#endif
