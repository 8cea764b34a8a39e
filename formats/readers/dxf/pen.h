// Drawing paths as an entity's properties ask: dashed, wide or extruded.
#ifndef FICUS_FORMATS_READERS_DXF_PEN_H
#define FICUS_FORMATS_READERS_DXF_PEN_H

#include "formats/readers/dxf/path.h"
#include "formats/readers/dxf/tables.h"
#include "formats/readers/group.h"

// The pen's owner sets the fields up to `thickness` for each entity.
typedef struct fi_dxf_pen {
    fi_reader *reader;
    uint32_t part;
    fi_stream_material look;
    const fi_dxf_line_type *line_type;
    double line_type_scale;
    ficus_matrix plane;     // from the coordinates of the paths to those of the part
    ficus_vector thickness; // If it is not zero, lines are swept along it into faces.

    size_t marks;        // How many lines, faces and texts have been drawn.
    double dashes_drawn; // See fi_dxf_may_dash.
    fi_dxf_path dash;
    fi_corners corners;
} fi_dxf_pen;

ficus_status fi_dxf_stroke(fi_dxf_pen *pen, const fi_dxf_path *path);

// A continuous line without width. With one point it is a marker.
ficus_status fi_dxf_draw_line(fi_dxf_pen *pen, const ficus_point *points, size_t count);

// A planar polygon. Repeated points are dropped.
ficus_status fi_dxf_draw_face(fi_dxf_pen *pen, const ficus_point *points, size_t count);

// Dashes are geometry, and a tiny pattern on a long line would make any number of them. Returns whether an entity may
// have this many, and if so counts them against the drawing's limit.
bool fi_dxf_may_dash(fi_dxf_pen *pen, double count);

// A pattern of dashes that repeats along a line, in both directions from 0.
typedef struct fi_dxf_pattern {
    const fi_dxf_dashes *dashes;
    double scale, period;
} fi_dxf_pattern;

// The period is 0 if there are no gaps.
fi_dxf_pattern fi_dxf_make_pattern(const fi_dxf_dashes *dashes, double scale);

// Calls `draw` for each dash between two distances, in order. A dot is a very short dash.
typedef ficus_status fi_dxf_dash_function(void *context, double start, double end);
ficus_status fi_dxf_for_each_dash(const fi_dxf_pattern *pattern, double start, double end, fi_dxf_dash_function *draw,
                                  void *context);

// At most how many steps fi_dxf_for_each_dash takes over a length.
double fi_dxf_count_dashes(const fi_dxf_pattern *pattern, double length);

void fi_dxf_free_pen(fi_dxf_pen *pen);

#endif
