// The order of the passes. Postings are drawn as the frame has them, in stages that each share a depth buffer.
// What is opaque, or has no depth test, is drawn as it comes. Labels, and then translucent surfaces, follow the last
// opaque thing of their stage.
#ifndef FICUS_GL_PICTURE_H
#define FICUS_GL_PICTURE_H

#include "workstation/gl/passes/occlusion.h"
#include "workstation/gl/resources/atlas.h"

// What a renderer's earlier pictures hand to the next.
typedef struct fi_picture_history {
    fi_atlas *atlas;
    fi_occlusion *occlusion; // null to draw what is hidden too
    bool was_heavy;          // see fi_load
} fi_picture_history;

typedef struct fi_picture_counts {
    uint64_t triangles, draw_calls;
    uint64_t load; // the triangles in view, before any were left out
} fi_picture_counts;

// Draws the canvas's damage into the target.
ficus_status fi_render_picture(const fi_render_context *context, fi_picture_history history, fi_picture_counts *counts);

// Clears the damage, to the background and the farthest depth, in the framebuffer that is bound.
void fi_clear_damage(const fi_render_context *context, GLbitfield buffers);

#endif
