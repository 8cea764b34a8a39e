// ficus.query
#include "parts.h"

#include <ficus/query.h>

// Returns nil after a miss.
static int return_hit(lua_State *L, ficus_status status, const ficus_intersection *hit) {
    fl_check_status(L, status);
    if (!hit->found) {
        lua_pushnil(L);
        return 1;
    }
    lua_createtable(L, 0, 4);
    fl_set_number(L, "t", hit->t);
    fl_set_point(L, "point", hit->point);
    fl_set_vector(L, "normal", hit->normal);
    return 1;
}

static int plane(lua_State *L) {
    ficus_point a = fl_check_point(L, 1, "a"), b = fl_check_point(L, 2, "b"), c = fl_check_point(L, 3, "c");
    ficus_plane found;
    fl_check_status(L, ficus_query_plane(a, b, c, &found));
    fl_push_plane(L, found);
    return 1;
}

static int plane_distance(lua_State *L) {
    ficus_point p = fl_check_point(L, 1, "point");
    double distance;
    return fl_return_number(L, ficus_query_plane_distance(p, fl_check_plane(L, 2, "plane"), &distance), &distance);
}

static int line_distance(lua_State *L) {
    ficus_point p = fl_check_point(L, 1, "point");
    double distance;
    return fl_return_number(L, ficus_query_line_distance(p, fl_check_ray(L, 2, "line"), &distance), &distance);
}

static int line_plane(lua_State *L) {
    ficus_ray line = fl_check_ray(L, 1, "line");
    ficus_intersection hit;
    return return_hit(L, ficus_query_line_plane(line, fl_check_plane(L, 2, "plane"), &hit), &hit);
}

static int ray_triangle(lua_State *L) {
    ficus_ray ray = fl_check_ray(L, 1, "ray");
    ficus_point a = fl_check_point(L, 2, "a"), b = fl_check_point(L, 3, "b"), c = fl_check_point(L, 4, "c");
    ficus_intersection hit;
    return_hit(L, ficus_query_ray_triangle(ray, a, b, c, &hit), &hit);
    if (hit.found) {
        fl_push_numbers(L, (ficus_numbers){(double[]){hit.uv.u, hit.uv.v}, 2});
        lua_setfield(L, -2, "uv");
    }
    return 1;
}

static int ray_box(lua_State *L) {
    ficus_ray ray = fl_check_ray(L, 1, "ray");
    ficus_intersection hit;
    return return_hit(L, ficus_query_ray_box(ray, fl_check_box(L, 2, "box"), &hit), &hit);
}

static int ray_sphere(lua_State *L) {
    ficus_ray ray = fl_check_ray(L, 1, "ray");
    ficus_sphere sphere = {fl_check_point(L, 2, "center")};
    sphere.radius = fl_check_number(L, 3, "radius");
    ficus_intersection hit;
    return return_hit(L, ficus_query_ray_sphere(ray, sphere, &hit), &hit);
}

static int nearest_points(lua_State *L) {
    ficus_ray a = fl_check_ray(L, 1, "a"), b = fl_check_ray(L, 2, "b");
    ficus_point on_a, on_b;
    fl_check_status(L, ficus_query_nearest_points(a, b, &on_a, &on_b));
    fl_push_point(L, on_a);
    fl_push_point(L, on_b);
    return 2;
}

static int bounding_box(lua_State *L) {
    ficus_box box;
    fl_check_status(L, ficus_query_bounding_box(fl_check_points(L, 1, "points"), &box));
    fl_push_box(L, box);
    return 1;
}

static int bounding_sphere(lua_State *L) {
    ficus_sphere sphere;
    fl_check_status(L, ficus_query_bounding_sphere(fl_check_points(L, 1, "points"), &sphere));
    fl_push_point(L, sphere.center);
    lua_pushnumber(L, sphere.radius);
    return 2;
}

static int cylinder_normal(lua_State *L) {
    ficus_point p = fl_check_point(L, 1, "point"), p1 = fl_check_point(L, 2, "p1"), p2 = fl_check_point(L, 3, "p2");
    ficus_vector normal;
    return fl_return_vector(L, ficus_query_cylinder_normal(p, p1, p2, &normal), &normal);
}

static int cone_normal(lua_State *L) {
    ficus_point p = fl_check_point(L, 1, "point"), p1 = fl_check_point(L, 2, "p1"), p2 = fl_check_point(L, 3, "p2");
    double radius1 = fl_check_number(L, 4, "radius1"), radius2 = fl_optional_number(L, 5, "radius2", 0);
    ficus_vector normal;
    return fl_return_vector(L, ficus_query_cone_normal(p, p1, p2, radius1, radius2, &normal), &normal);
}

void fl_open_query(lua_State *L) {
    static const luaL_Reg functions[] = {{"plane", plane},
                                         {"plane_distance", plane_distance},
                                         {"line_distance", line_distance},
                                         {"line_plane", line_plane},
                                         {"ray_triangle", ray_triangle},
                                         {"ray_box", ray_box},
                                         {"ray_sphere", ray_sphere},
                                         {"nearest_points", nearest_points},
                                         {"bounding_box", bounding_box},
                                         {"bounding_sphere", bounding_sphere},
                                         {"cylinder_normal", cylinder_normal},
                                         {"cone_normal", cone_normal},
                                         {0}};
    fl_add_functions(L, "query", functions);
}
