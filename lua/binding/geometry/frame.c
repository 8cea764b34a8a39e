// ficus.frame, and frames as tables.
#include "parts.h"

ficus_frame fl_check_frame(lua_State *L, int index, const char *name) {
    fl_check_record(L, index, name, FL_NAMES("origin", "x", "y", "z"));
    return (ficus_frame){fl_point_field(L, index, "origin", FL_ORIGIN),
                         fl_vector_field(L, index, "x", (ficus_vector){1, 0, 0}),
                         fl_vector_field(L, index, "y", (ficus_vector){0, 1, 0}),
                         fl_vector_field(L, index, "z", (ficus_vector){0, 0, 1})};
}

void fl_push_frame(lua_State *L, ficus_frame frame) {
    lua_createtable(L, 0, 4);
    fl_set_point(L, "origin", frame.origin);
    fl_set_vector(L, "x", frame.x);
    fl_set_vector(L, "y", frame.y);
    fl_set_vector(L, "z", frame.z);
}

static int to_parent(lua_State *L) {
    ficus_matrix m;
    return fl_return_matrix(L, ficus_transform_frame(fl_check_frame(L, 1, "frame"), &m), &m);
}

static int orthonormal(lua_State *L) {
    ficus_point origin = fl_check_point(L, 1, "origin");
    ficus_vector z = fl_check_vector(L, 2, "z"), up = fl_optional_vector(L, 3, "up", FL_NO_VECTOR);
    ficus_frame frame;
    fl_check_status(L, ficus_frame_orthonormal(origin, z, up, &frame));
    fl_push_frame(L, frame);
    return 1;
}

static int change(lua_State *L) {
    ficus_frame from = fl_check_frame(L, 1, "from"), to = fl_check_frame(L, 2, "to");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_frame_change(from, to, &m), &m);
}

void fl_open_frame(lua_State *L) {
    fl_add_functions(L, "transform", (const luaL_Reg[]){{"frame", to_parent}, {0}});
    fl_add_functions(L, "frame", (const luaL_Reg[]){{"orthonormal", orthonormal}, {"change", change}, {0}});
}
