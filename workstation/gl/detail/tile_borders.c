#include "workstation/gl/detail/tile_borders.h"

// The side of llvmpipe's tiles, in pixels.
#define TILE_SIZE 64

// A segment loses ink only for as long as it stays in one column or row. Up to this many pixels of that go unnoticed.
#define SHORTEST_LOSS 1.5f

// This covers FI_NUDGE, and what the driver's ends may lie from ours, in pixels.
#define MARGIN (1.0f / 16)

static bool meets_border(int first, int count) {
    return count > 0 && first % TILE_SIZE + count >= TILE_SIZE;
}

bool fi_meets_tile_border(fi_rectangle area) {
    return area.width > 0 && area.height > 0 && (meets_border(area.x, area.width) || meets_border(area.y, area.height));
}

// Whether a segment between these coordinates across a border, and `length` long along it, loses ink there. The line
// reaches half a pixel to each side.
static bool loses_ink(float from, float to, float length) {
    if (length < SHORTEST_LOSS || length < SHORTEST_LOSS * fabsf(to - from)) return false;
    float low = from < to ? from : to;
    return fabsf(low - TILE_SIZE * floorf(low / TILE_SIZE + 0.5f)) < 0.5f + MARGIN;
}

// A bit for each side of the area that a homogeneous point lies beyond.
static int outcode(fi_quad point, fi_rectangle area) {
    float w = point[FI_W];
    return (point[FI_X] < (float)(area.x - 1) * w) | (point[FI_X] > (float)(area.x + area.width + 1) * w) << 1 |
           (point[FI_Y] < (float)(area.y - 1) * w) << 2 | (point[FI_Y] > (float)(area.y + area.height + 1) * w) << 3;
}

static bool is_at_risk(fi_quad a, fi_quad b, fi_rectangle area) {
    int a_beyond = outcode(a, area), b_beyond = outcode(b, area);
    if (a_beyond & b_beyond) return false;

    // Clipping gives such a segment new ends, which may fall anywhere.
    if (a_beyond | b_beyond || !(a[FI_W] > 0 && b[FI_W] > 0)) return true;
    a /= a[FI_W];
    b /= b[FI_W];
    return loses_ink(a[FI_X], b[FI_X], fabsf(b[FI_Y] - a[FI_Y])) ||
           loses_ink(a[FI_Y], b[FI_Y], fabsf(b[FI_X] - a[FI_X]));
}

ficus_status fi_find_lines_at_tile_borders(const fi_bounds_projector *projector, const fi_instance_data *instance,
                                           const fi_vertex_buffer *vertices, const fi_index_buffer *lines,
                                           fi_index_list *found) {
    fi_quad columns[4];
    fi_bounds_projector_for_instance(projector, instance, columns);
    for (size_t i = 0; i < (size_t)lines->count; i += 2) {
        uint32_t ends[2] = {fi_index_at(lines, i), fi_index_at(lines, i + 1)};
        fi_quad images[2];
        for (int j = 0; j < 2; j++) {
            const float *at = vertices->positions[ends[j]];
            images[j] = columns[0] * at[0] + columns[1] * at[1] + columns[2] * at[2] + columns[3];
        }
        if (!is_at_risk(images[0], images[1], projector->area)) continue;
        FI_TRY(fi_push(found, ends[0]));
        FI_TRY(fi_push(found, ends[1]));
    }
    return FICUS_OK;
}
