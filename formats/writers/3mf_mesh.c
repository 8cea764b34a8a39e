#include "formats/writers/3mf_mesh.h"

#include "base/rgba8.h"
#include "views/arithmetic.h"

static ficus_status intern_index(fi_table *table, const void *item, size_t size, uint32_t *index) {
    size_t position;
    FI_TRY(fi_intern(table, item, size, &position));
    *index = (uint32_t)position;
    if (position < INT32_MAX) return FICUS_OK;
    return fi_fail(FICUS_ERROR_LIMIT, "a 3MF object holds at most %d vertices", INT32_MAX);
}

static ficus_status add_triangle(fi_3mf_mesh *mesh, const fi_export_geometry *g, const uint32_t corners[3],
                                 ficus_rgba common) {
    ficus_point points[3];
    for (size_t k = 0; k < 3; k++)
        points[k] = fi_move(g->points.items[corners[k]], (ficus_vector){0, 0, 0}); // Adding zero turns -0 into 0.
    for (size_t k = 0; k < 3; k++)
        if (fi_same_bits(&points[k], &points[(k + 1) % 3], sizeof *points)) return FICUS_OK;
    fi_3mf_triangle triangle;
    for (size_t k = 0; k < 3; k++) {
        ficus_rgba8 color = fi_pack_rgba(g->colors.count ? g->colors.items[corners[k]] : common);
        FI_TRY(intern_index(&mesh->points, &points[k], sizeof *points, &triangle.vertices[k]));
        FI_TRY(intern_index(&mesh->colors, &color, sizeof color, &triangle.colors[k]));
        mesh->has_gradients |= triangle.colors[k] != triangle.colors[0];
    }
    return fi_push(&mesh->triangles, triangle);
}

ficus_status fi_weld_3mf_mesh(fi_writer *writer, const fi_tree *tree, const fi_tree_node *node, fi_3mf_mesh *mesh) {
    fi_export_geometry *g = &writer->geometry;
    for (size_t p = node->first_primitive; p; p = tree->primitives.items[p - 1].next) {
        const fi_tree_primitive *primitive = &tree->primitives.items[p - 1];
        FI_TRY(fi_fill_shape(g, &tree->shapes.items[primitive->shape - 1]));
        ficus_rgba common = primitive->color ? fi_color_numbered(writer, primitive->color) : FI_STAND_IN_COLOR;
        mesh->has_colors |= primitive->color || g->colors.count;
        for (size_t i = 0; i < g->indices.count; i += 3) FI_TRY(add_triangle(mesh, g, &g->indices.items[i], common));
    }
    return FICUS_OK;
}

void fi_free_3mf_mesh(fi_3mf_mesh *mesh) {
    fi_free_table(&mesh->points);
    fi_free_table(&mesh->colors);
    free(mesh->triangles.items);
}
