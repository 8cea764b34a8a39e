// A hash table with linear probing. A large mesh's table is far larger than the processor's caches, so the work is
// arranged to miss them seldom: a slot holds its hash, which spares looking at other vertices and lets the table grow
// in one sweep, and the slots of a batch of corners are prefetched together.
#include "formats/readers/weld.h"

#include "views/arithmetic.h"

// About as many reads from memory as a core keeps in flight, several times over.
enum { PREFETCH_BATCH = 96 };

typedef struct fi_weld_slot {
    uint32_t hash;
    uint32_t vertex; // its index plus 1, or 0 in a free slot
} weld_slot;

// Adding zero turns -0, which has other bits, into 0.
static ficus_point without_negative_zeros(ficus_point point) {
    return fi_move(point, (ficus_vector){0, 0, 0});
}

// Words that are zero leave a sum of zero as it is.
static inline uint64_t fold_words(const void *bytes, size_t size) {
    uint64_t sum = 0;
    for (size_t at = 0; at < size; at += sizeof sum) {
        uint64_t word;
        memcpy(&word, (const char *)bytes + at, sizeof word);
        sum = (sum << 23 | sum >> 41) + word;
    }
    return sum;
}

static uint32_t hash_of(const ficus_point *point, uint64_t attributes) {
    return (uint32_t)(fi_hash(fold_words(point, sizeof *point) ^ attributes) >> 32);
}

// The high bits choose the slot, so that slots keep their order when the table grows.
static size_t home_of(const fi_welder *welder, uint32_t hash) {
    return (size_t)((uint64_t)hash * welder->slot_count >> 32);
}

static size_t after(const fi_welder *welder, size_t at) {
    return (at + 1) & (welder->slot_count - 1);
}

// Keeps the table at most half full after `added` more vertices.
static ficus_status make_room(fi_welder *welder, size_t added) {
    size_t total = welder->vertices.points.count + added;
    if (total <= welder->slot_count / 2) return FICUS_OK;
    if (total > UINT32_MAX / 2) return fi_fail(FICUS_ERROR_LIMIT, "a mesh has over 2^31 vertices");
    fi_welder larger = {.slot_count = 16};
    while (larger.slot_count / 2 < total) larger.slot_count *= 2;
    larger.slots = calloc(larger.slot_count, sizeof *larger.slots);
    if (!larger.slots) return fi_out_of_memory();
    for (size_t i = 0; i < welder->slot_count; i++) {
        if (!welder->slots[i].vertex) continue;
        size_t at = home_of(&larger, welder->slots[i].hash);
        while (larger.slots[at].vertex) at = after(&larger, at);
        larger.slots[at] = welder->slots[i];
    }
    free(welder->slots);
    welder->slots = larger.slots;
    welder->slot_count = larger.slot_count;
    return FICUS_OK;
}

ficus_status fi_weld_corner(fi_welder *welder, const fi_face_corner *corner, uint32_t *vertex) {
    FI_TRY(make_room(welder, 1));
    fi_face_corner key = *corner;
    key.point = without_negative_zeros(key.point);
    size_t point_size = offsetof(fi_face_corner, normal);
    uint32_t hash = hash_of(&key.point, fold_words((const char *)&key + point_size, sizeof key - point_size));
    size_t at = home_of(welder, hash);
    for (; welder->slots[at].vertex; at = after(welder, at)) {
        if (welder->slots[at].hash != hash) continue;
        *vertex = welder->slots[at].vertex - 1;
        fi_face_corner known = fi_vertex_at(&welder->vertices, *vertex);
        if (fi_same_bits(&known, &key, sizeof key)) return FICUS_OK;
    }
    *vertex = (uint32_t)welder->vertices.points.count;
    FI_TRY(fi_append_vertex(&welder->vertices, &key));
    welder->slots[at] = (weld_slot){hash, *vertex + 1};
    return FICUS_OK;
}

// The table has only points, and room for this one.
static uint32_t weld_point(fi_welder *welder, ficus_point point, uint32_t hash) {
    ficus_point *known = welder->vertices.points.items;
    size_t at = home_of(welder, hash);
    for (; welder->slots[at].vertex; at = after(welder, at)) {
        weld_slot slot = welder->slots[at];
        if (slot.hash == hash && fi_same_bits(&known[slot.vertex - 1], &point, sizeof point)) return slot.vertex - 1;
    }
    uint32_t vertex = (uint32_t)welder->vertices.points.count++;
    known[vertex] = point;
    welder->slots[at] = (weld_slot){hash, vertex + 1};
    return vertex;
}

static ficus_status weld_batch(fi_welder *welder, const ficus_point *points, size_t count, uint32_t *vertices) {
    FI_TRY(make_room(welder, count));
    FI_TRY(fi_reserve(&welder->vertices.points, welder->vertices.points.count + count));
    uint32_t hashes[PREFETCH_BATCH];
    for (size_t i = 0; i < count; i++) {
        ficus_point point = without_negative_zeros(points[i]);
        hashes[i] = hash_of(&point, 0);
        __builtin_prefetch(&welder->slots[home_of(welder, hashes[i])]);
    }
    for (size_t i = 0; i < count; i++) vertices[i] = weld_point(welder, without_negative_zeros(points[i]), hashes[i]);
    return FICUS_OK;
}

ficus_status fi_weld_points(fi_welder *welder, ficus_points points, uint32_t *vertices) {
    if (!fi_has_only_points(&welder->vertices)) {
        for (size_t i = 0; i < points.count; i++)
            FI_TRY(fi_weld_corner(welder, &(fi_face_corner){points.items[i]}, &vertices[i]));
        return FICUS_OK;
    }
    for (size_t first = 0; first < points.count; first += PREFETCH_BATCH) {
        size_t left = points.count - first;
        FI_TRY(
            weld_batch(welder, points.items + first, left < PREFETCH_BATCH ? left : PREFETCH_BATCH, vertices + first));
    }
    return FICUS_OK;
}

void fi_free_welder(fi_welder *welder) {
    fi_free_vertex_table(&welder->vertices);
    free(welder->slots);
    *welder = (fi_welder){0};
}
