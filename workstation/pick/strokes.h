// Picking what is too thin to be hit by a ray, and is found within an aperture instead: lines, edges, markers and text.
#ifndef FICUS_PICK_STROKES_H
#define FICUS_PICK_STROKES_H

#include "workstation/pick/probe.h"

// The line, marker, edge or text nearest the probe, within `aperture` DC, that `surface` does not hide.
fi_contact fi_probe_strokes(fi_probe *probe, double aperture, const fi_contact *surface);

// Finds the point of a WC segment that is seen nearest the probe. Returns false when all of the segment is clipped.
bool fi_probe_segment(const fi_probe *probe, const fi_item *item, ficus_point a, ficus_point b, fi_contact *contact);

// Whether the face that an edge belongs to is painted at a WC point of that edge, which joins the two vertices.
bool fi_face_shows_at_edge(const fi_probe *probe, const fi_item *item, uint32_t from, uint32_t to, ficus_point point);

#endif
