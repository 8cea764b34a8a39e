// What is too thin to be hit by a ray, and is found within an aperture instead: lines, edges, markers and text.
#include "views/intersect.h"
#include "workstation/pick/probe.h"

static bool clip_to_view(const ficus_box *box, ficus_homogeneous a, ficus_homogeneous b, double *enter, double *leave) {
    fi_clip_planes planes = fi_view_clip_planes(&(ficus_view){.clip = *box});
    double from, to;
    if (!fi_clip_range(&planes, a, b, &from, &to)) return false;
    *enter = fi_max(*enter, from), *leave = fi_min(*leave, to);
    return *enter <= *leave;
}

static void touch(const fi_probe *probe, const fi_item *item, ficus_point point, double miss, fi_contact *contact) {
    double distance = fi_dot(fi_between(probe->ray.origin, point), probe->ray.direction);
    *contact = (fi_contact){item, point, fi_scale(probe->ray.direction, -1), distance, miss};
}

bool fi_probe_segment(const fi_probe *probe, const fi_item *item, ficus_point a, ficus_point b, fi_contact *contact) {
    const fi_projection *projection = &probe->shown->projection;
    ficus_homogeneous a_seen = fi_project(&projection->to_device, a), b_seen = fi_project(&projection->to_device, b);
    double enter = 0, leave = 1;
    if (!fi_probe_clip(probe, item, &(ficus_ray){a, fi_between(a, b)}, &enter, &leave) ||
        !clip_to_view(&projection->clip, a_seen, b_seen, &enter, &leave))
        return false;

    ficus_homogeneous first = fi_lerp_homogeneous(a_seen, b_seen, enter),
                      last = fi_lerp_homogeneous(a_seen, b_seen, leave);
    ficus_point p = fi_divide(first), q = fi_divide(last);
    double dx = q.x - p.x, dy = q.y - p.y, square = dx * dx + dy * dy;
    double s = square > 0 ? fi_clamp(((probe->x - p.x) * dx + (probe->y - p.y) * dy) / square, 0, 1) : q.z > p.z;
    double in_space = s * first.w / (s * first.w + (1 - s) * last.w);
    touch(probe, item, fi_lerp(a, b, enter + in_space * (leave - enter)),
          hypot(p.x + s * dx - probe->x, p.y + s * dy - probe->y), contact);
    return true;
}

typedef struct stroke_search {
    fi_probe *probe;
    double aperture;
    const fi_contact *surface;
    fi_contact best;
} stroke_search;

// A stroke is off to the side of the ray, so it is held against the surface's plane and not against its depth.
static bool is_hidden(const stroke_search *search, const fi_contact *stroke) {
    const fi_contact *surface = search->surface;
    if (!surface->item) return false;
    fi_contact level = *stroke;
    level.distance = surface->distance - fi_plane_side(&(ficus_plane){surface->point, surface->normal}, stroke->point);
    return !fi_contact_covers(search->probe, &level, surface);
}

static void offer(stroke_search *search, fi_contact contact, double width) {
    contact.miss = fi_max(contact.miss - width * search->probe->scale / 2, 0);
    if (contact.miss > search->aperture || is_hidden(search, &contact)) return;
    const fi_contact *best = &search->best;
    bool as_close = best->item && fabs(contact.miss - best->miss) <= 0.5;
    if (as_close && best->item != contact.item ? fi_contact_covers(search->probe, &contact, best)
                                               : !best->item || contact.miss < best->miss)
        search->best = contact;
}

static void try_segment(stroke_search *search, const fi_item *item, ficus_point a, ficus_point b, double width) {
    fi_contact contact;
    if (fi_probe_segment(search->probe, item, a, b, &contact)) offer(search, contact, width);
}

static ficus_point world_point(const fi_item *item, uint32_t index) {
    return fi_map_point(item->transform, item->figure->mesh.points.items[index]);
}

static void try_chains(stroke_search *search, const fi_item *item, const fi_chains *chains, double width) {
    const uint32_t *indices = chains->indices.items;
    for (size_t i = 0; i < chains->lengths.count; indices += chains->lengths.items[i++])
        for (size_t j = 1; j < chains->lengths.items[i]; j++)
            try_segment(search, item, world_point(item, indices[j - 1]), world_point(item, indices[j]), width);
}

