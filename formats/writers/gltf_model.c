#include "formats/writers/gltf_model.h"

#include "formats/conventions.h"
#include "formats/srgb.h"
#include "views/arithmetic.h"

#include <ficus/matrix.h>
#include <float.h>

static void store_item(const fi_export_geometry *g, fi_gltf_array array, size_t i, uint8_t *bytes) {
    if (array == FI_GLTF_INDICES) {
        fi_store_bits(g->indices.items[i], bytes);
    } else if (array == FI_GLTF_UV) {
        fi_store_float(g->uvs.items[i].u, bytes);
        fi_store_float(1 - g->uvs.items[i].v, bytes + 4);
    } else if (array == FI_GLTF_COLOR) {
        ficus_rgba c = g->colors.items[i];
        const double linear[] = {fi_from_srgb(c.r), fi_from_srgb(c.g), fi_from_srgb(c.b), c.a};
        for (size_t k = 0; k < 4; k++) fi_store_float(linear[k], bytes + 4 * k);
    } else {
        ficus_vector v =
            array == FI_GLTF_NORMAL ? g->normals.items[i] : fi_between((ficus_point){0, 0, 0}, g->points.items[i]);
        const double xyz[] = {v.x, v.y, v.z};
        for (size_t k = 0; k < 3; k++) fi_store_float(xyz[k], bytes + 4 * k);
    }
}

static ficus_status add_shape(fi_gltf_model *model, const fi_export_geometry *g) {
    const size_t counts[] = {g->indices.count, g->points.count, g->normals.count, g->colors.count, g->uvs.count};
    const size_t sizes[] = {4, 12, 12, 16, 8};
    size_t first = model->accessors.count;
    for (fi_gltf_array array = 0; array < FI_GLTF_ARRAYS; array++) {
        if (counts[array] == 0) continue;
        fi_gltf_accessor accessor = {array, model->buffer.count, counts[array] * sizes[array], counts[array],
                                     FI_EMPTY_BOX};
        FI_TRY(fi_reserve(&model->buffer, accessor.offset + accessor.size));
        for (size_t i = 0; i < accessor.count; i++) {
            store_item(g, array, i, model->buffer.items + accessor.offset + i * sizes[array]);
            if (array == FI_GLTF_POSITION) fi_box_add_point(&accessor.box, g->points.items[i]);
        }
        model->buffer.count += accessor.size;
        FI_TRY(fi_push(&model->accessors, accessor));
    }
    return fi_push(&model->shapes, (fi_gltf_shape){g->corners, first, model->accessors.count, g->colors.count > 0});
}

// A primitive is stored once, unless a transform has to go into its points. `shape` is 0 if it draws nothing.
static ficus_status find_shape(fi_writer *writer, fi_gltf_model *model, const ficus_matrix *baked, size_t *shape) {
    uint64_t key = FI_KEY(writer->walk.primitive);
    *shape = baked ? 0 : (uintptr_t)fi_map_get(&model->shape_index, key);
    if (*shape) return FICUS_OK;
    FI_TRY(fi_fill_geometry(&writer->geometry, writer->walk.visit.element));
    if (writer->geometry.indices.count == 0) return FICUS_OK;
    FI_TRY(fi_transform_geometry(&writer->geometry, baked ? baked : &FI_IDENTITY, FLT_MAX));
    FI_TRY(add_shape(model, &writer->geometry));
    *shape = model->shapes.count;
    return baked ? FICUS_OK : fi_map_put(&model->shape_index, key, (void *)(uintptr_t)*shape);
}

static bool same_matrix(const ficus_matrix *a, const ficus_matrix *b) {
    for (int i = 0; i < 16; i++)
        if (a->m[i / 4][i % 4] != b->m[i / 4][i % 4]) return false;
    return true;
}

// What takes a node's coordinates to `world`. False unless it is a scale, a turn and a move, all that a node may hold.
static bool step_between(const ficus_matrix *node_world, const ficus_matrix *world, ficus_matrix *step) {
    *step = FI_IDENTITY;
    if (same_matrix(node_world, world)) return true;
    ficus_matrix inverse = FI_IDENTITY;
    ficus_matrix_inverse(*node_world, &inverse); // every node's world has passed the last test below
    *step = fi_multiply(&inverse, world);
    for (int i = 0; i < 3; i++) {
        ficus_vector a = fi_column(step, i), b = fi_column(step, (i + 1) % 3);
        if (!(fabs(fi_dot(fi_unit(a), fi_unit(b))) < 1e-6 && fi_length(a) < FLT_MAX && fabs(step->m[i][3]) < FLT_MAX))
            return false;
    }
    return fi_is_affine(step) && ficus_matrix_inverse(*world, &inverse) == FICUS_OK;
}

static ficus_status add_child(fi_gltf_model *model, size_t parent_number, fi_gltf_node node) {
    FI_TRY(fi_push(&model->nodes, node));
    if (parent_number == 0) return FICUS_OK;
    fi_gltf_node *parent = &model->nodes.items[parent_number - 1];
    *(parent->last_child ? &model->nodes.items[parent->last_child - 1].next_sibling : &parent->first_child) =
        model->nodes.count;
    parent->last_child = model->nodes.count;
    return FICUS_OK;
}

