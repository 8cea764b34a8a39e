// Structure elements: their types and the values they hold.
#ifndef FICUS_ELEMENT_H
#define FICUS_ELEMENT_H

#include <ficus/types.h>

// Names a structure, a label or a member of a name set: a UTF-8 string or, when `name` is null, an integer.
typedef struct ficus_id {
    const char *name;
    int64_t number;
} ficus_id;

FICUS_LIST(ficus_ids, ficus_id);

// One step down a structure network: an element of a structure, counted from 1, and the pick id in force there.
typedef struct ficus_path_step {
    ficus_id structure;
    size_t element;
    int64_t pick_id;
} ficus_path_step;

// Root first. Every step but the last is at an `execute` element.
FICUS_LIST(ficus_path, ficus_path_step);

typedef enum ficus_color_kind {
    FICUS_COLOR_DEFAULT, // the workstation's foreground; for back faces the interior's color; for edges a contrast
    FICUS_COLOR_RGBA,
    FICUS_COLOR_INDEX // into each workstation's color table
} ficus_color_kind;

typedef struct ficus_color {
    ficus_color_kind kind;
    int index;
    ficus_rgba rgba;
} ficus_color;

FICUS_LIST(ficus_colors, ficus_color);

typedef enum ficus_line_type {
    FICUS_LINE_SOLID,
    FICUS_LINE_DASHED,
    FICUS_LINE_DOTTED,
    FICUS_LINE_DASH_DOT
} ficus_line_type;

typedef enum ficus_marker_type {
    FICUS_MARKER_ASTERISK,
    FICUS_MARKER_DOT,
    FICUS_MARKER_PLUS,
    FICUS_MARKER_CIRCLE,
    FICUS_MARKER_CROSS,
    FICUS_MARKER_DISC,
    FICUS_MARKER_SQUARE
} ficus_marker_type;

typedef enum ficus_interior_style {
    FICUS_INTERIOR_SOLID,
    FICUS_INTERIOR_HOLLOW,
    FICUS_INTERIOR_HATCH,
    FICUS_INTERIOR_PATTERN,
    FICUS_INTERIOR_EMPTY
} ficus_interior_style;

// Hatches are fixed to the device, 8 pixels (times the display's scale) apart.
typedef enum ficus_hatch {
    FICUS_HATCH_DIAGONAL,
    FICUS_HATCH_ANTIDIAGONAL,
    FICUS_HATCH_HORIZONTAL,
    FICUS_HATCH_VERTICAL,
    FICUS_HATCH_GRID,
    FICUS_HATCH_DIAGONAL_GRID
} ficus_hatch;

// "smooth" uses a primitive's normals where it has them, and each face's own where it has none.
typedef enum ficus_shading { FICUS_SHADING_SMOOTH, FICUS_SHADING_FLAT, FICUS_SHADING_NONE } ficus_shading;
typedef enum ficus_cull { FICUS_CULL_NONE, FICUS_CULL_BACK, FICUS_CULL_FRONT } ficus_cull;
typedef enum ficus_text_path { FICUS_PATH_RIGHT, FICUS_PATH_LEFT, FICUS_PATH_UP, FICUS_PATH_DOWN } ficus_text_path;

typedef enum ficus_horizontal_align {
    FICUS_HORIZONTAL_NORMAL,
    FICUS_HORIZONTAL_LEFT,
    FICUS_HORIZONTAL_CENTER,
    FICUS_HORIZONTAL_RIGHT
} ficus_horizontal_align;

typedef enum ficus_vertical_align {
    FICUS_VERTICAL_NORMAL,
    FICUS_VERTICAL_TOP,
    FICUS_VERTICAL_CAP,
    FICUS_VERTICAL_HALF,
    FICUS_VERTICAL_BASE,
    FICUS_VERTICAL_BOTTOM
} ficus_vertical_align;

typedef struct ficus_text_align {
    ficus_horizontal_align horizontal;
    ficus_vertical_align vertical;
} ficus_text_align;

// What an annotation's offset and height are measured in.
typedef enum ficus_annotation_units { FICUS_UNITS_NPC, FICUS_UNITS_PIXELS } ficus_annotation_units;

