#include "formats/readers/x3d/geometry.h"

#include "formats/encoding.h"
#include "formats/readers/group.h"
#include "views/arithmetic.h"

#include <ficus/element.h>

// A capital letter is about this share of a font's size, which is the distance between its baselines.
#define CAP_HEIGHT 0.7

typedef enum joining { AS_GIVEN, TRIANGLES, QUADS, STRIP, FAN } joining;

// The nodes that list their coordinates. Runs of vertices come from an `index` field, or else from one of `counts`.
static const struct vertex_set {
    const char *type, *index, *counts;
    fi_x3d_topology topology;
    joining joining;
} vertex_sets[] = {
    {"IndexedFaceSet", "coordIndex", NULL, FI_X3D_FACES, AS_GIVEN},
    {"IndexedLineSet", "coordIndex", NULL, FI_X3D_LINES, AS_GIVEN},
    {"IndexedQuadSet", "index", NULL, FI_X3D_FACES, QUADS},
    {"IndexedTriangleFanSet", "index", NULL, FI_X3D_FACES, FAN},
    {"IndexedTriangleSet", "index", NULL, FI_X3D_FACES, TRIANGLES},
    {"IndexedTriangleStripSet", "index", NULL, FI_X3D_FACES, STRIP},
    {"LineSet", NULL, "vertexCount", FI_X3D_LINES, AS_GIVEN},
    {"PointSet", NULL, NULL, FI_X3D_POINTS, AS_GIVEN},
    {"QuadSet", NULL, NULL, FI_X3D_FACES, QUADS},
    {"TriangleFanSet", NULL, "fanCount", FI_X3D_FACES, FAN},
    {"TriangleSet", NULL, NULL, FI_X3D_FACES, TRIANGLES},
    {"TriangleStripSet", NULL, "stripCount", FI_X3D_FACES, STRIP},
};

// Indices for all the points in order, with -1 after each run.
static ficus_status count_off(size_t point_count, fi_x3d_numbers counts, fi_x3d_numbers *runs) {
    size_t next = 0;
    for (size_t run = 0; run < counts.count || (run == 0 && counts.count == 0); run++) {
        double end = counts.count ? (double)next + counts.items[run] : (double)point_count;
        for (; next < point_count && (double)next < end; next++) FI_TRY(fi_push(runs, (double)next));
        FI_TRY(fi_push(runs, -1));
    }
    return FICUS_OK;
}

static ficus_status join_run(const double *run, size_t length, joining how, fi_x3d_numbers *faces) {
    size_t corners = how == QUADS ? 4 : 3, step = how == STRIP || how == FAN ? 1 : corners;
    for (size_t first = 0; first + corners <= length; first += step) {
        bool is_flipped = how == STRIP && first % 2;
        for (size_t i = 0; i < corners; i++)
            FI_TRY(fi_push(faces, how == FAN && i == 0 ? run[0] : run[first + (is_flipped ? 2 - i : i)]));
        FI_TRY(fi_push(faces, -1));
    }
    return FICUS_OK;
}

static ficus_status join_runs(fi_x3d_numbers *indices, joining how) {
    fi_x3d_numbers runs = *indices;
    *indices = (fi_x3d_numbers){0};
    ficus_status status = FICUS_OK;
    for (size_t first = 0, end = 0; status == FICUS_OK && first < runs.count; first = ++end) {
        while (end < runs.count && runs.items[end] >= 0) end++;
        status = join_run(runs.items + first, end - first, how, indices);
    }
    free(runs.items);
    return status;
}

static ficus_status read_vertex_set(const fi_x3d_node *node, const struct vertex_set *set, fi_x3d_mesh *mesh) {
    const fi_x3d_node *coordinates = fi_x3d_child(node, "coord", "coordinate coordinatedouble");
    mesh->topology = set->topology;
    FI_TRY(fi_x3d_read_numbers(coordinates, "point", &mesh->points.values));
    if (mesh->points.values.count == 0) return FICUS_OK;
    fi_x3d_numbers counts = {0};
    ficus_status status = set->index ? fi_x3d_read_numbers(node, set->index, &mesh->points.indices) : FICUS_OK;
    if (set->counts) status = fi_x3d_read_numbers(node, set->counts, &counts);
    if (status == FICUS_OK && !set->index)
        status = count_off(mesh->points.values.count / 3, counts, &mesh->points.indices);
    free(counts.items);
    return status != FICUS_OK || set->joining == AS_GIVEN ? status : join_runs(&mesh->points.indices, set->joining);
}

