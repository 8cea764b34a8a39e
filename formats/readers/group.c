#include "formats/readers/group.h"

#include "formats/readers/seams.h"
#include "views/arithmetic.h"
#include "views/polygon.h"

#include <string.h>

enum { SHADES = 32 }; // of each component, among which colored points are shared out

static const ficus_rgba uncolored = {0.8, 0.8, 0.8, 1}; // for a vertex without a color among vertices that have one

struct fi_group {
    uint32_t part;
    fi_stream_material look;

    fi_corners vertices;
    uint32_t *slots; // open addressing: a vertex's index plus 1
    size_t slot_count;
    fi_triangles triangles;

    FI_ARRAY(ficus_point) line_points;
    FI_ARRAY(uint32_t) line_lengths;
    fi_corners points;
};

// Bit for bit, which is all that sharing needs.
static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

ficus_status fi_group_for(fi_reader *reader, uint32_t part, fi_stream_material look, fi_group **group) {
    uint64_t key = fi_hash_bytes(&look, sizeof look, part);
    for (; (*group = fi_map_get(&reader->group_index, key)); key++)
        if ((*group)->part == part && same_bytes(&(*group)->look, &look, sizeof look)) return FICUS_OK;

    FI_TRY(fi_reserve(&reader->groups, reader->groups.count + 1));
    *group = calloc(1, sizeof **group);
    if (!*group) return fi_out_of_memory();
    **group = (fi_group){.part = part, .look = look};
    reader->groups.items[reader->groups.count++] = *group;
    return fi_map_put(&reader->group_index, key, *group);
}

static uint32_t *slot_for(const fi_group *group, const fi_face_corner *corner) {
    uint64_t words[sizeof *corner / sizeof(uint64_t)], hash = 0;
    memcpy(words, corner, sizeof words);
    for (size_t i = 0; i < FI_COUNT(words); i++) hash = (hash << 23 | hash >> 41) + words[i];
    for (size_t at = fi_hash(hash);; at++) {
        uint32_t *slot = &group->slots[at & (group->slot_count - 1)];
        if (!*slot || same_bytes(&group->vertices.items[*slot - 1], corner, sizeof *corner)) return slot;
    }
}

static ficus_status grow_slots(fi_group *group) {
    if (group->vertices.count >= UINT32_MAX / 2) return fi_fail(FICUS_ERROR_LIMIT, "a mesh has over 2^31 vertices");
    size_t count = group->slot_count ? group->slot_count * 4 : 16;
    uint32_t *slots = calloc(count, sizeof *slots);
    if (!slots) return fi_out_of_memory();
    free(group->slots);
    group->slots = slots;
    group->slot_count = count;
    for (size_t i = 0; i < group->vertices.count; i++) *slot_for(group, &group->vertices.items[i]) = (uint32_t)i + 1;
    return FICUS_OK;
}

ficus_status fi_add_corner(fi_group *group, fi_face_corner corner, uint32_t *vertex) {
    if (group->vertices.count >= group->slot_count / 2) FI_TRY(grow_slots(group));
    corner.point = fi_move(corner.point, (ficus_vector){0, 0, 0}); // turns -0 into 0
    uint32_t *slot = slot_for(group, &corner);
    if (!*slot) {
        FI_TRY(fi_push(&group->vertices, corner));
        *slot = (uint32_t)group->vertices.count;
    }
    *vertex = *slot - 1;
    return fi_repeat_corner(group, *vertex);
}

ficus_status fi_repeat_corner(fi_group *group, uint32_t vertex) {
    return fi_push(&group->triangles, vertex);
}

static ficus_status add_polygon(fi_group *group, const fi_face_corner *corners, size_t count) {
    ficus_point *points = fi_allocate(count, sizeof *points);
    if (!points) return fi_out_of_memory();
    for (size_t i = 0; i < count; i++) points[i] = corners[i].point;
    ficus_indices triangles = {0};
    ficus_status status = fi_triangulate((ficus_point_lists){{points, count}, {&(uint32_t){count}, 1}}, &triangles);
    for (size_t i = 0; status == FICUS_OK && i < triangles.count; i++)
        status = fi_add_corner(group, corners[triangles.items[i]], &(uint32_t){0});
    ficus_free(triangles.items);
    free(points);
    return status;
}

ficus_status fi_add_face(fi_group *group, const fi_face_corner *corners, size_t count) {
    if (count < 3) return fi_add_line(group, corners, count);
    if (count > 3) return add_polygon(group, corners, count);
    for (size_t i = 0; i < 3; i++) FI_TRY(fi_add_corner(group, corners[i], &(uint32_t){0}));
    return FICUS_OK;
}

ficus_status fi_add_line(fi_group *group, const fi_face_corner *corners, size_t count) {
    if (count < 2) return count ? fi_add_point(group, corners) : FICUS_OK;
    size_t known = group->line_points.count;
    bool continues = known && same_bytes(&group->line_points.items[known - 1], &corners->point, sizeof corners->point);
    if (!continues) FI_TRY(fi_push(&group->line_lengths, 0));
    for (size_t i = continues; i < count; i++) FI_TRY(fi_push(&group->line_points, corners[i].point));
    group->line_lengths.items[group->line_lengths.count - 1] += (uint32_t)(count - continues);
    return FICUS_OK;
}

