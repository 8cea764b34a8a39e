// Instancing: a figure is uploaded once, and each item adds only its place and color.
#include "workstation/gl/batches/batch.h"

typedef struct instances {
    fi_shape *shape;
    fi_placement *placements;
    size_t count;
} instances;

static fi_placement place(const fi_member *member, const fi_space *from, const fi_space *to) {
    const ficus_matrix *m = &member->item->transform;
    fi_placement placement = {.color = member->color, .rank = member->item->rank};
    float origin[3];
    fi_store_vector(origin, fi_in_space(to, fi_map_point(m, from->origin)));
    double ratio = from->unit / to->unit;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) placement.rows[row][column] = (float)(m->m[row][column] * ratio);
        placement.rows[row][3] = origin[row];
    }
    return placement;
}

// At least the greatest singular value, and just that where the columns are square to each other.
static double stretch_of(const ficus_matrix *m) {
    ficus_vector x = fi_column(m, 0), y = fi_column(m, 1), z = fi_column(m, 2);
    double shear = fabs(fi_dot(x, y)) + fabs(fi_dot(y, z)) + fabs(fi_dot(z, x));
    return sqrt(fi_max(fi_dot(x, x), fi_max(fi_dot(y, y), fi_dot(z, z))) + shear);
}

static bool same_linear_part(const ficus_matrix *a, const ficus_matrix *b) {
    for (int row = 0; row < 3; row++)
        if (a->m[row][0] != b->m[row][0] || a->m[row][1] != b->m[row][1] || a->m[row][2] != b->m[row][2]) return false;
    return true;
}

static void measure_instances(fi_batch *batch, const fi_shape *shape) {
    const ficus_matrix *first = &batch->members.items[0].item->transform;
    batch->stretch = stretch_of(first);
    batch->aligned = true;
    batch->origins = FI_EMPTY_BOX;
    for (size_t i = 0; i < batch->members.count; i++) {
        const ficus_matrix *m = &batch->members.items[i].item->transform;
        fi_box_add_point(&batch->origins, fi_map_point(m, shape->space.origin));
        if (same_linear_part(m, first)) continue;
        batch->aligned = false;
        batch->stretch = fi_max(batch->stretch, stretch_of(m));
    }
}

static ficus_status make_instances(fi_resource *resource, const void *source) {
    fi_geometry *geometry = (fi_geometry *)resource;
    const instances *made = source;
    geometry->shape = made->shape;
    geometry->flat = made->shape->flat;
    geometry->shape->resource.references++;
    FI_TRY(fi_buffer_create(resource->device, made->placements, made->count * sizeof(fi_placement),
                            &geometry->placements));
    geometry->array = fi_vertex_array_create(resource->device, made->shape->vertices.buffer.name);
    fi_vertex_array_add_placements(geometry->placements.name);
    return FICUS_OK;
}

static ficus_status place_members(fi_gl_device *device, fi_batch *batch, fi_shape *shape) {
    static const fi_resource_kind kind = {sizeof(fi_geometry), make_instances, fi_geometry_clear};
    instances made = {shape, fi_allocate(batch->members.count, sizeof(fi_placement)), batch->members.count};
    if (!made.placements) return fi_out_of_memory();
    batch->placements = made.placements;
    for (size_t i = 0; i < made.count; i++)
        made.placements[i] = place(&batch->members.items[i], &shape->space, &batch->space);
    measure_instances(batch, shape);
    uint64_t key = fi_mix_bytes(shape->resource.key, made.placements, made.count * sizeof(fi_placement));
    fi_resource *resource = NULL;
    ficus_status status = fi_resource_obtain(device, &kind, key, &made, &resource);
    batch->geometry = (fi_geometry *)resource;
    return status;
}

ficus_status fi_batch_instance(fi_gl_device *device, fi_batch *batch) {
    fi_shape *shape;
    FI_TRY(fi_shape_obtain(device, batch->members.items[0].item->figure, fi_batch_part(batch), &shape));
    ficus_status status = place_members(device, batch, shape);
    fi_resource_release(&shape->resource);
    return status;
}
