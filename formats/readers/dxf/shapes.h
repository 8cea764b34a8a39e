// The entities that are lines, curves, faces and meshes.
#ifndef FICUS_FORMATS_READERS_DXF_SHAPES_H
#define FICUS_FORMATS_READERS_DXF_SHAPES_H

#include "formats/readers/dxf/canvas.h"

fi_dxf_draw fi_dxf_draw_point, fi_dxf_draw_segment, fi_dxf_draw_arc, fi_dxf_draw_ellipse, fi_dxf_draw_spline;
fi_dxf_draw fi_dxf_draw_light_polyline, fi_dxf_draw_polyline, fi_dxf_draw_multiline;
fi_dxf_draw fi_dxf_draw_3d_face, fi_dxf_draw_solid, fi_dxf_draw_mesh;

#endif