ficus_status fi_add_point(fi_group *group, const fi_face_corner *corner) {
    return fi_push(&group->points, *corner);
}

static ficus_status send_mesh(fi_reader *reader, const fi_group *group) {
    const fi_face_corner *vertices = group->vertices.items;
    size_t count = group->vertices.count;
    if (count == 0) return FICUS_OK;
    bool has_normals = true, has_uvs = group->look.image, colors_vary = false;
    for (size_t i = 0; i < count; i++) {
        double length = fi_length(vertices[i].normal);
        has_normals &= length > 0 && isfinite(length);
        has_uvs |= vertices[i].uv.u != 0 || vertices[i].uv.v != 0;
        colors_vary |= !same_bytes(&vertices[i].look, &vertices->look, sizeof vertices->look);
    }
    fi_stream_material look = !colors_vary && vertices->look.has_color ? vertices->look : group->look;
    look.image = group->look.image;

    ficus_point *points = fi_allocate(count, sizeof *points);
    ficus_vector *normals = fi_allocate(has_normals ? count : 0, sizeof *normals);
    ficus_rgba *colors = fi_allocate(colors_vary ? count : 0, sizeof *colors);
    ficus_uv *uvs = fi_allocate(has_uvs ? count : 0, sizeof *uvs);
    bool allocated = points && normals && colors && uvs;
    for (size_t i = 0; allocated && i < count; i++) {
        const fi_face_corner *vertex = &vertices[i];
        points[i] = vertex->point;
        if (has_normals) normals[i] = fi_unit(vertex->normal);
        if (colors_vary)
            colors[i] = vertex->look.has_color ? vertex->look.color : look.has_color ? look.color : uncolored;
        if (has_uvs) uvs[i] = vertex->uv;
    }
    if (allocated)
        fi_send_shape(reader, group->part, FI_SHAPE_MESH, look,
                      &(ficus_mesh){.points = {points, count},
                                    .triangles = {group->triangles.items, group->triangles.count},
                                    .normals = {normals, has_normals ? count : 0},
                                    .colors = {colors, colors_vary ? count : 0},
                                    .uvs = {uvs, has_uvs ? count : 0}});
    free(points);
    free(normals);
    free(colors);
    free(uvs);
    return allocated ? FICUS_OK : fi_out_of_memory();
}

static int shade_of(const fi_face_corner *point) {
    if (!point->look.has_color) return -1;
    ficus_rgba color = point->look.color;
    int top = SHADES - 1;
    return ((int)(color.r * top + 0.5) * SHADES + (int)(color.g * top + 0.5)) * SHADES + (int)(color.b * top + 0.5);
}

static int compare_shades(const void *a, const void *b) {
    return shade_of(a) - shade_of(b);
}

// Markers have one color for each element, so points of nearly the same color go together.
static ficus_status send_points(fi_reader *reader, fi_group *group) {
    fi_face_corner *corners = group->points.items;
    size_t count = group->points.count;
    if (count == 0) return FICUS_OK;
    ficus_point *points = fi_allocate(count, sizeof *points);
    if (!points) return fi_out_of_memory();
    qsort(corners, count, sizeof *corners, compare_shades);
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && compare_shades(&corners[first], &corners[end]) == 0; end++)
            points[end] = corners[end].point;
        fi_stream_material look = corners[first].look.has_color ? corners[first].look : group->look;
        fi_send_shape(reader, group->part, FI_SHAPE_POINTS, look,
                      &(ficus_mesh){.points = {points + first, end - first}});
    }
    free(points);
    return FICUS_OK;
}

ficus_status fi_send_groups(fi_reader *reader) {
    for (size_t i = 0; i < reader->groups.count; i++) {
        fi_group *group = reader->groups.items[i];
        if (reader->has_seams) FI_TRY(fi_close_seams(group->vertices.items, group->vertices.count, &group->triangles));
        FI_TRY(send_mesh(reader, group));
        fi_send_shape(reader, group->part, FI_SHAPE_LINES, group->look,
                      &(ficus_mesh){.points = {group->line_points.items, group->line_points.count},
                                    .triangles = {group->line_lengths.items, group->line_lengths.count}});
        FI_TRY(send_points(reader, group));
    }
    fi_free_groups(reader);
    return FICUS_OK;
}

void fi_free_groups(fi_reader *reader) {
    for (size_t i = 0; i < reader->groups.count; i++) {
        fi_group *group = reader->groups.items[i];
        free(group->vertices.items);
        free(group->slots);
        free(group->triangles.items);
        free(group->line_points.items);
        free(group->line_lengths.items);
        free(group->points.items);
        free(group);
    }
    free(reader->groups.items);
    memset(&reader->groups, 0, sizeof reader->groups);
    fi_map_free(&reader->group_index);
    reader->group_index = (fi_map){0};
}