// Text in the plane of `x` and `y`, which default to the modeling axes.
typedef struct ficus_text {
    ficus_point point;
    const char *string;
    ficus_vector x, y;
} ficus_text;

// Text that faces the viewer, `offset` away from where `point` is seen.
typedef struct ficus_annotation {
    ficus_point point;
    ficus_vector offset;
    const char *string;
} ficus_annotation;

// A triangle strip, or a quad mesh in rows of `columns` points.
typedef struct ficus_vertices {
    ficus_points points;
    ficus_vectors normals;
    ficus_rgbas colors;
    ficus_uvs uvs;
    int columns;
} ficus_vertices;

// A parallelogram of colored cells. The first cell is at `p`; rows run toward `q` and follow each other toward `r`.
typedef struct ficus_cell_array {
    ficus_point p, q, r;
    int columns;
    ficus_colors colors;
} ficus_cell_array;

// An image that multiplies the interior color of primitives with uvs. With no pixels it turns texturing off.
typedef struct ficus_texture {
    int width, height;
    ficus_bytes pixels; // RGBA, bottom row first
    bool clamp;         // rather than repeat
    bool nearest;       // rather than filter
} ficus_texture;

typedef struct ficus_reflectance {
    double ambient, diffuse, specular, shininess;
} ficus_reflectance;

// Where a pattern lies in modeling coordinates: its corner and the directions of its sides.
typedef struct ficus_pattern_frame {
    ficus_point point;
    ficus_vector x, y;
} ficus_pattern_frame;

// How a local transform M joins the current one, L: L = M, L = L * M or L = M * L.
typedef enum ficus_compose { FICUS_COMPOSE_REPLACE, FICUS_COMPOSE_PRE, FICUS_COMPOSE_POST } ficus_compose;

typedef struct ficus_modeling_transform {
    ficus_matrix matrix;
    ficus_compose mode;
} ficus_modeling_transform;

// A clip volume that would have more planes than this, through intersections, keeps the first ones.
#define FICUS_MAX_CLIP_PLANES 16

typedef enum ficus_clip_mode { FICUS_CLIP_REPLACE, FICUS_CLIP_INTERSECT } ficus_clip_mode;

// Planes in modeling coordinates; each keeps the side its normal points to.
typedef struct ficus_clip_planes {
    ficus_planes planes;
    ficus_clip_mode mode;
} ficus_clip_planes;

// Lights are numbered from 0 to FICUS_MAX_LIGHTS - 1. By default light 0 alone is on.
#define FICUS_MAX_LIGHTS 16

// The attributes that can come from a workstation's bundle tables.
typedef enum ficus_aspect {
    FICUS_ASPECT_LINE_TYPE,
    FICUS_ASPECT_LINE_WIDTH,
    FICUS_ASPECT_LINE_COLOR,
    FICUS_ASPECT_MARKER_TYPE,
    FICUS_ASPECT_MARKER_SIZE,
    FICUS_ASPECT_MARKER_COLOR,
    FICUS_ASPECT_TEXT_FONT,
    FICUS_ASPECT_TEXT_EXPANSION,
    FICUS_ASPECT_TEXT_SPACING,
    FICUS_ASPECT_TEXT_COLOR,
    FICUS_ASPECT_INTERIOR_STYLE,
    FICUS_ASPECT_INTERIOR_HATCH,
    FICUS_ASPECT_INTERIOR_PATTERN,
    FICUS_ASPECT_INTERIOR_COLOR,
    FICUS_ASPECT_EDGES,
    FICUS_ASPECT_EDGE_TYPE,
    FICUS_ASPECT_EDGE_WIDTH,
    FICUS_ASPECT_EDGE_COLOR,
    FICUS_ASPECT_SHADING,
    FICUS_ASPECT_ALL = 31
} ficus_aspect;

typedef enum ficus_source { FICUS_SOURCE_INDIVIDUAL, FICUS_SOURCE_BUNDLED } ficus_source;

typedef struct ficus_aspect_choice {
    ficus_aspect aspect;
    ficus_source source;
} ficus_aspect_choice;

#endif
