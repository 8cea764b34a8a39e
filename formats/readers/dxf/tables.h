// What a drawing's entities refer to: the header's variables, layers, line types, text and dimension styles, and
// blocks.
#ifndef FICUS_FORMATS_READERS_DXF_TABLES_H
#define FICUS_FORMATS_READERS_DXF_TABLES_H

#include "formats/readers/dxf/strings.h"
#include "formats/readers/dxf/tags.h"
#include "formats/readers/names.h"

// Lengths along a line, in turn. A dash is positive, a gap negative and a dot zero.
typedef FI_ARRAY(double) fi_dxf_dashes;

// Each kind of entry begins with this. An entry that is used but never defined keeps its defaults.
typedef struct fi_dxf_entry {
    char name[FI_NAME_SIZE];
    bool is_defined;
} fi_dxf_entry;

typedef struct fi_dxf_line_type {
    fi_dxf_entry entry;
    fi_dxf_dashes dashes;
    bool has_symbols; // Shapes or letters stand in its gaps.
} fi_dxf_line_type;

typedef struct fi_dxf_layer {
    fi_dxf_entry entry;
    fi_stream_material look;
    double transparency;
    const fi_dxf_line_type *line_type;
    bool is_off, is_frozen; // A frozen layer also hides all of the blocks that are inserted on it.
    uint32_t part;          // It is 0 until something is drawn on the layer.
} fi_dxf_layer;

enum { FI_DXF_FAMILY_SIZE = 40 };

typedef struct fi_dxf_font {
    char family[FI_DXF_FAMILY_SIZE]; // It is empty for the default font, which stands in for AutoCAD's stroke fonts.
    bool is_bold, is_italic;
} fi_dxf_font;

typedef struct fi_dxf_text_style {
    fi_dxf_entry entry;
    fi_dxf_font font;
    double height, width_factor, oblique;
    bool is_vertical;
} fi_dxf_text_style;

typedef struct fi_dxf_dimension_style {
    fi_dxf_entry entry;
    double arrow_size, scale;
} fi_dxf_dimension_style;

typedef struct fi_dxf_block {
    fi_dxf_entry entry;
    fi_dxf_source source; // It is at the block's first entity.
    ficus_point base;
    fi_word external_path; // It is empty unless the block stands for another drawing.
    unsigned inherited;    // See fi_dxf_inherited_by.
    bool has_entities;
} fi_dxf_block;

// An MTEXT, by its handle, as a column that another may link to. See columns.h.
typedef struct fi_dxf_column {
    fi_dxf_entry entry;
    double width;
    bool has_text;
} fi_dxf_column;

typedef enum fi_dxf_table {
    FI_DXF_LAYERS,
    FI_DXF_LINE_TYPES,
    FI_DXF_TEXT_STYLES,
    FI_DXF_DIMENSION_STYLES,
    FI_DXF_BLOCKS,
    FI_DXF_COLUMNS,
    FI_DXF_TABLE_COUNT
} fi_dxf_table;

// Zeroed but for the encoding's reader, the tables are empty.
typedef struct fi_dxf_tables {
    fi_dxf_encoding encoding;
    double line_type_scale, text_height; // These are 0 if the header does not give them.
    FI_ARRAY(fi_dxf_entry *) entries[FI_DXF_TABLE_COUNT];
    fi_names names; // The scope is a table, and the number an entry's place in it plus 1.
    fi_dxf_string decoded;
} fi_dxf_tables;

// Finds or adds the entry with a name, in any case. `entry` is the address of a pointer to the table's type of entry.
ficus_status fi_dxf_look_up(fi_dxf_tables *tables, fi_dxf_table table, fi_word name, void *entry);

// Finds the entry that was given a handle, or gives null. A block has the handle of its BLOCK_RECORD.
ficus_status fi_dxf_look_up_handle(fi_dxf_tables *tables, fi_dxf_table table, fi_word handle, void *entry);

// The style that an entity names, or else the standard one.
ficus_status fi_dxf_look_up_text_style(fi_dxf_tables *tables, fi_dxf_tags entity, const fi_dxf_text_style **style);

// Takes the header's variables, among them the drawing's unit.
void fi_dxf_read_header(fi_dxf_tables *tables, fi_dxf_tags header);

// Takes a record if it is the entry of a table.
ficus_status fi_dxf_define(fi_dxf_tables *tables, const fi_dxf_record *record);

// Sets the family from its name, or from that of its file.
void fi_dxf_set_font_family(fi_dxf_font *font, fi_word name);

void fi_dxf_free_tables(fi_dxf_tables *tables);

#endif
