// Section caps: the faces that close a solid where a section plane cuts it. They are items like any other, so they are
// drawn, plotted and picked alike.
//
// Each mesh that is closed, or would be but for cracks, gets its own cap in its own color. The other surfaces of an
// instance are taken as the faces of one solid, and capped together.
#include "workstation/display/contours.h"
#include "workstation/display/list.h"
#include "workstation/figure/topology.h"

// A box counts as this share larger than it is, so that rounding cannot hide a face that lies in the plane.
static const double box_margin = 1e-9;

// Whether a box reaches into the slab from a plane to `depth` on its kept side.
static bool meets_slab(const ficus_box *box, const ficus_plane *plane, double depth) {
    ficus_vector size = fi_box_size(box), n = plane->normal;
    double radius = (1 + box_margin) * (fabs(n.x) * size.x + fabs(n.y) * size.y + fabs(n.z) * size.z) / 2;
    double side = fi_plane_side(plane, fi_box_center(box));
    return side >= -radius && side <= radius + depth * fi_length(n);
}

static bool crosses(const ficus_box *box, const ficus_plane *plane) {
    return meets_slab(box, plane, 0);
}

static bool crosses_any(const ficus_box *box, const fi_sections *sections) {
    for (size_t i = 0; sections->caps && i < sections->count; i++)
        if (crosses(box, &sections->planes[i])) return true;
    return false;
}

ficus_status fi_caps_follow_sections(fi_display_list *list, const fi_sections *sections) {
    if (fi_same_bits(&list->sections, sections, sizeof *sections) && !(list->restyle && sections->caps))
        return FICUS_OK;
    for (size_t i = 0; i < list->layers.count; i++) {
        const fi_layer *layer = &list->layers.items[i]->layer;
        for (size_t j = 0; j < layer->cells.count; j++) {
            const fi_cell *cell = layer->cells.items[j];
            if (!crosses_any(&cell->bounds, sections) && !crosses_any(&cell->bounds, &list->sections)) continue;
            for (size_t k = 0; k < cell->items.count; k++) {
                fi_item *item = cell->items.items[k];
                if (item->instance->caps || crosses_any(&item->bounds, sections))
                    FI_TRY(fi_instance_need(list, item->instance, FI_NEEDS_CAPS));
            }
        }
    }
    memcpy(&list->sections, sections, sizeof *sections);
    return FICUS_OK;
}

void fi_caps_remove(fi_display_list *list, fi_instance *instance) {
    while (instance->caps) {
        fi_cap *cap = instance->caps;
        instance->caps = cap->next;
        fi_item_end(list, &cap->item);
        fi_element_release(cap->item.element);
        free(cap);
    }
}

static ficus_status add_cap(fi_display_list *list, const fi_item *part, const fi_contours *contours) {
    fi_cap *cap = calloc(1, sizeof *cap);
    if (!cap) return fi_out_of_memory();
    *cap = (fi_cap){{.instance = part->instance, .pick_id = part->pick_id}, part->element, part->instance->caps};
    part->instance->caps = cap;

    ficus_value value = {.lists = {{contours->points.items, contours->points.count},
                                   {contours->lengths.items, contours->lengths.count}}};
    fi_element *area;
    FI_TRY(fi_element_create(FICUS_ELEMENT_FILL_AREA_SET, &value, (ficus_bytes){0}, &area));
    cap->item.element = area;
    FI_TRY(fi_figure_of(area, &cap->item.figure));

    // Where solids overlap, the smaller cap shows. The arc tangent maps sizes of any magnitude into ranks from 0 to 1.
    cap->item.rank = (float)(0.5 - atan(log2(fi_length(fi_box_size(&cap->item.figure->bounds))) / 8) / 4);
    return fi_item_place(list, &cap->item, &FI_IDENTITY, part->look->attributes, part->look->flags | FI_CAP);
}

// Caps the triangles that one plane cuts, as far as the other planes leave them.
static ficus_status close_cut(fi_display_list *list, const fi_item *part, size_t plane, const fi_point_array *corners) {
    if (!corners->count) return FICUS_OK;
    fi_sections others = list->sections;
    others.planes[plane] = others.planes[--others.count];
    fi_contours contours = {0};
    ficus_status status =
        fi_cut_contours(corners, &list->sections.planes[plane], (ficus_planes){others.planes, others.count}, &contours);
    if (status == FICUS_OK && contours.lengths.count) status = add_cap(list, part, &contours);
    fi_contours_free(&contours);
    return status;
}

static ficus_status is_solid_alone(const fi_item *item, bool *solid) {
    *solid = false;
    if (item->figure->kind != FI_FIGURE_MESH || item->instance->entry_count == 1) return FICUS_OK;
    return fi_figure_is_sealed(item->figure, solid);
}

// The item of an entry if it is a visible surface that can be capped, and otherwise null.
static const fi_item *surface_of(const fi_entry *entry) {
    if (fi_entry_is_call(entry)) return NULL;
    const fi_item *item = entry->item;
    return item->cell && item->figure->mesh.triangles.count && fi_is_affine(item->transform) ? item : NULL;
}

static double slab_depth(const ficus_box *bounds) {
    return FI_DEEPEST_CUT * fi_length(fi_box_size(bounds));
}

// The box around the surfaces of an instance that a plane passes through.
static ficus_box bounds_of_cut_surfaces(const fi_instance *instance, const ficus_plane *plane) {
    ficus_box bounds = FI_EMPTY_BOX;
    for (size_t i = 0; i < instance->entry_count; i++) {
        const fi_item *item = surface_of(&instance->entries[i]);
        if (item && crosses(&item->bounds, plane)) fi_box_add_box(&bounds, &item->bounds);
    }
    return bounds;
}

// `own` and `shared` are room for the triangles of one solid mesh, and for those of all the other surfaces.
static ficus_status cap_plane(fi_display_list *list, const fi_instance *instance, size_t index, fi_point_array *own,
                              fi_point_array *shared) {
    const ficus_plane *plane = &list->sections.planes[index];
    ficus_box bounds = bounds_of_cut_surfaces(instance, plane);
    if (fi_box_is_empty(&bounds)) return FICUS_OK;
    double shared_depth = slab_depth(&bounds);
    const fi_item *largest_face = NULL;
    size_t most = 0;
    shared->count = 0;
    for (size_t i = 0; i < instance->entry_count; i++) {
        const fi_item *item = surface_of(&instance->entries[i]);
        if (!item || !meets_slab(&item->bounds, plane, shared_depth)) continue;
        bool solid;
        FI_TRY(is_solid_alone(item, &solid));
        if (solid) {
            own->count = 0;
            FI_TRY(fi_collect_slab(&item->figure->mesh, item->transform, plane, slab_depth(&item->bounds), own));
            FI_TRY(close_cut(list, item, index, own));
            continue;
        }
        size_t before = shared->count;
        FI_TRY(fi_collect_slab(&item->figure->mesh, item->transform, plane, shared_depth, shared));
        if (shared->count - before > most && crosses(&item->bounds, plane)) {
            most = shared->count - before;
            largest_face = item;
        }
    }
    return largest_face ? close_cut(list, largest_face, index, shared) : FICUS_OK;
}

ficus_status fi_caps_make(fi_display_list *list, fi_instance *instance) {
    fi_caps_remove(list, instance);
    fi_point_array own = {0}, shared = {0};
    ficus_status status = FICUS_OK;
    for (size_t i = 0; status == FICUS_OK && list->sections.caps && i < list->sections.count; i++)
        status = cap_plane(list, instance, i, &own, &shared);
    free(own.items);
    free(shared.items);
    return status;
}
