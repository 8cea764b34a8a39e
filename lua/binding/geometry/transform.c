// ficus.transform
#include "parts.h"

#include <ficus/transform.h>

static int give(lua_State *L, ficus_matrix m) {
    fl_push_matrix(L, &m);
    return 1;
}

static ficus_point check_base(lua_State *L, int index) {
    return fl_optional_point(L, index, "base", FL_ORIGIN);
}

static int identity(lua_State *L) {
    return give(L, ficus_transform_identity());
}

// A point stands for the move that takes the origin to it.
static int translate(lua_State *L) {
    double xyz[3];
    if (!fl_test_xyz(L, 1, &fl_point_type, xyz)) fl_check_xyz(L, 1, "offset", &fl_vector_type, xyz);
    return give(L, ficus_transform_translate((ficus_vector){xyz[0], xyz[1], xyz[2]}));
}

static int scale(lua_State *L) {
    ficus_vector factors;
    if (lua_type(L, 1) == LUA_TNUMBER) {
        factors.x = factors.y = factors.z = fl_check_number(L, 1, "factor");
    } else {
        if (!lua_istable(L, 1) && !fl_test(L, 1, &fl_vector_type))
            fl_expected(L, 1, "factor", "a number or {x, y[, z]}");
        factors = fl_check_vector(L, 1, "factors");
        if (lua_istable(L, 1) && lua_rawlen(L, 1) == 2) factors.z = 1;
    }
    return give(L, ficus_transform_scale(factors, fl_optional_point(L, 2, "center", FL_ORIGIN)));
}

static int rotate_x(lua_State *L) {
    return give(L, ficus_transform_rotate_x(fl_check_number(L, 1, "angle")));
}

static int rotate_y(lua_State *L) {
    return give(L, ficus_transform_rotate_y(fl_check_number(L, 1, "angle")));
}

static int rotate_z(lua_State *L) {
    return give(L, ficus_transform_rotate_z(fl_check_number(L, 1, "angle")));
}

static int rotate(lua_State *L) {
    ficus_vector axis = fl_check_vector(L, 1, "axis");
    double angle = fl_check_number(L, 2, "angle");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_rotate(axis, angle, check_base(L, 3), &m), &m);
}

static int mirror(lua_State *L) {
    ficus_vector normal = fl_check_vector(L, 1, "normal");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_mirror(normal, check_base(L, 2), &m), &m);
}

static int stretch(lua_State *L) {
    ficus_vector direction = fl_check_vector(L, 1, "direction");
    double factor = fl_check_number(L, 2, "factor");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_stretch(direction, factor, check_base(L, 3), &m), &m);
}

static int shear(lua_State *L) {
    ficus_vector normal = fl_check_vector(L, 1, "normal"), direction = fl_check_vector(L, 2, "direction");
    double factor = fl_check_number(L, 3, "factor");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_shear(normal, direction, factor, check_base(L, 4), &m), &m);
}

static int shear_angle(lua_State *L) {
    ficus_vector normal = fl_check_vector(L, 1, "normal"), direction = fl_check_vector(L, 2, "direction");
    double angle = fl_check_number(L, 3, "angle");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_shear_angle(normal, direction, angle, check_base(L, 4), &m), &m);
}

static int align(lua_State *L) {
    ficus_vector from = fl_check_vector(L, 1, "from"), to = fl_check_vector(L, 2, "to");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_align(from, to, &m), &m);
}

static int align_pairs(lua_State *L) {
    ficus_vector u1 = fl_check_vector(L, 1, "u1"), v1 = fl_check_vector(L, 2, "v1");
    ficus_vector u2 = fl_check_vector(L, 3, "u2"), v2 = fl_check_vector(L, 4, "v2");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_align_pairs(u1, v1, u2, v2, &m), &m);
}

static int affine(lua_State *L) {
    ficus_matrix linear = fl_check_matrix(L, 1, "linear");
    ficus_point point = fl_check_point(L, 2, "point");
    return give(L, ficus_transform_affine(linear, point, fl_optional_point(L, 3, "image", point)));
}

static int lift(lua_State *L) {
    double rows[9];
    ficus_matrix m;
    fl_check_rows(L, 1, "rows", 3, rows);
    return fl_return_matrix(L, ficus_transform_lift(rows, &m), &m);
}

static int project(lua_State *L) {
    ficus_plane plane = fl_check_plane(L, 1, "plane");
    ficus_homogeneous center = {plane.normal.x, plane.normal.y, plane.normal.z, 0};
    if (!lua_isnoneornil(L, 2)) center = fl_check_homogeneous(L, 2, "center");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_project(plane, center, &m), &m);
}

static int window_viewport(lua_State *L) {
    ficus_box window = fl_check_box(L, 1, "window"), viewport = fl_check_box(L, 2, "viewport");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_window_viewport(window, viewport, &m), &m);
}

static int screw(lua_State *L) {
    ficus_screw motion = {fl_check_point(L, 1, "base")};
    motion.axis = fl_check_vector(L, 2, "axis");
    motion.angle = fl_check_number(L, 3, "angle");
    motion.slide = fl_optional_vector(L, 4, "slide", FL_NO_VECTOR);
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_screw(motion, &m), &m);
}

static int interpolate(lua_State *L) {
    ficus_matrix from = fl_check_matrix(L, 1, "from"), to = fl_check_matrix(L, 2, "to"), m;
    return fl_return_matrix(L, ficus_transform_interpolate(from, to, fl_check_number(L, 3, "t"), &m), &m);
}

void fl_open_transform(lua_State *L) {
    static const luaL_Reg functions[] = {{"identity", identity},
                                         {"translate", translate},
                                         {"scale", scale},
                                         {"rotate_x", rotate_x},
                                         {"rotate_y", rotate_y},
                                         {"rotate_z", rotate_z},
                                         {"rotate", rotate},
                                         {"mirror", mirror},
                                         {"stretch", stretch},
                                         {"shear", shear},
                                         {"shear_angle", shear_angle},
                                         {"align", align},
                                         {"align_pairs", align_pairs},
                                         {"affine", affine},
                                         {"lift", lift},
                                         {"project", project},
                                         {"window_viewport", window_viewport},
                                         {"screw", screw},
                                         {"interpolate", interpolate},
                                         {0}};
    fl_add_functions(L, "transform", functions);
}
