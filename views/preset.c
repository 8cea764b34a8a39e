// The classical views of a scene, parallel and perspective.
#include "base/array.h"
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/preset.h>
#include <ficus/vector.h>

#define ROOT_HALF 0.70710678118654752440
#define ROOT_SEVEN 2.64575131106459059050

typedef struct recipe {
    ficus_vector normal; // The normal of the view plane, toward the viewer.
    ficus_uv lean;       // How far the central projector goes right and up for each step along the normal.
    ficus_projection projection;
} recipe;

static const recipe recipes[] = {
    [FICUS_PRESET_FRONT] = {{0, -1, 0}},
    [FICUS_PRESET_BACK] = {{0, 1, 0}},
    [FICUS_PRESET_LEFT] = {{-1, 0, 0}},
    [FICUS_PRESET_RIGHT] = {{1, 0, 0}},
    [FICUS_PRESET_TOP] = {{0, 0, 1}},
    [FICUS_PRESET_BOTTOM] = {{0, 0, -1}},
    [FICUS_PRESET_ISOMETRIC] = {{1, -1, 1}},
    [FICUS_PRESET_DIMETRIC] = {{1, -ROOT_SEVEN, 1}},
    [FICUS_PRESET_TRIMETRIC] = {{4, -6, 3}},
    [FICUS_PRESET_CAVALIER] = {{0, -1, 0}, {ROOT_HALF, ROOT_HALF}},
    [FICUS_PRESET_CABINET] = {{0, -1, 0}, {ROOT_HALF / 2, ROOT_HALF / 2}},
    [FICUS_PRESET_ONE_POINT] = {{0, -1, 0}, {0.6, 0.4}, FICUS_PROJECTION_PERSPECTIVE},
    [FICUS_PRESET_TWO_POINT] = {{3, -4, 0}, {0, 0.35}, FICUS_PROJECTION_PERSPECTIVE},
    [FICUS_PRESET_THREE_POINT] = {{3, -4, 3.5}, {0, 0}, FICUS_PROJECTION_PERSPECTIVE},
};

// These are in diagonals of the scene, from its center. The eye is near enough for a clear perspective, and the front
// and back planes just clear the sphere around the scene.
static const double eye_distance = 1.25, depth_reach = 0.51;

static ficus_status need_preset(ficus_preset preset) {
    if ((size_t)preset < FI_COUNT(recipes)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "the preset is %d (expected a ficus_preset)", (int)preset);
}

// From above and from below alike, x runs to the right.
static ficus_vector up_of(const recipe *chosen) {
    bool is_vertical = chosen->normal.x == 0 && chosen->normal.y == 0;
    return is_vertical ? (ficus_vector){0, chosen->normal.z, 0} : (ficus_vector){0, 0, 1};
}

// Where the scene falls on the view plane z = 0.
static ficus_box picture_of(ficus_box scene, const ficus_matrix *orientation, const ficus_mapping *mapping) {
    ficus_box picture = FI_EMPTY_BOX;
    for (int corner = 0; corner < 8; corner++) {
        ficus_point p = fi_map_point(orientation, fi_box_corner(&scene, corner));
        ficus_vector projector =
            fi_between(mapping->projection == FICUS_PROJECTION_PARALLEL ? FI_ORIGIN : p, mapping->prp);
        fi_box_add_point(&picture, fi_along(p, projector, -p.z / projector.z));
    }
    return picture;
}

ficus_status ficus_view_preset(ficus_preset preset, ficus_box scene, const ficus_preset_options *options,
                               ficus_view *view) {
    FI_REQUIRE(view);
    FI_TRY(need_preset(preset));
    FI_TRY(fi_need_box("scene", scene));
    double diagonal = fi_length(fi_box_size(&scene)), margin = options ? options->margin : 0;
    ficus_view made = {.clip = options ? fi_box_or_unit(options->viewport) : FI_UNIT_BOX};
    if (diagonal == 0) return fi_degenerate("the scene is a single point (expected a box with some size)");
    if (margin != 0) FI_TRY(fi_need_positive("margin", margin));
    FI_TRY(fi_need_rectangle("viewport", made.clip));
    if (made.clip.zmin == made.clip.zmax) {
        made.clip.zmin = 0;
        made.clip.zmax = 1;
    }

    const recipe *chosen = &recipes[preset];
    FI_TRY(ficus_view_orientation(fi_box_center(&scene), chosen->normal, up_of(chosen), &made.orientation));
    ficus_mapping mapping = {
        .projection = chosen->projection,
        .viewport = made.clip,
        .prp = fi_along(FI_ORIGIN, (ficus_vector){chosen->lean.u, chosen->lean.v, 1}, eye_distance * diagonal),
        .back_plane = -depth_reach * diagonal,
        .front_plane = depth_reach * diagonal};

    ficus_box picture = picture_of(scene, &made.orientation, &mapping);
    ficus_point center = fi_box_center(&picture);
    ficus_vector size = fi_box_size(&picture), room = fi_box_size(&made.clip);
    if (fi_max(size.x, size.y) <= FI_SLACK * diagonal) size.x = size.y = diagonal; // The scene is a rod seen end on.
    ficus_vector half = fi_scale(room, (0.5 + margin) * fi_max(size.x / room.x, size.y / room.y));
    mapping.window = (ficus_box){center.x - half.x, center.x + half.x, center.y - half.y, center.y + half.y};
    if (mapping.projection == FICUS_PROJECTION_PARALLEL) mapping.prp = fi_move(mapping.prp, fi_position(center));
    FI_TRY(ficus_view_mapping(&mapping, &made.mapping));
    *view = made;
    return FICUS_OK;
}

ficus_status ficus_camera_preset(ficus_camera *camera, ficus_preset preset) {
    FI_REQUIRE(camera);
    FI_TRY(need_preset(preset));
    if (preset == FICUS_PRESET_CAVALIER || preset == FICUS_PRESET_CABINET)
        return fi_fail(FICUS_ERROR_ARGUMENT, "cavalier and cabinet views are oblique, which a camera cannot be");
    ficus_vector back;
    FI_TRY(fi_need_apart("target", camera->target, "eye", camera->eye, &back));
    double distance = ficus_point_distance(camera->eye, camera->target);
    FI_TRY(fi_give_point(fi_along(camera->target, fi_unit(recipes[preset].normal), distance), &camera->eye));
    camera->up = up_of(&recipes[preset]);
    return FICUS_OK;
}
