#include "workstation/gl/detail/horizon.h"

#include "views/support/array.h"

// A test looks at no more than this many blocks in each direction.
#define BLOCKS_TESTED 8

static int side_at(int blocks, int level) {
    return ((blocks - 1) >> level) + 1;
}

static fi_rectangle blocks_of(fi_rectangle area) {
    int x = area.x / FI_DEPTH_BLOCK, y = area.y / FI_DEPTH_BLOCK;
    return (fi_rectangle){x, y, (area.x + area.width - 1) / FI_DEPTH_BLOCK - x + 1,
                          (area.y + area.height - 1) / FI_DEPTH_BLOCK - y + 1};
}

static ficus_status reduce(fi_gl_device *device, fi_target *target, fi_rectangle blocks, float *depths) {
    const fi_program *program;
    FI_TRY(fi_target_add_blocks(target, device));
    FI_TRY(fi_use_program(&device->programs, FI_WITH_REDUCE | fi_target_features(target), &program));
    glUniform2i(program->last_pixel, target->width - 1, target->height - 1);
    glUniform1i(program->sample_count, target->samples);
    glBindFramebuffer(GL_FRAMEBUFFER, target->block_framebuffer);
    glScissor(blocks.x, blocks.y, blocks.width, blocks.height);
    glBindTexture(fi_target_sheet_type(target), target->depth);
    glBindVertexArray(device->empty_array);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBindTexture(fi_target_sheet_type(target), 0);
    glReadPixels(blocks.x, blocks.y, blocks.width, blocks.height, GL_RED, GL_FLOAT, depths);
    return fi_gl_check();
}

static void coarsen(const float *fine, int width, int height, float *coarse) {
    int coarse_width = side_at(width, 1);
    for (size_t i = 0; i < (size_t)coarse_width * side_at(height, 1); i++) coarse[i] = 1;
    for (size_t y = 0; y < (size_t)height; y++)
        for (size_t x = 0; x < (size_t)width; x++) {
            float *block = &coarse[y / 2 * coarse_width + x / 2], depth = fine[y * width + x];
            *block = depth < *block ? depth : *block;
        }
}

ficus_status fi_horizon_read(fi_horizon *horizon, fi_gl_device *device, fi_target *target, fi_rectangle area) {
    fi_horizon_free(horizon);
    fi_rectangle blocks = horizon->blocks = blocks_of(area);
    size_t total = 0;
    for (int level = 0; level < FI_HORIZON_LEVELS; level++) {
        horizon->starts[level] = total;
        total += (size_t)side_at(blocks.width, level) * side_at(blocks.height, level);
    }
    float *depths = calloc(total, sizeof *depths);
    if (!depths) return fi_out_of_memory();
    horizon->depths = depths;
    FI_TRY(reduce(device, target, blocks, depths));
    for (int level = 0; level + 1 < FI_HORIZON_LEVELS; level++)
        coarsen(depths + horizon->starts[level], side_at(blocks.width, level), side_at(blocks.height, level),
                depths + horizon->starts[level + 1]);
    return FICUS_OK;
}

bool fi_horizon_hides(const fi_horizon *horizon, fi_rectangle part, double depth) {
    if (!horizon->depths) return false;
    fi_rectangle blocks = blocks_of(part);
    int level = 0;
    while (blocks.width >> level >= BLOCKS_TESTED || blocks.height >> level >= BLOCKS_TESTED) level++;
    int x = blocks.x - horizon->blocks.x, y = blocks.y - horizon->blocks.y;
    const float *depths = horizon->depths + horizon->starts[level];
    size_t width = side_at(horizon->blocks.width, level);
    for (int row = y >> level; row <= (y + blocks.height - 1) >> level; row++)
        for (int column = x >> level; column <= (x + blocks.width - 1) >> level; column++)
            if (!(depth < depths[row * width + column])) return false;
    return true;
}

void fi_horizon_free(fi_horizon *horizon) {
    free(horizon->depths);
    horizon->depths = NULL;
}
