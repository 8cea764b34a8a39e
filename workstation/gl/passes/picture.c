// The order of drawing: postings as the frame has them, in stages that each share a depth buffer. What is opaque or
// painted is drawn as it comes; labels and then translucent surfaces follow the last opaque thing of their stage.
#include "workstation/gl/batches/sequence.h"
#include "workstation/gl/passes/render_context.h"

static void set_blending(bool depth_test, bool blend) {
    (depth_test ? glEnable : glDisable)(GL_DEPTH_TEST);
    (blend ? glEnable : glDisable)(GL_BLEND);
}

static ficus_status draw_or_put_off(fi_render_context *context, fi_draw draw) {
    const fi_draw_state *state = &draw.batch->state;
    bool label = state->kind == FI_DRAW_LABEL, hlhsr = fi_batch_look(draw.batch)->hlhsr;
    if (hlhsr && label) return fi_push(&context->labels, draw);
    if (hlhsr && state->translucent) return fi_push(&context->translucent, draw);
    set_blending(hlhsr, label || state->translucent);
    return label ? fi_draw_labels(context, &draw, 1, false) : fi_draw_batch(context, draw);
}

// Of ranked items that the depth buffer cannot tell apart the later drawn shows, so those keep their order.
static ficus_status draw_in_round(fi_render_context *context, fi_draw draw, fi_round round) {
    const fi_batch *batch = draw.batch;
    if (round == FI_ROUND_ALL || !batch->geometry || batch->state.translucent || batch->ranked)
        return round == FI_ROUND_UNSEEN ? FICUS_OK : draw_or_put_off(context, draw);
    set_blending(true, false);
    return fi_draw_unless_hidden(context, draw, round);
}

static ficus_status draw_put_off(fi_render_context *context) {
    set_blending(true, true);
    FI_TRY(fi_draw_labels(context, context->labels.items, context->labels.count, true));
    if (context->translucent.count) FI_TRY(fi_draw_translucent(context));
    context->labels.count = context->translucent.count = 0;
    return FICUS_OK;
}

static bool is_empty(fi_rectangle area) {
    return area.width == 0 || area.height == 0;
}

static ficus_status draw_batch_list(fi_render_context *context, const fi_render_view *view, const fi_batch_list *list,
                                    fi_round round) {
    if (is_empty(view->scissor)) return FICUS_OK;
    fi_frustum frustum = fi_render_view_frustum(view, list->reach, context->canvas.scale);
    for (size_t i = 0; i < list->batches.count; i++) {
        fi_batch *batch = &list->batches.items[i];
        if (context->frame->exact || fi_frustum_meets(&frustum, &batch->bounds))
            FI_TRY(draw_in_round(context, (fi_draw){batch, view}, round));
    }
    return FICUS_OK;
}

static ficus_status draw_cells(fi_render_context *context, const fi_render_view *view, fi_round round) {
    for (size_t i = 0; i < context->cells.count; i++)
        FI_TRY(draw_batch_list(context, view, context->cells.items[i].list, round));
    return FICUS_OK;
}

static ficus_status draw_layer(fi_render_context *context, const fi_render_view *view, const fi_layer *layer) {
    FI_TRY(fi_find_cells(context, view, layer));
    if (!fi_occlusion_begin(context, view, layer)) return draw_cells(context, view, FI_ROUND_ALL);
    FI_TRY(draw_cells(context, view, FI_ROUND_SEEN));
    FI_TRY(fi_occlusion_read(context));
    return draw_cells(context, view, FI_ROUND_UNSEEN);
}

static ficus_status draw_runs(fi_render_context *context, const fi_render_view *views, const fi_sequence *sequence,
                              size_t first, size_t end) {
    for (size_t i = first; i < end; i++)
        FI_TRY(draw_batch_list(context, &views[sequence->runs.items[i].layer], &sequence->runs.items[i].list,
                               FI_ROUND_ALL));
    return FICUS_OK;
}

