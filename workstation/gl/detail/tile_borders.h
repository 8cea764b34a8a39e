// Finding the lines that llvmpipe spoils. With multisampling it rounds the lower bounds of a line up to a whole pixel,
// so a line that starts in the last column or row of one of its tiles is never sent to that tile. Widening all lines in
// a geometry shader avoids that, at several times the cost; this finds the few that need it.
#ifndef FICUS_GL_TILE_BORDERS_H
#define FICUS_GL_TILE_BORDERS_H

#include "workstation/gl/detail/screen_bounds.h"

// Appends to `found` the ends of the segments of one instance that may lose more than the corner of a pixel. Both
// buffers need their copies.
ficus_status fi_find_lines_at_tile_borders(const fi_bounds_projector *projector, const fi_instance_data *instance,
                                           const fi_vertex_buffer *vertices, const fi_index_buffer *lines,
                                           fi_index_list *found);

// Whether an area of the target holds any pixel at which lines are lost.
bool fi_meets_tile_border(fi_rectangle area);

#endif
