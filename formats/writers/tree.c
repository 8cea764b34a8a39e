#include "formats/writers/tree.h"

#include "views/arithmetic.h"

#include <ficus/matrix.h>
#include <float.h>

// Axes count as perpendicular up to this cosine, which is about what single precision leaves of a right angle.
static const double most_skew = 1e-6;

static bool same_matrix(const ficus_matrix *a, const ficus_matrix *b) {
    for (int i = 0; i < 16; i++)
        if (a->m[i / 4][i % 4] != b->m[i / 4][i % 4]) return false;
    return true;
}

// Finds the matrix that takes `node_world` to `world`. Returns whether it is made of a scale, a rotation and a
// translation, which is all that a glTF node may hold.
static bool step_between(const ficus_matrix *node_world, const ficus_matrix *world, ficus_matrix *step) {
    *step = FI_IDENTITY;
    if (same_matrix(node_world, world)) return true;
    ficus_matrix inverse = FI_IDENTITY;
    ficus_matrix_inverse(*node_world, &inverse); // Every node's world has passed the last test below.
    *step = fi_multiply(&inverse, world);
    for (int i = 0; i < 3; i++) {
        ficus_vector a = fi_column(step, i), b = fi_column(step, (i + 1) % 3);
        if (!(fabs(fi_dot(fi_unit(a), fi_unit(b))) < most_skew && fi_length(a) < FLT_MAX &&
              fabs(step->m[i][3]) < FLT_MAX))
            return false;
    }
    return fi_is_affine(step) && ficus_matrix_inverse(*world, &inverse) == FICUS_OK;
}

static ficus_status add_child(fi_tree *tree, size_t parent_number, fi_tree_node node) {
    FI_TRY(fi_push(&tree->nodes, node));
    if (parent_number == 0) return FICUS_OK;
    fi_tree_node *parent = &tree->nodes.items[parent_number - 1];
    *(parent->last_child ? &tree->nodes.items[parent->last_child - 1].next_sibling : &parent->first_child) =
        tree->nodes.count;
    parent->last_child = tree->nodes.count;
    return FICUS_OK;
}

// Gives each structure on the path a node. One whose transform no node may hold stays where its parent is.
static ficus_status open_nodes(fi_writer *writer, fi_tree *tree) {
    const fi_walk *walk = &writer->walk;
    FI_TRY(fi_note_written(writer, &tree->open_nodes.count));
    for (size_t depth = tree->open_nodes.count; depth < walk->visit.path.count; depth++) {
        size_t parent = depth ? tree->open_nodes.items[depth - 1] : 0;
        ficus_matrix outer = parent ? tree->nodes.items[parent - 1].world : FI_IDENTITY;
        fi_tree_node node = {.named = true,
                             .id = walk->visit.path.items[depth].structure,
                             .world = walk->frames.items[depth].state.global};
        if (!step_between(&outer, &node.world, &node.matrix)) {
            node.matrix = FI_IDENTITY;
            node.world = outer;
        }
        if (depth == 0) node.matrix = tree->root_matrix;
        FI_TRY(add_child(tree, parent, node));
        FI_TRY(fi_push(&tree->open_nodes, tree->nodes.count));
    }
    return FICUS_OK;
}

// Keeps the structure's node as the holder or, for a primitive after a transform, finds a node below it.
static ficus_status find_holder(fi_tree *tree, const ficus_matrix *world, const ficus_matrix *step, size_t *holder) {
    const fi_tree_node *own = &tree->nodes.items[*holder - 1];
    if (same_matrix(&own->world, world)) return FICUS_OK;
    const fi_tree_node *last = own->last_child ? &tree->nodes.items[own->last_child - 1] : NULL;
    if (!last || last->named || !same_matrix(&last->world, world))
        FI_TRY(add_child(tree, *holder, (fi_tree_node){.matrix = *step, .world = *world}));
    *holder = tree->nodes.items[*holder - 1].last_child;
    return FICUS_OK;
}

static ficus_status add_shape(fi_tree *tree, fi_tree_shape shape, size_t *number) {
    FI_TRY(fi_push(&tree->shapes, shape));
    *number = tree->shapes.count;
    return FICUS_OK;
}

// Describes the primitive that is being visited. It has no corners if the tree has no use for it.
static ficus_status describe(fi_writer *writer, const fi_tree *tree, fi_tree_shape *shape) {
    const fi_export_geometry *geometry = &writer->geometry;
    FI_TRY(fi_fill_geometry(&writer->geometry, writer->walk.visit.element));
    bool is_wanted = geometry->indices.count > 0 && (geometry->corners == 3 || !tree->only_triangles);
    *shape = (fi_tree_shape){.primitive = writer->walk.primitive,
                             .matrix = FI_IDENTITY,
                             .corners = is_wanted ? geometry->corners : 0,
                             .has_colors = geometry->colors.count > 0,
                             .has_uvs = geometry->uvs.count > 0};
    return FICUS_OK;
}

