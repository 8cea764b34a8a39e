// Figures: primitives reduced to triangles, lines and points in modeling coordinates. A figure is made once, stays with
// its element, and serves every workstation for drawing, plotting and picking.
#ifndef FICUS_FIGURE_FIGURE_H
#define FICUS_FIGURE_FIGURE_H

#include "css/element.h"

typedef enum fi_figure_kind {
    FI_FIGURE_MESH,       // mesh, triangle strip, quad mesh, B-spline surface
    FI_FIGURE_AREA,       // fill area, fill area set
    FI_FIGURE_CELLS,      // cell array: a quad whose uvs run from (0, 0) at the first cell to (1, 1)
    FI_FIGURE_LINES,      // polyline, polyline set, B-spline curve
    FI_FIGURE_MARKERS,    // polymarker, point cloud
    FI_FIGURE_TEXT,       // one point; the rest depends on attributes: see text.h
    FI_FIGURE_ANNOTATION, // likewise
} fi_figure_kind;

// Polylines through a figure's points. A closed one repeats its first index.
typedef struct fi_chains {
    ficus_indices indices, lengths;
} fi_chains;

// What other modules keep with a figure, and it destroys.
typedef enum fi_figure_slot { FI_SLOT_RENDERER, FI_SLOT_PICK, FI_SLOT_COUNT } fi_figure_slot;

typedef struct fi_topology fi_topology;

typedef struct fi_figure {
    fi_attachment attachment;
    fi_figure_kind kind;
    ficus_mesh mesh; // points for every kind, triangles for the first three; borrowed from the element where it can be
    fi_chains lines; // the polylines of FI_FIGURE_LINES; the contours of an area or a cell array
    ficus_rgba8s marker_colors; // one for each point of a point cloud that has its own; otherwise empty
    ficus_box bounds;           // empty when the primitive draws nothing
    bool translucent;           // some vertex color is
    uint32_t columns;           // of a quad mesh; otherwise 0
    fi_topology *topology;      // made on demand
    fi_attachment *slots[FI_SLOT_COUNT];
} fi_figure;

// The figure of a primitive, which lives as long as the element.
ficus_status fi_figure_of(const fi_element *primitive, fi_figure **figure);

// What `edges` draws: an area's contours; a quad mesh's grid; a mesh's own edges or, when it has none, its borders and
// its creases of more than 30 degrees or, where its normals round some sides off, those at which they
// break. Never a flat face's inner diagonals, nor a crack between faces that were faceted apart. Made on demand, then
// kept.
ficus_status fi_figure_edges(fi_figure *figure, const fi_chains **edges);

#define FI_NO_TRIANGLE UINT32_MAX

// How a figure's triangles join, points at the same place counting as one. A triangle with two corners at one place
// joins nothing, and does not keep the figure from being closed.
typedef struct fi_adjacency {
    const uint32_t *welded;    // for each point, the first one at its place
    const uint32_t *neighbors; // for each corner, the triangle across the side from it to the next, or FI_NO_TRIANGLE
    bool oriented;             // all neighbors run along their common side against each other
    bool closed;               // and every side has one
} fi_adjacency;

// Made on demand, then kept.
ficus_status fi_figure_adjacency(fi_figure *figure, const fi_adjacency **adjacency);

#endif
