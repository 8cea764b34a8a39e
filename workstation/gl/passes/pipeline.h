// The OpenGL state that batches are drawn with: the program, its uniforms, the scissor, culling and clip distances.
// It remembers what was last set, so that batches with equal draw states set it once.
#ifndef FICUS_GL_PIPELINE_H
#define FICUS_GL_PIPELINE_H

#include "workstation/gl/passes/edge_test.h"
#include "workstation/gl/resources/program.h"

// It starts zeroed but for `context`.
typedef struct fi_pipeline {
    const fi_render_context *context;
    unsigned pass_features;    // A pass sets these to have them added to every program.
    fi_surface_depths surface; // what edges are tested against

    const fi_program *program;
    const fi_render_view *view; // null when nothing can be assumed of OpenGL's state
    uint64_t key;               // of all else that the state was set from
    int planes_on;
} fi_pipeline;

// Makes current the program for the batch's draw state with these further features, and sets what depends on that state
// and on the view. Depth testing and blending are left to the pass.
ficus_status fi_pipeline_use(fi_pipeline *pipeline, fi_draw draw, unsigned features);

// With `nudged`, the image is moved by FI_NUDGE, as lines and markers need.
void fi_pipeline_set_matrix(const fi_pipeline *pipeline, ficus_matrix to_clip, bool nudged);

// Turns on the clip distances for this many planes, and turns off the rest.
void fi_pipeline_enable_planes(fi_pipeline *pipeline, int count);

// Call it after changing a texture or a program behind the pipeline's back.
static inline void fi_pipeline_forget(fi_pipeline *pipeline) {
    pipeline->view = NULL;
}

// Undoes what drawing batches has set, for a pass that works on all the damage.
void fi_pipeline_reset(fi_pipeline *pipeline);

void fi_set_capability(GLenum capability, bool on);

#endif
