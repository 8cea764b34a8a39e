// Placing blocks. A block becomes one part for each set of properties that its entities inherit from an INSERT.
#ifndef FICUS_FORMATS_READERS_DXF_BLOCKS_H
#define FICUS_FORMATS_READERS_DXF_BLOCKS_H

#include "formats/readers/dxf/canvas.h"

typedef struct fi_dxf_instance {
    const fi_dxf_block *block;
    fi_dxf_properties inherited;
    uint32_t part;
} fi_dxf_instance;

// Copies in rows and columns.
typedef struct fi_dxf_grid {
    int columns, rows;
    ficus_vector column_step, row_step;
} fi_dxf_grid;

// A part is placed when it is met, and drawn later from this list, so nested blocks take no recursion.
typedef struct fi_dxf_instances {
    FI_ARRAY(fi_dxf_instance) list;
    fi_map places; // From a hash of the block and its properties to a place in the list, plus 1.
    size_t placements;
    fi_dxf_grid grid; // It is that of the last INSERT, whose attributes are copied likewise.
} fi_dxf_instances;

// A DIMENSION and an ACAD_TABLE have their lines and text in a block of their own.
fi_dxf_draw fi_dxf_draw_insert, fi_dxf_draw_dimension, fi_dxf_draw_table;

// The block's base point goes to `point`, which is in the pen's coordinates.
ficus_status fi_dxf_place_block(fi_dxf_canvas *canvas, const fi_dxf_block *block, ficus_point point, double angle,
                                ficus_vector scale);

// If the last INSERT made several copies, makes the pen draw in a new part that is placed at each of them.
ficus_status fi_dxf_follow_grid(fi_dxf_canvas *canvas);

void fi_dxf_free_instances(fi_dxf_instances *instances);

#endif
