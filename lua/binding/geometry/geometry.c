// Opens the geometry binding, and hands the library's results back to Lua.
#include "parts.h"

static const fl_type result_type = {.name = "result"};

int fl_return_number(lua_State *L, ficus_status status, const double *number) {
    fl_check_status(L, status);
    lua_pushnumber(L, *number);
    return 1;
}

int fl_return_point(lua_State *L, ficus_status status, const ficus_point *point) {
    fl_check_status(L, status);
    fl_push_point(L, *point);
    return 1;
}

int fl_return_vector(lua_State *L, ficus_status status, const ficus_vector *vector) {
    fl_check_status(L, status);
    fl_push_vector(L, *vector);
    return 1;
}

int fl_return_matrix(lua_State *L, ficus_status status, const ficus_matrix *matrix) {
    fl_check_status(L, status);
    fl_push_matrix(L, matrix);
    return 1;
}

int fl_return_mesh(lua_State *L, ficus_status status, const fl_result *result) {
    fl_check_status(L, status);
    fl_push_mesh(L, result->mesh);
    return 1;
}

int fl_return_points(lua_State *L, ficus_status status, const fl_result *result) {
    fl_check_status(L, status);
    fl_push_points(L, result->points);
    return 1;
}

fl_result *fl_new_result(lua_State *L) {
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    fl_result *result = fl_new(L, &result_type, sizeof *result);
    lua_toclose(L, -1);
    return result;
}

static int free_result(lua_State *L) {
    fl_result *result = fl_check(L, 1, "self", &result_type);
    ficus_free(result->mesh);
    ficus_free(result->points.items);
    ficus_free(result->polygon.items);
    *result = (fl_result){0};
    return 0;
}

void fl_open_geometry(lua_State *L) {
    // A coroutine that ends in an error does not close its to-be-closed values, so __gc frees the result too.
    fl_add_methods(L, &result_type, (const luaL_Reg[]){{"__close", free_result}, {"__gc", free_result}, {0}});
    fl_open_point(L);
    fl_open_vector(L);
    fl_open_matrix(L);
    fl_open_transform(L);
    fl_open_frame(L);
    fl_open_view(L);
    fl_open_camera(L);
    fl_open_pipeline(L);
    fl_open_query(L);
    fl_open_mesh(L);
    fl_open_shape(L);
    fl_open_nurbs(L);
}
