// The horizon: for blocks of pixels of several sizes, a depth behind which nothing can show any more.
#ifndef FICUS_GL_HORIZON_H
#define FICUS_GL_HORIZON_H

#include "workstation/gl/resources/target.h"

#define FI_HORIZON_LEVELS 16

// A zeroed horizon hides nothing.
typedef struct fi_horizon {
    fi_rectangle blocks; // of the finest level, in the target
    float *depths;       // each level has blocks twice as wide as the one before
    size_t starts[FI_HORIZON_LEVELS];
} fi_horizon;

// Waits for what has been drawn in an area of the target. Changes the program, the framebuffer and the scissor, and
// expects no culling, clipping or blending.
ficus_status fi_horizon_read(fi_horizon *horizon, fi_gl_device *device, fi_target *target, fi_rectangle area);

// Whether that depth is behind what has been drawn all over a part of the area.
bool fi_horizon_hides(const fi_horizon *horizon, fi_rectangle part, double depth);

void fi_horizon_free(fi_horizon *horizon);

#endif