// Gives each structure on the path a node. One whose transform no node may hold stays where its parent is.
static ficus_status open_nodes(fi_writer *writer, fi_gltf_model *model) {
    const fi_walk *walk = &writer->walk;
    FI_TRY(fi_note_written(writer, &model->open_nodes.count));
    for (size_t depth = model->open_nodes.count; depth < walk->visit.path.count; depth++) {
        size_t parent = depth ? model->open_nodes.items[depth - 1] : 0;
        ficus_matrix outer = parent ? model->nodes.items[parent - 1].world : FI_IDENTITY;
        fi_gltf_node node = {.named = true,
                             .id = walk->visit.path.items[depth].structure,
                             .world = walk->frames.items[depth].state.global};
        if (!step_between(&outer, &node.world, &node.matrix)) {
            node.matrix = FI_IDENTITY;
            node.world = outer;
        }
        if (depth == 0) node.matrix = fi_conversion(writer->options.units / 1000, writer->options.up, FICUS_UP_Y);
        FI_TRY(add_child(model, parent, node));
        FI_TRY(fi_push(&model->open_nodes, model->nodes.count));
    }
    return FICUS_OK;
}

// The structure's node or, for a primitive after a transform, a node below it.
static ficus_status find_holder(fi_gltf_model *model, const ficus_matrix *world, const ficus_matrix *step,
                                size_t *holder) {
    const fi_gltf_node *own = &model->nodes.items[*holder - 1];
    if (same_matrix(&own->world, world)) return FICUS_OK;
    const fi_gltf_node *last = own->last_child ? &model->nodes.items[own->last_child - 1] : NULL;
    if (!last || last->named || !same_matrix(&last->world, world))
        FI_TRY(add_child(model, *holder, (fi_gltf_node){.matrix = *step, .world = *world}));
    *holder = model->nodes.items[*holder - 1].last_child;
    return FICUS_OK;
}

static ficus_status add_primitive(fi_writer *writer, void *context) {
    fi_gltf_model *model = context;
    const ficus_visit *visit = &writer->walk.visit;
    if (visit->element->type == FICUS_ELEMENT_TEXT || visit->element->type == FICUS_ELEMENT_ANNOTATION) return FICUS_OK;
    FI_TRY(open_nodes(writer, model));
    size_t holder = model->open_nodes.items[model->open_nodes.count - 1];
    ficus_matrix step;
    bool fits = step_between(&model->nodes.items[holder - 1].world, &visit->transform, &step);
    fi_gltf_primitive primitive = {0};
    FI_TRY(find_shape(writer, model, fits ? NULL : &step, &primitive.shape));
    if (primitive.shape == 0) return FICUS_OK;
    if (fits) FI_TRY(find_holder(model, &visit->transform, &step, &holder));
    const fi_gltf_shape *shape = &model->shapes.items[primitive.shape - 1];
    if (!shape->has_colors) FI_TRY(fi_find_color(writer, shape->corners, &primitive.material));

    FI_TRY(fi_push(&model->primitives, primitive));
    fi_gltf_node *node = &model->nodes.items[holder - 1];
    *(node->last_primitive ? &model->primitives.items[node->last_primitive - 1].next : &node->first_primitive) =
        model->primitives.count;
    node->last_primitive = model->primitives.count;
    return FICUS_OK;
}

static bool same_primitives(const fi_gltf_primitive *all, size_t a, size_t b) {
    for (; a && b; a = all[a - 1].next, b = all[b - 1].next)
        if (all[a - 1].shape != all[b - 1].shape || all[a - 1].material != all[b - 1].material) return false;
    return a == b;
}

// Nodes with the same primitives share a mesh.
static ficus_status find_mesh(fi_gltf_model *model, size_t index) {
    const fi_gltf_primitive *all = model->primitives.items;
    fi_gltf_node *node = &model->nodes.items[index];
    uint64_t key = 0;
    for (size_t p = node->first_primitive; p; p = all[p - 1].next)
        key = fi_hash(fi_hash(key ^ all[p - 1].shape) ^ all[p - 1].material);
    for (; (node->mesh = (uintptr_t)fi_map_get(&model->mesh_index, key)); key++) {
        const fi_gltf_node *owner = &model->nodes.items[model->meshes.items[node->mesh - 1]];
        if (same_primitives(all, owner->first_primitive, node->first_primitive)) return FICUS_OK;
    }
    FI_TRY(fi_push(&model->meshes, index));
    node->mesh = model->meshes.count;
    return fi_map_put(&model->mesh_index, key, (void *)(uintptr_t)node->mesh);
}

ficus_status fi_gather_gltf(fi_writer *writer, fi_gltf_model *model) {
    FI_TRY(fi_write_each(writer, add_primitive, model));
    for (size_t i = 0; i < model->nodes.count; i++)
        if (model->nodes.items[i].first_primitive) FI_TRY(find_mesh(model, i));
    return model->meshes.count ? FICUS_OK : fi_nothing_to_write();
}

void fi_free_gltf(fi_gltf_model *model) {
    free(model->buffer.items);
    free(model->accessors.items);
    free(model->shapes.items);
    free(model->primitives.items);
    free(model->nodes.items);
    free(model->meshes.items);
    free(model->open_nodes.items);
    fi_map_free(&model->shape_index);
    fi_map_free(&model->mesh_index);
}
