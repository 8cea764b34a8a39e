// The logical input devices: their options and measures, ws:request and ws:sample.
#include "binding/store.h"
#include "parts.h"

#include <string.h>

static const char *const mode_names[] = {"request", "sample", "event", NULL};

static ficus_event_type check_class(lua_State *L, int index) {
    return FICUS_EVENT_PICK +
           fl_check_enum(L, index, "class", FL_NAMES("pick", "locator", "stroke", "valuator", "choice", "string"));
}

static const char *const *option_names(ficus_event_type type) {
#define COMMON "device", "prompt", "echo", "value"
    static const char *const names[][10] = {
        {COMMON, "button", "aperture"},
        {COMMON, "view", "button", "echo_style"},
        {COMMON, "view", "button", "echo_style", "spacing", "capacity"},
        {COMMON, "area", "low", "high", "step"},
        {COMMON, "area", "choices"},
        {COMMON, "area", "capacity"},
    };
#undef COMMON
    return names[type - FICUS_EVENT_PICK];
}

static ficus_measure check_initial(lua_State *L, int index, ficus_event_type type) {
    switch (type) {
    case FICUS_EVENT_PICK: return (ficus_measure){.hit.path = fl_check_path(L, index, "value")};
    case FICUS_EVENT_LOCATOR: return (ficus_measure){.point = fl_check_point(L, index, "value")};
    case FICUS_EVENT_STROKE: return (ficus_measure){.points = fl_check_points(L, index, "value")};
    case FICUS_EVENT_VALUATOR: return (ficus_measure){.value = fl_check_number(L, index, "value")};
    case FICUS_EVENT_CHOICE: return (ficus_measure){.choice = fl_check_int(L, index, "value")};
    default: return (ficus_measure){.string = fl_check_string(L, index, "value")};
    }
}

static ficus_device_options read_options(lua_State *L, int index, ficus_event_type type) {
    const char *const *styles = FL_NAMES("default", "crosshair", "rubber_band", "rectangle", "markers");
    ficus_device_options options = {
        .prompt = fl_string_field(L, index, "prompt", NULL),
        .echo = fl_switch_field(L, index, "echo"),
        .echo_style = (ficus_echo_style)fl_enum_field(L, index, "echo_style", styles, FICUS_ECHO_DEFAULT),
        .area = fl_box_field(L, index, "area", (ficus_box){0}),
        .button = (ficus_button)fl_enum_field(L, index, "button", fl_button_names, FICUS_BUTTON_LEFT),
        .aperture = fl_number_field(L, index, "aperture", 0),
        .spacing = fl_number_field(L, index, "spacing", 0),
        .low = fl_number_field(L, index, "low", 0),
        .high = fl_number_field(L, index, "high", 1),
        .step = fl_number_field(L, index, "step", 0),
    };
    options.choices = fl_strings_field(L, index, "choices");
    int capacity = fl_field(L, index, "capacity"), value = fl_field(L, index, "value");
    if (capacity) options.capacity = (size_t)fl_check_integer(L, capacity, "capacity", 1, INT32_MAX);
    if (value) options.initial = check_initial(L, value, type);
    options.has_initial = value != 0;
    options.initial.view = fl_int_field(L, index, "view", 0);
    return options;
}

// Checks the keys, and returns whether there is any but "device".
static bool describes_device(lua_State *L, int index, ficus_event_type type) {
    if (!fl_check_options(L, index, "options", option_names(type))) return false;
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
        if (strcmp(lua_tostring(L, -2), "device") == 0) continue;
        lua_pop(L, 2);
        return true;
    }
    return false;
}

static ficus_input_mode mode_of(lua_State *L, ficus_workstation *workstation, ficus_event_type type, int device) {
    ficus_input_mode mode = FICUS_MODE_REQUEST;
    fl_check_status(L, ficus_workstation_input_mode(workstation, type, device, &mode));
    return mode;
}

// Returns the first idle device. To detect a request in progress, it sets the mode that the device already has: that
// changes nothing, and fails only during a request.
static int first_at_rest(lua_State *L, ficus_workstation *workstation, ficus_event_type type) {
    for (int device = 1; device <= FICUS_MAX_DEVICES; device++)
        if (mode_of(L, workstation, type, device) == FICUS_MODE_REQUEST &&
            ficus_workstation_set_input_mode(workstation, type, device, FICUS_MODE_REQUEST) == FICUS_OK)
            return device;
    fl_error(L, "all %d devices of this class are at work", FICUS_MAX_DEVICES);
}

static int device_field(lua_State *L, int table, int fallback) {
    int index = fl_field(L, table, "device");
    return index ? (int)fl_check_integer(L, index, "device", 1, FICUS_MAX_DEVICES) : fallback;
}

