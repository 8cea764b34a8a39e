// DXF as the file has it, in text or binary: a series of tags, each a group code and a value. A tag with code 0 begins
// a record, which is an entity, a table's entry or the head of a section.
#ifndef FICUS_FORMATS_READERS_DXF_TAGS_H
#define FICUS_FORMATS_READERS_DXF_TAGS_H

#include "formats/readers/scanner.h"

// Group codes that mean the same in every record. The y and z of a point have the codes 10 and 20 above its x.
enum {
    FI_DXF_TEXT = 1,
    FI_DXF_NAME = 2,
    FI_DXF_MORE_TEXT = 3,
    FI_DXF_HANDLE = 5,
    FI_DXF_LINE_TYPE = 6,
    FI_DXF_TEXT_STYLE = 7,
    FI_DXF_LAYER = 8,
    FI_DXF_POINT = 10,
    FI_DXF_THICKNESS = 39,
    FI_DXF_COLOR = 62,
    FI_DXF_FLAGS = 70,
    FI_DXF_EXTRUSION = 210,
    FI_DXF_TRUE_COLOR = 420
};

typedef struct fi_dxf_tag {
    int code;
    fi_word text;  // Only the text of a label keeps the spaces at its ends.
    double number; // It is 0 unless the code is that of a number.
} fi_dxf_tag;

// Some consecutive tags of a record.
typedef struct fi_dxf_tags {
    const fi_dxf_tag *items;
    size_t count;
} fi_dxf_tags;

typedef struct fi_dxf_record {
    fi_word type;
    fi_dxf_tags tags;
    fi_dxf_tags embedded; // Since R2018 a second object may follow code 101, and it uses the same codes again.
    FI_ARRAY(fi_dxf_tag) storage;
} fi_dxf_record;

// A place in the file. A copy of it can read the same records again.
typedef struct fi_dxf_source {
    fi_scanner scanner;
    size_t code_size; // The bytes of a group code in a binary file, or 0 in a text file.
    bool is_strict;   // A number that cannot be read is an error, instead of 0.
} fi_dxf_source;

// Close the source's scanner afterwards.
ficus_status fi_dxf_open(fi_dxf_source *source, fi_reader *reader, ficus_bytes contents);

// Reads from one code 0 up to the next. The type is empty at the end of the file.
ficus_status fi_dxf_read_record(fi_dxf_source *source, fi_dxf_record *record);

// Fails with FICUS_ERROR_FORMAT and a message that begins with the line or the byte that the source has reached.
#define fi_dxf_fail(source, ...) (fi_set_error(__VA_ARGS__), fi_dxf_name_place(source), FICUS_ERROR_FORMAT)
void fi_dxf_name_place(const fi_dxf_source *source);

// These look for the first tag with a code. An integer that is out of range is 0.
const fi_dxf_tag *fi_dxf_find(fi_dxf_tags tags, int code);
double fi_dxf_number(fi_dxf_tags tags, int code, double fallback);
int fi_dxf_integer(fi_dxf_tags tags, int code, int fallback);
double fi_dxf_radians(fi_dxf_tags tags, int code); // The file has degrees.
fi_word fi_dxf_text(fi_dxf_tags tags, int code);
ficus_point fi_dxf_point(fi_dxf_tags tags, int code);
ficus_vector fi_dxf_vector(fi_dxf_tags tags, int code);

// The tags before the first with a code, or all of them; and those from it on, or none.
fi_dxf_tags fi_dxf_before(fi_dxf_tags tags, int code);
fi_dxf_tags fi_dxf_from(fi_dxf_tags tags, int code);

// Steps through a list whose items each begin with `code`. Takes the next item off `rest`, or returns false.
bool fi_dxf_next_item(fi_dxf_tags *rest, int code, fi_dxf_tags *item);

// The extended data that one application, named in lower case, has attached to a record.
fi_dxf_tags fi_dxf_extended_data(fi_dxf_tags tags, const char *application);

// From the object coordinate system (OCS), in which a flat entity with this extrusion direction lies, to the world.
ficus_matrix fi_dxf_plane(ficus_vector extrusion);

#endif
