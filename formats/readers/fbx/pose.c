#include "formats/readers/fbx/pose.h"

#include "views/arithmetic.h"

#include <ficus/matrix.h>
#include <ficus/transform.h>
#include <ficus/vector.h>

// The values of InheritType: a parent's scale is applied along the child's own axes, or as in any product of matrices,
// or not at all.
enum { SCALE_ALONG_OWN_AXES, SCALE_AS_USUAL, SCALE_IGNORED };

static const ficus_vector zero = {0, 0, 0}, ones = {1, 1, 1};

static ficus_vector times(ficus_vector a, ficus_vector b) {
    return (ficus_vector){a.x * b.x, a.y * b.y, a.z * b.z};
}

static ficus_matrix scaling(ficus_vector factors) {
    return ficus_transform_scale(factors, (ficus_point){0, 0, 0});
}

// The angles are in degrees. `order` is a value of RotationOrder, which says which axis is turned about first.
static ficus_matrix euler_rotation(ficus_vector degrees, double order) {
    static const int axes[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}};
    const int *axis = axes[fi_is_below(order, FI_COUNT(axes)) ? (int)order : 0];
    ficus_vector angles = fi_scale(degrees, FICUS_PI / 180);
    const ficus_matrix about[] = {ficus_transform_rotate_x(angles.x), ficus_transform_rotate_y(angles.y),
                                  ficus_transform_rotate_z(angles.z)};
    return fi_product((ficus_matrix[]){about[axis[2]], about[axis[1]], about[axis[0]]}, 3);
}

// The rotation order and the rotations before and after count only while RotationActive is on.
static ficus_matrix rotation_of(const fi_fbx_object *model) {
    ficus_vector degrees = fi_fbx_vector(model, "Lcl Rotation", zero);
    if (fi_fbx_number(model, "RotationActive", 1) == 0 || fi_fbx_number(model, "RotationSpaceForLimitOnly", 0) != 0)
        return euler_rotation(degrees, 0);
    const ficus_matrix steps[] = {
        euler_rotation(fi_fbx_vector(model, "PreRotation", zero), 0),
        euler_rotation(degrees, fi_fbx_number(model, "RotationOrder", 0)),
        ficus_matrix_transpose(euler_rotation(fi_fbx_vector(model, "PostRotation", zero), 0))};
    return fi_product(steps, FI_COUNT(steps));
}

// A model is scaled and turned about pivots of its own, each followed by an offset. All that comes to one translation.
static ficus_vector translation_of(const fi_fbx_object *model, const ficus_matrix *rotation, ficus_vector scale) {
    ficus_vector scaling_pivot = fi_fbx_vector(model, "ScalingPivot", zero);
    ficus_vector rotation_pivot = fi_fbx_vector(model, "RotationPivot", zero);
    ficus_vector origin = fi_subtract(scaling_pivot, times(scale, scaling_pivot));
    origin = fi_add(origin, fi_fbx_vector(model, "ScalingOffset", zero));
    origin = fi_add(fi_map_vector(rotation, fi_subtract(origin, rotation_pivot)), rotation_pivot);
    origin = fi_add(origin, fi_fbx_vector(model, "RotationOffset", zero));
    return fi_add(origin, fi_fbx_vector(model, "Lcl Translation", zero));
}

static fi_fbx_pose pose_under(const fi_fbx_object *model, const fi_fbx_pose *parent) {
    ficus_matrix rotation = rotation_of(model);
    ficus_vector scale = fi_fbx_vector(model, "Lcl Scaling", ones);
    ficus_vector translation = translation_of(model, &rotation, scale);
    double inheritance = fi_fbx_number(model, "InheritType", SCALE_AS_USUAL);
    bool parent_is_scaled = !fi_same_bits(&parent->scale, &ones, sizeof ones);
    bool is_usual = inheritance == SCALE_AS_USUAL || (inheritance == SCALE_ALONG_OWN_AXES && !parent_is_scaled);

    fi_fbx_pose pose = {.inherited_scale = ones};
    if (!is_usual) {
        pose.inherited_scale = inheritance == SCALE_IGNORED ? parent->inherited_scale : parent->scale;
        translation = times(translation, parent->scale);
    }
    pose.scale = times(scale, pose.inherited_scale);
    const ficus_matrix steps[] = {is_usual ? parent->world : parent->unscaled_world,
                                  ficus_transform_translate(translation), rotation, scaling(pose.scale)};
    pose.unscaled_world = fi_product(steps, 3);
    pose.world = fi_product(steps, 4);
    pose.local = fi_product(steps + 1, 3);
    ficus_matrix unscale;
    if (!is_usual && ficus_matrix_inverse(scaling(parent->scale), &unscale) == FICUS_OK)
        pose.local = fi_multiply(&unscale, &pose.local);
    return pose;
}

static ficus_status pose_model(fi_fbx_file *file, fi_fbx_object *model, const fi_fbx_pose *parent, int depth) {
    if (depth > FI_FBX_MAX_MODEL_DEPTH)
        return fi_fail(FICUS_ERROR_LIMIT, "models nest over %d deep", FI_FBX_MAX_MODEL_DEPTH);
    model->pose = fi_arena_take(&file->arena, 1, sizeof *model->pose);
    if (!model->pose) return fi_out_of_memory();
    *model->pose = pose_under(model, parent);
    for (const fi_fbx_link *link = model->links; link; link = link->next) {
        fi_fbx_object *child = link->source;
        if (fi_fbx_is(child, "Model") && child->parent == model && !child->pose)
            FI_TRY(pose_model(file, child, model->pose, depth + 1));
    }
    return FICUS_OK;
}

ficus_status fi_fbx_pose_models(fi_fbx_file *file) {
    const fi_fbx_pose origin = {FI_IDENTITY, FI_IDENTITY, FI_IDENTITY, ones, ones};
    for (size_t i = 0; i < file->objects.count; i++) {
        fi_fbx_object *object = file->objects.items[i];
        if (fi_fbx_is(object, "Model") && !object->parent) FI_TRY(pose_model(file, object, &origin, 0));
    }
    for (size_t i = 0; i < file->objects.count; i++) {
        const fi_fbx_object *object = file->objects.items[i];
        if (fi_fbx_is(object, "Model") && !object->pose)
            return fi_fail(FICUS_ERROR_FORMAT, "model \"%.*s\" is its own ancestor", FI_SHOW(object->name));
    }
    return FICUS_OK;
}

ficus_matrix fi_fbx_geometric_transform(const fi_fbx_object *model) {
    const ficus_matrix steps[] = {ficus_transform_translate(fi_fbx_vector(model, "GeometricTranslation", zero)),
                                  euler_rotation(fi_fbx_vector(model, "GeometricRotation", zero), 0),
                                  scaling(fi_fbx_vector(model, "GeometricScaling", ones))};
    return fi_product(steps, FI_COUNT(steps));
}
