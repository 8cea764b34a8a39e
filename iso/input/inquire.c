// Inquiries into the state of devices, and into their defaults. An initial value is realized as it was set.
#include "iso/convert.h"
#include "iso/workstation/workstation.h"

#include <string.h>

// Copies a device's state, with its lists in the caller's Pstore, and returns the values that every input class has.
static Pint get_state(Pint ws_id, Pin_class kind, Pint number, Pinq_type type, Pstore store, iso_device *copy,
                      Pop_mode *mode, Pecho_switch *echo, Pint *pet) {
    iso_device *device;
    if (!store || !mode || !echo || !pet) return PE_FICUS_NULL;
    ISO_TRY(fi_iso_find_device(ws_id, kind, number, &device));
    ISO_TRY(iso_check_enum(type, PINQ_REALIZED));
    *copy = *device;
    copy->setup = fi_iso_copy_setup(kind, &device->setup, iso_reuse(store));
    *mode = device->mode;
    *echo = device->echo;
    *pet = device->setup.pet;
    return iso_result_error(store);
}

#define GET_STATE(kind, number, type)                                                                                  \
    get_state(ws_id, kind, number, type, store, &device, op_mode, echo_switch, prompt_echo)

static Pint get_default(Pint type, Pin_class kind, Pint number, Pstore store, iso_setup *setup, Pint_list **pets) {
    if (!store || !pets) return PE_FICUS_NULL;
    ISO_TRY(fi_iso_default_setup(type, kind, number, setup));
    Pint_list list = fi_iso_classes[kind].pets;
    list.ints = fi_iso_copy(iso_reuse(store), list.ints, list.num_ints, sizeof(Pint));
    *pets = fi_iso_copy(store, &list, 1, sizeof list);
    return iso_result_error(store);
}

// Returns a copy in the caller's Pstore. If memory runs out, that is reported in `err_ind`.
static void *keep(const void *value, size_t size, Pstore store, Pint *err_ind) {
    void *copy = fi_iso_copy(store, value, 1, size);
    *err_ind = iso_result_error(store);
    return copy;
}

#define KEEP(result, value) (*(result) = keep(&(value), sizeof **(result), store, err_ind))

static Pstroke_data flatten_stroke_record(Pstroke_data3 solid) {
    Pstroke_data flat = {solid.in_buf_size, solid.init_pos, solid.x_interval, solid.y_interval, solid.time_interval};
    memcpy(&flat.pets, &solid.pets, sizeof flat.pets);
    return flat;
}

static Ppoint_list flatten_stroke(Ppoint_list3 solid, Pstore store) {
    Ppoint_list flat = {solid.num_points, fi_iso_take(store, solid.num_points, sizeof(Ppoint))};
    for (Pint i = 0; flat.points && i < solid.num_points; i++) flat.points[i] = iso_flatten(solid.points[i]);
    return flat;
}

void pinq_num_avail_in(Pint ws_type, Pint *err_ind, Pnum_in *num_in) {
    iso_setup setup;
    if (!ISO_INDICATE(fi_iso_default_setup(ws_type, PIN_LOC, 1, &setup), num_in)) return;
    const iso_class *classes = fi_iso_classes;
    *num_in =
        (Pnum_in){classes[PIN_LOC].device_count,    classes[PIN_STROKE].device_count, classes[PIN_VAL].device_count,
                  classes[PIN_CHOICE].device_count, classes[PIN_PICK].device_count,   classes[PIN_STRING].device_count};
}

void pinq_loc_st3(Pint ws_id, Pint loc_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                  Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint3 *init_loc_pos, Pint *prompt_echo,
                  Plimit3 *echo_vol, Ploc_data3 **loc_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_LOC, loc_num, type), init_view_ind, init_loc_pos, echo_vol, loc_data)) return;
    *init_view_ind = device.setup.view;
    *init_loc_pos = device.setup.position;
    *echo_vol = device.setup.echo_volume;
    KEEP(loc_data, device.setup.record);
}