// What a solid has made for itself stays, unless the node gives its own.
static ficus_status read_attribute(const fi_x3d_node *node, const fi_x3d_node *holder, const char *values,
                                   const char *indices, fi_x3d_attribute *attribute) {
    if (!fi_x3d_find_field(holder, values)) return FICUS_OK;
    attribute->values.count = 0;
    FI_TRY(fi_x3d_read_numbers(holder, values, &attribute->values));
    return fi_x3d_read_numbers(node, indices, &attribute->indices);
}

static ficus_status read_attributes(const fi_x3d_node *node, fi_x3d_mesh *mesh) {
    const fi_x3d_node *colors = fi_x3d_child(node, "color", "color colorrgba");
    if (colors && fi_word_equals(colors->type, "ColorRGBA")) mesh->colors.size = 4;
    mesh->colors.per_face = !fi_x3d_flag(node, "colorPerVertex", true);
    mesh->normals.per_face = !fi_x3d_flag(node, "normalPerVertex", true);
    FI_TRY(read_attribute(node, colors, "color", "colorIndex", &mesh->colors));
    FI_TRY(read_attribute(node, fi_x3d_child(node, "normal", "normal"), "vector", "normalIndex", &mesh->normals));
    return read_attribute(node, fi_x3d_child(node, "texCoord", "texturecoordinate"), "point", "texCoordIndex",
                          &mesh->uvs);
}

// Without coordinates of its own, a texture runs along the longest side of the bounding box and up the next longest.
static ficus_status make_default_uvs(fi_x3d_mesh *mesh) {
    const double *points = mesh->points.values.items;
    size_t count = mesh->points.values.count / 3;
    ficus_box box = FI_EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        fi_box_add_point(&box, (ficus_point){points[3 * i], points[3 * i + 1], points[3 * i + 2]});
    const double low[] = {box.xmin, box.ymin, box.zmin},
                 sides[] = {box.xmax - box.xmin, box.ymax - box.ymin, box.zmax - box.zmin};
    int s = sides[0] >= sides[1] && sides[0] >= sides[2] ? 0 : sides[1] >= sides[2] ? 1 : 2;
    int first = s == 0 ? 1 : 0, second = s == 2 ? 1 : 2, t = sides[first] >= sides[second] ? first : second;
    for (size_t i = 0; i < count && sides[s] > 0; i++) {
        FI_TRY(fi_push(&mesh->uvs.values, (points[3 * i + s] - low[s]) / sides[s]));
        FI_TRY(fi_push(&mesh->uvs.values, (points[3 * i + t] - low[t]) / sides[s]));
    }
    return FICUS_OK;
}

// Null where the attribute has no value for the corner at this place among the indices.
static const double *value_at(const fi_x3d_mesh *mesh, const fi_x3d_attribute *attribute, size_t place, size_t face) {
    size_t at = attribute->per_face ? face : place;
    double index = attribute->per_face ? (double)face : mesh->points.indices.items[place];
    if (attribute->indices.count) index = at < attribute->indices.count ? attribute->indices.items[at] : -1;
    bool exists = fi_is_below(index, attribute->values.count / attribute->size);
    return exists ? &attribute->values.items[(size_t)index * attribute->size] : NULL;
}

static ficus_status corner_at(const fi_x3d_mesh *mesh, const fi_x3d_appearance *appearance, size_t place, size_t face,
                              fi_face_corner *corner) {
    const double *p = value_at(mesh, &mesh->points, place, face), *c = value_at(mesh, &mesh->colors, place, face);
    const double *n = value_at(mesh, &mesh->normals, place, face), *uv = value_at(mesh, &mesh->uvs, place, face);
    if (!p)
        return fi_fail(FICUS_ERROR_FORMAT, "a face names point %g of %zu", mesh->points.indices.items[place],
                       mesh->points.values.count / 3);
    *corner = (fi_face_corner){.point = {p[0], p[1], p[2]}};
    double opacity = appearance->surface.has_color ? appearance->surface.color.a : 1;
    if (c) corner->look = fi_colored((ficus_rgba){c[0], c[1], c[2], mesh->colors.size == 4 ? c[3] : opacity});
    if (n) corner->normal = (ficus_vector){n[0], n[1], n[2]};
    if (!uv || !appearance->surface.image) return FICUS_OK;
    ficus_point mapped = fi_map_point(&appearance->uv_transform, (ficus_point){uv[0], uv[1], 0});
    corner->uv = (ficus_uv){mapped.x, mapped.y};
    return FICUS_OK;
}

