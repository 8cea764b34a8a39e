// The calls that draw a batch's geometry, once its program and state are set.
#include "workstation/gl/passes/render_context.h"

enum { LEAST_FLUSHED = 10000, MOST_FLUSHED = 40000 }; // triangles

static const GLenum modes[FI_PART_COUNT] = {[FI_PART_FACES] = GL_TRIANGLES,
                                            [FI_PART_LINES] = GL_LINES,
                                            [FI_PART_SILHOUETTES] = GL_LINES_ADJACENCY,
                                            [FI_PART_POINTS] = GL_POINTS};

static bool is_drawing(GLsync flush) {
    return flush && glClientWaitSync(flush, 0, 0) == GL_TIMEOUT_EXPIRED;
}

// A software driver sets triangles up on this thread, and keeps them until it is flushed; only then do its other
// threads start on the pixels. Staying just ahead of them keeps all busy, and its memory small.
// While they are behind, more is gathered: they share out tiles, and few triangles may all lie in one.
static void count_triangles(fi_painter *painter, uint64_t count) {
    painter->triangles += count;
    painter->unflushed += count;
    if (!painter->device->software || painter->unflushed < LEAST_FLUSHED) return;
    if (painter->unflushed < MOST_FLUSHED && is_drawing(painter->flushes[1])) return;
    painter->unflushed = 0;
    if (painter->flushes[0]) glClientWaitSync(painter->flushes[0], 0, UINT64_MAX);
    glDeleteSync(painter->flushes[0]);
    painter->flushes[0] = painter->flushes[1];
    painter->flushes[1] = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glFlush();
}

static void stream_placements(const fi_painter *painter, const fi_placement *placements, size_t count) {
    glBindBuffer(GL_ARRAY_BUFFER, painter->device->stream_buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof *placements), placements, GL_STREAM_DRAW);
}

static size_t instance_count(fi_draw draw) {
    return draw.placements ? draw.placement_count : draw.batch->instanced ? draw.batch->members.count : 1;
}

static void submit_together(fi_painter *painter, fi_draw draw, const fi_index_buffer *indices) {
    fi_part part = fi_batch_part(draw.batch);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices->buffer.name);
    if (draw.placements) stream_placements(painter, draw.placements, draw.placement_count);
    glDrawElementsInstanced(modes[part], indices->count, indices->type, NULL, (GLsizei)instance_count(draw));
    painter->draw_calls++;
    if (part == FI_PART_FACES) count_triangles(painter, (uint64_t)indices->count / 3 * instance_count(draw));
}

static int culled_turn(fi_draw draw) {
    ficus_cull cull = fi_cull_of(draw);
    bool front_runs_clockwise = draw.batch->mirrored != draw.sight->mirrors;
    return cull == FICUS_CULL_NONE ? 0 : (cull == FICUS_CULL_BACK) == front_runs_clockwise ? 1 : -1;
}

static ficus_status submit_sieved(fi_painter *painter, fi_draw draw, const fi_index_buffer *triangles) {
    const fi_batch *batch = draw.batch;
    fi_sieve *sieve = &painter->sieve;
    fi_sieve_prepare(sieve, painter->target->samples, culled_turn(draw));
    fi_lens lens = fi_lens_of(&painter->canvas, draw.sight, batch, fi_in_target(painter, draw.sight->scissor), false);
    const fi_placement *placements = draw.placements ? draw.placements : batch->placements;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, painter->device->stream_indices);
    for (size_t i = 0; i < instance_count(draw); i++) {
        const fi_placement *placement = batch->instanced ? &placements[i] : &FI_IN_PLACE;
        FI_TRY(fi_sieve_triangles(sieve, &lens, placement, fi_batch_vertices(batch), triangles));
        size_t count = sieve->kept.count;
        if (count == 0) continue;
        if (batch->instanced) stream_placements(painter, placement, 1);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof(uint32_t)), sieve->kept.items,
                     GL_STREAM_DRAW);
        glDrawElements(GL_TRIANGLES, (GLsizei)count, GL_UNSIGNED_INT, NULL);
        painter->draw_calls++;
        count_triangles(painter, count / 3);
    }
    return FICUS_OK;
}

ficus_status fi_submit(fi_painter *painter, fi_draw draw) {
    fi_batch *batch = draw.batch;
    fi_choice choice =
        fi_batch_part(batch) == FI_PART_FACES ? fi_choose_faces(painter, draw) : (fi_choice){fi_batch_indices(batch)};
    if (choice.indices->count == 0) return FICUS_OK;
    bool all_instances = batch->instanced && !draw.placements && !choice.sieved;
    if (all_instances) FI_TRY(fi_batch_upload(painter->device, batch));
    glBindVertexArray((all_instances ? batch->resident : batch->geometry)->array);
    if (choice.sieved) return submit_sieved(painter, draw, choice.indices);
    submit_together(painter, draw, choice.indices);
    return FICUS_OK;
}
