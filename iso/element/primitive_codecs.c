// Translates primitives.
#include "iso/convert.h"
#include "iso/element/element.h"

#include <ficus/vector.h>

static void lift_points(Ppoint_list list, ficus_point *points) {
    for (Pint i = 0; i < list.num_points; i++) points[i] = iso_point(iso_lift(list.points[i]));
}

static void widen_points(Ppoint_list3 list, ficus_point *points) {
    for (Pint i = 0; i < list.num_points; i++) points[i] = iso_point(list.points[i]);
}

static Ppoint_list flatten_points(ficus_points points, iso_pool *pool) {
    Ppoint_list list = {(Pint)points.count, fi_iso_take(pool, points.count, sizeof(Ppoint))};
    for (size_t i = 0; list.points && i < points.count; i++)
        list.points[i] = iso_flatten(iso_from_point(points.items[i]));
    return list;
}

// Concatenates `count` lists of points, which are given either in 2D as `flat` or in 3D as `solid`.
static Pint join(const Ppoint_list *flat, const Ppoint_list3 *solid, Pint count, ficus_point_lists *joined,
                 iso_pool *pool) {
    ISO_TRY(iso_check_list(count, flat ? (const void *)flat : solid));
    uint32_t *lengths = fi_iso_take(pool, count, sizeof *lengths);
    if (!lengths) return PE_OFLOW_CSS;
    size_t total = 0;
    for (Pint i = 0; i < count; i++) {
        Pint length = flat ? flat[i].num_points : solid[i].num_points;
        ISO_TRY(iso_check_list(length, flat ? (void *)flat[i].points : solid[i].points));
        total += lengths[i] = length;
    }
    ficus_point *points = fi_iso_take(pool, total, sizeof *points);
    if (!points) return PE_OFLOW_CSS;
    *joined = (ficus_point_lists){{points, total}, {lengths, count}};
    for (Pint i = 0; i < count; points += lengths[i++]) {
        if (flat)
            lift_points(flat[i], points);
        else
            widen_points(solid[i], points);
    }
    return 0;
}

static Pint encode_one_list(iso_translation *t, const Ppoint_list *flat, const Ppoint_list3 *solid) {
    ficus_point_lists lists;
    ISO_TRY(join(flat, solid, 1, &lists, t->pool));
    t->native.points = lists.points;
    return 0;
}

static Pint encode_points3(iso_translation *t) {
    return encode_one_list(t, NULL, &t->standard.point_list3);
}

static bool decode_points3(iso_translation *t) {
    t->standard.point_list3 = fi_iso_from_points(t->native.points, t->pool);
    return true;
}

const iso_codec fi_iso_points3 = {encode_points3, decode_points3};

static Pint encode_points(iso_translation *t) {
    return encode_one_list(t, &t->standard.point_list, NULL);
}

static bool decode_points(iso_translation *t) {
    t->standard.point_list = flatten_points(t->native.points, t->pool);
    return true;
}

const iso_codec fi_iso_points = {encode_points, decode_points, .is_flat = true};

// Takes list `index` off the front of the points.
static ficus_points next_list(ficus_point_lists *lists, size_t index) {
    ficus_points points = {lists->points.items, lists->lengths.items[index]};
    if (points.count) lists->points.items += points.count;
    return points;
}

static Pint encode_point_lists3(iso_translation *t) {
    Ppoint_list_list3 set = t->standard.point_list_list3;
    return join(NULL, set.point_lists, set.num_point_lists, &t->native.lists, t->pool);
}

static bool decode_point_lists3(iso_translation *t) {
    size_t count = t->native.lists.lengths.count;
    Ppoint_list3 *lists = fi_iso_take(t->pool, count, sizeof *lists);
    for (size_t i = 0; lists && i < count; i++) lists[i] = fi_iso_from_points(next_list(&t->native.lists, i), t->pool);
    t->standard.point_list_list3 = (Ppoint_list_list3){(Pint)count, lists};
    return true;
}

const iso_codec fi_iso_point_lists3 = {encode_point_lists3, decode_point_lists3};

static Pint encode_point_lists(iso_translation *t) {
    Ppoint_list_list set = t->standard.point_list_list;
    return join(set.point_lists, NULL, set.num_point_lists, &t->native.lists, t->pool);
}

static bool decode_point_lists(iso_translation *t) {
    size_t count = t->native.lists.lengths.count;
    Ppoint_list *lists = fi_iso_take(t->pool, count, sizeof *lists);
    for (size_t i = 0; lists && i < count; i++) lists[i] = flatten_points(next_list(&t->native.lists, i), t->pool);
    t->standard.point_list_list = (Ppoint_list_list){(Pint)count, lists};
    return true;
}

const iso_codec fi_iso_point_lists = {encode_point_lists, decode_point_lists, .is_flat = true};

#define STRING_OF(member)                                                                                              \
    ISO_RECORD(member), {                                                                                              \
        ISO_LIST(ISO_STRING, member, char_string, char_string, char)                                                   \
    }

static Pint encode_text3(iso_translation *t) {
    struct Pelem_text3 text = t->standard.text3;
    t->native.text = (ficus_text){iso_point(text.pos), fi_iso_utf8(text.char_string, t->pool)};
    if (fi_iso_span_plane(text.dir)) {
        t->native.text.x = iso_vector(text.dir[0]);
        t->native.text.y = iso_vector(text.dir[1]);
    }
    return 0;
}

