// Close-ups: batches that are magnified so far that floats would place them wrongly, such as a line of ten kilometers
// in a view of some millimeters. Their primitives are clipped to the view in doubles, and what is left is drawn
// relative to a point in the view. That is done anew in each picture, and only for as long as the view is so close.
#ifndef FICUS_GL_CLOSE_UP_H
#define FICUS_GL_CLOSE_UP_H

#include "workstation/gl/passes/draw.h"

// Sets `*needed` to whether floats would move anything that shows by a visible part of a pixel.
ficus_status fi_needs_close_up(const fi_render_context *context, fi_draw draw, bool *needed);

// Fills `vertices` with the primitives that are in the view and inside all the clip planes, without indices. `*local`
// becomes a merged batch with their space, which borrows all else from the batch and must not be freed.
ficus_status fi_make_close_up(const fi_render_context *context, fi_draw draw, fi_vertex_list *vertices,
                              fi_batch *local);

#endif
