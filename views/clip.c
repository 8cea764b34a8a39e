// Clipping in homogeneous NPC, before the divide: Liang and Barsky's for segments, Sutherland and Hodgman's for
// polygons.
#include "base/array.h"
#include "views/checks.h"
#include "views/intersect.h"

#include <ficus/pipeline.h>

typedef FI_ARRAY(ficus_homogeneous) outline;

static ficus_status planes_of(const ficus_view *view, fi_clip_planes *clip) {
    if (view) FI_TRY(fi_need_box("clip", fi_box_or_unit(view->clip)));
    *clip = fi_view_clip_planes(view ? view : &(ficus_view){0});
    return FICUS_OK;
}

ficus_status ficus_clip_segment(const ficus_view *view, ficus_homogeneous ends[2], bool *visible) {
    FI_REQUIRE(ends);
    FI_REQUIRE(visible);
    ficus_homogeneous a = ends[0], b = ends[1];
    FI_TRY(fi_need_homogeneous("the first end", a));
    FI_TRY(fi_need_homogeneous("the second end", b));
    fi_clip_planes clip;
    FI_TRY(planes_of(view, &clip));
    double enter, leave;
    *visible = fi_clip_range(&clip, a, b, &enter, &leave);
    if (*visible) {
        ends[0] = fi_lerp_homogeneous(a, b, enter);
        ends[1] = fi_lerp_homogeneous(a, b, leave);
    }
    return FICUS_OK;
}

// Keeps the part where the plane's side is at least `level`. A crossing is measured from its inner end, so that
// polygons that share an edge agree on it to the last bit.
static ficus_status cut(const outline *whole, ficus_homogeneous plane, double level, outline *kept) {
    kept->count = 0;
    for (size_t i = 0; i < whole->count; i++) {
        ficus_homogeneous a = whole->items[i], b = whole->items[(i + 1) % whole->count];
        double from = fi_clip_side(plane, a) - level, to = fi_clip_side(plane, b) - level;
        if (from >= 0) FI_TRY(fi_push(kept, a));
        if (from > 0 && to < 0) FI_TRY(fi_push(kept, fi_lerp_homogeneous(a, b, from / (from - to))));
        if (from < 0 && to > 0) FI_TRY(fi_push(kept, fi_lerp_homogeneous(b, a, to / (to - from))));
    }
    return FICUS_OK;
}

static ficus_status cut_in_place(outline *polygon, ficus_homogeneous plane, double level, outline *spare) {
    FI_TRY(cut(polygon, plane, level, spare));
    outline old = *polygon;
    *polygon = *spare;
    *spare = old;
    return FICUS_OK;
}

static ficus_status cut_by_all(const fi_clip_planes *clip, ficus_homogeneous_points polygon, outline *kept,
                               outline *spare) {
    for (size_t i = 0; i < polygon.count; i++) {
        FI_TRY(fi_need_homogeneous("a corner", polygon.items[i]));
        FI_TRY(fi_push(kept, polygon.items[i]));
    }
    for (int i = 0; i < clip->count; i++) FI_TRY(cut_in_place(kept, clip->planes[i], 0, spare));

    double least = INFINITY, greatest = 0;
    for (size_t i = 0; i < kept->count; i++) {
        least = fi_min(least, kept->items[i].w);
        greatest = fi_max(greatest, kept->items[i].w);
    }
    if (least <= 0) FI_TRY(cut_in_place(kept, (ficus_homogeneous){0, 0, 0, 1}, FI_LEAST_W * greatest, spare));
    if (greatest == 0 || kept->count < 3) kept->count = 0;
    return FICUS_OK;
}

ficus_status ficus_clip_polygon(const ficus_view *view, ficus_homogeneous_points polygon,
                                ficus_homogeneous_points *result) {
    FI_REQUIRE(result);
    if (polygon.count < 3)
        return fi_fail(FICUS_ERROR_ARGUMENT, "too few corners: %zu (expected at least 3)", polygon.count);
    FI_REQUIRE(polygon.items);
    fi_clip_planes clip;
    FI_TRY(planes_of(view, &clip));
    outline kept = {0}, spare = {0};
    ficus_status status = cut_by_all(&clip, polygon, &kept, &spare);
    free(spare.items);
    if (status == FICUS_OK)
        *result = (ficus_homogeneous_points){kept.items, kept.count};
    else
        free(kept.items);
    return status;
}
