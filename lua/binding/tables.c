// A workstation's tables of colors, bundles, patterns, lights and depth cues, and its filters.
#include "color.h"
#include "elements.h"
#include "geometry/geometry.h"
#include "module.h"
#include "store.h"
#include "workstation.h"

#include <ficus/tables.h>

enum { BUNDLE = 4 }; // The stack index of the table that ws:set_bundle takes.

static const char *const bundle_kinds[] = {"line", "marker", "text", "interior", "edge", NULL};
static const char *const bundle_keys[][6] = {
    [FICUS_BUNDLE_LINE] = {"color", "width", "type"},
    [FICUS_BUNDLE_MARKER] = {"color", "size", "type"},
    [FICUS_BUNDLE_TEXT] = {"color", "font", "expansion", "spacing"},
    [FICUS_BUNDLE_INTERIOR] = {"color", "style", "hatch", "pattern", "shading"},
    [FICUS_BUNDLE_EDGE] = {"color", "width", "type", "edges"},
};

static int set_color(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_int(L, 2, "index");
    return fl_return_self(L, ficus_workstation_set_color(self, index, fl_check_rgba(L, 3, "color")));
}

static int color(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    ficus_rgba rgba;
    if (fl_found(L, ficus_workstation_color(self, fl_check_int(L, 2, "index"), &rgba))) fl_push_rgba(L, rgba);
    return 1;
}

// A bundle's choices are those of the element that sets the same attribute.
static int choice_field(lua_State *L, const char *key, ficus_element_type type) {
    return fl_field(L, BUNDLE, key) ? fl_check_choice(L, -1, key, fl_choices_of(type)) : 0;
}

static void set_choice(lua_State *L, const char *key, ficus_element_type type, int value) {
    fl_push_choice(L, fl_choices_of(type), value);
    lua_setfield(L, -2, key);
}

static int set_bundle(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    ficus_bundle_kind kind = fl_check_enum(L, 2, "kind", bundle_kinds);
    int index = fl_check_int(L, 3, "index");
    fl_check_record(L, BUNDLE, "bundle", bundle_keys[kind]);
    ficus_bundle entry = {
        .color = fl_color_field(L, BUNDLE, "color"),
        .width = fl_positive_field(L, BUNDLE, "width"),
        .edges = fl_switch_field(L, BUNDLE, "edges"),
        .size = fl_positive_field(L, BUNDLE, "size"),
        .font = fl_string_field(L, BUNDLE, "font", NULL),
        .expansion = fl_positive_field(L, BUNDLE, "expansion"),
        .spacing = fl_number_field(L, BUNDLE, "spacing", 0),
        .style = choice_field(L, "style", FICUS_ELEMENT_INTERIOR_STYLE),
        .hatch = choice_field(L, "hatch", FICUS_ELEMENT_INTERIOR_HATCH),
        .pattern = fl_int_field(L, BUNDLE, "pattern", 0),
        .shading = choice_field(L, "shading", FICUS_ELEMENT_SHADING),
    };
    if (kind == FICUS_BUNDLE_MARKER)
        entry.marker_type = choice_field(L, "type", FICUS_ELEMENT_MARKER_TYPE);
    else
        entry.line_type = choice_field(L, "type", FICUS_ELEMENT_LINE_TYPE);
    return fl_return_self(L, ficus_workstation_set_bundle(self, kind, index, &entry));
}

static double or_default(double value, double fallback) {
    return value != 0 ? value : fallback;
}

static void push_bundle(lua_State *L, ficus_bundle_kind kind, const ficus_bundle *entry) {
    lua_createtable(L, 0, 5);
    fl_push_color(L, entry->color);
    lua_setfield(L, -2, "color");
    if (kind == FICUS_BUNDLE_EDGE) fl_set_boolean(L, "edges", entry->edges != FICUS_OFF);
    switch (kind) {
    case FICUS_BUNDLE_LINE:
    case FICUS_BUNDLE_EDGE:
        fl_set_number(L, "width", or_default(entry->width, 1));
        set_choice(L, "type", FICUS_ELEMENT_LINE_TYPE, entry->line_type);
        break;
    case FICUS_BUNDLE_MARKER:
        if (entry->size != 0) fl_set_number(L, "size", entry->size);
        set_choice(L, "type", FICUS_ELEMENT_MARKER_TYPE, entry->marker_type);
        break;
    case FICUS_BUNDLE_TEXT:
        fl_set_string(L, "font", entry->font);
        fl_set_number(L, "expansion", or_default(entry->expansion, 1));
        fl_set_number(L, "spacing", entry->spacing);
        break;
    case FICUS_BUNDLE_INTERIOR:
        set_choice(L, "style", FICUS_ELEMENT_INTERIOR_STYLE, entry->style);
        set_choice(L, "hatch", FICUS_ELEMENT_INTERIOR_HATCH, entry->hatch);
        fl_set_integer(L, "pattern", entry->pattern);
        set_choice(L, "shading", FICUS_ELEMENT_SHADING, entry->shading);
        break;
    }
}

