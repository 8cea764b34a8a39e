// Where a probe's ray meets filled surfaces.
#include "views/intersect.h"
#include "workstation/pick/probe.h"

#include <ficus/matrix.h>

// A figure with no more triangles than this is searched without a hierarchy.
#define FEW_TRIANGLES 32

typedef struct triangle_index {
    fi_attachment attachment;
    fi_bvh bvh;
} triangle_index;

static void destroy_index(fi_attachment *attachment) {
    fi_bvh_free(&((triangle_index *)attachment)->bvh);
    free(attachment);
}

static ficus_box triangle_box(const void *context, size_t triangle) {
    const ficus_mesh *mesh = context;
    ficus_box box = FI_EMPTY_BOX;
    for (size_t i = 3 * triangle; i < 3 * triangle + 3; i++)
        fi_box_add_point(&box, mesh->points.items[mesh->triangles.items[i]]);
    return box;
}

static ficus_status index_of(fi_figure *figure, const fi_bvh **bvh) {
    if (!figure->slots[FI_SLOT_PICK]) {
        fi_bvh built = {0};
        FI_TRY(fi_bvh_build(&built, figure->mesh.triangles.count / 3, 8, triangle_box, &figure->mesh));
        triangle_index *index = malloc(sizeof *index);
        if (!index) {
            fi_bvh_free(&built);
            return fi_out_of_memory();
        }
        *index = (triangle_index){{destroy_index}, built};
        figure->slots[FI_SLOT_PICK] = &index->attachment;
    }
    *bvh = &((const triangle_index *)figure->slots[FI_SLOT_PICK])->bvh;
    return FICUS_OK;
}

// The ray against one item. Triangles are tested in WC; `own_ray`, the same ray in MC, only steers the search.
typedef struct cast {
    const fi_probe *probe;
    const fi_item *item;
    ficus_ray own_ray;
    double epsilon;
    double enter, leave;
    fi_contact contact;
} cast;

static bool is_culled(const fi_item *item, bool counterclockwise) {
    if (item->look->cull == FICUS_CULL_NONE) return false;
    const ficus_matrix *m = item->transform;
    bool mirrored = fi_dot(fi_cross(fi_column(m, 0), fi_column(m, 1)), fi_column(m, 2)) < 0;
    return (counterclockwise != mirrored) == (item->look->cull == FICUS_CULL_FRONT);
}

static void try_triangle(void *context, size_t triangle) {
    cast *c = context;
    const ficus_mesh *mesh = &c->item->figure->mesh;
    const ficus_ray *ray = &c->probe->ray;
    ficus_point corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = fi_map_point(c->item->transform, mesh->points.items[mesh->triangles.items[3 * triangle + i]]);
    double t;
    ficus_uv uv;
    if (!fi_ray_triangle(ray, corners[0], corners[1], corners[2], &t, &uv) || t < c->enter || t > c->leave) return;

    ficus_vector u = fi_between(corners[0], corners[1]), v = fi_between(corners[0], corners[2]),
                 normal = fi_unit(fi_cross(u, v));
    bool facing = fi_dot(normal, ray->direction) < 0;
    if (is_culled(c->item, facing)) return;
    c->leave = t;
    c->contact = (fi_contact){c->item, fi_move(corners[0], fi_add(fi_scale(u, uv.u), fi_scale(v, uv.v))),
                              fi_scale(normal, facing ? 1 : -1), t};
}

static double distance_to(void *context, const ficus_box *box) {
    const cast *c = context;
    double enter = c->enter, leave = c->leave, h = c->epsilon;
    ficus_box grown = {box->xmin - h, box->xmax + h, box->ymin - h, box->ymax + h, box->zmin - h, box->zmax + h};
    return fi_ray_box(&c->own_ray, &grown, &enter, &leave) ? enter : INFINITY;
}

static ficus_status cast_at(cast *c) {
    const fi_item *item = c->item;
    size_t count = item->figure->mesh.triangles.count / 3;
    ficus_matrix inverse;
    if (count <= FEW_TRIANGLES || !fi_is_affine(item->transform) ||
        ficus_matrix_inverse(*item->transform, &inverse) != FICUS_OK) {
        for (size_t i = 0; i < count; i++) try_triangle(c, i);
        return FICUS_OK;
    }
    const fi_bvh *bvh;
    FI_TRY(index_of(item->figure, &bvh));
    c->own_ray =
        (ficus_ray){fi_map_point(&inverse, c->probe->ray.origin), fi_map_vector(&inverse, c->probe->ray.direction)};
    c->epsilon = 1e-7 * fi_length(fi_box_size(&item->figure->bounds));
    fi_bvh_search(bvh, &(fi_bvh_query){distance_to, try_triangle, c, &c->leave});
    return FICUS_OK;
}

typedef struct surface_search {
    fi_probe *probe;
    bool pickable_only;
    double limit;
    fi_contact best;
} surface_search;

static bool is_filled(const fi_item *item) {
    ficus_interior_style style = item->look->interior_style;
    return item->figure->kind == FI_FIGURE_CELLS ||
           (item->figure->mesh.triangles.count && style != FICUS_INTERIOR_HOLLOW && style != FICUS_INTERIOR_EMPTY);
}

static void try_item(void *context, const fi_item *item) {
    surface_search *search = context;
    fi_probe *probe = search->probe;
    if (!is_filled(item) || (search->pickable_only && !item->look->pickable)) return;
    // What lies exactly on a clipping plane is drawn.
    double epsilon = 1e-6 * fi_probe_unit(probe, fi_box_center(&item->bounds));
    cast c = {.probe = probe,
              .item = item,
              .enter = -fi_min(epsilon, 1e-6 * fi_probe_unit(probe, probe->ray.origin)),
              .leave = fi_min(probe->length + epsilon, search->limit)};
    if (!fi_probe_clip(probe, item, &probe->ray, &c.enter, &c.leave)) return;
    ficus_status status = cast_at(&c);
    if (status != FICUS_OK) probe->status = status;
    if (!fi_contact_covers(probe, &c.contact, &search->best)) return;
    search->best = c.contact;
    // The search goes on a little, for coplanar items; with painted ones about, depth settles nothing.
    if (!probe->shown->layer->no_depth_test_count)
        search->limit = c.contact.distance + 1e-2 * fi_probe_unit(probe, c.contact.point);
}

fi_contact fi_probe_surfaces(fi_probe *probe, bool pickable_only) {
    surface_search search = {probe, pickable_only, INFINITY};
    fi_probe_items(probe, -1, &search.limit, try_item, &search);
    return search.best;
}
