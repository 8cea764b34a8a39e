// Sequences: the packets of a posting in which order matters, because some of its items are painted.
#ifndef FICUS_GL_SEQUENCE_H
#define FICUS_GL_SEQUENCE_H

#include "workstation/display/frame.h"
#include "workstation/gl/batches/batch_list.h"

// Items that follow each other in traversal, are in one layer, and are all painted or all not.
typedef struct fi_run {
    fi_batch_list list;
    size_t layer;
} fi_run;

// The runs before `middle`, the cells, and then the other runs draw the posting.
typedef struct fi_sequence {
    fi_attachment attachment;
    uint64_t version;
    FI_ARRAY(fi_run) runs;
    size_t middle;
    bool has_cells; // false where painted items lie between the others, which are then in runs too
} fi_sequence;

// Null for a posting with nothing painted. It is kept with the display list, and brought up to date here.
ficus_status fi_sequence_of(const fi_shown_posting *posting, fi_gl_device *device, const fi_tables *tables,
                            const fi_sequence **sequence);

#endif
