// Polylines on the sheet, and the joining of loose pieces into them.
#ifndef FICUS_PLOTTER_PATHS_H
#define FICUS_PLOTTER_PATHS_H

#include "base/array.h"
#include "workstation/plotter/geometry/flat.h"

// A closed path does not repeat its first point.
typedef struct fi_path {
    size_t first, count;
    bool closed;
} fi_path;

typedef struct fi_paths {
    FI_ARRAY(fi_point2) points2;
    FI_ARRAY(fi_path) paths;
} fi_paths;

// Makes a path of the points from `first` on, without those that lie on the way between their neighbors. A path that is
// shorter than `shortest` is dropped.
ficus_status fi_end_path(fi_paths *paths, size_t first, bool closed, double shortest);

void fi_paths_free(fi_paths *paths);

typedef struct fi_piece {
    fi_point2 ends[2];
    uint32_t group; // The caller chooses it. Pieces join only within a group.
    bool hidden;    // It gives way to visible pieces that it merely runs close to.
} fi_piece;

typedef FI_ARRAY(fi_piece) fi_pieces;

// Leaves each stretch of line once, where it was longest and, above that, visible. The order of the pieces is kept.
ficus_status fi_remove_overlaps(fi_pieces *pieces);

typedef struct fi_joining {
    bool at_forks;   // A path may turn a corner where more than two pieces end.
    double shortest; // A shorter path is dropped.
} fi_joining;

// Adds the fewest and straightest paths that run along the pieces.
ficus_status fi_join_pieces(const fi_piece *pieces, size_t count, fi_joining joining, fi_paths *paths);

// Adds the sides of a polygon to `sides`, for fi_outline_region.
ficus_status fi_add_sides(fi_pieces *sides, const fi_convex *polygon, uint32_t group);

// Adds the closed paths around a region, given the sides of its counterclockwise parts; they fill by the nonzero rule.
// The sides are reordered.
ficus_status fi_outline_region(fi_piece *sides, size_t count, fi_paths *paths);

#endif
