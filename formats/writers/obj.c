// Wavefront OBJ in world coordinates: an object for each instance of a structure, and a material for each color.
#include "base/file.h"
#include "base/text.h"
#include "formats/encoding.h"
#include "formats/writers/writer.h"

#include <float.h>
#include <string.h>

typedef struct obj_file {
    char *library;               // The path of the material library.
    size_t points, uvs, normals; // How many of each have been written.
    size_t material;             // The number of the color in force, or 0.
    size_t depth;                // The length of the last primitive's path.
} obj_file;

static void write_numbers(FILE *stream, const char *before, const double *numbers, size_t count) {
    char text[FI_NUMBER_SIZE];
    fputs(before, stream);
    for (size_t i = 0; i < count; i++) fprintf(stream, " %s", fi_number_text(numbers[i], text));
}

static void write_vertices(FILE *stream, const fi_export_geometry *g) {
    for (size_t i = 0; i < g->points.count; i++) {
        write_numbers(stream, "\nv", (double[]){g->points.items[i].x, g->points.items[i].y, g->points.items[i].z}, 3);
        if (g->colors.count)
            fprintf(stream, " %g %g %g", g->colors.items[i].r, g->colors.items[i].g, g->colors.items[i].b);
    }
    for (size_t i = 0; i < g->uvs.count; i++) fprintf(stream, "\nvt %.9g %.9g", g->uvs.items[i].u, g->uvs.items[i].v);
    for (size_t i = 0; i < g->normals.count; i++)
        fprintf(stream, "\nvn %.7g %.7g %.7g", g->normals.items[i].x, g->normals.items[i].y, g->normals.items[i].z);
}

static void write_elements(FILE *stream, const fi_export_geometry *g, const obj_file *file) {
    for (size_t i = 0; i < g->indices.count; i++) {
        size_t number = (size_t)g->indices.items[i] + 1;
        if (i % g->corners == 0) {
            if (g->corners == 2 && i > 0 && g->indices.items[i - 1] == g->indices.items[i])
                continue; // The polyline goes on.
            fprintf(stream, "\n%c", "plf"[g->corners - 1]);
        }
        fprintf(stream, " %zu", file->points + number);
        if (g->uvs.count) fprintf(stream, "/%zu", file->uvs + number);
        if (g->normals.count) fprintf(stream, "%s/%zu", g->uvs.count ? "" : "/", file->normals + number);
    }
}

static ficus_status write_object_name(fi_writer *writer, obj_file *file) {
    ficus_path path = writer->walk.visit.path;
    size_t shared;
    FI_TRY(fi_note_written(writer, &shared));
    if (shared == path.count && file->depth == path.count) return FICUS_OK;
    file->depth = path.count;
    char number[FI_NUMBER_SIZE], clean[256];
    const char *name = fi_id_name(path.items[path.count - 1].structure, number);
    fi_clean_name(name, strlen(name), clean, sizeof clean);
    for (char *c = clean; (c = strchr(c, '\\'));) *c = '/'; // A backslash would continue the line.
    fprintf(writer->stream, "\no %s", clean);
    return FICUS_OK;
}

static ficus_status write_material_name(fi_writer *writer, obj_file *file) {
    bool is_first = writer->colors.count == 0;
    size_t material;
    FI_TRY(fi_find_color(writer, writer->geometry.corners, &material));
    if (material == file->material) return FICUS_OK;
    file->material = material;
    if (is_first) fprintf(writer->stream, "\nmtllib %s", fi_file_name(file->library));
    if (material) fprintf(writer->stream, "\nusemtl color%zu", material);
    if (!material) fputs("\nusemtl (null)", writer->stream);
    return FICUS_OK;
}

static ficus_status write_primitive(fi_writer *writer, void *context) {
    obj_file *file = context;
    fi_export_geometry *g = &writer->geometry;
    FI_TRY(fi_fill_geometry(g, writer->walk.visit.element));
    if (g->indices.count == 0) return FICUS_OK;
    FI_TRY(fi_transform_geometry(g, &writer->walk.visit.transform, DBL_MAX));
    FI_TRY(write_object_name(writer, file));
    FI_TRY(write_material_name(writer, file));
    write_vertices(writer->stream, g);
    write_elements(writer->stream, g, file);
    file->points += g->points.count;
    file->uvs += g->uvs.count;
    file->normals += g->normals.count;
    return FICUS_OK;
}

static ficus_status write_library(const fi_writer *writer, const char *path) {
    fi_new_file file;
    FI_TRY(fi_begin_file(path, &file));
    fputs("# Materials from Ficus", file.stream);
    for (size_t i = 0; i < writer->colors.count; i++) {
        ficus_rgba color = fi_color_numbered(writer, i + 1);
        fprintf(file.stream, "\nnewmtl color%zu", i + 1);
        write_numbers(file.stream, "\nKd", (double[]){color.r, color.g, color.b}, 3);
        write_numbers(file.stream, "\nd", &color.a, 1);
    }
    fputc('\n', file.stream);
    return fi_finish_file(&file, FICUS_OK);
}

// The old library is replaced only once the model has been written without fault.
ficus_status fi_write_obj(fi_writer *writer) {
    obj_file file = {.library = fi_copy_text(writer->path)};
    if (!file.library) return fi_out_of_memory();
    memcpy(file.library + strlen(file.library) - 3, "mtl", sizeof "mtl");
    fputs("# OBJ from Ficus", writer->stream);
    ficus_status status = fi_write_each(writer, write_primitive, &file);
    fputc('\n', writer->stream);
    if (status == FICUS_OK && writer->colors.count && fflush(writer->stream) == 0 && !ferror(writer->stream))
        status = write_library(writer, file.library);
    free(file.library);
    return status;
}
