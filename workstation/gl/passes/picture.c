// The order of drawing: postings as the frame has them, in stages that each share a depth buffer. What is opaque or
// painted is drawn as it comes; labels and then translucent surfaces follow the last opaque thing of their stage.
#include "workstation/gl/batches/sequence.h"
#include "workstation/gl/passes/render_context.h"

static void set_blending(bool depth_test, bool blend) {
    (depth_test ? glEnable : glDisable)(GL_DEPTH_TEST);
    (blend ? glEnable : glDisable)(GL_BLEND);
}

static ficus_status draw_or_put_off(fi_painter *painter, fi_draw draw) {
    const fi_coat *coat = &draw.batch->coat;
    bool label = coat->kind == FI_COAT_LABEL, hlhsr = fi_batch_look(draw.batch)->hlhsr;
    if (hlhsr && label) return fi_push(&painter->labels, draw);
    if (hlhsr && coat->translucent) return fi_push(&painter->translucent, draw);
    set_blending(hlhsr, label || coat->translucent);
    return label ? fi_draw_labels(painter, &draw, 1, false) : fi_draw_batch(painter, draw);
}

// Of ranked items that the depth buffer cannot tell apart the later drawn shows, so those keep their order.
static ficus_status draw_in_round(fi_painter *painter, fi_draw draw, fi_round round) {
    const fi_batch *batch = draw.batch;
    if (round == FI_ROUND_ALL || !batch->geometry || batch->coat.translucent || batch->ranked)
        return round == FI_ROUND_UNSEEN ? FICUS_OK : draw_or_put_off(painter, draw);
    set_blending(true, false);
    return fi_draw_unless_hidden(painter, draw, round);
}

static ficus_status draw_put_off(fi_painter *painter) {
    set_blending(true, true);
    FI_TRY(fi_draw_labels(painter, painter->labels.items, painter->labels.count, true));
    if (painter->translucent.count) FI_TRY(fi_draw_translucent(painter));
    painter->labels.count = painter->translucent.count = 0;
    return FICUS_OK;
}

static bool is_empty(fi_rectangle area) {
    return area.width == 0 || area.height == 0;
}

static ficus_status draw_packet(fi_painter *painter, const fi_sight *sight, const fi_packet *packet, fi_round round) {
    if (is_empty(sight->scissor)) return FICUS_OK;
    fi_frustum frustum = fi_sight_frustum(sight, packet->reach, painter->canvas.scale);
    for (size_t i = 0; i < packet->batches.count; i++) {
        fi_batch *batch = &packet->batches.items[i];
        if (painter->frame->exact || fi_frustum_meets(&frustum, &batch->bounds))
            FI_TRY(draw_in_round(painter, (fi_draw){batch, sight}, round));
    }
    return FICUS_OK;
}

static ficus_status draw_cells(fi_painter *painter, const fi_sight *sight, fi_round round) {
    for (size_t i = 0; i < painter->cells.count; i++)
        FI_TRY(draw_packet(painter, sight, painter->cells.items[i].packet, round));
    return FICUS_OK;
}

static ficus_status draw_layer(fi_painter *painter, const fi_sight *sight, const fi_layer *layer) {
    FI_TRY(fi_find_cells(painter, sight, layer));
    if (!fi_occlusion_begin(painter, sight, layer)) return draw_cells(painter, sight, FI_ROUND_ALL);
    FI_TRY(draw_cells(painter, sight, FI_ROUND_SEEN));
    FI_TRY(fi_occlusion_read(painter));
    return draw_cells(painter, sight, FI_ROUND_UNSEEN);
}

static ficus_status draw_runs(fi_painter *painter, const fi_sight *sights, const fi_sequence *sequence, size_t first,
                              size_t end) {
    for (size_t i = first; i < end; i++)
        FI_TRY(draw_packet(painter, &sights[sequence->runs.items[i].layer], &sequence->runs.items[i].packet,
                           FI_ROUND_ALL));
    return FICUS_OK;
}