// A primitive has one shape for all its instances, but for those whose transform has to go into its points.
static ficus_status add_primitive(fi_writer *writer, void *context) {
    fi_tree *tree = context;
    const ficus_visit *visit = &writer->walk.visit;
    uint64_t key = FI_KEY(writer->walk.primitive);
    fi_tree_primitive primitive = {.shape = (uintptr_t)fi_map_get(&tree->shape_index, key)};
    fi_tree_shape shape;
    if (primitive.shape)
        shape = tree->shapes.items[primitive.shape - 1];
    else
        FI_TRY(describe(writer, tree, &shape));
    if (shape.corners == 0) return FICUS_OK;

    FI_TRY(open_nodes(writer, tree));
    size_t holder = tree->open_nodes.items[tree->open_nodes.count - 1];
    ficus_matrix step;
    if (step_between(&tree->nodes.items[holder - 1].world, &visit->transform, &step)) {
        FI_TRY(find_holder(tree, &visit->transform, &step, &holder));
        if (!primitive.shape) FI_TRY(add_shape(tree, shape, &primitive.shape));
        FI_TRY(fi_map_put(&tree->shape_index, key, (void *)(uintptr_t)primitive.shape));
    } else {
        shape.matrix = step;
        FI_TRY(add_shape(tree, shape, &primitive.shape));
    }
    if (!shape.has_colors) FI_TRY(fi_find_color(writer, shape.corners, &primitive.color));
    const fi_element *texture = fi_walk_state(&writer->walk)->attributes->texture;
    if (texture && shape.has_uvs) primitive.texture = &fi_element_value(texture)->texture;

    FI_TRY(fi_push(&tree->primitives, primitive));
    fi_tree_node *node = &tree->nodes.items[holder - 1];
    *(node->last_primitive ? &tree->primitives.items[node->last_primitive - 1].next : &node->first_primitive) =
        tree->primitives.count;
    node->last_primitive = tree->primitives.count;
    return FICUS_OK;
}

static bool same_primitives(const fi_tree_primitive *all, size_t a, size_t b) {
    for (; a && b; a = all[a - 1].next, b = all[b - 1].next)
        if (all[a - 1].shape != all[b - 1].shape || all[a - 1].color != all[b - 1].color ||
            all[a - 1].texture != all[b - 1].texture)
            return false;
    return a == b;
}

// Nodes with the same primitives share a mesh.
static ficus_status find_mesh(fi_tree *tree, size_t index) {
    const fi_tree_primitive *all = tree->primitives.items;
    fi_tree_node *node = &tree->nodes.items[index];
    uint64_t key = 0;
    for (size_t p = node->first_primitive; p; p = all[p - 1].next)
        key = fi_hash(fi_hash(key ^ all[p - 1].shape) ^ all[p - 1].color) ^ FI_KEY(all[p - 1].texture);
    for (; (node->mesh = (uintptr_t)fi_map_get(&tree->mesh_index, key)); key++) {
        const fi_tree_node *owner = &tree->nodes.items[tree->meshes.items[node->mesh - 1]];
        if (same_primitives(all, owner->first_primitive, node->first_primitive)) return FICUS_OK;
    }
    FI_TRY(fi_push(&tree->meshes, index));
    node->mesh = tree->meshes.count;
    return fi_map_put(&tree->mesh_index, key, (void *)(uintptr_t)node->mesh);
}

ficus_status fi_gather_tree(fi_writer *writer, fi_tree *tree) {
    FI_TRY(fi_write_each(writer, add_primitive, tree));
    for (size_t i = 0; i < tree->nodes.count; i++)
        if (tree->nodes.items[i].first_primitive) FI_TRY(find_mesh(tree, i));
    return FICUS_OK;
}

ficus_status fi_fill_shape(fi_export_geometry *geometry, const fi_tree_shape *shape) {
    ficus_element primitive;
    fi_element_read(shape->primitive, &primitive);
    FI_TRY(fi_fill_geometry(geometry, &primitive));
    return fi_transform_geometry(geometry, &shape->matrix, FLT_MAX);
}

void fi_free_tree(fi_tree *tree) {
    free(tree->shapes.items);
    free(tree->primitives.items);
    free(tree->nodes.items);
    free(tree->meshes.items);
    free(tree->open_nodes.items);
    fi_map_free(&tree->shape_index);
    fi_map_free(&tree->mesh_index);
}
