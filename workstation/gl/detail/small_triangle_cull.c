#include "workstation/gl/detail/small_triangle_cull.h"

// Several times what the driver's corners may lie from ours, in pixels.
#define MARGIN (1.0f / 64)

// A corner that is too near the eye's plane, or too far off the target, is not placed, and its triangles are kept.
#define FARTHEST_PLACED (2.0f * FICUS_MAX_SURFACE_SIDE)
#define UNPLACED (4 * FARTHEST_PLACED)

// The projector's slack is many times what is really rounded away. At this multiple of it, w is large enough for a
// corner to be placed within MARGIN.
#define LEAST_W_FOR_SLACK 8

// Triangles are tested so many at a time, in loops without branches that the compiler can vectorize.
enum { CHUNK = 128 };

typedef struct chunk {
    float x[3][CHUNK], y[3][CHUNK];
    int32_t shows[CHUNK];
    size_t count;
} chunk;

void fi_small_triangle_cull_prepare(fi_small_triangle_cull *small_triangles, int sample_count, int culled_turn) {
    assert(sample_count <= FI_SMALL_CULL_MAX_SAMPLES);
    small_triangles->culled_turn = culled_turn;
    if (sample_count == small_triangles->sample_count) return;
    small_triangles->sample_count = sample_count;
    for (int i = 0; i < sample_count; i++) {
        float place[2] = {0.5f, 0.5f};
        if (sample_count > 1) glGetMultisamplefv(GL_SAMPLE_POSITION, i, place);
        small_triangles->samples[i] = (fi_pixel_point){place[0], place[1]};
    }
}

static void place_corners(fi_pixel_point *corners, const fi_bounds_projector *projector,
                          const fi_instance_data *instance, const fi_vertex_buffer *vertices) {
    fi_quad columns[4];
    fi_bounds_projector_for_instance(projector, instance, columns);
    float side = (float)(projector->area.x + projector->area.width + projector->area.y + projector->area.height);
    float least_w =
        LEAST_W_FOR_SLACK * (projector->slack[FI_X] + projector->slack[FI_Y] + side * projector->slack[FI_W]);
    for (size_t i = 0; i < vertices->count; i++) {
        const float *at = vertices->positions[i];
        fi_quad image = columns[0] * at[0] + columns[1] * at[1] + columns[2] * at[2] + columns[3];
        fi_quad place = image / image[FI_W];
        bool placed = image[FI_W] > least_w && fabsf(place[FI_X]) + fabsf(place[FI_Y]) < FARTHEST_PLACED;
        corners[i] = placed ? (fi_pixel_point){place[FI_X], place[FI_Y]} : (fi_pixel_point){UNPLACED, 0};
    }
}

static float least(float a, float b) {
    return a < b ? a : b;
}

static float most(float a, float b) {
    return a > b ? a : b;
}

// The first sample from `low` on, where `offset` is its place in a pixel.
static float first_sample(float low, float offset) {
    float pixel = (float)(int32_t)(low - offset);
    return pixel + (float)(pixel < low - offset) + offset;
}

// A triangle that spans up to two pixels each way is tried against the four samples that it could hold.
static void try_sample(chunk *restrict triangles, fi_pixel_point offset, float culled_turn) {
    for (size_t i = 0; i < triangles->count; i++) {
        float x[3] = {triangles->x[0][i], triangles->x[1][i], triangles->x[2][i]};
        float y[3] = {triangles->y[0][i], triangles->y[1][i], triangles->y[2][i]};
        fi_pixel_point low = {least(x[0], least(x[1], x[2])), least(y[0], least(y[1], y[2]))};
        fi_pixel_point high = {most(x[0], most(x[1], x[2])), most(y[0], most(y[1], y[2]))};
        fi_pixel_point first = {first_sample(low.x - MARGIN, offset.x), first_sample(low.y - MARGIN, offset.y)};
        fi_pixel_point beyond = {high.x + MARGIN - first.x, high.y + MARGIN - first.y};

        // Turns are twice an area, and the margin changes one by no more than `doubt`.
        float doubt = MARGIN * (high.x - low.x + high.y - low.y + MARGIN);
        float turn = (x[1] - x[0]) * (y[2] - y[0]) - (y[1] - y[0]) * (x[2] - x[0]), sign = copysignf(1, turn);
        float inside[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
        for (int from = 0; from < 3; from++) {
            float across = sign * (x[(from + 1) % 3] - x[from]), up = sign * (y[(from + 1) % 3] - y[from]);
            float side = across * (first.y - y[from]) - up * (first.x - x[from]);
            inside[0] = least(inside[0], side);
            inside[1] = least(inside[1], side - up);
            inside[2] = least(inside[2], side + across);
            inside[3] = least(inside[3], side + across - up);
        }
        int32_t held = most(most(inside[0], inside[1]), most(inside[2], inside[3])) >= -doubt;
        int32_t large = most(beyond.x, beyond.y) >= 2, between = least(beyond.x, beyond.y) < 0;
        triangles->shows[i] |= ((held | large) & !between & (culled_turn * turn <= doubt)) | (high.x == UNPLACED);
    }
}

static void cull_chunk(fi_small_triangle_cull *small_triangles, const uint32_t *indices, size_t count) {
    chunk triangles;
    triangles.count = count;
    for (size_t i = 0; i < count; i++) {
        triangles.shows[i] = 0;
        for (int j = 0; j < 3; j++) {
            fi_pixel_point corner = small_triangles->corners.items[indices[3 * i + j]];
            triangles.x[j][i] = corner.x;
            triangles.y[j][i] = corner.y;
        }
    }
    for (int i = 0; i < small_triangles->sample_count; i++)
        try_sample(&triangles, small_triangles->samples[i], (float)small_triangles->culled_turn);

    // Every triangle is written, and only those that show are stepped past.
    uint32_t *kept = small_triangles->kept.items + small_triangles->kept.count;
    for (size_t i = 0; i < count; i++) {
        memcpy(kept, indices + 3 * i, sizeof(uint32_t[3]));
        kept += 3 * triangles.shows[i];
    }
    small_triangles->kept.count = (size_t)(kept - small_triangles->kept.items);
}

ficus_status fi_cull_small_triangles(fi_small_triangle_cull *small_triangles, const fi_bounds_projector *projector,
                                     const fi_instance_data *instance, const fi_vertex_buffer *vertices,
                                     const fi_index_buffer *triangles) {
    FI_TRY(fi_reserve(&small_triangles->corners, vertices->count));
    FI_TRY(fi_reserve(&small_triangles->kept, (size_t)triangles->count));
    place_corners(small_triangles->corners.items, projector, instance, vertices);
    small_triangles->kept.count = 0;
    for (size_t first = 0, total = (size_t)triangles->count / 3; first < total; first += CHUNK) {
        size_t count = total - first < CHUNK ? total - first : CHUNK;
        uint32_t indices[3 * CHUNK] = {0};
        for (size_t i = 0; i < 3 * count; i++) indices[i] = fi_index_at(triangles, 3 * first + i);
        cull_chunk(small_triangles, indices, count);
    }
    return FICUS_OK;
}

void fi_small_triangle_cull_free(fi_small_triangle_cull *small_triangles) {
    free(small_triangles->corners.items);
    free(small_triangles->kept.items);
}
