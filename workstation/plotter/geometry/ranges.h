// What is left of a segment as parts are taken out of it.
#ifndef FICUS_PLOTTER_RANGES_H
#define FICUS_PLOTTER_RANGES_H

#include "base/array.h"
#include "workstation/plotter/geometry/flat.h"

// The ranges are in order, and do not touch.
typedef FI_ARRAY(fi_range) fi_ranges;

// Leaves the one range from 0 to 1.
ficus_status fi_ranges_reset(fi_ranges *ranges);

bool fi_ranges_meet(const fi_ranges *ranges, fi_range range);
ficus_status fi_ranges_remove(fi_ranges *ranges, fi_range range);

#endif