static Pvec3 direction_or(ficus_vector direction, Pvec3 fallback) {
    return ficus_vector_length(direction) > 0 ? iso_from_vector(direction) : fallback;
}

static bool decode_text3(iso_translation *t) {
    ficus_text text = t->native.text;
    t->standard.text3 =
        (struct Pelem_text3){iso_from_point(text.point),
                             {direction_or(text.x, (Pvec3){1, 0, 0}), direction_or(text.y, (Pvec3){0, 1, 0})},
                             fi_iso_copy_string(t->pool, text.string)};
    return true;
}

const iso_codec fi_iso_text3 = {encode_text3, decode_text3, STRING_OF(text3)};

static Pint encode_text(iso_translation *t) {
    struct Pelem_text text = t->standard.text;
    t->native.text = (ficus_text){iso_point(iso_lift(text.pos)), fi_iso_utf8(text.char_string, t->pool)};
    return 0;
}

const iso_codec fi_iso_text = {encode_text, NULL, STRING_OF(text)};

static Pint encode_annotation3(iso_translation *t) {
    struct Pelem_anno_text_rel3 text = t->standard.anno_text_rel3;
    t->native.annotation =
        (ficus_annotation){iso_point(text.ref_point), iso_vector(text.offset), fi_iso_utf8(text.char_string, t->pool)};
    return 0;
}

static bool decode_annotation3(iso_translation *t) {
    ficus_annotation text = t->native.annotation;
    t->standard.anno_text_rel3 = (struct Pelem_anno_text_rel3){iso_from_point(text.point), iso_from_vector(text.offset),
                                                               fi_iso_copy_string(t->pool, text.string)};
    return true;
}

const iso_codec fi_iso_annotation3 = {encode_annotation3, decode_annotation3, STRING_OF(anno_text_rel3)};

static Pint encode_annotation(iso_translation *t) {
    struct Pelem_anno_text_rel text = t->standard.anno_text_rel;
    t->standard.anno_text_rel3 =
        (struct Pelem_anno_text_rel3){iso_lift(text.ref_point), iso_lift_vector(text.offset, 0), text.char_string};
    return encode_annotation3(t);
}

const iso_codec fi_iso_annotation = {encode_annotation, NULL, STRING_OF(anno_text_rel)};

#define GRID_OF(member)                                                                                                \
    ISO_RECORD(member), {                                                                                              \
        ISO_LIST(ISO_GRID, member, colr_array.colr_array, colr_array.dims, Pint)                                       \
    }

static Pint encode_cell_array3(iso_translation *t) {
    Pparal corners = t->standard.cell_array3.paral;
    Ppat_rep grid = t->standard.cell_array3.colr_array;
    if (grid.dims.size_x < 1 || grid.dims.size_y < 1) return PE_BAD_COLR_DIM;
    if (!grid.colr_array) return PE_FICUS_NULL;
    t->native.cell_array = (ficus_cell_array){iso_point(corners.p), iso_point(corners.q), iso_point(corners.r),
                                              grid.dims.size_x, fi_iso_colors(grid, t->pool)};
    return 0;
}

// Cells that are not colored by index read as the foreground.
static bool decode_cell_array3(iso_translation *t) {
    ficus_cell_array cells = t->native.cell_array;
    Pint *indices = fi_iso_take(t->pool, cells.colors.count, sizeof *indices);
    for (size_t i = 0; indices && i < cells.colors.count; i++)
        indices[i] = cells.colors.items[i].kind == FICUS_COLOR_INDEX ? cells.colors.items[i].index : 1;
    Pint rows = cells.columns ? (Pint)(cells.colors.count / cells.columns) : 0;
    t->standard.cell_array3 = (struct Pelem_cell_array3){
        {iso_from_point(cells.p), iso_from_point(cells.q), iso_from_point(cells.r)}, {{cells.columns, rows}, indices}};
    return true;
}

const iso_codec fi_iso_cell_array3 = {encode_cell_array3, decode_cell_array3, GRID_OF(cell_array3)};

static Pint encode_cell_array(iso_translation *t) {
    struct Pelem_cell_array cells = t->standard.cell_array;
    Ppoint p = cells.rect.p, q = cells.rect.q;
    t->standard.cell_array3 =
        (struct Pelem_cell_array3){{{p.x, p.y, 0}, {q.x, p.y, 0}, {p.x, q.y, 0}}, cells.colr_array};
    return encode_cell_array3(t);
}

const iso_codec fi_iso_cell_array = {encode_cell_array, NULL, GRID_OF(cell_array)};

#define GDP_OF(member, point)                                                                                          \
    ISO_RECORD(member), {                                                                                              \
        ISO_LIST(ISO_COUNTED, member, point_list.points, point_list.num_points, point),                                \
            ISO_LIST(ISO_BYTES, member, data.unsupp.data, data.unsupp.size, char)                                      \
    }

const iso_codec fi_iso_gdp3 = {GDP_OF(gdp3, Ppoint3)};
const iso_codec fi_iso_gdp = {GDP_OF(gdp, Ppoint)};