static void try_edges(stroke_search *search, const fi_item *item) {
    // A filled face is picked by its surface; its edges add nothing.
    const fi_look *look = item->look;
    if (look->interior_style != FICUS_INTERIOR_HOLLOW && !(look->interior_style == FICUS_INTERIOR_EMPTY && look->edges))
        return;
    const fi_chains *edges;
    ficus_status status = fi_figure_edges(item->figure, &edges);
    if (status == FICUS_OK)
        try_chains(search, item, edges, look->edges ? look->edge.width : 1);
    else
        search->probe->status = status;
}

// Text counts as the whole rectangle of its extent.
static void try_text(stroke_search *search, const fi_item *item) {
    const fi_probe *probe = search->probe;
    if (fi_box_is_empty(&item->text->extent)) return;
    ficus_matrix to_world = fi_multiply(item->transform, &item->text->placement);
    static const int around[] = {0, 1, 3, 2};
    ficus_point corners[4];
    for (int i = 0; i < 4; i++) corners[i] = fi_map_point(&to_world, fi_box_corner(&item->text->extent, around[i]));
    for (int i = 0; i < 4; i++) try_segment(search, item, corners[i], corners[(i + 1) % 4], 0);

    double t;
    ficus_uv uv;
    if (!fi_ray_triangle(&probe->ray, corners[0], corners[1], corners[2], &t, &uv) &&
        !fi_ray_triangle(&probe->ray, corners[0], corners[2], corners[3], &t, &uv))
        return;
    ficus_point inside = fi_move(probe->ray.origin, fi_scale(probe->ray.direction, t));
    double enter = 0, leave = probe->length * (1 + 1e-9);
    if (!fi_probe_clip(probe, item, &probe->ray, &enter, &leave) || t < enter || t > leave) return;
    fi_contact contact;
    touch(probe, item, inside, 0, &contact);
    offer(search, contact, 0);
}

static void try_annotation(stroke_search *search, const fi_item *item) {
    const fi_probe *probe = search->probe;
    const ficus_box *extent = &item->text->extent;
    fi_annotation_place place;
    if (fi_box_is_empty(extent) ||
        !fi_place_annotation(item, &probe->shown->projection, probe->posting->sections, probe->scale, &place))
        return;
    ficus_vector away = {(probe->x - place.origin.x) / place.size, (probe->y - place.origin.y) / place.size, 0};
    double x = fi_dot(away, fi_column(&item->text->placement, 0)),
           y = fi_dot(away, fi_column(&item->text->placement, 1));
    double miss =
        place.size * hypot(x - fi_clamp(x, extent->xmin, extent->xmax), y - fi_clamp(y, extent->ymin, extent->ymax));
    fi_contact contact;
    touch(probe, item, fi_map_point(item->transform, fi_element_value(item->element)->annotation.point), miss,
          &contact);
    offer(search, contact, 0);
}

static void try_item(void *context, const fi_item *item) {
    stroke_search *search = context;
    const fi_look *look = item->look;
    if (!look->pickable) return;
    switch (item->figure->kind) {
    case FI_FIGURE_LINES: try_chains(search, item, &item->figure->lines, look->line.width); break;
    case FI_FIGURE_TEXT: try_text(search, item); break;
    case FI_FIGURE_ANNOTATION: try_annotation(search, item); break;
    case FI_FIGURE_CELLS: break;
    case FI_FIGURE_MARKERS:
        for (uint32_t i = 0; i < item->figure->mesh.points.count; i++)
            try_segment(search, item, world_point(item, i), world_point(item, i),
                        look->marker_type == FICUS_MARKER_DOT ? 1 : look->marker_size);
        break;
    default: try_edges(search, item);
    }
}

fi_contact fi_probe_strokes(fi_probe *probe, double aperture, const fi_contact *surface) {
    const fi_layer *layer = probe->shown->layer;
    stroke_search search = {probe, aperture, surface};
    // Boxes are grown by the aperture as they are searched, which covers strokes on a sloping surface.
    double limit = surface->item && !layer->no_depth_test_count
                       ? surface->distance + 4 * aperture * fi_probe_unit(probe, surface->point)
                       : INFINITY;
    if (layer->reach.pixels > 0) fi_probe_items(probe, aperture, &limit, try_item, &search);
    return search.best;
}
