#include "workstation/figure/tessellate.h"

#include "views/arithmetic.h"

#include <GL/glu.h>

// Coordinates are taken from the first point and in units of the contours' size.
typedef struct local_frame {
    ficus_point origin;
    double scale;
} local_frame;

static local_frame frame_of(ficus_points points) {
    double size = 0;
    for (size_t i = 1; i < points.count; i++) {
        ficus_vector v = fi_between(points.items[0], points.items[i]);
        size = fi_max(size, fi_max(fabs(v.x), fi_max(fabs(v.y), fabs(v.z))));
    }
    int exponent = 0;
    if (isfinite(size)) frexp(size, &exponent);
    return (local_frame){points.items[0], ldexp(1, exponent < -1000 ? 1000 : -exponent)};
}

static ficus_vector local(const local_frame *frame, ficus_point p) {
    return fi_scale(fi_between(frame->origin, p), frame->scale);
}

bool fi_is_strictly_convex(ficus_points contour, ficus_vector normal) {
    local_frame frame = frame_of(contour);
    ficus_vector first = local(&frame, contour.items[1]), before = local(&frame, contour.items[contour.count - 1]);
    ficus_vector here = {0};
    for (size_t i = 0; i < contour.count; i++) {
        ficus_vector after = local(&frame, contour.items[i + 1 < contour.count ? i + 1 : 0]);
        if (!(fi_dot(normal, fi_cross(fi_subtract(here, before), fi_subtract(after, here))) > 0)) return false;
        // A star also turns left at every point, but does not stay on the left of its first side.
        if (i >= 2 && !(fi_dot(normal, fi_cross(first, here)) > 0 && fi_dot(normal, fi_cross(before, here)) > 0))
            return false;
        before = here;
        here = after;
    }
    return true;
}

typedef struct tessellation_job {
    ficus_points points;
    local_frame frame;
    ficus_vector normal;
    fi_tessellation *result;
    ficus_status status;
} tessellation_job;

// GLU takes null for no vertex, so indices travel counted from 1.
static void *handle_of(size_t index) {
    return (void *)(uintptr_t)(index + 1);
}

static ficus_point point_of(const tessellation_job *job, const void *handle) {
    size_t index = (uintptr_t)handle - 1;
    return index < job->points.count ? job->points.items[index]
                                     : job->result->crossings.items[index - job->points.count];
}

static void on_vertex(void *handle, tessellation_job *job) {
    if (job->status == FICUS_OK) job->status = fi_push(&job->result->triangles, (uint32_t)((uintptr_t)handle - 1));
}

// GLU's own crossing is only as good as its weights, which are floats; they serve where the sides are near parallel.
static ficus_point crossing(const tessellation_job *job, void *const ends[4], const GLfloat weights[4]) {
    ficus_vector p[4];
    for (int i = 0; i < 4; i++) p[i] = local(&job->frame, point_of(job, ends[i]));
    ficus_vector across = fi_cross(job->normal, fi_subtract(p[3], p[2]));
    double from = fi_dot(across, fi_subtract(p[0], p[2])), to = fi_dot(across, fi_subtract(p[1], p[2]));
    double exact = from / (from - to), rough = fi_clamp(2.0 * weights[1], 0, 1);
    return fi_lerp(point_of(job, ends[0]), point_of(job, ends[1]), fabs(exact - rough) < 1e-4 ? exact : rough);
}

static void on_combine(const GLdouble place[3], void *const ends[4], const GLfloat weights[4], void **handle,
                       tessellation_job *job) {
    (void)place;
    *handle = ends[0];
    if (!ends[2] || !ends[3] || job->status != FICUS_OK) return; // two points at one place
    ficus_point point = crossing(job, ends, weights);
    job->status = fi_push(&job->result->crossings, point);
    if (job->status == FICUS_OK) *handle = handle_of(job->points.count + job->result->crossings.count - 1);
}

// Asking for edge flags makes GLU give separate triangles rather than fans and strips.
static void on_edge_flag(GLboolean flag) {
    (void)flag;
}

static void on_error(GLenum error, tessellation_job *job) {
    if (job->status != FICUS_OK) return;
    job->status = error == GLU_OUT_OF_MEMORY
                      ? fi_out_of_memory()
                      : fi_fail(FICUS_ERROR_DEGENERATE, "cannot triangulate an area: %s", gluErrorString(error));
}

static void feed_contours(GLUtesselator *tessellator, const tessellation_job *job, ficus_indices lengths) {
    size_t first = 0;
    for (size_t i = 0; i < lengths.count; first += lengths.items[i++]) {
        if (lengths.items[i] < 3) continue;
        gluTessBeginContour(tessellator);
        for (size_t k = first; k < first + lengths.items[i]; k++) {
            ficus_vector v = local(&job->frame, job->points.items[k]);
            gluTessVertex(tessellator, (GLdouble[]){v.x, v.y, v.z}, handle_of(k));
        }
        gluTessEndContour(tessellator);
    }
}

ficus_status fi_tessellate(ficus_point_lists contours, ficus_vector normal, fi_fill_rule rule,
                           fi_tessellation *result) {
    if (contours.points.count < 3 || fi_dot(normal, normal) == 0) return FICUS_OK;
    GLUtesselator *tessellator = gluNewTess();
    if (!tessellator) return fi_out_of_memory();
    tessellation_job job = {contours.points, frame_of(contours.points), normal, result, FICUS_OK};
    gluTessCallback(tessellator, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    gluTessCallback(tessellator, GLU_TESS_COMBINE_DATA, (_GLUfuncptr)on_combine);
    gluTessCallback(tessellator, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)on_edge_flag);
    gluTessCallback(tessellator, GLU_TESS_ERROR_DATA, (_GLUfuncptr)on_error);
    gluTessProperty(tessellator, GLU_TESS_WINDING_RULE,
                    rule == FI_EVEN_ODD ? GLU_TESS_WINDING_ODD : GLU_TESS_WINDING_NONZERO);
    gluTessNormal(tessellator, normal.x, normal.y, normal.z);
    gluTessBeginPolygon(tessellator, &job);
    feed_contours(tessellator, &job, contours.lengths);
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
    return job.status;
}

void fi_tessellation_free(fi_tessellation *tessellation) {
    free(tessellation->triangles.items);
    free(tessellation->crossings.items);
}
