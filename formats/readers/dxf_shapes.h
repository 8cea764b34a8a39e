// The geometry of DXF entities.
#ifndef FICUS_FORMATS_READERS_DXF_SHAPES_H
#define FICUS_FORMATS_READERS_DXF_SHAPES_H

#include "formats/readers/dxf_entity.h"
#include "formats/readers/group.h"

// Where an entity is drawn, and room to do it in.
typedef struct fi_dxf_canvas {
    fi_reader *reader;
    fi_scanner *scanner; // a POLYLINE reads its vertices from it
    uint32_t part;
    fi_stream_material look;
    fi_group *group;
    fi_corners corners;
    FI_ARRAY(double) knots, weights;
    FI_ARRAY(ficus_point) points;
    fi_dxf_entity vertex;
} fi_dxf_canvas;

typedef ficus_status fi_dxf_draw(fi_dxf_canvas *canvas, const fi_dxf_entity *entity);

// Null for a type of entity that cannot be drawn.
fi_dxf_draw *fi_dxf_drawer(fi_word type);

fi_dxf_draw fi_dxf_draw_text, fi_dxf_draw_paragraph;

void fi_dxf_free_canvas(fi_dxf_canvas *canvas);

#endif
