// The color, transparency, line type and visibility of an entity, which may be its own, its layer's (BYLAYER) or those
// of the INSERT that shows its block (BYBLOCK). Within a block, layer 0 stands for the layer of the INSERT.
#ifndef FICUS_FORMATS_READERS_DXF_PROPERTIES_H
#define FICUS_FORMATS_READERS_DXF_PROPERTIES_H

#include "formats/readers/dxf/tables.h"

// These two have no padding, so that they can be hashed and compared as bytes.
typedef struct fi_dxf_appearance {
    fi_stream_material look;
    double transparency;
    union {
        const fi_dxf_line_type *line_type; // It is null for a continuous line.
        uint64_t line_type_word;
    };
} fi_dxf_appearance;

typedef struct fi_dxf_properties {
    fi_dxf_appearance own, of_layer;
    uint64_t layer_is_off;
} fi_dxf_properties;

// `insert` is null outside a block. Sets `layer` to null if the entity is not shown at all, not even a block of it.
ficus_status fi_dxf_resolve_properties(fi_dxf_tables *tables, fi_dxf_tags entity, const fi_dxf_properties *insert,
                                       fi_dxf_properties *properties, fi_dxf_layer **layer);

// Gives an entity those properties of an INSERT that it has BYBLOCK.
void fi_dxf_take_by_block(fi_dxf_appearance *own, const fi_dxf_appearance *of_insert, fi_dxf_tags entity);

// A set of bits for the properties that an entity in a block takes from the INSERT.
unsigned fi_dxf_inherited_by(fi_dxf_tags entity);

// Clears the properties that are not in such a set. INSERTs that then have equal properties can share one part.
fi_dxf_properties fi_dxf_keep_inherited(const fi_dxf_properties *insert, unsigned inherited);

#endif
