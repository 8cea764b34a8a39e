// Probes: what lies at one place of the picture, in one layer.
#ifndef FICUS_PICK_PROBE_H
#define FICUS_PICK_PROBE_H

#include "workstation/core/workstation.h"

#include <ficus/pick.h>

typedef struct fi_probe {
    const fi_shown_posting *posting;
    const fi_shown_layer *shown;
    double x, y;   // in DC
    double scale;  // the surface's
    ficus_ray ray; // from the front clipping plane, with a unit direction
    double length; // as far as the back one
    double spread; // one unit of DC measures this, times w, in WC
    ficus_status status;
} fi_probe;

// A place on an item.
typedef struct fi_contact {
    const fi_item *item; // null for none
    ficus_point point;
    ficus_vector normal;
    double distance; // along the probe's ray
    double miss;     // in DC, from the probe to the item's ink
} fi_contact;

// probe.c. Each returns false when the view flattens space; the first also when the place is outside its clip.
bool fi_probe_aim(fi_probe *probe, const fi_shown_posting *posting, const fi_shown_layer *shown, double x, double y,
                  double scale);
bool fi_cast_ray(const fi_projection *projection, double x, double y, ficus_ray *ray, double *length);

// What one unit of DC measures in WC at a point.
double fi_probe_unit(const fi_probe *probe, ficus_point point);

// Visits, from near to far, the items whose ink may come within `radius` DC, until they lie beyond `*limit`.
// With a negative radius ink is ignored: only boxes on the ray count.
typedef void fi_probe_visitor(void *context, const fi_item *item);
void fi_probe_items(const fi_probe *probe, double radius, const double *limit, fi_probe_visitor *visit, void *context);

// Narrows a range along a ray to what the item's modeling clip and the sections keep. False when nothing is left.
bool fi_probe_clip(const fi_probe *probe, const fi_item *item, const ficus_ray *ray, double *enter, double *leave);

// Whether, of two items of one posting that cover the same pixel, `a` is the one that shows.
bool fi_contact_covers(const fi_probe *probe, const fi_contact *a, const fi_contact *b);

// surfaces.c: the surface that shows at the probe.
fi_contact fi_probe_surfaces(fi_probe *probe, bool pickable_only);

// strokes.c: the line, marker, edge or text nearest the probe, within `aperture` DC, that `surface` does not hide.
fi_contact fi_probe_strokes(fi_probe *probe, double aperture, const fi_contact *surface);

// The point of a WC segment, as far as it is not clipped, that is seen nearest the probe.
bool fi_probe_segment(const fi_probe *probe, const fi_item *item, ficus_point a, ficus_point b, fi_contact *contact);

// snap.c: moves to the nearest visible vertex or edge within `radius` DC; fills in what `hit` says of snapping.
fi_contact fi_probe_snap(fi_probe *probe, double radius, ficus_hit *hit);

// locate.c
double fi_view_priority(const ficus_workstation *workstation, int view);

#endif
