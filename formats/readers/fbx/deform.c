#include "formats/readers/fbx/deform.h"

#include "views/arithmetic.h"

#include <ficus/matrix.h>

static bool is_deformer(const fi_fbx_object *object, const char *subtype) {
    return fi_fbx_is(object, "Deformer") && fi_word_is(object->subtype, subtype);
}

static const fi_fbx_object *skin_of(const fi_fbx_object *geometry) {
    for (const fi_fbx_link *link = geometry->links; link; link = link->next)
        if (is_deformer(link->source, "skin")) return link->source;
    return NULL;
}

bool fi_fbx_is_skinned(const fi_fbx_object *geometry) {
    return skin_of(geometry) != NULL;
}

// A shape holds offsets for some of the vertices.
static ficus_status add_shape(fi_arena *scratch, const fi_fbx_record *shape, double weight, fi_fbx_vertices *vertices) {
    if (weight == 0) return FICUS_OK;
    fi_fbx_numbers indices, offsets;
    FI_TRY(fi_fbx_child_numbers(scratch, shape, "Indexes", &indices));
    FI_TRY(fi_fbx_child_numbers(scratch, shape, "Vertices", &offsets));
    for (size_t i = 0; i < indices.count && i < offsets.count / 3; i++) {
        if (!fi_is_below(indices.items[i], vertices->count)) continue;
        ficus_point *point = &vertices->points[(size_t)indices.items[i]];
        const double *offset = &offsets.items[3 * i];
        *point = fi_move(*point, fi_scale((ficus_vector){offset[0], offset[1], offset[2]}, weight));
    }
    return FICUS_OK;
}

// Each shape of a channel has its full effect at a percentage of its own, and fades toward those of its neighbors.
static ficus_status add_channel(fi_arena *scratch, const fi_fbx_object *channel, fi_fbx_vertices *vertices) {
    double stated = fi_fbx_value_at(fi_fbx_child(channel->record, "DeformPercent"), 0).number;
    double percent = fi_fbx_has_own(channel, "DeformPercent") ? fi_fbx_number(channel, "DeformPercent", 0) : stated;
    fi_fbx_numbers peaks;
    FI_TRY(fi_fbx_child_numbers(scratch, channel->record, "FullWeights", &peaks));
    size_t count = 0, index = 0;
    for (const fi_fbx_link *link = channel->links; link; link = link->next)
        count += fi_fbx_is(link->source, "Geometry");
    for (const fi_fbx_link *link = channel->links; link; link = link->next) {
        if (!fi_fbx_is(link->source, "Geometry")) continue;
        bool has_peaks = peaks.count == count;
        double peak = has_peaks ? peaks.items[index] : 100, before = has_peaks && index ? peaks.items[index - 1] : 0;
        double weight = (percent - before) / (peak - before);
        if (has_peaks && index + 1 < count && percent > peak)
            weight = fi_max(0, (peaks.items[index + 1] - percent) / (peaks.items[index + 1] - peak));
        if (index && percent < before) weight = 0;
        if (isfinite(weight)) FI_TRY(add_shape(scratch, link->source->record, weight, vertices));
        index++;
    }
    return FICUS_OK;
}

// In version 6 the shapes are inside the geometry, and their percentages are properties with the same names.
static ficus_status add_inner_shapes(fi_arena *scratch, const fi_fbx_object *geometry, fi_fbx_vertices *vertices) {
    for (const fi_fbx_record *shape = geometry->record->children; shape; shape = shape->next) {
        if (!fi_word_equals(shape->name, "Shape")) continue;
        char name[FI_NAME_SIZE];
        fi_word own = fi_fbx_text_at(shape, 0);
        snprintf(name, sizeof name, "%.*s", (int)(own.length < sizeof name ? own.length : sizeof name), own.text);
        FI_TRY(add_shape(scratch, shape, fi_fbx_number(geometry, name, 0) / 100, vertices));
    }
    return FICUS_OK;
}