void pinq_def_loc_data3(Pint ws_type, Pint loc_num, Pstore store, Pint *err_ind, Ppoint3 *loc_pos, Pint_list **pet_list,
                        Plimit3 *echo_vol, Ploc_data3 **loc_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_LOC, loc_num, store, &setup, pet_list), loc_pos, echo_vol, loc_data))
        return;
    *loc_pos = setup.position;
    *echo_vol = setup.echo_volume;
    KEEP(loc_data, setup.record);
}

void pinq_loc_st(Pint ws_id, Pint loc_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                 Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint *init_loc_pos, Pint *prompt_echo,
                 Plimit *echo_area, Ploc_data **loc_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_LOC, loc_num, type), init_view_ind, init_loc_pos, echo_area, loc_data)) return;
    *init_view_ind = device.setup.view;
    *init_loc_pos = iso_flatten(device.setup.position);
    *echo_area = iso_flatten_limit(device.setup.echo_volume);
    KEEP(loc_data, device.setup.record);
}

void pinq_def_loc_data(Pint ws_type, Pint loc_num, Pstore store, Pint *err_ind, Ppoint *loc_pos, Pint_list **pet_list,
                       Plimit *echo_area, Ploc_data **loc_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_LOC, loc_num, store, &setup, pet_list), loc_pos, echo_area, loc_data))
        return;
    *loc_pos = iso_flatten(setup.position);
    *echo_area = iso_flatten_limit(setup.echo_volume);
    KEEP(loc_data, setup.record);
}

void pinq_stroke_st3(Pint ws_id, Pint stroke_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                     Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint_list3 **init_stroke, Pint *prompt_echo,
                     Plimit3 *echo_vol, Pstroke_data3 **stroke_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_STROKE, stroke_num, type), init_view_ind, init_stroke, echo_vol, stroke_data))
        return;
    *init_view_ind = device.setup.view;
    KEEP(init_stroke, device.setup.stroke);
    *echo_vol = device.setup.echo_volume;
    KEEP(stroke_data, device.setup.record);
}

void pinq_def_stroke_data3(Pint ws_type, Pint stroke_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                           Pint_list **pet_list, Plimit3 *echo_vol, Pstroke_data3 **stroke_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_STROKE, stroke_num, store, &setup, pet_list), max_buf_size, echo_vol,
                      stroke_data))
        return;
    *max_buf_size = ISO_MAX_BUFFER;
    *echo_vol = setup.echo_volume;
    KEEP(stroke_data, setup.record);
}

void pinq_stroke_st(Pint ws_id, Pint stroke_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                    Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint_list **init_stroke, Pint *prompt_echo,
                    Plimit *echo_area, Pstroke_data **stroke_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_STROKE, stroke_num, type), init_view_ind, init_stroke, echo_area, stroke_data))
        return;
    *init_view_ind = device.setup.view;
    Ppoint_list stroke = flatten_stroke(device.setup.stroke, store);
    KEEP(init_stroke, stroke);
    *echo_area = iso_flatten_limit(device.setup.echo_volume);
    Pstroke_data record = flatten_stroke_record(device.setup.record.stroke);
    KEEP(stroke_data, record);
}

void pinq_def_stroke_data(Pint ws_type, Pint stroke_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                          Pint_list **pet_list, Plimit *echo_area, Pstroke_data **stroke_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_STROKE, stroke_num, store, &setup, pet_list), max_buf_size, echo_area,
                      stroke_data))
        return;
    *max_buf_size = ISO_MAX_BUFFER;
    *echo_area = iso_flatten_limit(setup.echo_volume);
    Pstroke_data record = flatten_stroke_record(setup.record.stroke);
    KEEP(stroke_data, record);
}

void pinq_val_st3(Pint ws_id, Pint val_num, Pstore store, Pint *err_ind, Pop_mode *op_mode, Pecho_switch *echo_switch,
                  Pfloat *init_value, Pint *prompt_echo, Plimit3 *echo_vol, Pval_data3 **val_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_VAL, val_num, PINQ_SET), init_value, echo_vol, val_data)) return;
    *init_value = device.setup.value;
    *echo_vol = device.setup.echo_volume;
    KEEP(val_data, device.setup.record);
}

