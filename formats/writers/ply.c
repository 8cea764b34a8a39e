// Binary PLY: one list of vertices in world coordinates and double precision, then faces and edges.
// The header has the counts, so the network is walked twice.
#include "base/rgba8.h"
#include "formats/writers/writer.h"

#include <float.h>

enum { LONGEST_VERTEX = 3 * 8 + 3 * 4 + 4 }; // In bytes: a point, a normal and a color.

typedef FI_ARRAY(uint32_t) vertex_numbers;

typedef struct ply_file {
    size_t vertex_count;
    vertex_numbers faces, edges;
    bool lacks_normals, has_colors, has_alpha; // A property belongs to all vertices or to none.
} ply_file;

static ficus_status fill_in_world(fi_writer *writer) {
    FI_TRY(fi_fill_geometry(&writer->geometry, writer->walk.visit.element));
    if (writer->geometry.indices.count == 0) {
        writer->geometry.points.count = 0;
        return FICUS_OK;
    }
    FI_TRY(fi_note_written(writer, NULL));
    return fi_transform_geometry(&writer->geometry, &writer->walk.visit.transform, DBL_MAX);
}

static ficus_status survey(fi_writer *writer, void *context) {
    ply_file *file = context;
    const fi_export_geometry *g = &writer->geometry;
    FI_TRY(fill_in_world(writer));
    if (g->points.count == 0) return FICUS_OK;
    if (g->points.count > INT32_MAX - file->vertex_count)
        return fi_fail(FICUS_ERROR_LIMIT, "PLY holds at most %d vertices", INT32_MAX);
    vertex_numbers *list = g->corners == 3 ? &file->faces : &file->edges;
    for (size_t i = 0; g->corners > 1 && i < g->indices.count; i++)
        FI_TRY(fi_push(list, (uint32_t)file->vertex_count + g->indices.items[i]));
    file->vertex_count += g->points.count;

    ficus_rgba color;
    if (g->colors.count == 0 && fi_visit_color(&writer->walk.visit, g->corners, &color)) {
        file->has_colors = true;
        file->has_alpha |= color.a < 1;
    }
    for (size_t i = 0; i < g->colors.count; i++) file->has_alpha |= g->colors.items[i].a < 1;
    file->has_colors |= g->colors.count > 0;
    file->lacks_normals |= g->normals.count == 0;
    return FICUS_OK;
}

static void write_header(FILE *stream, const ply_file *file) {
    fprintf(stream, "ply\nformat binary_little_endian 1.0\ncomment Written by Ficus\nelement vertex %zu\n",
            file->vertex_count);
    fputs("property double x\nproperty double y\nproperty double z\n", stream);
    if (!file->lacks_normals) fputs("property float nx\nproperty float ny\nproperty float nz\n", stream);
    if (file->has_colors) fputs("property uchar red\nproperty uchar green\nproperty uchar blue\n", stream);
    if (file->has_alpha) fputs("property uchar alpha\n", stream);
    if (file->faces.count)
        fprintf(stream, "element face %zu\nproperty list uchar int vertex_indices\n", file->faces.count / 3);
    if (file->edges.count)
        fprintf(stream, "element edge %zu\nproperty int vertex1\nproperty int vertex2\n", file->edges.count / 2);
    fputs("end_header\n", stream);
}

static ficus_status write_vertices(fi_writer *writer, void *context) {
    const ply_file *file = context;
    const fi_export_geometry *g = &writer->geometry;
    FI_TRY(fill_in_world(writer));
    ficus_rgba common;
    if (!fi_visit_color(&writer->walk.visit, g->corners, &common)) common = FI_STAND_IN_COLOR;
    for (size_t i = 0; i < g->points.count; i++) {
        uint8_t bytes[LONGEST_VERTEX], *end = bytes;
        const double point[] = {g->points.items[i].x, g->points.items[i].y, g->points.items[i].z};
        for (size_t k = 0; k < 3; k++, end += 8) fi_store_double(point[k], end);
        if (!file->lacks_normals) {
            const double normal[] = {g->normals.items[i].x, g->normals.items[i].y, g->normals.items[i].z};
            for (size_t k = 0; k < 3; k++, end += 4) fi_store_float(normal[k], end);
        }
        ficus_rgba8 color = fi_pack_rgba(g->colors.count ? g->colors.items[i] : common);
        memcpy(end, (uint8_t[]){color.r, color.g, color.b, color.a}, 4);
        end += 3 * file->has_colors + file->has_alpha;
        fwrite(bytes, 1, (size_t)(end - bytes), writer->stream);
    }
    return FICUS_OK;
}

// A face is a list, and starts with its length. An edge does not.
static void write_elements(FILE *stream, const vertex_numbers *list, size_t corners) {
    size_t start = corners == 3;
    for (size_t i = 0; i < list->count; i += corners) {
        uint8_t bytes[1 + 3 * 4] = {3};
        for (size_t k = 0; k < corners; k++) fi_store_bits(list->items[i + k], bytes + start + 4 * k);
        fwrite(bytes, 1, start + 4 * corners, stream);
    }
}

static ficus_status write_file(fi_writer *writer, ply_file *file) {
    FI_TRY(fi_write_each(writer, survey, file));
    write_header(writer->stream, file);
    FI_TRY(fi_rewind_writer(writer));
    FI_TRY(fi_write_each(writer, write_vertices, file));
    write_elements(writer->stream, &file->faces, 3);
    write_elements(writer->stream, &file->edges, 2);
    return FICUS_OK;
}

ficus_status fi_write_ply(fi_writer *writer) {
    ply_file file = {0};
    ficus_status status = write_file(writer, &file);
    free(file.faces.items);
    free(file.edges.items);
    return status;
}
