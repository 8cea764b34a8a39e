// Order-independent transparency (OIT): a weighted average, with the nearest layer peeled off. One pass sums all the
// translucent surfaces at each sample and a second finds the nearest of them. So one or two layers come out exact, and
// only those behind the first are averaged.
#ifndef FICUS_GL_TRANSLUCENCY_H
#define FICUS_GL_TRANSLUCENCY_H

#include "workstation/gl/passes/drawer.h"

// Blends the draws over the target's picture, behind whatever its depth buffer says is nearer.
ficus_status fi_draw_translucent(fi_drawer *drawer, const fi_draws *draws);

#endif
