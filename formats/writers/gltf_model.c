#include "formats/writers/gltf_model.h"

#include "formats/conventions.h"
#include "formats/srgb.h"
#include "formats/writers/png.h"
#include "views/arithmetic.h"

enum { MILLIMETRES_IN_A_METRE = 1000 };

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

// Points are in the order of their indices already, so those are left out.
static ficus_status add_shape(fi_gltf_model *model, const fi_export_geometry *g) {
    const size_t counts[] = {g->corners > 1 ? g->indices.count : 0, g->points.count, g->normals.count, g->colors.count,
                             g->uvs.count};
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
    bool is_translucent = false;
    for (size_t i = 0; i < g->colors.count; i++) is_translucent |= g->colors.items[i].a < 1;
    return fi_push(&model->shapes, (fi_gltf_shape){first, model->accessors.count, is_translucent});
}

static fi_alpha_mode alpha_mode_of(ficus_bytes pixels) {
    fi_alpha_mode mode = FI_ALPHA_OPAQUE;
    for (size_t i = 3; i < pixels.count && mode != FI_ALPHA_BLEND; i += 4)
        if (pixels.items[i] < UINT8_MAX) mode = pixels.items[i] ? FI_ALPHA_BLEND : FI_ALPHA_MASK;
    return mode;
}

static bool same_texture(const ficus_texture *a, const ficus_texture *b) {
    return a->width == b->width && a->height == b->height && a->clamp == b->clamp && a->nearest == b->nearest &&
           fi_same_bits(a->pixels.items, b->pixels.items, a->pixels.count);
}

// Each structure holds its own copy of a texture, so textures are told apart by their contents.
static ficus_status find_by_contents(fi_gltf_model *model, const ficus_texture *source, size_t *number) {
    uint64_t key = fi_hash_bytes(source->pixels.items, source->pixels.count, 0);
    for (; (*number = (uintptr_t)fi_map_get(&model->textures_by_contents, key)); key++)
        if (same_texture(model->textures.items[*number - 1].source, source)) return FICUS_OK;

    fi_gltf_texture texture = {source, model->buffer.count, 0, alpha_mode_of(source->pixels)};
    FI_TRY(fi_reserve(&model->buffer, texture.offset + fi_png_size_bound(source) + 3));
    FI_TRY(fi_encode_png(source, model->buffer.items + texture.offset, &texture.size));
    model->buffer.count += texture.size;
    while (model->buffer.count % 4) model->buffer.items[model->buffer.count++] = 0; // GLB wants whole words.
    FI_TRY(fi_push(&model->textures, texture));
    *number = model->textures.count;
    return fi_map_put(&model->textures_by_contents, key, (void *)(uintptr_t)*number);
}

static ficus_status find_texture(fi_gltf_model *model, const ficus_texture *source, size_t *number) {
    *number = (uintptr_t)fi_map_get(&model->textures_by_address, FI_KEY(source));
    if (*number) return FICUS_OK;
    FI_TRY(find_by_contents(model, source, number));
    return fi_map_put(&model->textures_by_address, FI_KEY(source), (void *)(uintptr_t)*number);
}

// Vertex colors get a white material, because glTF's default one is an opaque metal.
static ficus_status find_material(const fi_writer *writer, fi_gltf_model *model, const fi_tree_primitive *primitive,
                                  size_t *number) {
    *number = 0;
    if (!primitive->color && !primitive->texture && !model->tree.shapes.items[primitive->shape - 1].has_colors)
        return FICUS_OK;
    fi_gltf_material material = {{1, 1, 1, 1}, 0, FI_ALPHA_OPAQUE};
    if (primitive->color) material.color = fi_color_numbered(writer, primitive->color);
    if (primitive->texture) {
        size_t texture;
        FI_TRY(find_texture(model, primitive->texture, &texture));
        material.texture = (uint32_t)texture;
        material.alpha = model->textures.items[texture - 1].alpha;
    }
    if (material.color.a < 1 || model->shapes.items[primitive->shape - 1].is_translucent)
        material.alpha = FI_ALPHA_BLEND;
    FI_TRY(fi_intern(&model->materials, &material, sizeof material, number));
    ++*number;
    return FICUS_OK;
}

ficus_status fi_gather_gltf(fi_writer *writer, fi_gltf_model *model) {
    fi_tree *tree = &model->tree;
    tree->root_matrix = fi_conversion(writer->options.units / MILLIMETRES_IN_A_METRE, writer->options.up, FICUS_UP_Y);
    FI_TRY(fi_gather_tree(writer, tree));
    for (size_t i = 0; i < tree->shapes.count; i++) {
        FI_TRY(fi_fill_shape(&writer->geometry, &tree->shapes.items[i]));
        FI_TRY(add_shape(model, &writer->geometry));
    }
    model->primitive_materials = fi_allocate(tree->primitives.count, sizeof *model->primitive_materials);
    if (!model->primitive_materials) return fi_out_of_memory();
    for (size_t i = 0; i < tree->primitives.count; i++)
        FI_TRY(find_material(writer, model, &tree->primitives.items[i], &model->primitive_materials[i]));
    return FICUS_OK;
}

void fi_free_gltf(fi_gltf_model *model) {
    fi_free_tree(&model->tree);
    free(model->buffer.items);
    free(model->accessors.items);
    free(model->shapes.items);
    free(model->textures.items);
    free(model->primitive_materials);
    fi_free_table(&model->materials);
    fi_map_free(&model->textures_by_address);
    fi_map_free(&model->textures_by_contents);
}
