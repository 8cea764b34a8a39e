// The columns of an MTEXT. Since R2018 an embedded object describes them, and the text flows through them. Before, the
// first column's extended data does, and names an MTEXT for each of the others, which may hold its share of the text.
#ifndef FICUS_FORMATS_READERS_DXF_COLUMNS_H
#define FICUS_FORMATS_READERS_DXF_COLUMNS_H

#include "formats/readers/dxf/tables.h"

typedef struct fi_dxf_columns {
    double width, gutter; // Without a width, lines are not wrapped.
    double most;          // The last of this many columns takes all that is left.
    double height;        // of a column that has none of its own; 0 if there is no limit
    fi_dxf_tags heights;  // the columns' own
    bool is_reversed;
} fi_dxf_columns;

// Notes what an MTEXT says of others, or others need to know of it. Each must have been seen before any is read.
ficus_status fi_dxf_survey_columns(fi_dxf_tables *tables, const fi_dxf_record *mtext);

ficus_status fi_dxf_read_columns(fi_dxf_tables *tables, const fi_dxf_record *mtext, fi_dxf_columns *columns);

#endif
