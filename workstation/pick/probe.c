#include "workstation/pick/probe.h"

#include "views/intersect.h"
#include "workstation/display/list.h"

// Boxes are grown by at least this many pixels, so that rounding cannot make the ray miss a flat one.
#define LEAST_MARGIN 1e-6

// Ink reaches its radius along both axes of the screen at once. This is the square root of 2, rounded up.
#define DIAGONAL 1.5

bool fi_cast_ray(const fi_projection *projection, double x, double y, ficus_ray *ray, double *length) {
    // The direction comes from the eye, not from two points on the ray, whose difference may be lost in rounding.
    const ficus_box *clip = &projection->clip;
    ficus_homogeneous front = fi_project(&projection->to_world, (ficus_point){x, y, clip->zmax});
    ficus_homogeneous back = fi_project(&projection->to_world, (ficus_point){x, y, clip->zmin});
    ficus_homogeneous eye = projection->eye;
    if (!(front.w > 0)) return false;
    ray->origin = fi_divide(front);
    ray->direction = (ficus_vector){-eye.x, -eye.y, -eye.z};
    if (eye.w != 0)
        ray->direction =
            fi_unit((ficus_vector){back.x - eye.x * back.w, back.y - eye.y * back.w, back.z - eye.z * back.w});
    *length = back.w > 0 ? fi_dot(fi_between(ray->origin, fi_divide(back)), ray->direction) : INFINITY;
    return true;
}

bool fi_probe_aim(fi_probe *probe, const fi_frame *frame, const fi_shown_posting *posting, const fi_shown_layer *shown,
                  double x, double y) {
    const fi_projection *projection = &shown->projection;
    const ficus_box *clip = &projection->clip;
    if (fi_box_is_empty(clip) || x < clip->xmin || x > clip->xmax || y < clip->ymin || y > clip->ymax) return false;
    *probe = (fi_probe){frame, posting, shown, x, y, frame->surface.scale};
    probe->spread =
        fi_max(fi_length(fi_column(&projection->to_world, 0)), fi_length(fi_column(&projection->to_world, 1)));
    return fi_cast_ray(projection, x, y, &probe->ray, &probe->length);
}

double fi_probe_unit(const fi_probe *probe, ficus_point point) {
    const double *row = probe->shown->projection.to_device.m[3];
    return probe->spread * fabs(row[0] * point.x + row[1] * point.y + row[2] * point.z + row[3]);
}

// A search down the two levels of BVH: a layer's over its cells, and a cell's over its items.
typedef struct descent {
    const fi_probe *probe;
    double radius;
    fi_reach reach; // That of the layer, cell or item that is being tested.
    const fi_cell *cell;
    const double *limit;
    fi_probe_visitor *visit;
    void *context;
} descent;

static double distance_to(void *context, const ficus_box *box) {
    const descent *search = context;
    const fi_probe *probe = search->probe;
    const fi_projection *projection = &probe->shown->projection;

    // A box is grown by what the radius measures at its far corner.
    const double *row = projection->to_device.m[3];
    ficus_point far = fi_box_corner(box, (row[0] > 0) | (row[1] > 0) << 1 | (row[2] > 0) << 2);
    double radius = search->radius == FI_IGNORE_INK ? LEAST_MARGIN
                                                    : DIAGONAL * (search->radius + search->reach.pixels * probe->scale +
                                                                  search->reach.npc * projection->npc_size);
    double margin = radius * fi_probe_unit(probe, far);
    ficus_box grown = {box->xmin - margin, box->xmax + margin, box->ymin - margin,
                       box->ymax + margin, box->zmin - margin, box->zmax + margin};
    double enter = 0, leave = probe->length;
    return fi_ray_box(&probe->ray, &grown, &enter, &leave) ? enter : INFINITY;
}

static void visit_item(void *context, size_t index) {
    descent search = *(const descent *)context;
    const fi_item *item = search.cell->items.items[index];
    search.reach = item->reach;
    double distance = distance_to(&search, &item->bounds);
    if (distance < INFINITY && distance <= *search.limit) search.visit(search.context, item);
}

static void visit_cell(void *context, size_t index) {
    descent search = *(const descent *)context;
    search.cell = search.probe->shown->layer->cells.items[index];
    search.reach = search.cell->reach;
    fi_bvh_search(&search.cell->bvh, &(fi_bvh_query){distance_to, visit_item, &search, search.limit});
}

void fi_probe_items(const fi_probe *probe, double radius, const double *limit, fi_probe_visitor *visit, void *context) {
    const fi_layer *layer = probe->shown->layer;
    descent search = {probe, radius, layer->reach, NULL, limit, visit, context};
    fi_bvh_search(&layer->bvh, &(fi_bvh_query){distance_to, visit_cell, &search, limit});
}

static bool clip_to(ficus_planes planes, const ficus_ray *ray, double *enter, double *leave) {
    for (size_t i = 0; i < planes.count; i++) {
        double side = fi_plane_side(&planes.items[i], ray->origin);
        double rate = fi_dot(planes.items[i].normal, ray->direction);
        if (rate == 0 && side < 0) return false;
        if (rate > 0) *enter = fi_max(*enter, -side / rate);
        if (rate < 0) *leave = fi_min(*leave, -side / rate);
    }
    return *enter <= *leave;
}

bool fi_probe_clip(const fi_probe *probe, const fi_item *item, const ficus_ray *ray, double *enter, double *leave) {
    return clip_to(item->look->clip_volume, ray, enter, leave) &&
           (!item->look->sectioned || clip_to(probe->posting->sections, ray, enter, leave));
}

bool fi_contact_covers(const fi_probe *probe, const fi_contact *a, const fi_contact *b) {
    if (!a->item || !b->item) return a->item;
    if (a->item->look->hlhsr && b->item->look->hlhsr) {
        bool coplanar = fabs(a->distance - b->distance) <= FI_COPLANAR_PIXELS * fi_probe_unit(probe, a->point);
        if (!coplanar) return a->distance < b->distance;
        if (a->item->rank != b->item->rank) return a->item->rank > b->item->rank;
    }
    return fi_compare_items(a->item, b->item) > 0;
}