// A polyline has one color, so one with a color at each vertex is drawn segment by segment.
static ficus_status add_run(fi_reader *reader, uint32_t part, fi_x3d_topology topology, fi_stream_material look,
                            const fi_corners *run) {
    fi_group *group;
    FI_TRY(fi_group_for(reader, part, look, &group));
    if (topology == FI_X3D_FACES) return run->count < 3 ? FICUS_OK : fi_add_face(group, run->items, run->count);
    for (size_t i = 0; i < run->count; i++) {
        const fi_face_corner *corner = &run->items[i];
        if (topology == FI_X3D_POINTS) FI_TRY(fi_add_point(group, corner));
        if (topology == FI_X3D_POINTS || i + 1 == run->count) continue;
        if (corner->look.has_color) FI_TRY(fi_group_for(reader, part, corner->look, &group));
        FI_TRY(fi_add_line(group, corner, 2));
    }
    return FICUS_OK;
}

static ficus_status send_mesh(fi_reader *reader, uint32_t part, const fi_x3d_mesh *mesh,
                              const fi_x3d_appearance *appearance, bool is_clockwise) {
    fi_x3d_numbers indices = mesh->points.indices;
    fi_stream_material look = mesh->topology == FI_X3D_FACES ? appearance->surface : appearance->lines;
    fi_corners run = {0};
    ficus_status status = FICUS_OK;
    for (size_t place = 0, face = 0; status == FICUS_OK && place < indices.count; place++, face++) {
        for (run.count = 0; status == FICUS_OK && place < indices.count && indices.items[place] >= 0; place++) {
            fi_face_corner corner;
            status = corner_at(mesh, appearance, place, face, &corner);
            if (status == FICUS_OK) status = fi_push(&run, corner);
        }
        if (is_clockwise) fi_reverse_corners(&run);
        if (status == FICUS_OK) status = add_run(reader, part, mesh->topology, look, &run);
    }
    free(run.items);
    return status;
}

// Each string is a line. The font is the workstation's.
static void send_text(fi_reader *reader, uint32_t part, const fi_x3d_node *node, fi_stream_material look) {
    const fi_x3d_node *style = fi_x3d_child(node, "fontStyle", "fontstyle");
    char line[1024], clean[sizeof line], justify[16] = "";
    fi_scanner justifications = fi_x3d_scan(style, "justify"), lines = fi_x3d_scan(node, "string");
    fi_x3d_next_string(&justifications, justify, sizeof justify);
    double size = fi_x3d_number(style, "size", 1);
    look.image = 0;
    fi_text_record text = {part, look, .x = {1, 0, 0}, .y = {0, 1, 0}, .height = CAP_HEIGHT * size};
    if (strcmp(justify, "MIDDLE") == 0) text.horizontal = FICUS_HORIZONTAL_CENTER;
    if (strcmp(justify, "END") == 0) text.horizontal = FICUS_HORIZONTAL_RIGHT;
    while (size > 0 && fi_x3d_next_string(&lines, line, sizeof line)) {
        fi_clean_name(line, strlen(line), clean, sizeof clean);
        if (*clean) fi_send_text(reader, &text, clean);
        text.point.y -= size * fi_x3d_number(style, "spacing", 1);
    }
}

static ficus_status read_mesh(const fi_x3d_node *node, fi_x3d_mesh *mesh, bool *is_known) {
    for (size_t i = 0; i < FI_COUNT(vertex_sets); i++) {
        *is_known = fi_word_equals(node->type, vertex_sets[i].type);
        if (*is_known) return read_vertex_set(node, &vertex_sets[i], mesh);
    }
    return fi_x3d_make_solid(node, mesh, is_known);
}

ficus_status fi_x3d_send_geometry(fi_reader *reader, uint32_t part, const fi_x3d_node *node,
                                  const fi_x3d_appearance *appearance) {
    if (fi_word_equals(node->type, "Text")) {
        send_text(reader, part, node, appearance->surface);
        return FICUS_OK;
    }
    fi_x3d_mesh mesh = {.points.size = 3, .colors.size = 3, .normals.size = 3, .uvs.size = 2};
    bool is_known;
    ficus_status status = read_mesh(node, &mesh, &is_known);
    if (!is_known) fi_send_warning(reader, "the node %.*s is left out", FI_SHOW(node->type));
    if (status == FICUS_OK && is_known) status = read_attributes(node, &mesh);
    if (status == FICUS_OK && appearance->surface.image && !mesh.uvs.values.count) status = make_default_uvs(&mesh);
    if (status == FICUS_OK) status = send_mesh(reader, part, &mesh, appearance, !fi_x3d_flag(node, "ccw", true));
    fi_x3d_attribute *attributes[] = {&mesh.points, &mesh.colors, &mesh.normals, &mesh.uvs};
    for (size_t i = 0; i < FI_COUNT(attributes); i++) {
        free(attributes[i]->values.items);
        free(attributes[i]->indices.items);
    }
    return status;
}
