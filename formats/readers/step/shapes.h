// A survey of the shape representations in a STEP file, for those that Open CASCADE would pass over in silence.
#ifndef FICUS_FORMATS_READERS_STEP_SHAPES_H
#define FICUS_FORMATS_READERS_STEP_SHAPES_H

#include "formats/readers/step/tessellation.h"

// Gives a product to each solid that has none, swaps the tessellations that have no exact twin for placeholders, and
// warns of the kinds of solid that are not read.
ficus_status fi_mend_step_shapes(fi_reader *reader, fi_step_edits *edits, fi_tessellations *tessellations);

#endif
