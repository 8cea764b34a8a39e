// Leaving out the triangles that cover no sample, or face the wrong way. Where triangles are smaller than pixels that
// is most of them, and a software driver spends ten times as long on each as this does.
#ifndef FICUS_GL_SIEVE_H
#define FICUS_GL_SIEVE_H

#include "workstation/gl/detail/screen_bounds.h"

#define FI_MOST_SIEVED_SAMPLES 4

// In pixels of the target.
typedef struct fi_corner {
    float x, y;
} fi_corner;

// It starts zeroed, and keeps its memory from one use to the next.
typedef struct fi_sieve {
    fi_corner samples[FI_MOST_SIEVED_SAMPLES]; // within a pixel
    int sample_count;
    int culled_turn; // 1 to drop triangles that run counterclockwise, -1 clockwise, 0 neither
    FI_ARRAY(fi_corner) corners;
    fi_index_list kept;
} fi_sieve;

// Takes the places of the samples from the framebuffer that is bound.
void fi_sieve_prepare(fi_sieve *sieve, int sample_count, int culled_turn);

// Leaves in `kept` those of the triangles that may show, for one instance. Both buffers need their copies.
ficus_status fi_sieve_triangles(fi_sieve *sieve, const fi_lens *lens, const fi_placement *placement,
                                const fi_vertex_buffer *vertices, const fi_index_buffer *triangles);

void fi_sieve_free(fi_sieve *sieve);

#endif
