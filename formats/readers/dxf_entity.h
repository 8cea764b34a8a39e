// DXF as the file has it: records of numbered values.
#ifndef FICUS_FORMATS_READERS_DXF_ENTITY_H
#define FICUS_FORMATS_READERS_DXF_ENTITY_H

#include "formats/readers/scanner.h"

// Group codes that mean the same in every entity. The y and z of a point have the codes 10 and 20 above its x.
enum {
    FI_DXF_TEXT = 1,
    FI_DXF_NAME = 2,
    FI_DXF_LAYER = 8,
    FI_DXF_POINT = 10,
    FI_DXF_COLOR = 62,
    FI_DXF_FLAGS = 70,
    FI_DXF_EXTRUSION = 210,
    FI_DXF_TRUE_COLOR = 420
};

typedef struct fi_dxf_value {
    int code;
    fi_word text;
    double number; // for the codes of numbers
} fi_dxf_value;

typedef struct fi_dxf_entity {
    fi_word type;
    FI_ARRAY(fi_dxf_value) values;
} fi_dxf_entity;

// Reads from one code 0 up to the next. The type is empty at the end of the text.
ficus_status fi_dxf_read_entity(fi_scanner *scanner, fi_dxf_entity *entity);

// The first value with a code. Flags and counts that are out of range are 0.
double fi_dxf_number(const fi_dxf_entity *entity, int code, double fallback);
int fi_dxf_integer(const fi_dxf_entity *entity, int code, int fallback);
fi_word fi_dxf_text(const fi_dxf_entity *entity, int code);
ficus_point fi_dxf_point(const fi_dxf_entity *entity, int code);

// From the plane in which a flat entity is drawn, which its extrusion direction gives, to the world.
ficus_matrix fi_dxf_plane(const fi_dxf_entity *entity);

// From the true color or the color index. No look for index 7, which is black on white and white on black.
fi_stream_material fi_dxf_look(const fi_dxf_entity *entity);

#endif
