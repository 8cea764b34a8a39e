// Finding, among the many points of a primitive, the few that are seen near a probe.
#ifndef FICUS_PICK_MARKERS_H
#define FICUS_PICK_MARKERS_H

#include "workstation/pick/probe.h"

// `point` is in WC.
typedef void fi_marker_visitor(void *context, const fi_item *item, ficus_point point);

// Visits, in their order, the markers whose colors show and whose centers lie within `reach` DC of the probe along x
// and along y. Clipping is left to the visitor.
void fi_probe_markers(const fi_probe *probe, const fi_item *item, double reach, fi_marker_visitor *visit,
                      void *context);

#endif
