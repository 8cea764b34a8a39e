#include "parts.h"

#include <ficus/vector.h>

const fl_type fl_vector_type = {.name = "vector", .field = fl_xyz_field};

ficus_vector fl_check_vector(lua_State *L, int index, const char *name) {
    double xyz[3];
    fl_check_xyz(L, index, name, &fl_vector_type, xyz);
    return (ficus_vector){xyz[0], xyz[1], xyz[2]};
}

static ficus_vector check_self(lua_State *L) {
    return *(const ficus_vector *)fl_check(L, 1, "self", &fl_vector_type);
}

static int vector(lua_State *L) {
    return fl_construct_xyz(L, &fl_vector_type);
}

static int dot(lua_State *L) {
    ficus_vector self = check_self(L);
    lua_pushnumber(L, ficus_vector_dot(self, fl_check_vector(L, 2, "other")));
    return 1;
}

static int cross(lua_State *L) {
    ficus_vector self = check_self(L);
    fl_push_vector(L, ficus_vector_cross(self, fl_check_vector(L, 2, "other")));
    return 1;
}

static int length(lua_State *L) {
    lua_pushnumber(L, ficus_vector_length(check_self(L)));
    return 1;
}

static int normalized(lua_State *L) {
    ficus_vector result;
    return fl_return_vector(L, ficus_vector_normalized(check_self(L), &result), &result);
}

static int angle(lua_State *L) {
    ficus_vector self = check_self(L);
    double result;
    return fl_return_number(L, ficus_vector_angle(self, fl_check_vector(L, 2, "other"), &result), &result);
}

static int perpendicular(lua_State *L) {
    ficus_vector result;
    return fl_return_vector(L, ficus_vector_perpendicular(check_self(L), &result), &result);
}

static int decompose(lua_State *L) {
    ficus_vector self = check_self(L), along, across;
    fl_check_status(L, ficus_vector_decompose(self, fl_check_vector(L, 2, "direction"), &along, &across));
    fl_push_vector(L, along);
    fl_push_vector(L, across);
    return 2;
}

static int tensor(lua_State *L) {
    ficus_vector self = check_self(L);
    ficus_matrix m = ficus_vector_tensor(self, fl_check_vector(L, 2, "other"));
    return fl_return_matrix(L, FICUS_OK, &m);
}

static int cross_matrix(lua_State *L) {
    ficus_matrix m = ficus_vector_cross_matrix(check_self(L));
    return fl_return_matrix(L, FICUS_OK, &m);
}

void fl_open_vector(lua_State *L) {
    static const luaL_Reg methods[] = {{"dot", dot},
                                       {"cross", cross},
                                       {"length", length},
                                       {"normalized", normalized},
                                       {"angle", angle},
                                       {"perpendicular", perpendicular},
                                       {"decompose", decompose},
                                       {"tensor", tensor},
                                       {"cross_matrix", cross_matrix},
                                       {0}};
    fl_add_functions(L, NULL, (const luaL_Reg[]){{"vector", vector}, {0}});
    fl_add_methods(L, &fl_vector_type, methods);
    fl_add_xyz_methods(L, &fl_vector_type);
}
