#include "workstation/gl/detail/small_triangle_cull.h"

// Several times what the driver's corners may lie from ours, in pixels.
#define MARGIN (1.0f / 64)

// A corner that is too near the eye's plane, or too far off the target, is not placed, and its triangles are kept.
#define FARTHEST_PLACED (2.0f * FICUS_MAX_SURFACE_SIDE)
#define UNPLACED (4 * FARTHEST_PLACED)

// Triangles are judged so many at a time, in loops without branches that the compiler can vectorize.
enum { LOT = 128 };

typedef struct lot {
    float x[3][LOT], y[3][LOT];
    int32_t shows[LOT];
    size_t count;
} lot;

void fi_sieve_prepare(fi_sieve *sieve, int sample_count, int culled_turn) {
    sieve->culled_turn = culled_turn;
    if (sample_count == sieve->sample_count) return;
    sieve->sample_count = sample_count;
    for (int i = 0; i < sample_count; i++) {
        float place[2] = {0.5f, 0.5f};
        if (sample_count > 1) glGetMultisamplefv(GL_SAMPLE_POSITION, i, place);
        sieve->samples[i] = (fi_corner){place[0], place[1]};
    }
}

static void place_corners(fi_corner *corners, const fi_lens *lens, const fi_placement *placement,
                          const fi_vertex_buffer *vertices) {
    fi_quad columns[4];
    fi_lens_for_instance(lens, placement, columns);
    float side = (float)(lens->area.x + lens->area.width + lens->area.y + lens->area.height);
    float least_w = 8 * (lens->slack[FI_X] + lens->slack[FI_Y] + side * lens->slack[FI_W]);
    for (size_t i = 0; i < vertices->count; i++) {
        const float *at = vertices->positions[i];
        fi_quad image = columns[0] * at[0] + columns[1] * at[1] + columns[2] * at[2] + columns[3];
        fi_quad place = image / image[FI_W];
        bool placed = image[FI_W] > least_w && fabsf(place[FI_X]) + fabsf(place[FI_Y]) < FARTHEST_PLACED;
        corners[i] = placed ? (fi_corner){place[FI_X], place[FI_Y]} : (fi_corner){UNPLACED, 0};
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
static void try_sample(lot *restrict triangles, fi_corner offset, float culled_turn) {
    for (size_t i = 0; i < triangles->count; i++) {
        float x[3] = {triangles->x[0][i], triangles->x[1][i], triangles->x[2][i]};
        float y[3] = {triangles->y[0][i], triangles->y[1][i], triangles->y[2][i]};
        fi_corner low = {least(x[0], least(x[1], x[2])), least(y[0], least(y[1], y[2]))};
        fi_corner high = {most(x[0], most(x[1], x[2])), most(y[0], most(y[1], y[2]))};
        fi_corner first = {first_sample(low.x - MARGIN, offset.x), first_sample(low.y - MARGIN, offset.y)};
        fi_corner beyond = {high.x + MARGIN - first.x, high.y + MARGIN - first.y};

        // Turns are twice an area, and the margin changes one by no more than `doubt`.
        float doubt = MARGIN * (high.x - low.x + high.y - low.y + MARGIN);
        float turn = (x[1] - x[0]) * (y[2] - y[0]) - (y[1] - y[0]) * (x[2] - x[0]), sign = copysignf(1, turn);
        float inside[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
        for (int from = 0; from < 3; from++) {
            float across = sign * (x[(from + 1) % 3] - x[from]), up = sign * (y[(from + 1) % 3] - y[from]);
            float side = across * (first.y - y[from]) - up * (first.x - x[from]);
            inside[0] = least(inside[0], side), inside[1] = least(inside[1], side - up);
            inside[2] = least(inside[2], side + across), inside[3] = least(inside[3], side + across - up);
        }
        int32_t held = most(most(inside[0], inside[1]), most(inside[2], inside[3])) >= -doubt;
        int32_t large = most(beyond.x, beyond.y) >= 2, between = least(beyond.x, beyond.y) < 0;
        triangles->shows[i] |= ((held | large) & !between & (culled_turn * turn <= doubt)) | (high.x == UNPLACED);
    }
}

static void sieve_lot(fi_sieve *sieve, const uint32_t *indices, size_t count) {
    lot triangles;
    triangles.count = count;
    for (size_t i = 0; i < count; i++) {
        triangles.shows[i] = 0;
        for (int j = 0; j < 3; j++) {
            fi_corner corner = sieve->corners.items[indices[3 * i + j]];
            triangles.x[j][i] = corner.x, triangles.y[j][i] = corner.y;
        }
    }
    for (int i = 0; i < sieve->sample_count; i++) try_sample(&triangles, sieve->samples[i], (float)sieve->culled_turn);

    // Every triangle is written, and only those that show are stepped past.
    uint32_t *kept = sieve->kept.items + sieve->kept.count;
    for (size_t i = 0; i < count; i++) {
        memcpy(kept, indices + 3 * i, sizeof(uint32_t[3]));
        kept += 3 * triangles.shows[i];
    }
    sieve->kept.count = (size_t)(kept - sieve->kept.items);
}

ficus_status fi_sieve_triangles(fi_sieve *sieve, const fi_lens *lens, const fi_placement *placement,
                                const fi_vertex_buffer *vertices, const fi_index_buffer *triangles) {
    FI_TRY(fi_reserve(&sieve->corners, vertices->count));
    FI_TRY(fi_reserve(&sieve->kept, (size_t)triangles->count));
    place_corners(sieve->corners.items, lens, placement, vertices);
    sieve->kept.count = 0;
    for (size_t first = 0, total = (size_t)triangles->count / 3; first < total; first += LOT) {
        size_t count = total - first < LOT ? total - first : LOT;
        uint32_t indices[3 * LOT] = {0};
        for (size_t i = 0; i < 3 * count; i++) indices[i] = fi_index_at(triangles, 3 * first + i);
        sieve_lot(sieve, indices, count);
    }
    return FICUS_OK;
}

void fi_sieve_free(fi_sieve *sieve) {
    free(sieve->corners.items);
    free(sieve->kept.items);
}
