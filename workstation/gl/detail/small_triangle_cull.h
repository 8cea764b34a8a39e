// Small-triangle culling: it leaves out the triangles that cover no sample, or face the wrong way. Where triangles are
// smaller than pixels that is most of them, and a software driver spends ten times as long on each as this does.
#ifndef FICUS_GL_SMALL_TRIANGLE_CULL_H
#define FICUS_GL_SMALL_TRIANGLE_CULL_H

#include "workstation/gl/detail/screen_bounds.h"

// With more samples than this, too few triangles miss them all for the test to pay.
#define FI_SMALL_CULL_MAX_SAMPLES 4

// In pixels of the target.
typedef struct fi_pixel_point {
    float x, y;
} fi_pixel_point;

// It starts zeroed, and keeps its memory from one use to the next.
typedef struct fi_small_triangle_cull {
    fi_pixel_point samples[FI_SMALL_CULL_MAX_SAMPLES]; // within a pixel
    int sample_count;
    int culled_turn; // 1 to drop triangles that run counterclockwise, -1 clockwise, 0 neither
    FI_ARRAY(fi_pixel_point) corners;
    fi_index_list kept;
} fi_small_triangle_cull;

// Takes the places of the samples from the framebuffer that is bound.
void fi_small_triangle_cull_prepare(fi_small_triangle_cull *small_triangles, int sample_count, int culled_turn);

// Leaves in `kept` those of the triangles that may show, for one instance. Both buffers need their copies.
ficus_status fi_cull_small_triangles(fi_small_triangle_cull *small_triangles, const fi_bounds_projector *projector,
                                     const fi_instance_data *instance, const fi_vertex_buffer *vertices,
                                     const fi_index_buffer *triangles);

void fi_small_triangle_cull_free(fi_small_triangle_cull *small_triangles);

#endif
