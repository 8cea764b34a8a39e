// The geometry nodes of VRML and X3D that are given by parameters. Each is made of grids of quadrilaterals.
#include "formats/readers/x3d/geometry.h"
#include "views/arithmetic.h"

#include <ficus/transform.h>
#include <ficus/vector.h>

// The facets in a full turn, as in the default of ficus.shape.
enum { SEGMENTS = 48 };

static size_t point_count(const fi_x3d_mesh *mesh) {
    return mesh->points.values.count / 3;
}

static ficus_status append(fi_x3d_numbers *list, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) FI_TRY(fi_push(list, numbers[i]));
    return FICUS_OK;
}

static ficus_status add_point(fi_x3d_mesh *mesh, ficus_vector at, double u, double v) {
    FI_TRY(append(&mesh->points.values, (double[]){at.x, at.y, at.z}, 3));
    return append(&mesh->uvs.values, (double[]){u, v}, 2);
}

// Joins the points that were added last, row by row. Seen from the front, columns run right and rows run up.
static ficus_status add_grid(fi_x3d_mesh *mesh, size_t columns, size_t rows) {
    size_t first = point_count(mesh) - columns * rows;
    for (size_t row = 0; row + 1 < rows; row++) {
        for (size_t column = 0; column + 1 < columns; column++) {
            double low = (double)(first + row * columns + column), high = low + (double)columns;
            FI_TRY(append(&mesh->points.indices, (double[]){low, low + 1, high + 1, high, -1}, 5));
        }
    }
    return FICUS_OK;
}

// Makes one face of the points that were added last.
static ficus_status add_polygon(fi_x3d_mesh *mesh, size_t count, bool is_reversed) {
    size_t end = point_count(mesh);
    for (size_t i = 0; i < count; i++)
        FI_TRY(fi_push(&mesh->points.indices, (double)(is_reversed ? end - 1 - i : end - count + i)));
    return fi_push(&mesh->points.indices, -1);
}

static ficus_status make_box(const fi_x3d_node *node, fi_x3d_mesh *mesh) {
    // For each face, the directions in which its texture runs right and up.
    static const ficus_vector faces[][2] = {{{1, 0, 0}, {0, 1, 0}}, {{-1, 0, 0}, {0, 1, 0}}, {{0, 0, -1}, {0, 1, 0}},
                                            {{0, 0, 1}, {0, 1, 0}}, {{1, 0, 0}, {0, 0, -1}}, {{1, 0, 0}, {0, 0, 1}}};
    ficus_vector half = fi_scale(fi_x3d_vector(node, "size", (ficus_vector){2, 2, 2}), 0.5);
    for (size_t face = 0; face < FI_COUNT(faces); face++) {
        ficus_vector right = faces[face][0], up = faces[face][1];
        for (int corner = 0; corner < 4; corner++) {
            int u = corner % 2, v = corner / 2;
            ficus_vector at = fi_add(fi_cross(right, up), fi_add(fi_scale(right, 2 * u - 1), fi_scale(up, 2 * v - 1)));
            FI_TRY(add_point(mesh, (ficus_vector){at.x * half.x, at.y * half.y, at.z * half.z}, u, v));
        }
        FI_TRY(add_grid(mesh, 2, 2));
    }
    return FICUS_OK;
}

// Around y, from the back and counterclockwise as seen from above. The last step is exactly the first.
static ficus_vector on_circle(int step, double radius, double y) {
    double angle = 2 * FICUS_PI * (step % SEGMENTS) / SEGMENTS;
    return (ficus_vector){-radius * sin(angle), y, -radius * cos(angle)};
}

static ficus_status add_ring(fi_x3d_mesh *mesh, double radius, double y, double v) {
    for (int i = 0; i <= SEGMENTS; i++) FI_TRY(add_point(mesh, on_circle(i, radius, y), (double)i / SEGMENTS, v));
    return FICUS_OK;
}

static ficus_status add_disc(fi_x3d_mesh *mesh, double radius, double y, bool faces_down) {
    for (int i = 0; i < SEGMENTS; i++) {
        ficus_vector unit = on_circle(i, 0.5, 0);
        FI_TRY(add_point(mesh, on_circle(i, radius, y), 0.5 + unit.x, 0.5 + (faces_down ? unit.z : -unit.z)));
    }
    return add_polygon(mesh, SEGMENTS, faces_down);
}

