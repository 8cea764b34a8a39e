#include "formats/readers/step/tessellation.h"

#include "formats/readers/group.h"
#include "views/arithmetic.h"

#include <assert.h>
#include <inttypes.h>

enum { MAX_STYLE_DEPTH = 12 };   // The way from a styled item to its color has ten steps, counting lists.
enum { MAX_STYLE_VISITS = 500 }; // No style has a tenth as many values.

void fi_free_tessellations(fi_tessellations *list) {
    free(list->items.items);
    fi_map_free(&list->styles);
}

static bool has_triangles(fi_step_value item) {
    return FI_IS_ANY(item, "*TRIANGULATED_FACE", "*TRIANGULATED_SURFACE_SET");
}

bool fi_is_tessellation(fi_step_value item) {
    return has_triangles(item) || FI_IS_ANY(item, "TESSELLATED_SOLID", "TESSELLATED_SHELL");
}

ficus_status fi_swap_tessellation(fi_tessellations *list, fi_step_edits *edits, fi_step_value item) {
    if (item.entity->number == 0 || fi_map_get(&edits->replacements, item.entity->number)) return FICUS_OK;
    fi_step_writer *out = &edits->additions;
    uint64_t a = fi_write_entity(out, "CARTESIAN_POINT('',(0.,0.,0.))");
    uint64_t b = fi_write_entity(out, "CARTESIAN_POINT('',(%d.,0.,0.))", FI_PLACEHOLDER_SIZE);
    uint64_t c = fi_write_entity(out, "CARTESIAN_POINT('',(0.,%d.,0.))", FI_PLACEHOLDER_SIZE);
    uint64_t loop = fi_write_entity(out, "POLY_LOOP('',(#%" PRIu64 ",#%" PRIu64 ",#%" PRIu64 "))", a, b, c);
    uint64_t bound = fi_write_entity(out, "FACE_OUTER_BOUND('',#%" PRIu64 ",.T.)", loop);
    uint64_t plane = fi_write_entity(out, "PLANE('',#%" PRIu64 ")",
                                     fi_write_entity(out, "AXIS2_PLACEMENT_3D('',#%" PRIu64 ",$,$)", a));
    uint64_t face = fi_write_entity(out, "FACE_SURFACE('',(#%" PRIu64 "),#%" PRIu64 ",.T.)", bound, plane);
    fi_step_text text = {0};
    fi_put_text(&text, "SHELL_BASED_SURFACE_MODEL('" FI_PLACEHOLDER_NAME "%zu',(#%" PRIu64 "))", list->items.count,
                fi_write_entity(out, "OPEN_SHELL('',(#%" PRIu64 "))", face));
    fi_replace_entity(edits, item, &text);
    return fi_push(&list->items, item);
}

// A styled item is (name, styles, item).
ficus_status fi_take_tessellated_faces(fi_tessellations *list, fi_step_edits *edits) {
    for (size_t i = 0; i < edits->file->entities.count; i++) {
        fi_step_value entity = fi_entity_at(edits->file, i);
        if (list->items.count > 0 && list->items.items[list->items.count - 1].entity->file == edits->file &&
            fi_is_a(entity, "*STYLED_ITEM") && has_triangles(fi_field(entity, 2)))
            FI_TRY(fi_map_put(&list->styles, fi_entity_key(fi_field(entity, 2)), entity.entity));
        if (!fi_is_tessellation(entity) && !fi_is_a(entity, "COORDINATES_LIST")) continue;
        if (fi_map_get(&edits->replacements, entity.entity->number)) continue;
        fi_step_text text = {0};
        fi_put_text(&text, "DESCRIPTIVE_REPRESENTATION_ITEM('','')");
        fi_replace_entity(edits, entity, &text);
    }
    return FICUS_OK;
}

static bool find_color(fi_step_value style, int depth, int *visits, ficus_rgba *color) {
    // The bits of a name's place in this list are its red, green and blue.
    static const char *const names[] = {"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"};
    if (depth > MAX_STYLE_DEPTH || ++*visits > MAX_STYLE_VISITS || fi_is_a(style, "CURVE_STYLE")) return false;
    if (fi_is_a(style, "COLOUR_RGB")) {
        *color = (ficus_rgba){fi_number_field(style, 1), fi_number_field(style, 2), fi_number_field(style, 3), 1};
        return true;
    }
    for (unsigned i = 0; i < FI_COUNT(names) && fi_is_a(style, "*PRE_DEFINED_COLOUR"); i++) {
        *color = (ficus_rgba){i & 1, i >> 1 & 1, i >> 2, 1};
        if (fi_field_is(style, 0, names[i])) return true;
    }
    for (size_t i = 0; i < fi_field_count(style); i++)
        if (find_color(fi_field(style, i), depth + 1, visits, color)) return true;
    return false;
}

