// Polylines, and the lines that show the form of a surface.
#include "workstation/figure/topology.h"
#include "workstation/plotter/viewing.h"

// A face is edge on while the cosine of its angle to the viewer is below this; model files round their points.
#define EDGE_ON 1e-4

typedef struct tracing {
    fi_plotting *plotting;
    const fi_subject *subject;
    fi_exposure exposure;
    fi_viewing viewing;
} tracing;

static ficus_status trace(const tracing *job, uint32_t from, uint32_t to) {
    ficus_point ends[2] = {job->viewing.mesh.points.items[from], job->viewing.mesh.points.items[to]};
    if (!fi_view_segment(&job->viewing, ends)) return FICUS_OK;
    return fi_draw_segment(job->plotting, job->subject, job->exposure, ends[0], ends[1]);
}

static ficus_status trace_chains(const tracing *job, const fi_chains *chains) {
    const uint32_t *points = chains->indices.items;
    for (size_t i = 0; i < chains->lengths.count; points += chains->lengths.items[i++])
        for (uint32_t k = 1; k < chains->lengths.items[i]; k++) FI_TRY(trace(job, points[k - 1], points[k]));
    return FICUS_OK;
}

ficus_status fi_plot_polylines(fi_plotting *plotting, const fi_subject *subject) {
    const fi_look *look = subject->item->look;
    tracing job = {plotting, subject, FI_BEHIND_OR_COVERED};
    FI_TRY(fi_view_subject(plotting, subject, &job.viewing));
    if (job.viewing.out_of_sight) return FICUS_OK;
    FI_TRY(fi_take_pen(plotting, fi_pen_for(plotting, look, look->line)));
    return trace_chains(&job, &subject->item->figure->lines);
}

// 1 toward the viewer, -1 away, 0 edge on.
static int facing(const tracing *job, ficus_vector normal, ficus_point place) {
    double cosine = fi_dot(normal, fi_toward_eye(job->viewing.eye, place));
    return (cosine > EDGE_ON) - (cosine < -EDGE_ON);
}

// An edge-on face counts as a third way of facing. Otherwise a rounded step, seen square, would have no line at all.
static bool is_silhouette(const tracing *job, const fi_adjacency *adjacency, const signed char *facings,
                          size_t corner) {
    const ficus_mesh *mesh = &job->viewing.mesh;
    uint32_t neighbor = adjacency->neighbors[corner];
    if (neighbor == FI_NO_TRIANGLE || neighbor < corner / 3) return false;
    bool wound_alike =
        adjacency->closed || adjacency->welded[mesh->triangles.items[corner]] !=
                                 adjacency->welded[mesh->triangles.items[fi_opposite_corner(mesh, adjacency, corner)]];
    return facings[corner / 3] != (wound_alike ? facings[neighbor] : -facings[neighbor]);
}

static ficus_status trace_side(const tracing *job, size_t corner) {
    const uint32_t *corners = job->viewing.mesh.triangles.items;
    return trace(job, corners[corner], corners[fi_next_corner(corner)]);
}

static ficus_status trace_turns(const tracing *job, const fi_adjacency *adjacency, const signed char *facings) {
    const fi_seams *seams;
    FI_TRY(fi_figure_seams(job->subject->item->figure, &seams));
    for (size_t corner = 0; corner < job->viewing.mesh.triangles.count; corner++)
        if (is_silhouette(job, adjacency, facings, corner)) FI_TRY(trace_side(job, corner));
    for (size_t i = 0; i < seams->count; i++) {
        fi_seam seam = seams->items[i];
        if (facings[seam.corner / 3] > facings[seam.across / 3]) FI_TRY(trace_side(job, seam.corner));
    }
    return FICUS_OK;
}

static ficus_status trace_silhouettes(const tracing *job) {
    const ficus_mesh *mesh = &job->viewing.mesh;
    const fi_adjacency *adjacency;
    ficus_vector *normals;
    FI_TRY(fi_figure_adjacency(job->subject->item->figure, &adjacency));
    FI_TRY(fi_face_normals(mesh, adjacency, &normals));
    size_t count = mesh->triangles.count / 3;
    signed char *facings = calloc(count + 1, 1);
    for (size_t i = 0; i < count && facings; i++)
        facings[i] = (signed char)facing(job, normals[i], mesh->points.items[mesh->triangles.items[3 * i]]);
    ficus_status status = facings ? trace_turns(job, adjacency, facings) : fi_out_of_memory();
    free(facings);
    free(normals);
    return status;
}

static ficus_status trace_cut(void *context, const fi_facet *facet) {
    const tracing *job = context;
    for (int i = 0, before = 2; i < 3; before = i++) {
        if (facet->sides[before] != FI_SIDE_CUT) continue;
        ficus_point from = {facet->corners[before].x, facet->corners[before].y, facet->depths[before]};
        ficus_point to = {facet->corners[i].x, facet->corners[i].y, facet->depths[i]};
        FI_TRY(fi_draw_segment(job->plotting, job->subject, job->exposure, from, to));
    }
    return FICUS_OK;
}

static ficus_status note_facet(void *found, const fi_facet *facet) {
    (void)facet;
    *(bool *)found = true;
    return FICUS_OK;
}

fi_pen fi_outline_pen(const fi_plotting *plotting, const fi_subject *subject) {
    const fi_look *look = subject->item->look;
    fi_stroke stroke = look->edge;
    if (subject->interior != FI_FILLED || plotting->options.shaded) stroke.color = look->outline_color;
    if (look->interior_style == FICUS_INTERIOR_HOLLOW && !look->edges) stroke = (fi_stroke){look->interior_color, 1};
    fi_pen pen = fi_pen_for(plotting, look, stroke);
    pen.tidy = subject->item->figure->kind == FI_FIGURE_MESH || look->flags & FI_CAP;
    return pen;
}

ficus_status fi_plot_outline(fi_plotting *plotting, const fi_subject *subject) {
    const fi_look *look = subject->item->look;
    bool is_mesh = subject->item->figure->kind == FI_FIGURE_MESH;
    tracing job = {plotting, subject, is_mesh || look->flags & FI_CAP ? FI_BEHIND : FI_BEHIND_OR_COVERED};
    FI_TRY(fi_view_subject(plotting, subject, &job.viewing));
    bool shows = is_mesh || look->cull == FICUS_CULL_NONE; // a culled area takes its edges with it
    if (!shows) FI_TRY(fi_visit_facets(&job.viewing, look->cull, note_facet, &shows));
    if (job.viewing.out_of_sight || !shows) return FICUS_OK;

    const fi_chains *edges;
    FI_TRY(fi_figure_edges(subject->item->figure, &edges));
    FI_TRY(fi_take_pen(plotting, fi_outline_pen(plotting, subject)));
    FI_TRY(trace_chains(&job, edges));
    if (is_mesh) FI_TRY(trace_silhouettes(&job));
    if (is_mesh && job.viewing.cutting_count) FI_TRY(fi_visit_facets(&job.viewing, FICUS_CULL_NONE, trace_cut, &job));
    for (size_t i = 0; i < subject->crossing_count; i++) {
        const ficus_point *ends = plotting->crossings.items[subject->first_crossing + i].ends;
        FI_TRY(fi_draw_segment(plotting, subject, job.exposure, ends[0], ends[1]));
    }
    return FICUS_OK;
}
