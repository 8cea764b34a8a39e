// The order in which to insert points into a Delaunay triangulation.
#ifndef FICUS_VIEWS_DELAUNAY_ORDER_H
#define FICUS_VIEWS_DELAUNAY_ORDER_H

#include "views/delaunay/predicates.h"

#include <stddef.h>
#include <stdint.h>

// A point that waits to be inserted.
typedef struct fi_cdt_site {
    fi_xy place;
    uint32_t index;
} fi_cdt_site;

void fi_order_sites(fi_cdt_site *sites, size_t count);

#endif