static ficus_status make_cone_or_cylinder(const fi_x3d_node *node, fi_x3d_mesh *mesh) {
    bool is_cone = fi_word_equals(node->type, "Cone");
    double radius = fi_x3d_number(node, is_cone ? "bottomRadius" : "radius", 1),
           top = fi_x3d_number(node, "height", 2) / 2;
    if (fi_x3d_flag(node, "bottom", true)) FI_TRY(add_disc(mesh, radius, -top, true));
    if (fi_x3d_flag(node, "top", !is_cone)) FI_TRY(add_disc(mesh, radius, top, false));
    if (!fi_x3d_flag(node, "side", true)) return FICUS_OK;
    FI_TRY(add_ring(mesh, radius, -top, 0));
    FI_TRY(add_ring(mesh, is_cone ? 0 : radius, top, 1));
    return add_grid(mesh, SEGMENTS + 1, 2);
}

static ficus_status make_sphere(const fi_x3d_node *node, fi_x3d_mesh *mesh) {
    enum { STEPS = SEGMENTS / 2 };
    double radius = fi_x3d_number(node, "radius", 1);
    for (int i = 0; i <= STEPS; i++) {
        double share = (double)i / STEPS, angle = FICUS_PI * share;
        FI_TRY(add_ring(mesh, i % STEPS ? radius * sin(angle) : 0, -radius * cos(angle), share));
    }
    return add_grid(mesh, SEGMENTS + 1, STEPS + 1);
}

static ficus_status add_heights(const fi_x3d_node *node, fi_x3d_numbers heights, fi_x3d_mesh *mesh) {
    double columns = fi_x3d_number(node, "xDimension", 0), rows = fi_x3d_number(node, "zDimension", 0);
    double x_step = fi_x3d_number(node, "xSpacing", 1), z_step = fi_x3d_number(node, "zSpacing", 1);
    if (columns < 2 || rows < 2) return FICUS_OK;
    if (columns * rows > (double)heights.count)
        return fi_fail(FICUS_ERROR_FORMAT, "an ElevationGrid of %g by %g has %zu heights", columns, rows,
                       heights.count);
    for (size_t row = 0; row < (size_t)rows; row++) {
        for (size_t column = 0; column < (size_t)columns; column++) {
            ficus_vector at = {(double)column * x_step, heights.items[row * (size_t)columns + column],
                               (double)row * z_step};
            FI_TRY(add_point(mesh, at, (double)column / (columns - 1), (double)row / (rows - 1)));
        }
    }
    FI_TRY(add_grid(mesh, (size_t)columns, (size_t)rows));
    for (size_t i = 0; i < mesh->points.indices.count; i += 5) { // seen from above, the rows run down
        double *face = &mesh->points.indices.items[i], second = face[1];
        face[1] = face[3];
        face[3] = second;
    }
    return FICUS_OK;
}

static ficus_status make_elevation_grid(const fi_x3d_node *node, fi_x3d_mesh *mesh) {
    fi_x3d_numbers heights = {0};
    ficus_status status = fi_x3d_read_numbers(node, "height", &heights);
    if (status == FICUS_OK) status = add_heights(node, heights, mesh);
    free(heights.items);
    return status;
}

typedef struct extrusion {
    fi_x3d_numbers section, spine, scales, orientations;
    size_t corners, stations;
    bool is_loop;
} extrusion;

static ficus_vector station(const extrusion *e, size_t index) {
    const double *p = &e->spine.items[3 * index];
    return (ficus_vector){p[0], p[1], p[2]};
}

// The spine's direction at a station, and the normal of its bend there, which is zero where it runs straight.
static void axes_at(const extrusion *e, size_t index, ficus_vector *tangent, ficus_vector *binormal) {
    size_t last = e->stations - 1;
    size_t before = index        ? index - 1
                    : e->is_loop ? last - 1
                                 : 0,
           after = index < last ? index + 1
                   : e->is_loop ? 1
                                : last;
    ficus_vector at = station(e, index), ahead = fi_subtract(station(e, after), at),
                 back = fi_subtract(station(e, before), at);
    *tangent = fi_unit(fi_subtract(ahead, back));
    ficus_vector bend = fi_cross(fi_unit(ahead), fi_unit(back));
    const double least_sine = 1e-9; // a smaller bend is rounding
    *binormal = fi_length(bend) > least_sine ? fi_unit(bend) : (ficus_vector){0, 0, 0};
}

// Without any bend, the section is turned as the y axis must be to lie along the spine.
static ficus_vector first_binormal(const extrusion *e) {
    ficus_vector tangent, binormal, direction = {0, 1, 0};
    for (size_t i = 0; i < e->stations; i++) {
        axes_at(e, i, &tangent, &binormal);
        if (fi_length(binormal) > 0) return binormal;
        if (fi_length(tangent) > 0) direction = tangent;
    }
    ficus_matrix turn;
    if (ficus_transform_align((ficus_vector){0, 1, 0}, direction, &turn) != FICUS_OK) turn = FI_IDENTITY;
    return fi_column(&turn, 2);
}

