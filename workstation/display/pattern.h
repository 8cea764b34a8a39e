// Where a pattern lies on a surface.
#ifndef FICUS_DISPLAY_PATTERN_H
#define FICUS_DISPLAY_PATTERN_H

#include "views/arithmetic.h"
#include "workstation/display/display_list.h"

// From MC to repeats of the pattern, with its rows counted from the top.
typedef struct fi_pattern_map {
    ficus_point origin;
    ficus_vector u, v;
} fi_pattern_map;

// On an area the frame is first projected onto its plane. A mesh takes the pattern along the frame's normal.
fi_pattern_map fi_pattern_map_of(const fi_item *item);

static inline ficus_uv fi_pattern_uv(const fi_pattern_map *map, ficus_point point) {
    ficus_vector offset = fi_between(map->origin, point);
    return (ficus_uv){fi_dot(offset, map->u), fi_dot(offset, map->v)};
}

#endif