void pinq_def_val_data3(Pint ws_type, Pint val_num, Pstore store, Pint *err_ind, Pfloat *def_value,
                        Pint_list **pet_list, Plimit3 *echo_vol, Pval_data3 **val_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_VAL, val_num, store, &setup, pet_list), def_value, echo_vol, val_data))
        return;
    *def_value = setup.value;
    *echo_vol = setup.echo_volume;
    KEEP(val_data, setup.record);
}

void pinq_val_st(Pint ws_id, Pint val_num, Pstore store, Pint *err_ind, Pop_mode *op_mode, Pecho_switch *echo_switch,
                 Pfloat *init_value, Pint *prompt_echo, Plimit *echo_area, Pval_data **val_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_VAL, val_num, PINQ_SET), init_value, echo_area, val_data)) return;
    *init_value = device.setup.value;
    *echo_area = iso_flatten_limit(device.setup.echo_volume);
    KEEP(val_data, device.setup.record);
}

void pinq_def_val_data(Pint ws_type, Pint val_num, Pstore store, Pint *err_ind, Pfloat *def_value, Pint_list **pet_list,
                       Plimit *echo_area, Pval_data **val_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_VAL, val_num, store, &setup, pet_list), def_value, echo_area, val_data))
        return;
    *def_value = setup.value;
    *echo_area = iso_flatten_limit(setup.echo_volume);
    KEEP(val_data, setup.record);
}

void pinq_choice_st3(Pint ws_id, Pint choice_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                     Pecho_switch *echo_switch, Pin_status *init_status, Pint *init_choice, Pint *prompt_echo,
                     Plimit3 *echo_vol, Pchoice_data3 **choice_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_CHOICE, choice_num, PINQ_SET), init_status, init_choice, echo_vol, choice_data))
        return;
    *init_status = device.setup.status;
    *init_choice = device.setup.choice;
    *echo_vol = device.setup.echo_volume;
    KEEP(choice_data, device.setup.record);
}

void pinq_def_choice_data3(Pint ws_type, Pint choice_num, Pstore store, Pint *err_ind, Pint *max_choices,
                           Pint_list **pet_list, Plimit3 *echo_vol, Pchoice_data3 **choice_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_CHOICE, choice_num, store, &setup, pet_list), max_choices, echo_vol,
                      choice_data))
        return;
    *max_choices = ISO_MAX_CHOICES;
    *echo_vol = setup.echo_volume;
    KEEP(choice_data, setup.record);
}

void pinq_choice_st(Pint ws_id, Pint choice_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                    Pecho_switch *echo_switch, Pin_status *init_status, Pint *init_choice, Pint *prompt_echo,
                    Plimit *echo_area, Pchoice_data **choice_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_CHOICE, choice_num, PINQ_SET), init_status, init_choice, echo_area, choice_data))
        return;
    *init_status = device.setup.status;
    *init_choice = device.setup.choice;
    *echo_area = iso_flatten_limit(device.setup.echo_volume);
    KEEP(choice_data, device.setup.record);
}

void pinq_def_choice_data(Pint ws_type, Pint choice_num, Pstore store, Pint *err_ind, Pint *max_choices,
                          Pint_list **pet_list, Plimit *echo_area, Pchoice_data **choice_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_CHOICE, choice_num, store, &setup, pet_list), max_choices, echo_area,
                      choice_data))
        return;
    *max_choices = ISO_MAX_CHOICES;
    *echo_area = iso_flatten_limit(setup.echo_volume);
    KEEP(choice_data, setup.record);
}

