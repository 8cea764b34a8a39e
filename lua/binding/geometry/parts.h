// What the files of the geometry binding share.
#ifndef FL_GEOMETRY_PARTS_H
#define FL_GEOMETRY_PARTS_H

#include "geometry.h"

#include <ficus/frame.h>
#include <ficus/pipeline.h>
#include <ficus/preset.h>

#define FL_ORIGIN ((ficus_point){0, 0, 0})
#define FL_NO_VECTOR ((ficus_vector){0, 0, 0})

void fl_open_point(lua_State *L);
void fl_open_vector(lua_State *L);
void fl_open_matrix(lua_State *L);
void fl_open_transform(lua_State *L);
void fl_open_frame(lua_State *L);
void fl_open_view(lua_State *L);
void fl_open_camera(lua_State *L);
void fl_open_pipeline(lua_State *L);
void fl_open_query(lua_State *L);
void fl_open_mesh(lua_State *L);
void fl_open_shape(lua_State *L);
void fl_open_nurbs(lua_State *L);

// Reads a value of `type` (a point or a vector), or a table of two or three numbers, into xyz. Returns false, with
// the stack as it was, for anything else.
bool fl_test_xyz(lua_State *L, int index, const fl_type *type, double xyz[3]);

// Likewise, but raises.
void fl_check_xyz(lua_State *L, int index, const char *name, const fl_type *type, double xyz[3]);

// What points and vectors have in common: their constructor, their fields, and their operators.
int fl_construct_xyz(lua_State *L, const fl_type *type);
bool fl_xyz_field(lua_State *L, void *object, const char *key);
void fl_add_xyz_methods(lua_State *L, const fl_type *type);

// Whether the first item of a table is a number.
bool fl_starts_with_number(lua_State *L, int index);

// Reads `size` rows of `size` numbers into one list.
void fl_check_rows(lua_State *L, int index, const char *name, int size, double numbers[]);

// Pushes the shortest text that reads back as the same number.
const char *fl_format_number(lua_State *L, double number);

// A point, a vector (which is a point at infinity) or {x, y, z, w}; always pushed as the last.
ficus_homogeneous fl_check_homogeneous(lua_State *L, int index, const char *name);
void fl_push_homogeneous(lua_State *L, ficus_homogeneous h);

// {origin=, x=, y=, z=}
ficus_frame fl_check_frame(lua_State *L, int index, const char *name);
void fl_push_frame(lua_State *L, ficus_frame frame);

// {projection=, window=, viewport=, prp=, view_plane=, back_plane=, front_plane=}
void fl_push_mapping(lua_State *L, const ficus_mapping *mapping);

ficus_preset fl_check_preset(lua_State *L, int index);

// Fields that must be there. These leave the stack as it was.
ficus_point fl_required_point(lua_State *L, int table, const char *key);
ficus_vector fl_required_vector(lua_State *L, int table, const char *key);

// Fields that default to the unit cube and to the identity, and so refuse the zeros that stand for those in C.
ficus_box fl_npc_field(lua_State *L, int table, const char *key);
ficus_matrix fl_stage_field(lua_State *L, int table, const char *key);

void fl_set_matrix(lua_State *L, const char *key, const ficus_matrix *matrix);
void fl_set_box(lua_State *L, const char *key, ficus_box box);

// End a function by raising `status` or returning what the call that gave it has stored.
int fl_return_number(lua_State *L, ficus_status status, const double *number);
int fl_return_point(lua_State *L, ficus_status status, const ficus_point *point);
int fl_return_vector(lua_State *L, ficus_status status, const ficus_vector *vector);
int fl_return_matrix(lua_State *L, ficus_status status, const ficus_matrix *matrix);

// Somewhere for the library to put a result that must be freed. It is pushed, and frees what it holds when the function
// returns or raises; nothing pops it before then.
typedef struct fl_result {
    ficus_mesh *mesh;
    ficus_points points;
    ficus_homogeneous_points polygon;
} fl_result;

fl_result *fl_new_result(lua_State *L);
int fl_return_mesh(lua_State *L, ficus_status status, const fl_result *result);
int fl_return_points(lua_State *L, ficus_status status, const fl_result *result);

#endif
