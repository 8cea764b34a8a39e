// The calls that draw a batch's geometry, once its program and state are set.
#include "workstation/gl/passes/render_context.h"

enum { LEAST_FLUSHED = 10000, MOST_FLUSHED = 40000 }; // triangles

static const GLenum modes[FI_INDICES_COUNT] = {[FI_INDICES_FACES] = GL_TRIANGLES,
                                               [FI_INDICES_LINES] = GL_LINES,
                                               [FI_INDICES_SILHOUETTES] = GL_LINES_ADJACENCY,
                                               [FI_INDICES_POINTS] = GL_POINTS};

static bool is_drawing(GLsync flush) {
    return flush && glClientWaitSync(flush, 0, 0) == GL_TIMEOUT_EXPIRED;
}

// A software driver sets triangles up on this thread, and keeps them until it is flushed; only then do its other
// threads start on the pixels. Staying just ahead of them keeps all busy, and its memory small.
// While they are behind, more is gathered: they share out tiles, and few triangles may all lie in one.
static void count_triangles(fi_render_context *context, uint64_t count) {
    context->triangles += count;
    context->unflushed += count;
    if (!context->device->software || context->unflushed < LEAST_FLUSHED) return;
    if (context->unflushed < MOST_FLUSHED && is_drawing(context->flushes[1])) return;
    context->unflushed = 0;
    if (context->flushes[0]) glClientWaitSync(context->flushes[0], 0, UINT64_MAX);
    glDeleteSync(context->flushes[0]);
    context->flushes[0] = context->flushes[1];
    context->flushes[1] = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glFlush();
}

static void stream_instances(const fi_render_context *context, const fi_instance_data *instances, size_t count) {
    glBindBuffer(GL_ARRAY_BUFFER, context->device->stream_buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof *instances), instances, GL_STREAM_DRAW);
}

static size_t instance_count(fi_draw draw) {
    return draw.instances ? draw.instance_count : draw.batch->instanced ? draw.batch->members.count : 1;
}

static void submit_together(fi_render_context *context, fi_draw draw, const fi_index_buffer *indices) {
    fi_index_kind part = fi_batch_index_kind(draw.batch);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices->buffer.name);
    if (draw.instances) stream_instances(context, draw.instances, draw.instance_count);
    glDrawElementsInstanced(modes[part], indices->count, indices->type, NULL, (GLsizei)instance_count(draw));
    context->draw_calls++;
    if (part == FI_INDICES_FACES) count_triangles(context, (uint64_t)indices->count / 3 * instance_count(draw));
}

static int culled_turn(fi_draw draw) {
    ficus_cull cull = fi_cull_of(draw);
    bool front_runs_clockwise = draw.batch->mirrored != draw.view->mirrors;
    return cull == FICUS_CULL_NONE ? 0 : (cull == FICUS_CULL_BACK) == front_runs_clockwise ? 1 : -1;
}

static ficus_status submit_without_small(fi_render_context *context, fi_draw draw, const fi_index_buffer *triangles) {
    const fi_batch *batch = draw.batch;
    fi_small_triangle_cull *small_triangles = &context->small_triangles;
    fi_small_triangle_cull_prepare(small_triangles, context->target->samples, culled_turn(draw));
    fi_bounds_projector projector =
        fi_bounds_projector_of(&context->canvas, draw.view, batch, fi_in_target(context, draw.view->scissor), false);
    const fi_instance_data *instances = draw.instances ? draw.instances : batch->instances;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, context->device->stream_indices);
    for (size_t i = 0; i < instance_count(draw); i++) {
        const fi_instance_data *instance = batch->instanced ? &instances[i] : &FI_IN_PLACE;
        FI_TRY(fi_cull_small_triangles(small_triangles, &projector, instance, fi_batch_vertices(batch), triangles));
        size_t count = small_triangles->kept.count;
        if (count == 0) continue;
        if (batch->instanced) stream_instances(context, instance, 1);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof(uint32_t)), small_triangles->kept.items,
                     GL_STREAM_DRAW);
        glDrawElements(GL_TRIANGLES, (GLsizei)count, GL_UNSIGNED_INT, NULL);
        context->draw_calls++;
        count_triangles(context, count / 3);
    }
    return FICUS_OK;
}

ficus_status fi_submit(fi_render_context *context, fi_draw draw) {
    fi_batch *batch = draw.batch;
    fi_choice choice = fi_batch_index_kind(batch) == FI_INDICES_FACES ? fi_choose_faces(context, draw)
                                                                      : (fi_choice){fi_batch_indices(batch)};
    if (choice.indices->count == 0) return FICUS_OK;
    bool all_instances = batch->instanced && !draw.instances && !choice.culls_small;
    if (all_instances) FI_TRY(fi_batch_upload(context->device, batch));
    glBindVertexArray((all_instances ? batch->resident : batch->geometry)->array);
    if (choice.culls_small) return submit_without_small(context, draw, choice.indices);
    submit_together(context, draw, choice.indices);
    return FICUS_OK;
}