// `closing` says that only painted postings follow in the stage.
static ficus_status draw_posting(fi_painter *painter, const fi_shown_posting *posting, const fi_sight *sights,
                                 bool closing) {
    const fi_sequence *sequence;
    FI_TRY(fi_sequence_of(posting, painter->device, painter->frame->tables, &sequence));
    if (sequence) FI_TRY(draw_runs(painter, sights, sequence, 0, sequence->middle));
    for (size_t i = 0; i < posting->layer_count && (!sequence || sequence->has_cells); i++)
        if (!is_empty(sights[i].scissor)) FI_TRY(draw_layer(painter, &sights[i], posting->layers[i].layer));
    if (closing) FI_TRY(draw_put_off(painter));
    return sequence ? draw_runs(painter, sights, sequence, sequence->middle, sequence->runs.count) : FICUS_OK;
}

static bool is_all_painted(const fi_shown_posting *posting) {
    for (size_t i = 0; i < posting->layer_count; i++) {
        const fi_layer *layer = posting->layers[i].layer;
        for (size_t j = 0; j < layer->cells.count; j++)
            if (layer->cells.items[j]->items.count > layer->cells.items[j]->painted_count) return false;
    }
    return true;
}

// Takes a sight from `sights` for each layer.
static ficus_status draw_stage(fi_painter *painter, const fi_shown_posting *postings, size_t count, fi_sight **sights) {
    painter->canvas.depths = fi_depth_range_of(postings, count, painter->canvas.clip_control);
    size_t last_tested = count - 1;
    while (last_tested > 0 && is_all_painted(&postings[last_tested])) last_tested--;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < postings[i].layer_count; j++)
            (*sights)[j] = fi_sight_of(&painter->canvas, &postings[i], &postings[i].layers[j]);
        FI_TRY(draw_posting(painter, &postings[i], *sights, i == last_tested));
        *sights += postings[i].layer_count;
    }
    return FICUS_OK;
}

void fi_clear_damage(fi_painter *painter, GLbitfield buffers) {
    fi_color color = fi_to_color(painter->frame->background);
    float share = color.a / (255.0f * 255.0f);
    glClearColor(color.r * share, color.g * share, color.b * share, color.a / 255.0f);
    glClearDepth(0);
    glEnable(GL_SCISSOR_TEST);
    fi_reset_state(painter);
    glClear(buffers);
}

static ficus_status draw_stages(fi_painter *painter, fi_sight *sights) {
    const fi_frame *frame = painter->frame;
    glBindFramebuffer(GL_FRAMEBUFFER, painter->target->framebuffer);
    glViewport(0, 0, painter->canvas.area.width, painter->canvas.area.height);
    glDepthMask(GL_TRUE);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    fi_clear_damage(painter, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (size_t first = 0, end; first < frame->posting_count; first = end) {
        for (end = first + 1; end < frame->posting_count && !frame->postings[end].on_top;) end++;
        if (first > 0) fi_clear_damage(painter, GL_DEPTH_BUFFER_BIT);
        FI_TRY(draw_stage(painter, frame->postings + first, end - first, &sights));
    }
    return FICUS_OK;
}

ficus_status fi_paint_picture(fi_painter *painter) {
    size_t layer_count = 0;
    for (size_t i = 0; i < painter->frame->posting_count; i++) layer_count += painter->frame->postings[i].layer_count;
    fi_sight *sights = fi_allocate(layer_count, sizeof *sights);
    if (!sights) return fi_out_of_memory();
    ficus_status status = draw_stages(painter, sights);
    fi_reset_state(painter);
    for (size_t i = 0; i < FI_COUNT(painter->flushes); i++) glDeleteSync(painter->flushes[i]);
    free(sights);
    free(painter->cells.items);
    free(painter->labels.items);
    free(painter->translucent.items);
    free(painter->stream.items);
    fi_sieve_free(&painter->sieve);
    return status;
}