void pinq_pick_st3(Pint ws_id, Pint pick_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                   Pecho_switch *echo_switch, Pfilter **pick_filter, Pin_status *init_status, Ppick_path **init_pick,
                   Pint *prompt_echo, Plimit3 *echo_vol, Ppick_data3 **pick_data, Ppath_order *order) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_PICK, pick_num, type), pick_filter, init_status, init_pick, order, echo_vol,
                      pick_data))
        return;
    *pick_filter = fi_iso_copy_filter(&device.ws->filters[FICUS_FILTER_PICK].sets, store);
    *init_status = device.setup.status;
    KEEP(init_pick, device.setup.pick);
    *order = device.setup.order;
    *echo_vol = device.setup.echo_volume;
    KEEP(pick_data, device.setup.record);
}

void pinq_def_pick_data3(Pint ws_type, Pint pick_num, Pstore store, Pint *err_ind, Pint_list **pet_list,
                         Plimit3 *echo_vol, Ppick_data3 **pick_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_PICK, pick_num, store, &setup, pet_list), echo_vol, pick_data)) return;
    *echo_vol = setup.echo_volume;
    KEEP(pick_data, setup.record);
}

void pinq_pick_st(Pint ws_id, Pint pick_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                  Pecho_switch *echo_switch, Pfilter **pick_filter, Pin_status *init_status, Ppick_path **init_pick,
                  Pint *prompt_echo, Plimit *echo_area, Ppick_data **pick_data, Ppath_order *order) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_PICK, pick_num, type), pick_filter, init_status, init_pick, order, echo_area,
                      pick_data))
        return;
    *pick_filter = fi_iso_copy_filter(&device.ws->filters[FICUS_FILTER_PICK].sets, store);
    *init_status = device.setup.status;
    KEEP(init_pick, device.setup.pick);
    *order = device.setup.order;
    *echo_area = iso_flatten_limit(device.setup.echo_volume);
    KEEP(pick_data, device.setup.record);
}

void pinq_def_pick_data(Pint ws_type, Pint pick_num, Pstore store, Pint *err_ind, Pint_list **pet_list,
                        Plimit *echo_area, Ppick_data **pick_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_PICK, pick_num, store, &setup, pet_list), echo_area, pick_data)) return;
    *echo_area = iso_flatten_limit(setup.echo_volume);
    KEEP(pick_data, setup.record);
}

void pinq_string_st3(Pint ws_id, Pint string_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                     Pecho_switch *echo_switch, char **init_string, Pint *prompt_echo, Plimit3 *echo_vol,
                     Pstring_data3 **string_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_STRING, string_num, PINQ_SET), init_string, echo_vol, string_data)) return;
    *init_string = device.setup.string;
    *echo_vol = device.setup.echo_volume;
    KEEP(string_data, device.setup.record);
}

void pinq_def_string_data3(Pint ws_type, Pint string_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                           Pint_list **pet_list, Plimit3 *echo_vol, Pstring_data3 **string_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_STRING, string_num, store, &setup, pet_list), max_buf_size, echo_vol,
                      string_data))
        return;
    *max_buf_size = ISO_MAX_BUFFER;
    *echo_vol = setup.echo_volume;
    KEEP(string_data, setup.record);
}

void pinq_string_st(Pint ws_id, Pint string_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                    Pecho_switch *echo_switch, char **init_string, Pint *prompt_echo, Plimit *echo_area,
                    Pstring_data **string_data) {
    iso_device device;
    if (!ISO_INDICATE(GET_STATE(PIN_STRING, string_num, PINQ_SET), init_string, echo_area, string_data)) return;
    *init_string = device.setup.string;
    *echo_area = iso_flatten_limit(device.setup.echo_volume);
    KEEP(string_data, device.setup.record);
}

void pinq_def_string_data(Pint ws_type, Pint string_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                          Pint_list **pet_list, Plimit *echo_area, Pstring_data **string_data) {
    iso_setup setup;
    if (!ISO_INDICATE(get_default(ws_type, PIN_STRING, string_num, store, &setup, pet_list), max_buf_size, echo_area,
                      string_data))
        return;
    *max_buf_size = ISO_MAX_BUFFER;
    *echo_area = iso_flatten_limit(setup.echo_volume);
    KEEP(string_data, setup.record);
}
