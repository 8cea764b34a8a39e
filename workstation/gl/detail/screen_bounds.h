// Screen bounds: the pixels that an instance may touch, and how near it comes. They err only on the safe side.
#ifndef FICUS_GL_SCREEN_BOUNDS_H
#define FICUS_GL_SCREEN_BOUNDS_H

#include "workstation/display/frame.h"
#include "workstation/gl/batches/batch.h"

typedef struct fi_screen_bounds {
    fi_rectangle area; // in the target; it may be empty
    float depth;       // as in the depth buffer
} fi_screen_bounds;

// Homogeneous x and y in pixels of the target, depth, and w.
typedef float fi_quad __attribute__((vector_size(16)));
enum { FI_X, FI_Y, FI_DEPTH, FI_W };

// What the screen bounds of one batch in one view have in common.
typedef struct fi_bounds_projector {
    fi_quad columns[4];       // from the batch's space
    fi_quad slack;            // It covers rounding, and the depth bias of edges.
    float center[3], half[3]; // of the box around the shape, in its own space
    float margin;             // how far ink reaches, in pixels
    fi_rectangle area;
} fi_bounds_projector;

// How a batch is seen.
typedef struct fi_bounds_view {
    ficus_matrix to_target; // from WC to the four parts of an fi_quad
    double margin;          // how far ink reaches beyond the geometry, in pixels
    double depth_bias;      // the most that is added to homogeneous depth
    bool even_depths;       // Without clip control, depths are rounded as coarsely near 0 as near 1.
    fi_rectangle area;      // the part of the target that screen bounds are cut to
} fi_bounds_view;

fi_bounds_projector fi_bounds_projector_of(const fi_bounds_view *view, const fi_batch *batch);

// The columns of the map from the instance's own space.
static inline void fi_bounds_projector_for_instance(const fi_bounds_projector *projector,
                                                    const fi_instance_data *instance, fi_quad columns[4]) {
    const float(*rows)[4] = instance->rows;
    for (int i = 0; i < 4; i++)
        columns[i] = projector->columns[0] * rows[0][i] + projector->columns[1] * rows[1][i] +
                     projector->columns[2] * rows[2][i];
    columns[3] += projector->columns[3];
}

fi_screen_bounds fi_screen_bounds_of(const fi_bounds_projector *projector, const fi_instance_data *instance);

// Gives those of the whole batch, merged or instanced.
fi_screen_bounds fi_screen_bounds_of_batch(const fi_bounds_projector *projector, const fi_batch *batch);

#endif
