// What the function that draws one type of entity works with.
#ifndef FICUS_FORMATS_READERS_DXF_CANVAS_H
#define FICUS_FORMATS_READERS_DXF_CANVAS_H

#include "formats/readers/dxf/fonts.h"
#include "formats/readers/dxf/pen.h"
#include "formats/readers/dxf/properties.h"

typedef struct fi_dxf_canvas {
    fi_reader *reader;
    fi_dxf_tables *tables;
    fi_dxf_fonts *fonts;
    struct fi_dxf_instances *instances; // See blocks.h.

    fi_dxf_source *source;           // It is just past the entity. A POLYLINE reads its vertices from it.
    const fi_dxf_properties *insert; // It is null outside a block.
    fi_dxf_properties properties;    // of the entity
    fi_dxf_pen pen;                  // It has the entity's properties, and draws in the coordinates of the part.

    fi_stream_material last_fill; // of the last solid hatch

    fi_dxf_path path, vertices; // These are scratch space, and empty at the start of each entity.
    fi_dxf_record vertex;
} fi_dxf_canvas;

typedef ficus_status fi_dxf_draw(fi_dxf_canvas *canvas, const fi_dxf_record *entity);

// Makes the pen draw in the entity's object coordinate system.
static inline void fi_dxf_enter_plane(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    canvas->pen.plane = fi_dxf_plane(fi_dxf_vector(entity->tags, FI_DXF_EXTRUSION));
}

#endif
