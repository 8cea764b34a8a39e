// The painter: the state of drawing one picture, and the passes that share it.
#ifndef FICUS_GL_RENDER_CONTEXT_H
#define FICUS_GL_RENDER_CONTEXT_H

#include "workstation/gl/batches/batch_list.h"
#include "workstation/gl/detail/depth_pyramid.h"
#include "workstation/gl/detail/small_triangle_cull.h"
#include "workstation/gl/passes/render_view.h"
#include "workstation/gl/resources/atlas.h"
#include "workstation/gl/resources/target.h"

#define FI_MAX_PLANES (FICUS_MAX_CLIP_PLANES + FICUS_MAX_SECTIONS + 2)

// Lines and markers are moved by this much of a pixel, so that those on the border of two fall in the one they name.
#define FI_NUDGE (1.0 / 64)

// The stream is drawn whenever it has grown to this many vertices.
#define FI_STREAM_SIZE 65536

// With more triangles in sight than this, it pays to prepare fewer.
#define FI_HEAVY_LOAD 100000

// A batch in a sight.
typedef struct fi_draw {
    fi_batch *batch;
    const fi_render_view *view;
    const fi_instance_data *instances; // of the instances to draw, or null for all
    size_t instance_count;
    bool from_outside; // its solids are whole, and the eye is in none
} fi_draw;

static inline ficus_cull fi_cull_of(fi_draw draw) {
    return draw.from_outside ? draw.batch->state.far_side : draw.batch->state.cull;
}

typedef FI_ARRAY(fi_draw) fi_draws;

typedef struct fi_seen_cell {
    const fi_batch_list *list;
    double remoteness;
} fi_seen_cell;

// A layer is drawn in the first of these rounds alone, or in the other two: see occlusion.c.
typedef enum fi_round { FI_ROUND_ALL, FI_ROUND_SEEN, FI_ROUND_UNSEEN } fi_round;

typedef struct fi_chosen {
    uint32_t index, depth_class;
    float depth;
} fi_chosen;

// Kept from one picture to the next. It starts zeroed.
typedef struct fi_occlusion {
    bool has_history;  // some picture has had triangles
    int rest;          // pictures to go without it
    double gain;       // in this picture
    fi_rectangle area; // of the layer being drawn, in the target
    fi_depth_pyramid pyramid;
    FI_ARRAY(fi_chosen) chosen;
    FI_ARRAY(fi_instance_data) instances;
} fi_occlusion;

typedef struct fi_render_context {
    fi_gl_device *device;
    fi_target *target;
    fi_atlas *atlas;
    const fi_frame *frame;
    fi_canvas canvas;
    fi_occlusion *occlusion; // null to draw what is hidden too
    bool was_heavy;          // the last picture's load was

    FI_ARRAY(fi_seen_cell) cells; // of the layer being drawn
    fi_draws labels, translucent; // put off until what is opaque has been drawn
    unsigned pass_features;       // added to every program
    fi_vertex_list stream;
    fi_small_triangle_cull small_triangles;

    // What OpenGL was last set up for.
    const fi_program *program;
    const fi_render_view *view;
    uint64_t style;
    int planes_on;

    uint64_t triangles, draw_calls;
    uint64_t load;      // the triangles in sight, before any were spared
    uint64_t unflushed; // triangles
    GLsync flushes[2];  // the last ones, the earlier first
} fi_render_context;

static inline fi_rectangle fi_in_target(const fi_render_context *context, fi_rectangle area) {
    return (fi_rectangle){area.x - context->canvas.area.x, area.y - context->canvas.area.y, area.width, area.height};
}

// picture.c

// Draws the canvas's damage into the target.
ficus_status fi_render_picture(fi_render_context *context);

// In the framebuffer that is bound.
void fi_clear_damage(fi_render_context *context, GLbitfield buffers);

// cull.c

// Fills `cells` with those of a layer that may show, from front to back.
ficus_status fi_find_cells(fi_render_context *context, const fi_render_view *view, const fi_layer *layer);

// occlusion.c

// Whether the cells found are worth two rounds. The depths are read between them.
bool fi_occlusion_begin(fi_render_context *context, const fi_render_view *view, const fi_layer *layer);
ficus_status fi_occlusion_read(fi_render_context *context);

// For an opaque batch with geometry, whose order of drawing does not matter.
ficus_status fi_draw_unless_hidden(fi_render_context *context, fi_draw draw, fi_round round);

// After each picture.
void fi_occlusion_review(fi_occlusion *occlusion, bool whole_picture);
void fi_occlusion_free(fi_occlusion *occlusion);

// planes.c

typedef struct fi_cuts {
    ficus_homogeneous planes[FI_MAX_PLANES];
    int count;
} fi_cuts;

// The planes in WC that cut a batch. False when nothing of it is left.
bool fi_cuts_of(fi_draw draw, fi_cuts *cuts);

// style.c

// Makes current the program for a coat with these further features, and sets what depends on the coat, its look and
// the sight. Depth testing and blending are left to the pass.
ficus_status fi_use_style(fi_render_context *context, fi_draw draw, unsigned features);
void fi_set_scissor(const fi_render_context *context, fi_rectangle area);
void fi_set_matrix(const fi_render_context *context, const ficus_matrix *to_clip);

// How much of a pixel's depth a coat is drawn nearer than its rank says: for an item with a rank, and for a mesh.
typedef struct fi_depth_bias {
    double ranked, mesh;
} fi_depth_bias;

fi_depth_bias fi_depth_bias_of(fi_draw draw);

// The features that a batch of lines or markers needs.
unsigned fi_pen_features(const fi_render_context *context, fi_draw draw);

// In pixels: where the first dash ends, where the second starts and ends, and where the pattern repeats.
void fi_dash_pattern(const fi_draw_state *state, double scale, float pattern[4]);

// lighting.c

void fi_set_headlight(const fi_render_context *context, fi_draw draw);
void fi_set_lights(const fi_render_context *context, fi_draw draw, const fi_space *space);

// choice.c

typedef struct fi_choice {
    const fi_index_buffer *indices;
    bool culls_small; // each instance is to pass through the sieve
} fi_choice;

fi_choice fi_choose_faces(fi_render_context *context, fi_draw draw);

// The features to add to those of the coat.
unsigned fi_choose_lighting(const fi_render_context *context, fi_draw draw);

// draw.c

// Any batch but one of labels.
ficus_status fi_draw_batch(fi_render_context *context, fi_draw draw);

// Draws and empties `stream`, whose vertices are in DC.
ficus_status fi_draw_stream(fi_render_context *context, fi_draw draw, GLenum mode, unsigned features);

// Undoes what drawing batches has set, for a pass that works on all the damage.
void fi_reset_state(fi_render_context *context);

// submit.c

ficus_status fi_submit(fi_render_context *context, fi_draw draw);

// trace.c

ficus_status fi_draw_cpu_lines(fi_render_context *context, fi_draw draw, const fi_cuts *cuts);
ficus_status fi_draw_leaders(fi_render_context *context, fi_draw draw);

// labels.c

// From back to front, or else in the order given.
ficus_status fi_draw_labels(fi_render_context *context, const fi_draw *draws, size_t count, bool by_depth);

// As fi_place_annotation, with the depths to draw at.
bool fi_place_label(const fi_render_context *context, const fi_render_view *view, const fi_item *item,
                    fi_annotation_place *place);

// translucency.c

ficus_status fi_draw_translucent(fi_render_context *context);

#endif