static void apply_options(lua_State *L, ficus_workstation *workstation, ficus_event_type type, int device, int index) {
    ficus_device_options options = read_options(L, index, type);
    fl_check_status(L, ficus_workstation_set_device(workstation, type, device, &options));
}

int fl_prepare_device(lua_State *L, ficus_workstation *workstation, ficus_event_type type, int index) {
    if (!describes_device(L, index, type)) return device_field(L, index, 1);
    int device = device_field(L, index, 0);
    if (!device) device = first_at_rest(L, workstation, type);
    apply_options(L, workstation, type, device, index);
    return device;
}

int fl_push_measure(lua_State *L, ficus_event_type type, const ficus_measure *measure) {
    switch (type) {
    case FICUS_EVENT_PICK: fl_push_pick(L, &measure->hit); return 1;
    case FICUS_EVENT_VALUATOR: lua_pushnumber(L, measure->value); return 1;
    case FICUS_EVENT_STRING: lua_pushstring(L, measure->string); return 1;
    case FICUS_EVENT_CHOICE:
        if (measure->choice > 0)
            lua_pushinteger(L, measure->choice);
        else
            lua_pushnil(L);
        lua_pushstring(L, measure->choice > 0 ? measure->string : NULL);
        return 2;
    default:
        if (type == FICUS_EVENT_LOCATOR)
            fl_push_point(L, measure->point);
        else
            fl_push_points(L, measure->points);
        lua_pushinteger(L, measure->view);
        return 2;
    }
}

static int request(lua_State *L) {
    lua_settop(L, 3);
    ficus_workstation *workstation = fl_self(L);
    ficus_event_type type = check_class(L, 2);
    bool described = describes_device(L, 3, type);
    int device = device_field(L, 3, 0);
    if (!device) device = first_at_rest(L, workstation, type);
    if (described && mode_of(L, workstation, type, device) == FICUS_MODE_REQUEST)
        apply_options(L, workstation, type, device, 3);

    ficus_measure measure;
    ficus_status status = ficus_workstation_request(workstation, type, device, &measure);
    if (status == FICUS_ERROR_CANCELLED) {
        lua_pushnil(L);
        lua_pushliteral(L, "cancelled");
        return 2;
    }
    fl_check_status(L, status);
    return fl_push_measure(L, type, &measure);
}

// The first call activates the device with the options. Later calls may repeat them.
static int sample(lua_State *L) {
    lua_settop(L, 3);
    ficus_workstation *workstation = fl_self(L);
    ficus_event_type type = check_class(L, 2);
    bool described = describes_device(L, 3, type);
    int device = device_field(L, 3, 1);
    if (mode_of(L, workstation, type, device) == FICUS_MODE_REQUEST) {
        if (described) apply_options(L, workstation, type, device, 3);
        fl_check_status(L, ficus_workstation_set_input_mode(workstation, type, device, FICUS_MODE_SAMPLE));
    }
    ficus_measure measure;
    fl_check_status(L, ficus_workstation_sample(workstation, type, device, &measure));
    return fl_push_measure(L, type, &measure);
}

static int set_device(lua_State *L) {
    lua_settop(L, 3);
    ficus_workstation *workstation = fl_self(L);
    ficus_event_type type = check_class(L, 2);
    fl_check_options(L, 3, "options", option_names(type));
    apply_options(L, workstation, type, device_field(L, 3, 1), 3);
    lua_settop(L, 1);
    return 1;
}

static int set_input_mode(lua_State *L) {
    ficus_workstation *workstation = fl_self(L);
    ficus_event_type type = check_class(L, 2);
    ficus_input_mode mode = (ficus_input_mode)fl_check_enum(L, 3, "mode", mode_names);
    fl_check_status(L, ficus_workstation_set_input_mode(workstation, type, fl_optional_int(L, 4, "device", 1), mode));
    lua_settop(L, 1);
    return 1;
}

static int input_mode(lua_State *L) {
    ficus_workstation *workstation = fl_self(L);
    ficus_event_type type = check_class(L, 2);
    lua_pushstring(L, mode_names[mode_of(L, workstation, type, fl_optional_int(L, 3, "device", 1))]);
    return 1;
}

void fl_open_devices(lua_State *L) {
    static const luaL_Reg methods[] = {{"request", request},       {"sample", sample},
                                       {"set_device", set_device}, {"set_input_mode", set_input_mode},
                                       {"input_mode", input_mode}, {NULL, NULL}};
    fl_add_methods(L, &fl_workstation_type, methods);
}
