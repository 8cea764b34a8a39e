// What points and vectors share: three numbers, and the operators that mix the two.
#include "parts.h"

#include <ficus/vector.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool fl_test_xyz(lua_State *L, int index, const fl_type *type, double xyz[3]) {
    if (!lua_istable(L, index)) {
        const void *object = fl_test(L, index, type);
        if (object) memcpy(xyz, object, 3 * sizeof *xyz);
        return object != NULL;
    }
    lua_Unsigned count = lua_rawlen(L, index);
    if (count != 2 && count != 3) return false;
    xyz[2] = 0;
    for (int i = 0; i < (int)count; i++) {
        bool is_number = lua_rawgeti(L, index, i + 1) == LUA_TNUMBER;
        xyz[i] = lua_tonumber(L, -1);
        lua_pop(L, 1);
        if (!is_number || !isfinite(xyz[i])) return false;
    }
    return true;
}

void fl_check_xyz(lua_State *L, int index, const char *name, const fl_type *type, double xyz[3]) {
    if (fl_test_xyz(L, index, type, xyz)) return;
    lua_Unsigned count = lua_istable(L, index) ? lua_rawlen(L, index) : 0;
    // This raises an error that names the bad number.
    if (count == 2 || count == 3) fl_check_tuple(L, index, name, xyz, 2, 3);
    fl_expected(L, index, name, type == &fl_point_type ? "a point or {x, y[, z]}" : "a vector or {x, y[, z]}");
}

static int push_xyz(lua_State *L, const fl_type *type, double x, double y, double z) {
    if (!isfinite(x) || !isfinite(y) || !isfinite(z)) fl_error(L, "the %s is too large for a double", type->name);
    memcpy(fl_new(L, type, 3 * sizeof x), (double[]){x, y, z}, 3 * sizeof x);
    return 1;
}

void fl_push_point(lua_State *L, ficus_point point) {
    push_xyz(L, &fl_point_type, point.x, point.y, point.z);
}

void fl_push_vector(lua_State *L, ficus_vector vector) {
    push_xyz(L, &fl_vector_type, vector.x, vector.y, vector.z);
}

// A single argument is converted, which turns a point into its position vector or a vector into a point.
int fl_construct_xyz(lua_State *L, const fl_type *type) {
    double xyz[3];
    if (lua_istable(L, 1) || lua_isuserdata(L, 1)) {
        const fl_type *other = type == &fl_point_type ? &fl_vector_type : &fl_point_type;
        if (!fl_test_xyz(L, 1, other, xyz)) fl_check_xyz(L, 1, "the argument", type, xyz);
    } else {
        xyz[0] = fl_check_number(L, 1, "x");
        xyz[1] = fl_check_number(L, 2, "y");
        xyz[2] = fl_optional_number(L, 3, "z", 0);
    }
    return push_xyz(L, type, xyz[0], xyz[1], xyz[2]);
}

bool fl_xyz_field(lua_State *L, void *object, const char *key) {
    if (key[0] < 'x' || key[0] > 'z' || key[1]) return false;
    lua_pushnumber(L, ((const double *)object)[key[0] - 'x']);
    return true;
}

const char *fl_format_number(lua_State *L, double number) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, number + 0.0);
        if (strtod(text, NULL) == number) break;
    }
    return luaL_gsub(L, text, localeconv()->decimal_point, ".");
}

static const fl_type *check_self(lua_State *L, double xyz[3]) {
    const fl_type *type = fl_test(L, 1, &fl_point_type) ? &fl_point_type : &fl_vector_type;
    fl_check_xyz(L, 1, "self", type, xyz);
    return type;
}

static int to_string(lua_State *L) {
    double xyz[3];
    const fl_type *type = check_self(L, xyz);
    lua_pushfstring(L, "%s(%s, %s, %s)", type->name, fl_format_number(L, xyz[0]), fl_format_number(L, xyz[1]),
                    fl_format_number(L, xyz[2]));
    return 1;
}

static int unpack(lua_State *L) {
    double xyz[3];
    check_self(L, xyz);
    for (int i = 0; i < 3; i++) lua_pushnumber(L, xyz[i]);
    return 3;
}

static int equal(lua_State *L) {
    double a[3], b[3];
    const fl_type *type = fl_test(L, 1, &fl_point_type) ? &fl_point_type : &fl_vector_type;
    lua_pushboolean(L, fl_test_xyz(L, 1, type, a) && fl_test_xyz(L, 2, type, b) && a[0] == b[0] && a[1] == b[1] &&
                           a[2] == b[2]);
    return 1;
}

// Returns 1 for a point and 0 for a vector. A table is a vector, unless only a point makes sense.
static int read_operand(lua_State *L, int index, bool table_is_point, double xyz[3]) {
    bool is_point = lua_istable(L, index) ? table_is_point : fl_test(L, index, &fl_point_type) != NULL;
    fl_check_xyz(L, index, index == 1 ? "the left operand" : "the right operand",
                 is_point ? &fl_point_type : &fl_vector_type, xyz);
    return is_point;
}

static int add(lua_State *L) {
    double a[3], b[3];
    int weight = read_operand(L, 1, false, a) + read_operand(L, 2, false, b);
    if (weight == 2) fl_error(L, "cannot add two points (add a vector to a point, or use ficus.combine)");
    return push_xyz(L, weight ? &fl_point_type : &fl_vector_type, a[0] + b[0], a[1] + b[1], a[2] + b[2]);
}

static int subtract(lua_State *L) {
    double a[3], b[3];
    int weight = -read_operand(L, 2, false, b);
    weight += read_operand(L, 1, weight < 0, a);
    if (weight < 0) fl_error(L, "cannot subtract a point from a vector");
    return push_xyz(L, weight ? &fl_point_type : &fl_vector_type, a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

static ficus_vector check_scalable(lua_State *L, int index) {
    if (fl_test(L, index, &fl_point_type))
        fl_error(L, "cannot scale a point (scale a vector, or use ficus.combine or ficus.transform.scale)");
    return fl_check_vector(L, index, "the operand");
}

static int multiply(lua_State *L) {
    int factor = lua_type(L, 1) == LUA_TNUMBER ? 1 : 2;
    if (fl_test(L, 2, &fl_matrix_type)) fl_error(L, "the matrix goes on the left: m * p");
    ficus_vector v = check_scalable(L, 3 - factor);
    if (lua_type(L, factor) != LUA_TNUMBER) fl_expected(L, factor, "a vector's factor", "a number (see dot and cross)");
    fl_push_vector(L, ficus_vector_scale(v, fl_check_number(L, factor, "a vector's factor")));
    return 1;
}

static int divide(lua_State *L) {
    ficus_vector v = check_scalable(L, 1);
    double divisor = fl_check_number(L, 2, "a vector's divisor");
    if (divisor == 0) fl_error(L, "cannot divide a vector by 0");
    return push_xyz(L, &fl_vector_type, v.x / divisor, v.y / divisor, v.z / divisor);
}

static int negate(lua_State *L) {
    fl_push_vector(L, ficus_vector_scale(check_scalable(L, 1), -1));
    return 1;
}

void fl_add_xyz_methods(lua_State *L, const fl_type *type) {
    static const luaL_Reg methods[] = {{"unpack", unpack}, {"__tostring", to_string}, {"__eq", equal},
                                       {"__add", add},     {"__sub", subtract},       {"__mul", multiply},
                                       {"__div", divide},  {"__unm", negate},         {0}};
    fl_add_methods(L, type, methods);
}
