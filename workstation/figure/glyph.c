// A glyph as triangles, and as a bitmap.
#include "views/arithmetic.h"
#include "views/polygon.h"
#include "workstation/figure/fonts.h"

#include <math.h>
#include <string.h>
#include FT_OUTLINE_H

// A flattened curve may stray by this many ems, which is one pixel for a letter that fills a window.
#define FLATNESS 0.001

// No sound glyph needs more steps for one curve. This keeps a damaged one from taking all memory.
#define MOST_STEPS 64

// A bitmap of this size takes 16 MB. Larger text is drawn from triangles.
#define MOST_PIXELS_PER_EM 4096

typedef struct flat_outline {
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(uint32_t) lengths;
    double em;
} flat_outline;

static ficus_point in_ems(const flat_outline *outline, const FT_Vector *v) {
    return (ficus_point){(double)v->x / outline->em, (double)v->y / outline->em, 0};
}

static ficus_status add_point(flat_outline *outline, ficus_point point) {
    outline->lengths.items[outline->lengths.count - 1]++;
    return fi_push(&outline->points, point);
}

static int move_to(const FT_Vector *to, void *context) {
    flat_outline *outline = context;
    FI_TRY(fi_push(&outline->lengths, 0));
    return add_point(outline, in_ems(outline, to));
}

static int line_to(const FT_Vector *to, void *outline) {
    return add_point(outline, in_ems(outline, to));
}

// Flattens a Bezier curve that starts at the last point, in as many even steps as its second differences call for.
// De Casteljau's algorithm gives the points.
static ficus_status add_curve(flat_outline *outline, const FT_Vector *const *controls, int degree) {
    ficus_point p[4] = {outline->points.items[outline->points.count - 1]};
    for (int i = 0; i < degree; i++) p[i + 1] = in_ems(outline, controls[i]);
    double bend = 0;
    for (int i = 1; i < degree; i++)
        bend = fmax(bend, hypot(p[i - 1].x - 2 * p[i].x + p[i + 1].x, p[i - 1].y - 2 * p[i].y + p[i + 1].y));
    int steps = (int)fmin(ceil(sqrt(degree * (degree - 1) * bend / (8 * FLATNESS))), MOST_STEPS);
    for (int step = 1; step < steps; step++) {
        double t = (double)step / steps;
        ficus_point q[4];
        memcpy(q, p, sizeof q);
        for (int level = degree; level > 0; level--)
            for (int i = 0; i < level; i++)
                q[i] = (ficus_point){q[i].x + t * (q[i + 1].x - q[i].x), q[i].y + t * (q[i + 1].y - q[i].y), 0};
        FI_TRY(add_point(outline, q[0]));
    }
    return add_point(outline, p[degree]);
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *outline) {
    return add_curve(outline, (const FT_Vector *[]){control, to}, 2);
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *outline) {
    return add_curve(outline, (const FT_Vector *[]){first, second, to}, 3);
}

static ficus_status pack_mesh(const flat_outline *outline, const fi_triangulation *triangulation, ficus_mesh **mesh) {
    size_t own = outline->points.count, count = own + triangulation->crossings.count;
    size_t corner_count = triangulation->triangles.count;
    *mesh = malloc(sizeof **mesh + count * sizeof(ficus_point) + corner_count * sizeof(uint32_t));
    if (!*mesh) return fi_out_of_memory();
    ficus_point *points = (ficus_point *)(*mesh + 1);
    uint32_t *corners = (uint32_t *)(points + count);
    for (size_t i = 0; i < count; i++)
        points[i] = fi_triangulation_point(triangulation, (ficus_points){outline->points.items, own}, i);
    for (size_t i = 0; i < corner_count; i++) corners[i] = triangulation->triangles.items[i];
    **mesh = (ficus_mesh){.points = {points, count}, .triangles = {corners, corner_count}};
    return FICUS_OK;
}

static ficus_status fill_outline(fi_stored_glyph *stored, flat_outline *outline, fi_triangulation *triangulation) {
    static const FT_Outline_Funcs steps = {move_to, line_to, conic_to, cubic_to};
    FI_TRY(fi_load_glyph(&stored->glyph, FT_LOAD_NO_SCALE));
    FT_Outline *source = &stored->glyph.face->freetype->glyph->outline;
    if (!fi_box_is_empty(&stored->glyph.bounds) && FT_Outline_Decompose(source, &steps, outline))
        return fi_out_of_memory();
    ficus_point_lists contours = {{outline->points.items, outline->points.count},
                                  {outline->lengths.items, outline->lengths.count}};
    fi_fill_rule rule = source->flags & FT_OUTLINE_EVEN_ODD_FILL ? FI_EVEN_ODD : FI_NONZERO;
    FI_TRY(fi_triangulate_about(contours, (ficus_vector){0, 0, 1}, rule, triangulation));
    return pack_mesh(outline, triangulation, &stored->mesh);
}

ficus_status fi_glyph_mesh(const fi_glyph *glyph, const ficus_mesh **mesh) {
    fi_stored_glyph *stored = (fi_stored_glyph *)glyph;
    ficus_status status = FICUS_OK;
    if (!stored->mesh) {
        flat_outline outline = {.em = glyph->face->freetype->units_per_EM};
        fi_triangulation triangulation = {0};
        status = fill_outline(stored, &outline, &triangulation);
        fi_triangulation_free(&triangulation);
        free(outline.points.items);
        free(outline.lengths.items);
    }
    *mesh = stored->mesh;
    return status;
}

ficus_status fi_glyph_bitmap(const fi_glyph *glyph, double pixels_per_em, fi_bitmap *bitmap) {
    *bitmap = (fi_bitmap){0};
    if (!(pixels_per_em <= MOST_PIXELS_PER_EM))
        return fi_fail(FICUS_ERROR_LIMIT, "a glyph of %g pixels is too large for a bitmap (expected at most %d)",
                       pixels_per_em, MOST_PIXELS_PER_EM);
    if (pixels_per_em < 1 || fi_box_is_empty(&glyph->bounds)) return FICUS_OK;
    fi_face *face = glyph->face;
    if (face->pixels_per_em != pixels_per_em && FT_Set_Char_Size(face->freetype, 0, lround(64 * pixels_per_em), 72, 72))
        return fi_fail(FICUS_ERROR_FORMAT, "the font %s cannot be set to %g pixels", face->name.file, pixels_per_em);
    face->pixels_per_em = pixels_per_em;
    // Light hinting sharpens horizontal strokes and leaves widths alone, so the glyph still fits its layout.
    FI_TRY(fi_load_glyph(glyph, FT_LOAD_RENDER | FT_LOAD_TARGET_LIGHT));
    const FT_GlyphSlotRec *slot = face->freetype->glyph;
    *bitmap = (fi_bitmap){(int)slot->bitmap.width, (int)slot->bitmap.rows, slot->bitmap.pitch,
                          slot->bitmap_left,       slot->bitmap_top,       slot->bitmap.buffer};
    return FICUS_OK;
}