// A list with fewer values than the spine has stations repeats its last.
static const double *value_for(fi_x3d_numbers list, size_t size, size_t index) {
    size_t count = list.count / size;
    return &list.items[size * (index < count ? index : count - 1)];
}

static ficus_status add_sections(const extrusion *e, fi_x3d_mesh *mesh) {
    ficus_vector y = {0, 1, 0}, z = first_binormal(e);
    for (size_t i = 0; i < e->stations; i++) {
        ficus_vector tangent, binormal;
        axes_at(e, i, &tangent, &binormal);
        if (fi_length(tangent) > 0) y = tangent;
        if (fi_length(binormal) > 0) z = fi_scale(binormal, fi_dot(binormal, z) < 0 ? -1 : 1);
        ficus_vector x = fi_cross(y, z);
        ficus_matrix turn = fi_x3d_rotation(value_for(e->orientations, 4, i));
        const double *scale = value_for(e->scales, 2, i);
        for (size_t k = 0; k < e->corners; k++) {
            const double *corner = &e->section.items[2 * k];
            ficus_vector own = fi_map_vector(&turn, (ficus_vector){corner[0] * scale[0], 0, corner[1] * scale[1]});
            ficus_vector offset = fi_add(fi_scale(x, own.x), fi_add(fi_scale(y, own.y), fi_scale(z, own.z)));
            FI_TRY(add_point(mesh, fi_add(station(e, i), offset), (double)k / (double)(e->corners - 1),
                             (double)i / (double)(e->stations - 1)));
        }
    }
    return add_grid(mesh, e->corners, e->stations);
}

static ficus_status add_cap(const extrusion *e, size_t index, fi_x3d_mesh *mesh) {
    for (size_t k = 0; k < e->corners; k++) {
        const double *p = &mesh->points.values.items[3 * (index * e->corners + k)];
        FI_TRY(add_point(mesh, (ficus_vector){p[0], p[1], p[2]}, e->section.items[2 * k], e->section.items[2 * k + 1]));
    }
    return add_polygon(mesh, e->corners, index == 0);
}

static ficus_status read_or(const fi_x3d_node *node, const char *field, const double *fallback, size_t count,
                            size_t least, fi_x3d_numbers *numbers) {
    FI_TRY(fi_x3d_read_numbers(node, field, numbers));
    if (numbers->count >= least) return FICUS_OK;
    numbers->count = 0;
    return append(numbers, fallback, count);
}

static ficus_status extrude(const fi_x3d_node *node, extrusion *e, fi_x3d_mesh *mesh) {
    FI_TRY(read_or(node, "crossSection", (double[]){1, 1, 1, -1, -1, -1, -1, 1, 1, 1}, 10, 1, &e->section));
    FI_TRY(read_or(node, "spine", (double[]){0, 0, 0, 0, 1, 0}, 6, 1, &e->spine));
    FI_TRY(read_or(node, "scale", (double[]){1, 1}, 2, 2, &e->scales));
    FI_TRY(read_or(node, "orientation", (double[]){0, 0, 1, 0}, 4, 4, &e->orientations));
    e->corners = e->section.count / 2;
    e->stations = e->spine.count / 3;
    if (e->corners < 2 || e->stations < 2) return FICUS_OK;
    e->is_loop = fi_length(fi_subtract(station(e, 0), station(e, e->stations - 1))) == 0;
    FI_TRY(add_sections(e, mesh));
    if (fi_x3d_flag(node, "beginCap", true)) FI_TRY(add_cap(e, 0, mesh));
    return fi_x3d_flag(node, "endCap", true) ? add_cap(e, e->stations - 1, mesh) : FICUS_OK;
}

static ficus_status make_extrusion(const fi_x3d_node *node, fi_x3d_mesh *mesh) {
    extrusion e = {0};
    ficus_status status = extrude(node, &e, mesh);
    free(e.section.items);
    free(e.spine.items);
    free(e.scales.items);
    free(e.orientations.items);
    return status;
}

ficus_status fi_x3d_make_solid(const fi_x3d_node *node, fi_x3d_mesh *mesh, bool *is_made) {
    static const struct {
        const char *type;
        ficus_status (*make)(const fi_x3d_node *node, fi_x3d_mesh *mesh);
    } solids[] = {{"Box", make_box},
                  {"Cone", make_cone_or_cylinder},
                  {"Cylinder", make_cone_or_cylinder},
                  {"ElevationGrid", make_elevation_grid},
                  {"Extrusion", make_extrusion},
                  {"Sphere", make_sphere}};
    for (size_t i = 0; i < FI_COUNT(solids); i++) {
        *is_made = fi_word_equals(node->type, solids[i].type);
        if (*is_made) return solids[i].make(node, mesh);
    }
    return FICUS_OK;
}