// `closing` says that only painted postings follow in the stage.
static ficus_status draw_posting(fi_render_context *context, const fi_shown_posting *posting,
                                 const fi_render_view *views, bool closing) {
    const fi_sequence *sequence;
    FI_TRY(fi_sequence_of(posting, context->device, context->frame->tables, &sequence));
    if (sequence) FI_TRY(draw_runs(context, views, sequence, 0, sequence->middle));
    for (size_t i = 0; i < posting->layer_count && (!sequence || sequence->has_cells); i++)
        if (!is_empty(views[i].scissor)) FI_TRY(draw_layer(context, &views[i], posting->layers[i].layer));
    if (closing) FI_TRY(draw_put_off(context));
    return sequence ? draw_runs(context, views, sequence, sequence->middle, sequence->runs.count) : FICUS_OK;
}

static bool has_no_depth_test(const fi_shown_posting *posting) {
    for (size_t i = 0; i < posting->layer_count; i++) {
        const fi_layer *layer = posting->layers[i].layer;
        for (size_t j = 0; j < layer->cells.count; j++)
            if (layer->cells.items[j]->items.count > layer->cells.items[j]->no_depth_test_count) return false;
    }
    return true;
}

// Takes a sight from `sights` for each layer.
static ficus_status draw_stage(fi_render_context *context, const fi_shown_posting *postings, size_t count,
                               fi_render_view **views) {
    context->canvas.depths = fi_depth_range_of(postings, count, context->canvas.clip_control);
    size_t last_tested = count - 1;
    while (last_tested > 0 && has_no_depth_test(&postings[last_tested])) last_tested--;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < postings[i].layer_count; j++)
            (*views)[j] = fi_render_view_of(&context->canvas, &postings[i], &postings[i].layers[j]);
        FI_TRY(draw_posting(context, &postings[i], *views, i == last_tested));
        *views += postings[i].layer_count;
    }
    return FICUS_OK;
}

void fi_clear_damage(fi_render_context *context, GLbitfield buffers) {
    fi_color color = fi_to_color(context->frame->background);
    float share = color.a / (255.0f * 255.0f);
    glClearColor(color.r * share, color.g * share, color.b * share, color.a / 255.0f);
    glClearDepth(0);
    glEnable(GL_SCISSOR_TEST);
    fi_reset_state(context);
    glClear(buffers);
}

static ficus_status draw_stages(fi_render_context *context, fi_render_view *views) {
    const fi_frame *frame = context->frame;
    glBindFramebuffer(GL_FRAMEBUFFER, context->target->framebuffer);
    glViewport(0, 0, context->canvas.area.width, context->canvas.area.height);
    glDepthMask(GL_TRUE);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    fi_clear_damage(context, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (size_t first = 0, end; first < frame->posting_count; first = end) {
        for (end = first + 1; end < frame->posting_count && !frame->postings[end].on_top;) end++;
        if (first > 0) fi_clear_damage(context, GL_DEPTH_BUFFER_BIT);
        FI_TRY(draw_stage(context, frame->postings + first, end - first, &views));
    }
    return FICUS_OK;
}

ficus_status fi_render_picture(fi_render_context *context) {
    size_t layer_count = 0;
    for (size_t i = 0; i < context->frame->posting_count; i++) layer_count += context->frame->postings[i].layer_count;
    fi_render_view *views = fi_allocate(layer_count, sizeof *views);
    if (!views) return fi_out_of_memory();
    ficus_status status = draw_stages(context, views);
    fi_reset_state(context);
    for (size_t i = 0; i < FI_COUNT(context->flushes); i++) glDeleteSync(context->flushes[i]);
    free(views);
    free(context->cells.items);
    free(context->labels.items);
    free(context->translucent.items);
    free(context->stream.items);
    fi_small_triangle_cull_free(&context->small_triangles);
    return status;
}
