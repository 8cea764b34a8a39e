#include "views/builder.h"

#include "views/checks.h"
#include "views/linear.h"

#include <assert.h>
#include <string.h>

uint32_t fi_shape_add_vertex(fi_shape_builder *builder, ficus_point point, ficus_vector normal, ficus_uv uv) {
    size_t index = builder->vertices.count;
    if (builder->status == FICUS_OK && index == UINT32_MAX)
        builder->status = fi_fail(FICUS_ERROR_LIMIT, "the shape has more than %u points", UINT32_MAX);
    if (builder->status == FICUS_OK) builder->status = fi_give_point(point, &point);
    if (builder->status == FICUS_OK) builder->status = fi_give_vector(normal, &normal);
    if (builder->status == FICUS_OK)
        builder->status = fi_push(&builder->vertices, (fi_shape_vertex){point, normal, uv});
    return (uint32_t)index;
}

static bool coincide(const fi_shape_builder *builder, uint32_t a, uint32_t b) {
    assert(a < builder->vertices.count && b < builder->vertices.count);
    return fi_same_point(builder->vertices.items[a].point, builder->vertices.items[b].point);
}

void fi_shape_add_triangle(fi_shape_builder *builder, uint32_t a, uint32_t b, uint32_t c) {
    if (builder->status != FICUS_OK || coincide(builder, a, b) || coincide(builder, b, c) || coincide(builder, c, a))
        return;
    const uint32_t corners[] = {a, b, c};
    for (int i = 0; i < 3 && builder->status == FICUS_OK; i++)
        builder->status = fi_push(&builder->triangles, corners[i]);
}

void fi_shape_add_quad(fi_shape_builder *builder, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    fi_shape_add_triangle(builder, a, b, c);
    fi_shape_add_triangle(builder, a, c, d);
}

void fi_shape_add_edge(fi_shape_builder *builder, uint32_t a, uint32_t b) {
    if (builder->status != FICUS_OK || coincide(builder, a, b)) return;
    builder->status = fi_push(&builder->edges, a);
    if (builder->status == FICUS_OK) builder->status = fi_push(&builder->edges, b);
}

static ficus_status pack(const fi_shape_builder *builder, ficus_mesh **result) {
    FI_TRY(builder->status);
    size_t count = builder->vertices.count, corners = builder->triangles.count, ends = builder->edges.count;
    ficus_mesh *mesh = malloc(sizeof *mesh + count * sizeof(fi_shape_vertex) + (corners + ends) * sizeof(uint32_t));
    if (!mesh) return fi_out_of_memory();
    ficus_point *points = (ficus_point *)(mesh + 1);
    ficus_vector *normals = (ficus_vector *)(points + count);
    ficus_uv *uvs = (ficus_uv *)(normals + count);
    uint32_t *triangles = (uint32_t *)(uvs + count), *edges = triangles + corners;
    for (size_t i = 0; i < count; i++) {
        points[i] = builder->vertices.items[i].point;
        normals[i] = builder->vertices.items[i].normal;
        uvs[i] = builder->vertices.items[i].uv;
    }
    if (corners > 0) memcpy(triangles, builder->triangles.items, corners * sizeof *triangles);
    if (ends > 0) memcpy(edges, builder->edges.items, ends * sizeof *edges);
    *mesh = (ficus_mesh){.points = {points, count},
                         .triangles = {triangles, corners},
                         .normals = {normals, count},
                         .uvs = {uvs, count},
                         .edges = {edges, ends}};
    *result = mesh;
    return FICUS_OK;
}

ficus_status fi_shape_finish(fi_shape_builder *builder, ficus_mesh **mesh) {
    ficus_status status = pack(builder, mesh);
    free(builder->vertices.items);
    free(builder->triangles.items);
    free(builder->edges.items);
    return status;
}
