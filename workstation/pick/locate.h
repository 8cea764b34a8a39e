// What picking shares with locating.
#ifndef FICUS_PICK_LOCATE_H
#define FICUS_PICK_LOCATE_H

#include <ficus/workstation.h>

// A view's input priority, which settles where views overlap. It is 0 unless it has been set.
double fi_view_priority(const ficus_workstation *workstation, int view);

#endif