// Adds one bone's share to the matrices of its vertices. The last entry of each sums up its weights.
static ficus_status add_cluster(fi_arena *scratch, const fi_fbx_object *cluster, const ficus_matrix *from_world,
                                fi_fbx_vertices *vertices) {
    const fi_fbx_object *bone = fi_fbx_source(cluster, "Model");
    fi_fbx_numbers indices, weights, numbers;
    FI_TRY(fi_fbx_child_numbers(scratch, cluster->record, "Indexes", &indices));
    FI_TRY(fi_fbx_child_numbers(scratch, cluster->record, "Weights", &weights));
    FI_TRY(fi_fbx_child_numbers(scratch, cluster->record, "Transform", &numbers));
    if (!bone || numbers.count < 16) return FICUS_OK;
    ficus_matrix model_to_bone = FI_IDENTITY;
    for (int i = 0; i < 12; i++) model_to_bone.m[i % 3][i / 3] = numbers.items[i / 3 * 4 + i % 3];
    ficus_matrix skinning =
        fi_product((ficus_matrix[]){*from_world, bone->pose->world, model_to_bone, vertices->geometric}, 4);
    for (size_t i = 0; i < indices.count && i < weights.count; i++) {
        if (!fi_is_below(indices.items[i], vertices->count)) continue;
        ficus_matrix *sum = &vertices->matrices[(size_t)indices.items[i]];
        for (int k = 0; k < 16; k++) sum->m[k / 4][k % 4] += weights.items[i] * skinning.m[k / 4][k % 4];
    }
    return FICUS_OK;
}

static ficus_status apply_skin(fi_fbx_file *file, fi_arena *scratch, const fi_fbx_object *model,
                               const fi_fbx_object *skin, fi_fbx_vertices *vertices) {
    ficus_matrix from_world;
    if (ficus_matrix_inverse(model->pose->world, &from_world) != FICUS_OK) return FICUS_OK; // it is flattened anyway
    if (fi_word_is_among(fi_fbx_text_at(fi_fbx_child(skin->record, "SkinningType"), 0), "dualquaternion blend"))
        fi_send_warning(file->reader, "a dual quaternion skin is blended linearly");
    vertices->matrices = fi_arena_take(scratch, vertices->count, sizeof *vertices->matrices);
    if (!vertices->matrices) return fi_out_of_memory();
    for (const fi_fbx_link *link = skin->links; link; link = link->next)
        if (is_deformer(link->source, "cluster")) FI_TRY(add_cluster(scratch, link->source, &from_world, vertices));
    for (size_t i = 0; i < vertices->count; i++) {
        ficus_matrix *sum = &vertices->matrices[i];
        double total = sum->m[3][3];
        for (int k = 0; k < 16; k++)
            sum->m[k / 4][k % 4] = total > 0 ? sum->m[k / 4][k % 4] / total : vertices->geometric.m[k / 4][k % 4];
    }
    return FICUS_OK;
}

ficus_status fi_fbx_deform(fi_fbx_file *file, fi_arena *scratch, const fi_fbx_object *model,
                           const fi_fbx_object *geometry, fi_fbx_vertices *vertices) {
    FI_TRY(add_inner_shapes(scratch, geometry, vertices));
    for (const fi_fbx_link *link = geometry->links; link; link = link->next) {
        const fi_fbx_object *deformer = link->source;
        if (!fi_fbx_is(deformer, "Deformer") || is_deformer(deformer, "skin")) continue;
        if (!is_deformer(deformer, "blendshape"))
            fi_send_warning(file->reader, "a deformer of type %.*s is left out", FI_SHOW(deformer->subtype));
        for (const fi_fbx_link *channel = deformer->links; channel; channel = channel->next)
            if (is_deformer(channel->source, "blendshapechannel"))
                FI_TRY(add_channel(scratch, channel->source, vertices));
    }
    const fi_fbx_object *skin = skin_of(geometry);
    return skin ? apply_skin(file, scratch, model, skin, vertices) : FICUS_OK;
}
