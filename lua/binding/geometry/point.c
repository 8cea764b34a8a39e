#include "parts.h"

#include <ficus/vector.h>

const fl_type fl_point_type = {.name = "point", .field = fl_xyz_field};

ficus_point fl_check_point(lua_State *L, int index, const char *name) {
    double xyz[3];
    fl_check_xyz(L, index, name, &fl_point_type, xyz);
    return (ficus_point){xyz[0], xyz[1], xyz[2]};
}

ficus_homogeneous fl_check_homogeneous(lua_State *L, int index, const char *name) {
    double h[4] = {0, 0, 0, 1};
    if (lua_istable(L, index))
        fl_check_tuple(L, index, name, h, 2, 4);
    else if (fl_test_xyz(L, index, &fl_vector_type, h))
        h[3] = 0;
    else if (!fl_test_xyz(L, index, &fl_point_type, h))
        fl_expected(L, index, name, "a point, a vector or {x, y, z, w}");
    return (ficus_homogeneous){h[0], h[1], h[2], h[3]};
}

void fl_push_homogeneous(lua_State *L, ficus_homogeneous h) {
    fl_push_numbers(L, (ficus_numbers){(double[]){h.x, h.y, h.z, h.w}, 4});
}

static int point(lua_State *L) {
    if (!lua_istable(L, 1) || lua_rawlen(L, 1) != 4) return fl_construct_xyz(L, &fl_point_type);
    ficus_point result;
    return fl_return_point(L, ficus_homogeneous_point(fl_check_homogeneous(L, 1, "the point"), &result), &result);
}

static int cylindrical(lua_State *L) {
    double radius = fl_check_number(L, 1, "radius"), azimuth = fl_check_number(L, 2, "azimuth");
    double height = fl_optional_number(L, 3, "height", 0);
    fl_push_point(L, ficus_cylindrical_point((ficus_cylindrical){radius, azimuth, height}));
    return 1;
}

static int spherical(lua_State *L) {
    double radius = fl_check_number(L, 1, "radius"), azimuth = fl_check_number(L, 2, "azimuth");
    fl_push_point(L, ficus_spherical_point((ficus_spherical){radius, azimuth, fl_check_number(L, 3, "polar")}));
    return 1;
}

static int combine(lua_State *L) {
    lua_settop(L, 2);
    ficus_numbers weights = fl_check_numbers(L, 1, "weights");
    ficus_homogeneous sum;
    fl_check_status(L, ficus_combine(weights, fl_check_points(L, 2, "points"), &sum));
    if (sum.w == 0)
        fl_push_vector(L, (ficus_vector){sum.x, sum.y, sum.z});
    else
        fl_push_point(L, (ficus_point){sum.x, sum.y, sum.z});
    return 1;
}

static int centroid(lua_State *L) {
    ficus_point result;
    return fl_return_point(L, ficus_centroid(fl_check_points(L, 1, "points"), &result), &result);
}

static int barycentric(lua_State *L) {
    ficus_point p = fl_check_point(L, 1, "point");
    ficus_points corners = fl_check_points(L, 2, "corners");
    double weights[4];
    fl_check_status(L, ficus_barycentric(p, corners, weights));
    fl_push_numbers(L, (ficus_numbers){weights, corners.count});
    return 1;
}

static int ratio(lua_State *L) {
    ficus_point a = fl_check_point(L, 1, "a"), b = fl_check_point(L, 2, "b"), c = fl_check_point(L, 3, "c");
    double result;
    return fl_return_number(L, ficus_ratio(a, b, c, &result), &result);
}

static int cross_ratio(lua_State *L) {
    ficus_point a = fl_check_point(L, 1, "a"), b = fl_check_point(L, 2, "b"), c = fl_check_point(L, 3, "c");
    double result;
    return fl_return_number(L, ficus_cross_ratio(a, b, c, fl_check_point(L, 4, "d"), &result), &result);
}

static int point_distance(lua_State *L) {
    ficus_point self = fl_check_point(L, 1, "self");
    lua_pushnumber(L, ficus_point_distance(self, fl_check_point(L, 2, "other")));
    return 1;
}

static int point_lerp(lua_State *L) {
    ficus_point self = fl_check_point(L, 1, "self"), other = fl_check_point(L, 2, "other");
    fl_push_point(L, ficus_point_lerp(self, other, fl_check_number(L, 3, "t")));
    return 1;
}

static int push_three(lua_State *L, double first, double second, double third) {
    lua_pushnumber(L, first);
    lua_pushnumber(L, second);
    lua_pushnumber(L, third);
    return 3;
}

static int point_cylindrical(lua_State *L) {
    ficus_cylindrical found = ficus_point_cylindrical(fl_check_point(L, 1, "self"));
    return push_three(L, found.radius, found.azimuth, found.height);
}

static int point_spherical(lua_State *L) {
    ficus_spherical found = ficus_point_spherical(fl_check_point(L, 1, "self"));
    return push_three(L, found.radius, found.azimuth, found.polar);
}

void fl_open_point(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"point", point},     {"cylindrical", cylindrical}, {"spherical", spherical},
        {"combine", combine}, {"centroid", centroid},       {"barycentric", barycentric},
        {"ratio", ratio},     {"cross_ratio", cross_ratio}, {0}};
    static const luaL_Reg methods[] = {{"distance", point_distance},
                                       {"lerp", point_lerp},
                                       {"cylindrical", point_cylindrical},
                                       {"spherical", point_spherical},
                                       {0}};
    fl_add_functions(L, NULL, functions);
    fl_add_methods(L, &fl_point_type, methods);
    fl_add_xyz_methods(L, &fl_point_type);
}
