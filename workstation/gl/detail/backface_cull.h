// Back-face culling on the processor: it leaves out the triangles that face away before the driver spends anything on
// them. The choice holds for all the places near one eye, so it is made anew only now and then.
#ifndef FICUS_GL_BACKFACE_CULL_H
#define FICUS_GL_BACKFACE_CULL_H

#include "workstation/gl/resources/vertex.h"

// The eyes within `radius` of a place, in the space of some vertices. Where w is 0 the place is a unit direction.
typedef struct fi_eyes {
    ficus_homogeneous center;
    double radius;
} fi_eyes;

// Gives at least those of `source` whose front one of the eyes sees.
// `*kept` holds the choice from one call to the next. It starts as null, and is the caller's to release.
// When memory runs out the result is `source` itself.
const fi_index_buffer *fi_front_facing_triangles(fi_resource **kept, fi_gl_device *device, fi_vertex_buffer *vertices,
                                                 fi_index_buffer *source, fi_eyes eyes);

#endif