static int bundle(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    ficus_bundle_kind kind = fl_check_enum(L, 2, "kind", bundle_kinds);
    ficus_bundle entry;
    if (fl_found(L, ficus_workstation_bundle(self, kind, fl_check_int(L, 3, "index"), &entry)))
        push_bundle(L, kind, &entry);
    return 1;
}

static int set_pattern(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_int(L, 2, "index");
    fl_check_record(L, 3, "pattern", FL_NAMES("columns", "colors"));
    ficus_pattern entry = {.columns = fl_check_int(L, fl_required_field(L, 3, "columns"), "columns")};
    entry.colors = fl_check_colors(L, fl_required_field(L, 3, "colors"), "colors");
    return fl_return_self(L, ficus_workstation_set_pattern(self, index, entry));
}

static int set_light(lua_State *L) {
    static const char *const keys[] = {"type",        "color", "direction",     "position", "follows_view",
                                       "attenuation", "angle", "concentration", NULL};
    ficus_workstation *self = fl_self(L);
    int index = fl_check_int(L, 2, "index");
    fl_check_record(L, 3, "light", keys);
    ficus_light entry = {
        .type = fl_enum_field(L, 3, "type", FL_NAMES("directional", "ambient", "point", "spot"), 0),
        .color = fl_color_field(L, 3, "color"),
        .follows_view = fl_boolean_field(L, 3, "follows_view", false),
        .attenuation = fl_number_field(L, 3, "attenuation", 0),
        .angle = fl_positive_field(L, 3, "angle"),
        .concentration = fl_number_field(L, 3, "concentration", 0),
    };
    if (fl_field(L, 3, "direction")) entry.direction = fl_check_vector(L, -1, "direction");
    if (fl_field(L, 3, "position")) entry.position = fl_check_point(L, -1, "position");
    return fl_return_self(L, ficus_workstation_set_light(self, index, &entry));
}

static int set_depth_cue(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_int(L, 2, "index");
    fl_check_record(L, 3, "depth cue", FL_NAMES("color", "back_plane", "front_plane", "back_scale", "front_scale"));
    ficus_depth_cue entry = {
        .color = fl_color_field(L, 3, "color"),
        .back_plane = fl_number_field(L, 3, "back_plane", 0),
        .front_plane = or_default(fl_zero_field(L, 3, "front_plane"), 1),
        .back_scale = fl_number_field(L, 3, "back_scale", 0),
        .front_scale = or_default(fl_zero_field(L, 3, "front_scale"), 1),
    };
    return fl_return_self(L, ficus_workstation_set_depth_cue(self, index, &entry));
}

static int set_hlhsr(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    ficus_hlhsr_mode mode = fl_check_enum(L, 2, "mode", FL_NAMES("zbuffer", "hidden_line", "none"));
    return fl_return_self(L, ficus_workstation_set_hlhsr(self, mode));
}

static int set_filter(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    ficus_filter_kind kind = fl_check_enum(L, 2, "filter", FL_NAMES("invisible", "highlight", "pick"));
    if (lua_isnoneornil(L, 3)) return fl_return_self(L, ficus_workstation_set_filter(self, kind, NULL));
    fl_check_record(L, 3, "names", FL_NAMES("include", "exclude", "include_all"));
    ficus_filter filter = {.include = fl_ids_field(L, 3, "include")};
    filter.exclude = fl_ids_field(L, 3, "exclude");
    // Everything is pickable by default, so a pick filter with only `exclude` includes everything else.
    filter.include_all = fl_boolean_field(L, 3, "include_all", kind == FICUS_FILTER_PICK && !fl_field(L, 3, "include"));
    return fl_return_self(L, ficus_workstation_set_filter(self, kind, &filter));
}

static int set_highlight_color(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    return fl_return_self(L, ficus_workstation_set_highlight_color(self, fl_check_rgba(L, 2, "color")));
}

void fl_open_tables(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"set_color", set_color},
        {"color", color},
        {"set_bundle", set_bundle},
        {"bundle", bundle},
        {"set_pattern", set_pattern},
        {"set_light", set_light},
        {"set_depth_cue", set_depth_cue},
        {"set_hlhsr", set_hlhsr},
        {"set_filter", set_filter},
        {"set_highlight_color", set_highlight_color},
        {NULL, NULL},
    };
    fl_add_methods(L, &fl_workstation_type, methods);
}
