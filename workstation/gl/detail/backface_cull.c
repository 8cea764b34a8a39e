#include "workstation/gl/detail/backface_cull.h"

// How far the eye may move before the choice is made again, as a share of its distance. Half of this share of all the
// triangles are chosen although they face away.
#define LEEWAY 0.12

// Vertices lie within -1 and 1, so the parts of a plane fit 16 bits at this scale.
#define PLANE_SCALE 16384
#define PLANE_ROUNDING (2.0 / PLANE_SCALE)

// One batch's choice, which no other shares.
typedef struct kept_choice {
    fi_resource resource;
    const fi_index_buffer *source;
    fi_eyes eyes;
    fi_index_buffer chosen;
} kept_choice;

static size_t index_size(const fi_index_buffer *indices) {
    return indices->type == GL_UNSIGNED_SHORT ? sizeof(uint16_t) : sizeof(uint32_t);
}

static ficus_point corner_of(const fi_vertex_buffer *vertices, const fi_index_buffer *indices, size_t corner) {
    const float *position = vertices->positions[fi_index_at(indices, corner)];
    return (ficus_point){position[0], position[1], position[2]};
}

static int16_t quantize(double part) {
    return (int16_t)fi_clamp(part * PLANE_SCALE, INT16_MIN, INT16_MAX);
}

static bool find_planes(fi_index_buffer *indices, fi_vertex_buffer *vertices) {
    size_t count = (size_t)indices->count / 3;
    indices->planes = fi_copy_triangles(vertices, indices) ? fi_allocate(count, sizeof *indices->planes) : NULL;
    for (size_t i = 0; indices->planes && i < count; i++) {
        ficus_point a = corner_of(vertices, indices, 3 * i), b = corner_of(vertices, indices, 3 * i + 1);
        ficus_vector n = fi_unit(fi_cross(fi_between(a, b), fi_between(a, corner_of(vertices, indices, 3 * i + 2))));
        indices->planes[i] = (fi_small_plane){quantize(n.x), quantize(n.y), quantize(n.z),
                                              quantize(-(n.x * a.x + n.y * a.y + n.z * a.z))};
    }
    return indices->planes != NULL;
}

static ficus_vector place_of(const fi_eyes *eyes) {
    return (ficus_vector){eyes->center.x, eyes->center.y, eyes->center.z};
}

// Every triangle is written and only the chosen are stepped past, which needs no branch. It is inlined for each size.
static inline size_t choose_sized(const fi_index_buffer *source, const fi_eyes *eyes, size_t size, char *chosen) {
    double reach = fi_length(place_of(eyes)) + 1;
    float x = (float)(eyes->center.x / reach), y = (float)(eyes->center.y / reach), z = (float)(eyes->center.z / reach);
    float w = (float)(eyes->center.w / reach), least = (float)(-(eyes->radius / reach + PLANE_ROUNDING) * PLANE_SCALE);
    const fi_small_plane *planes = source->planes;
    const char *all = source->copy;
    size_t count = 0;
    for (size_t i = 0, total = (size_t)source->count / 3; i < total; i++) {
        memcpy(chosen + count * size, all + i * size, size);
        count += x * planes[i].x + y * planes[i].y + z * planes[i].z + w * planes[i].w > least;
    }
    return count;
}

static bool choose(kept_choice *choice, const fi_index_buffer *source, fi_eyes eyes) {
    char *chosen = malloc(source->buffer.bytes);
    if (!chosen) return false;
    size_t count = source->type == GL_UNSIGNED_SHORT ? choose_sized(source, &eyes, sizeof(uint16_t[3]), chosen)
                                                     : choose_sized(source, &eyes, sizeof(uint32_t[3]), chosen);
    glBindBuffer(GL_ARRAY_BUFFER, choice->chosen.buffer.name);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(3 * count * index_size(source)), chosen, GL_DYNAMIC_DRAW);
    free(chosen);
    choice->chosen.type = source->type;
    choice->chosen.count = (GLsizei)(3 * count);
    choice->source = source;
    choice->eyes = eyes;
    return true;
}

static ficus_status make_choice(fi_resource *resource, const void *source) {
    (void)source;
    return fi_buffer_create(resource->device, NULL, 0, &((kept_choice *)resource)->chosen.buffer);
}

static void clear_choice(fi_resource *resource) {
    fi_index_buffer_delete(resource->device, &((kept_choice *)resource)->chosen);
}

static bool still_holds(const kept_choice *choice, const fi_index_buffer *source, const fi_eyes *eyes) {
    double moved = fi_length(fi_subtract(place_of(eyes), place_of(&choice->eyes)));
    return choice->source == source && choice->eyes.center.w == eyes->center.w &&
           moved + eyes->radius <= choice->eyes.radius;
}

const fi_index_buffer *fi_front_facing_triangles(fi_resource **kept, fi_gl_device *device, fi_vertex_buffer *vertices,
                                                 fi_index_buffer *source, fi_eyes eyes) {
    static const fi_resource_kind kind = {sizeof(kept_choice), make_choice, clear_choice};
    if (!*kept && fi_resource_obtain(device, &kind, fi_unique_key(), NULL, kept) != FICUS_OK) return source;
    kept_choice *choice = (kept_choice *)*kept;
    if (still_holds(choice, source, &eyes)) return &choice->chosen;
    if (!source->planes && !find_planes(source, vertices)) return source;
    eyes.radius += LEEWAY * fi_length(place_of(&eyes));
    return choose(choice, source, eyes) ? &choice->chosen : source;
}
