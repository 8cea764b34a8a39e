// store:traverse: a Lua function called for each primitive, with the state in force there.
#include "elements.h"
#include "geometry/geometry.h"
#include "module.h"
#include "store.h"

#include <string.h>

// The Lua stack slots of visit_primitive. Most attributes stay the same from one primitive to the next, and a mesh is
// often visited many times, so their Lua values are cached: in ATTRIBUTES by element type, and in the weak table MESHES
// by address.
enum { FUNCTION = 1, ATTRIBUTES, MESHES, WALK };

typedef struct walk {
    lua_State *L;
    const ficus_visit *visit;
    ficus_value *kept; // For each element type, the value that its entry in ATTRIBUTES was made from.
    int type_count;
    bool raised;
} walk;

static void push_primitive(lua_State *L, const ficus_element *element) {
    const void *address = element->type == FICUS_ELEMENT_MESH ? element->value.mesh.points.items : NULL;
    if (address && lua_rawgetp(L, MESHES, address) != LUA_TNIL) return;
    if (address) lua_pop(L, 1);
    fl_push_element(L, element);
    if (!address) return;
    lua_pushvalue(L, -1);
    lua_rawsetp(L, MESHES, address);
}

// The lists that traversal computes can change without their address changing.
static bool is_computed(ficus_element_type type) {
    return type == FICUS_ELEMENT_ADD_NAMES || type == FICUS_ELEMENT_CLIP_VOLUME || type == FICUS_ELEMENT_LIGHTS;
}

static void push_kept_attribute(lua_State *L, const walk *self, const ficus_element *attribute) {
    ficus_value *kept = &self->kept[attribute->type];
    bool known = lua_rawgeti(L, ATTRIBUTES, attribute->type) != LUA_TNIL && !is_computed(attribute->type);
    if (known && memcmp(kept->reserved, attribute->value.reserved, sizeof kept->reserved) == 0) return;
    lua_pop(L, 1);
    *kept = attribute->value;
    fl_push_attribute(L, attribute);
    lua_pushvalue(L, -1);
    lua_rawseti(L, ATTRIBUTES, attribute->type);
}

static bool has_one_value(const ficus_element_kind *kind) {
    switch (kind->type) {
    case FICUS_ELEMENT_COLOR:
    case FICUS_ELEMENT_ASPECT_SOURCE:
    case FICUS_ELEMENT_RESTORE_CLIP_VOLUME:
    case FICUS_ELEMENT_REMOVE_NAMES:
    case FICUS_ELEMENT_INTERIOR_STYLE_INDEX: return false;
    default: return kind->category == FICUS_CATEGORY_ATTRIBUTE;
    }
}

static void set_attributes(lua_State *L, const walk *self) {
    for (int type = 1; type < self->type_count; type++) {
        const ficus_element_kind *kind = ficus_element_kind_of(type);
        ficus_element attribute;
        if (!has_one_value(kind) || ficus_visit_attribute(self->visit, type, &attribute) != FICUS_OK) continue;
        push_kept_attribute(L, self, &attribute);
        lua_setfield(L, -2, type == FICUS_ELEMENT_ADD_NAMES ? "names" : kind->name);
    }
}

// Only the aspects that are bundled are listed.
static void push_aspect_sources(lua_State *L, const ficus_visit *visit) {
    lua_newtable(L);
    for (const ficus_field_choice *aspect = fl_choices_of(FICUS_ELEMENT_ASPECT_SOURCE); aspect->name; aspect++)
        if (aspect->value != FICUS_ASPECT_ALL && ficus_visit_source(visit, aspect->value) == FICUS_SOURCE_BUNDLED)
            fl_set_string(L, aspect->name, "bundled");
}

static void push_state(lua_State *L, const walk *self) {
    lua_createtable(L, 0, 64);
    set_attributes(L, self);
    // `color` sets four attributes; the state's is the one that this primitive is drawn in.
    lua_getfield(L, -1, ficus_element_kind_of(ficus_element_color_attribute(self->visit->element->type))->name);
    lua_setfield(L, -2, "color");
    push_aspect_sources(L, self->visit);
    lua_setfield(L, -2, "aspect_source");
    fl_push_matrix(L, &self->visit->transform);
    lua_setfield(L, -2, "transform");
    fl_push_path(L, self->visit->path);
    lua_setfield(L, -2, "path");
}

static int visit_primitive(lua_State *L) {
    const walk *self = lua_touserdata(L, WALK);
    lua_pushvalue(L, FUNCTION);
    push_primitive(L, self->visit->element);
    push_state(L, self);
    lua_call(L, 2, 1);
    return 1;
}

// A Lua error must not longjmp over the library's frames, so it is kept on the stack until the traversal has ended.
static bool visit_protected(void *context, const ficus_visit *visit) {
    walk *self = context;
    lua_State *L = self->L;
    self->visit = visit;
    lua_pushcfunction(L, visit_primitive);
    for (int i = FUNCTION; i <= WALK; i++) lua_pushvalue(L, -WALK - 1);
    self->raised = lua_pcall(L, WALK, 1, 0) != LUA_OK;
    if (self->raised) return false;
    bool stop = lua_isboolean(L, -1) && !lua_toboolean(L, -1);
    lua_pop(L, 1);
    return !stop;
}

static int traverse(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    ficus_id root = fl_check_member(L, 2, "id", store);
    fl_check_function(L, 3, "fn");
    walk self = {.L = L, .type_count = 1};
    while (ficus_element_kind_of(self.type_count)) self.type_count++;
    self.kept = fl_scratch(L, (size_t)self.type_count, sizeof *self.kept);
    lua_pushvalue(L, 3);
    lua_newtable(L);
    fl_push_weak_table(L);
    lua_pushlightuserdata(L, &self);

    ficus_store_retain(store); // The Lua function may close the store.
    ficus_status status = ficus_store_traverse(store, root, visit_protected, &self);
    ficus_store_release(store);
    return self.raised ? lua_error(L) : fl_return_self(L, status);
}

void fl_open_traverse(lua_State *L) {
    fl_add_methods(L, &fl_store_type, (const luaL_Reg[]){{"traverse", traverse}, {0}});
}
