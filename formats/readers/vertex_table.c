#include "formats/readers/vertex_table.h"

static const fi_face_corner blank;

// Gives the vertices that have been passed over zeros, until `array` has `total` items.
#define PAD(array, total, zero)                                                                                        \
    while ((array)->count < (total)) FI_TRY(fi_push(array, zero))

ficus_status fi_append_vertex(fi_vertex_table *table, const fi_face_corner *vertex) {
    size_t index = table->points.count;
    if (!fi_same_bits(&vertex->normal, &blank.normal, sizeof blank.normal)) {
        PAD(&table->normals, index, blank.normal);
        FI_TRY(fi_push(&table->normals, vertex->normal));
    }
    if (!fi_same_bits(&vertex->uv, &blank.uv, sizeof blank.uv)) {
        PAD(&table->uvs, index, blank.uv);
        FI_TRY(fi_push(&table->uvs, vertex->uv));
    }
    if (!fi_same_bits(&vertex->look, &blank.look, sizeof blank.look)) {
        PAD(&table->materials, index, blank.look);
        FI_TRY(fi_push(&table->materials, vertex->look));
    }
    return fi_push(&table->points, vertex->point);
}

ficus_status fi_complete_uvs(fi_vertex_table *table, bool forced) {
    if (forced || table->uvs.count) PAD(&table->uvs, table->points.count, blank.uv);
    return FICUS_OK;
}

void fi_free_vertex_table(fi_vertex_table *table) {
    free(table->points.items);
    free(table->normals.items);
    free(table->uvs.items);
    free(table->materials.items);
    *table = (fi_vertex_table){0};
}
