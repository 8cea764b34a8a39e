// The methods that add elements: one for each kind that the library describes, and s:add.
//
// A method takes the fields of its kind in order, s:text(point, string), or by name, s:text{point =, string =}.
#include "elements.h"

#include "geometry/geometry.h"
#include "module.h"
#include "store.h"

#include <string.h>

enum { FIRST_ARGUMENT = 2, MOST_FIELDS = 16, MOST_TYPES = 256 };

const ficus_element_kind *fl_check_kind(lua_State *L, int index) {
    const ficus_element_kind *kind = ficus_element_kind_named(fl_check_string(L, index, "an element type"));
    if (kind) return kind;
    const char *names[MOST_TYPES + 1] = {0};
    for (int i = 0; i < MOST_TYPES && (kind = ficus_element_kind_of(i + 1)); i++) names[i] = kind->name;
    return ficus_element_kind_of(fl_check_enum(L, index, "element type", names) + 1);
}

// Error messages call the single field "value" after its element: "type" for line_type, "width" for line_width.
static const char *argument_name(const ficus_element_kind *kind, const ficus_field *field) {
    if (strcmp(field->name, "value") != 0) return field->name;
    const char *last_word = strrchr(kind->name, '_');
    return last_word ? last_word + 1 : field->name;
}

static void read_in_order(lua_State *L, const ficus_element_kind *kind, ficus_value *value) {
    int last = FIRST_ARGUMENT + (int)kind->field_count - 1, given = lua_gettop(L);
    // line_color(1, 0, 0) would otherwise set color index 1.
    if (given > last && !lua_isnil(L, last + 1))
        fl_error(L, "expected at most %d argument%s, got %d", last - 1, last == 2 ? "" : "s", given - 1);
    if (given != last) lua_settop(L, last);
    for (int index = FIRST_ARGUMENT; index <= last; index++) {
        const ficus_field *field = &kind->fields[index - FIRST_ARGUMENT];
        if (!field->optional || !lua_isnil(L, index))
            fl_check_field(L, index, argument_name(kind, field), field, value);
    }
}

static void check_keys(lua_State *L, const ficus_element_kind *kind) {
    const char *keys[MOST_FIELDS + 3] = {0};
    size_t count = 0;
    for (; count < kind->field_count && count < MOST_FIELDS; count++) keys[count] = kind->fields[count].name;
    keys[count++] = "type";
    keys[count] = "tag";
    fl_check_options(L, FIRST_ARGUMENT, kind->name, keys);
    fl_enum_field(L, FIRST_ARGUMENT, "type", FL_NAMES(kind->name), 0);
}

// The table may be an element as it reads back, with its type and tag.
static void read_by_name(lua_State *L, const ficus_element_kind *kind, ficus_element *element) {
    check_keys(L, kind);
    if (fl_field(L, FIRST_ARGUMENT, "tag")) element->tag = fl_check_bytes(L, -1, "tag");
    if (kind->type == FICUS_ELEMENT_MESH) { // A mesh's lists may still be packed in C arrays.
        element->value.mesh = fl_check_mesh(L, FIRST_ARGUMENT, "mesh");
        return;
    }
    for (size_t i = 0; i < kind->field_count; i++) {
        const ficus_field *field = &kind->fields[i];
        int index = field->optional ? fl_field(L, FIRST_ARGUMENT, field->name)
                                    : fl_required_field(L, FIRST_ARGUMENT, field->name);
        if (index) fl_check_field(L, index, field->name, field, &element->value);
    }
}

// Fields are given by name if the only argument is a table with keys and no item 1, which cannot be a list or a point.
static bool has_named_fields(lua_State *L, const ficus_element_kind *kind) {
    if (lua_gettop(L) != FIRST_ARGUMENT || !lua_istable(L, FIRST_ARGUMENT) || lua_rawlen(L, FIRST_ARGUMENT) > 0)
        return false;
    if (kind->field_count == 0 || strcmp(kind->fields[0].name, "value") == 0) return false;
    lua_pushnil(L);
    bool has_keys = lua_next(L, FIRST_ARGUMENT);
    lua_settop(L, FIRST_ARGUMENT);
    return has_keys || kind->fields[0].optional;
}

static int add_of_kind(lua_State *L) {
    const ficus_element_kind *kind = lua_touserdata(L, lua_upvalueindex(1));
    ficus_structure s = fl_check_structure(L, 1, "self");
    ficus_element element;
    memset(&element, 0, sizeof element);
    element.type = kind->type;
    if (kind->type == FICUS_ELEMENT_MESH || has_named_fields(L, kind))
        read_by_name(L, kind, &element);
    else if (kind->type == FICUS_ELEMENT_POLYLINE_SET)
        element.value.lists = fl_check_point_lists(L, FIRST_ARGUMENT, "lists");
    else if (kind->type == FICUS_ELEMENT_FILL_AREA_SET)
        element.value.lists = fl_check_point_lists(L, FIRST_ARGUMENT, "contours");
    else if (kind->type == FICUS_ELEMENT_EXECUTE)
        element.value.id = fl_check_member(L, FIRST_ARGUMENT, "id", s.store);
    else
        read_in_order(L, kind, &element.value);
    return fl_return_self(L, ficus_structure_add(s, &element));
}

static int add(lua_State *L) {
    ficus_structure s = fl_check_structure(L, 1, "self");
    fl_check_table(L, FIRST_ARGUMENT, "element");
    const ficus_element_kind *kind = fl_check_kind(L, fl_required_field(L, FIRST_ARGUMENT, "type"));
    ficus_element element;
    memset(&element, 0, sizeof element);
    element.type = kind->type;
    read_by_name(L, kind, &element);
    return fl_return_self(L, ficus_structure_add(s, &element));
}

static int set_defaults(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    ficus_structure source = fl_find_structure(L, 2, "attributes", store);
    ficus_structure_info info;
    fl_check_status(L, ficus_structure_inquire(source, &info));
    ficus_element *attributes = fl_scratch(L, info.count, sizeof *attributes);
    for (size_t i = 0; i < info.count; i++) fl_check_status(L, ficus_structure_element(source, i + 1, &attributes[i]));
    return fl_return_self(L, ficus_store_set_defaults(store, attributes, info.count));
}

void fl_open_elements(lua_State *L) {
    const ficus_element_kind *kind = NULL;
    for (int type = 1; (kind = ficus_element_kind_of(type)); type++) {
        lua_pushlightuserdata(L, (void *)kind);
        lua_pushcclosure(L, add_of_kind, 1);
        fl_add_method(L, &fl_structure_type, kind->name);
    }
    fl_add_methods(L, &fl_structure_type, (const luaL_Reg[]){{"add", add}, {0}});
    fl_add_methods(L, &fl_store_type, (const luaL_Reg[]){{"set_defaults", set_defaults}, {0}});
}