typedef struct face {
    fi_step_value points, normals, point_numbers;
    const ficus_matrix *matrix;
    fi_group *group;
    bool is_damaged;
} face;

static ficus_vector vector_of(fi_step_value list) {
    return (ficus_vector){fi_number_field(list, 0), fi_number_field(list, 1), fi_number_field(list, 2)};
}

// A face has one normal for each of its points, or one for all, or none.
static fi_face_corner corner_of(face *f, fi_step_value indices, size_t place) {
    double own = fi_number_field(indices, place) - 1, shared = own;
    if (fi_is_below(own, fi_field_count(f->point_numbers))) shared = fi_number_field(f->point_numbers, (size_t)own) - 1;
    fi_step_value point =
        fi_is_below(shared, fi_field_count(f->points)) ? fi_field(f->points, (size_t)shared) : indices;
    fi_face_corner corner = {.point = fi_map_point(f->matrix, fi_move((ficus_point){0, 0, 0}, vector_of(point)))};
    f->is_damaged |=
        !fi_is_below(shared, fi_field_count(f->points)) || !isfinite(corner.point.x + corner.point.y + corner.point.z);
    if (fi_field_count(f->normals) == 1) own = 0;
    if (fi_is_below(own, fi_field_count(f->normals)))
        corner.normal = fi_map_vector(f->matrix, vector_of(fi_field(f->normals, (size_t)own)));
    return corner;
}

// A lone triangle is a strip of one. Strips are joined by repeating a point, which makes triangles of no area.
static ficus_status add_runs(face *f, fi_step_value runs, bool are_fans) {
    for (size_t r = 0; r < fi_field_count(runs); r++) {
        fi_step_value run = fi_field(runs, r);
        for (size_t i = 2; i < fi_field_count(run); i++) {
            size_t odd = !are_fans && i % 2;
            const fi_face_corner corners[] = {corner_of(f, run, are_fans ? 0 : i - 2 + odd),
                                              corner_of(f, run, i - 1 - odd), corner_of(f, run, i)};
            if (f->is_damaged) return FICUS_OK;
            ficus_vector normal = fi_cross(fi_between(corners[0].point, corners[1].point),
                                           fi_between(corners[0].point, corners[2].point));
            if (fi_length(normal) > 0) FI_TRY(fi_add_face(f->group, corners, 3));
        }
    }
    return FICUS_OK;
}

// It is (name, coordinates, pnmax, normals), then a geometric_link if it is a face, then pnindex, and then either the
// triangles or the strips and the fans.
static ficus_status send_face(fi_reader *reader, const fi_tessellations *list, fi_step_value item, uint32_t part,
                              const ficus_matrix *matrix, fi_stream_material material) {
    if (FI_IS_ANY(item, "*_EDGE", "*_VERTEX")) return FICUS_OK;
    if (!has_triangles(item)) {
        fi_word type = item.kind == FI_STEP_ENTITY ? item.entity->type : (fi_word){"", 0};
        fi_send_warning(reader, "the tessellated item \"%.*s\" is not read: it is left out", FI_SHOW(type));
        return FICUS_OK;
    }
    fi_step_value styled = {.kind = FI_STEP_ENTITY, .entity = fi_map_get(&list->styles, fi_entity_key(item))};
    ficus_rgba color;
    if (styled.entity && find_color(fi_field(styled, 1), 0, &(int){0}, &color)) material = fi_colored(color);
    size_t numbers = fi_is_a(item, "*_FACE") ? 5 : 4;
    face f = {fi_field(fi_field(item, 1), 2), fi_field(item, 3), fi_field(item, numbers), matrix, NULL, false};
    FI_TRY(fi_group_for(reader, part, material, &f.group));
    FI_TRY(add_runs(&f, fi_field(item, numbers + 1), false));
    FI_TRY(add_runs(&f, fi_field(item, numbers + 2), true));
    if (f.is_damaged || fi_field_count(item) == 0)
        fi_send_warning(reader, "a tessellated face has missing or impossible values: part of it is left out");
    return FICUS_OK;
}

ficus_status fi_send_tessellation(fi_reader *reader, const fi_tessellations *list, size_t index, uint32_t part,
                                  const ficus_matrix *matrix, fi_stream_material material) {
    assert(index < list->items.count);
    fi_step_value item = list->items.items[index], faces = fi_field(item, 1);
    if (has_triangles(item)) FI_TRY(send_face(reader, list, item, part, matrix, material));
    for (size_t i = 0; !has_triangles(item) && i < fi_field_count(faces); i++)
        FI_TRY(send_face(reader, list, fi_field(faces, i), part, matrix, material));
    return item.entity->file->arena.failed ? fi_out_of_memory() : FICUS_OK;
}
