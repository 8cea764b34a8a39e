#include "workstation/gl/detail/depth_pyramid.h"

#include "views/arithmetic.h"

#include <string.h>

// A block is BLOCK of the level below on a side. A test starts on the finest level where it spans MOST_TESTED or fewer.
enum { BLOCK_BITS = 2, BLOCK = 1 << BLOCK_BITS, MOST_TESTED = 12 };

static size_t side_at(int pixels, int level) {
    return (size_t)((pixels - 1) >> BLOCK_BITS * level) + 1;
}

// Samples cannot be read, so a shader finds the farthest of each pixel.
static ficus_status read_farthest_samples(fi_gl_device *device, fi_target *target, fi_rectangle area, float *depths) {
    FI_TRY(fi_target_find_farthest(target, device, area, target->samples));
    glReadPixels(area.x, area.y, area.width, area.height, GL_RED, GL_FLOAT, depths);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    return FICUS_OK;
}

static float farther(float a, float b) {
    return a < b ? a : b;
}

// `line` has room for a row and the rest of its last block.
static void coarsen(const float *fine, size_t width, size_t height, float *restrict line, float *restrict coarse) {
    for (size_t x = width; x % BLOCK; x++) line[x] = 1;
    for (size_t first = 0; first < height; first += BLOCK) {
        memcpy(line, fine + first * width, width * sizeof *line);
        for (size_t y = first + 1; y < first + BLOCK && y < height; y++)
            for (size_t x = 0; x < width; x++) line[x] = farther(line[x], fine[y * width + x]);
        for (const float *block = line; block < line + width; block += BLOCK)
            *coarse++ = farther(farther(block[0], block[1]), farther(block[2], block[3]));
    }
}

ficus_status fi_depth_pyramid_read(fi_depth_pyramid *pyramid, fi_gl_device *device, fi_target *target,
                                   fi_rectangle area) {
    pyramid->area = area;
    size_t total = 0;
    for (int level = 0; level < FI_DEPTH_PYRAMID_LEVELS; level++) {
        pyramid->starts[level] = total;
        total += side_at(area.width, level) * side_at(area.height, level);
    }
    FI_TRY(fi_reserve(&pyramid->depths, total + area.width + BLOCK));
    float *depths = pyramid->depths.items;
    if (target->samples > 1)
        FI_TRY(read_farthest_samples(device, target, area, depths));
    else
        glReadPixels(area.x, area.y, area.width, area.height, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    FI_TRY(fi_gl_check());
    for (int level = 0; level + 1 < FI_DEPTH_PYRAMID_LEVELS; level++)
        coarsen(depths + pyramid->starts[level], side_at(area.width, level), side_at(area.height, level),
                depths + total, depths + pyramid->starts[level + 1]);
    return FICUS_OK;
}

// Pixels from the corner of the pyramid's area, both ends included.
typedef struct span {
    int left, right, bottom, top;
} span;

static bool hides_pixels(const fi_depth_pyramid *pyramid, span part, float depth) {
    for (int y = part.bottom; y <= part.top; y++) {
        const float *row = pyramid->depths.items + (size_t)y * pyramid->area.width;
        float farthest = 1;
        for (int x = part.left; x <= part.right; x++) farthest = farther(farthest, row[x]);
        if (!(depth < farthest)) return false;
    }
    return true;
}

static span within_block(span part, int x, int y, int bits) {
    span block = {x << bits, ((x + 1) << bits) - 1, y << bits, ((y + 1) << bits) - 1};
    return (span){fi_most(block.left, part.left), fi_least(block.right, part.right), fi_most(block.bottom, part.bottom),
                  fi_least(block.top, part.top)};
}

static bool hides_at(const fi_depth_pyramid *pyramid, int level, span part, float depth) {
    if (level == 0) return hides_pixels(pyramid, part, depth);
    const float *blocks = pyramid->depths.items + pyramid->starts[level];
    size_t width = side_at(pyramid->area.width, level);
    int bits = BLOCK_BITS * level;
    for (int y = part.bottom >> bits; y <= part.top >> bits; y++)
        for (int x = part.left >> bits; x <= part.right >> bits; x++)
            if (!(depth < blocks[y * width + x]) &&
                !hides_at(pyramid, level - 1, within_block(part, x, y, bits), depth))
                return false;
    return true;
}

bool fi_depth_pyramid_hides(const fi_depth_pyramid *pyramid, fi_rectangle part, float depth) {
    int level = 0, x = part.x - pyramid->area.x, y = part.y - pyramid->area.y;
    while (fi_most(part.width, part.height) >> BLOCK_BITS * level > MOST_TESTED) level++;
    assert(level < FI_DEPTH_PYRAMID_LEVELS);
    assert(x >= 0 && y >= 0 && x + part.width <= pyramid->area.width && y + part.height <= pyramid->area.height);
    return hides_at(pyramid, level, (span){x, x + part.width - 1, y, y + part.height - 1}, depth);
}
