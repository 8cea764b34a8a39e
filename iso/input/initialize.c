// Initializing devices. Each 2D function is its 3D twin in the plane z = 0.
#include "iso/convert.h"
#include "iso/workstation/workstation.h"

#include <string.h>

static Pint check_view(Pint view) {
    if (view < 0) return PE_VIEW_IND_LT_0;
    return view < ISO_VIEWS ? 0 : PE_INVALID_VALUE;
}

static Pint check_stroke(const iso_setup *setup) {
    Pint size = setup->record.stroke.in_buf_size;
    ISO_TRY(check_view(setup->view));
    ISO_TRY(iso_check_list(setup->stroke.num_points, setup->stroke.points));
    if (size < 1 || size > ISO_MAX_BUFFER) return PE_BAD_DATA_REC;
    return setup->stroke.num_points > size ? PE_STROKE_BUF_SIZE : 0;
}

static Pint check_valuator(const iso_setup *setup) {
    Pval_data3 range = setup->record.valuator;
    if (!(range.low_value < range.high_value)) return PE_BAD_DATA_REC;
    return setup->value >= range.low_value && setup->value <= range.high_value ? 0 : PE_INVALID_VALUE;
}

static Pint check_choice(const iso_setup *setup) {
    Pint count = 9;
    if (setup->pet == PCHOICE_STRING_PR) {
        struct Pchoice3_pet_r3 labels = setup->record.choice.pets.pet_r3;
        count = labels.num_strings;
        if (count < 1 || count > ISO_MAX_CHOICES || !labels.strings) return PE_BAD_DATA_REC;
        if (iso_any_null((const void *const *)labels.strings, count)) return PE_BAD_DATA_REC;
    }
    return setup->status != PIN_STATUS_OK || (setup->choice >= 1 && setup->choice <= count) ? 0 : PE_INVALID_VALUE;
}

static Pint check_pick(const iso_setup *setup) {
    ISO_TRY(iso_check_list(setup->pick.depth, setup->pick.path_list));
    for (Pint i = 0; i < setup->pick.depth; i++)
        if (setup->pick.path_list[i].elem_pos < 0) return PE_INVALID_VALUE;
    return 0;
}

// The buffer size includes the terminating null.
static Pint check_string(const iso_setup *setup) {
    Pint size = setup->record.string.in_buf_size;
    if (size < 2 || size > ISO_MAX_BUFFER) return PE_BAD_DATA_REC;
    return strlen(setup->string) >= (size_t)size ? PE_STRING_BUF_SIZE : 0;
}

static Pint check_setup(const iso_device *device, const iso_setup *setup) {
    ISO_TRY(iso_check_enum(setup->status, PIN_STATUS_NO_IN));
    ISO_TRY(iso_check_enum(setup->order, PORDER_BOTTOM_FIRST));
    if (device->mode != POP_REQ) return PE_NOT_REQUEST;
    Pint_list pets = fi_iso_classes[device->kind].pets;
    while (pets.num_ints > 0 && pets.ints[pets.num_ints - 1] != setup->pet) pets.num_ints--;
    if (!pets.num_ints) return PE_BAD_PET;
    if (!iso_is_proper(setup->echo_volume)) return PE_INVALID_ECHO;
    if (!iso_is_within(setup->echo_volume, fi_iso_description_of(device->ws).space.size_dc)) return PE_BAD_ECHO;
    switch (device->kind) {
    case PIN_LOC: return check_view(setup->view);
    case PIN_STROKE: return check_stroke(setup);
    case PIN_VAL: return check_valuator(setup);
    case PIN_CHOICE: return check_choice(setup);
    case PIN_PICK: return check_pick(setup);
    default: return check_string(setup);
    }
}

static Pint initialize(Pint ws_id, Pin_class kind, Pint number, const iso_setup *setup) {
    iso_device *device;
    ISO_TRY(fi_iso_find_device(ws_id, kind, number, &device));
    ISO_TRY(check_setup(device, setup));
    iso_device changed = *device;
    changed.is_initialized = true;
    changed.pool = (iso_pool){0};
    changed.setup = fi_iso_copy_setup(kind, setup, &changed.pool);
    Pint error = changed.pool.failed ? PE_OFLOW_PHIGS : fi_iso_install_device(&changed);
    fi_iso_drain(error ? &changed.pool : &device->pool);
    if (!error) *device = changed;
    return error;
}

// The 2D and 3D data records have the same layout for every class except stroke.
static union iso_record record_of(const void *data, size_t size) {
    union iso_record record;
    memset(&record, 0, sizeof record);
    memcpy(&record, data, size);
    return record;
}

static Plimit3 volume_of(const Plimit *area) {
    return iso_lift_limit(*area, 0, 1);
}

#define INITIALIZE(kind, number, volume, data, ...)                                                                    \
    initialize(ws_id, kind, number, &(iso_setup){pet, volume, __VA_ARGS__, .record = record_of(data, sizeof *(data))})

void pinit_loc3(Pint ws_id, Pint loc_num, Pint init_view_ind, const Ppoint3 *init_loc_pos, Pint pet,
                const Plimit3 *echo_vol, const Ploc_data3 *loc_data) {
    ISO_REPORT(Pfn_init_loc3, INITIALIZE(PIN_LOC, loc_num, *echo_vol, loc_data, init_view_ind, *init_loc_pos),
               init_loc_pos, echo_vol, loc_data);
}

void pinit_loc(Pint ws_id, Pint loc_num, Pint init_view_ind, const Ppoint *init_loc_pos, Pint pet,
               const Plimit *echo_area, const Ploc_data *loc_data) {
    ISO_REPORT(Pfn_init_loc,
               INITIALIZE(PIN_LOC, loc_num, volume_of(echo_area), loc_data, init_view_ind, iso_lift(*init_loc_pos)),
               init_loc_pos, echo_area, loc_data);
}

void pinit_stroke3(Pint ws_id, Pint stroke_num, Pint init_view_ind, const Ppoint_list3 *init_stroke, Pint pet,
                   const Plimit3 *echo_vol, const Pstroke_data3 *stroke_data) {
    ISO_REPORT(Pfn_init_stroke3,
               INITIALIZE(PIN_STROKE, stroke_num, *echo_vol, stroke_data, init_view_ind, .stroke = *init_stroke),
               init_stroke, echo_vol, stroke_data);
}

static Pint initialize_flat_stroke(Pint ws_id, Pint number, Pint view, Ppoint_list flat, Pint pet, const Plimit *area,
                                   const Pstroke_data *data) {
    ISO_TRY(iso_check_list(flat.num_points, flat.points));
    Pstroke_data3 record = {data->in_buf_size,  data->init_pos, data->x_interval, data->y_interval, 0,
                            data->time_interval};
    memcpy(&record.pets, &data->pets, sizeof record.pets);
    iso_pool pool = {0};
    Ppoint_list3 stroke = {flat.num_points, fi_iso_take(&pool, flat.num_points, sizeof(Ppoint3))};
    if (!stroke.points) return PE_OFLOW_PHIGS;
    for (Pint i = 0; i < flat.num_points; i++) stroke.points[i] = iso_lift(flat.points[i]);
    Pint error = INITIALIZE(PIN_STROKE, number, volume_of(area), &record, view, .stroke = stroke);
    fi_iso_drain(&pool);
    return error;
}

void pinit_stroke(Pint ws_id, Pint stroke_num, Pint init_view_ind, const Ppoint_list *init_stroke, Pint pet,
                  const Plimit *echo_area, const Pstroke_data *stroke_data) {
    ISO_REPORT(Pfn_init_stroke,
               initialize_flat_stroke(ws_id, stroke_num, init_view_ind, *init_stroke, pet, echo_area, stroke_data),
               init_stroke, echo_area, stroke_data);
}

// A program that has no initial pick need not give a path.
static Ppick_path path_of(Pin_status status, const Ppick_path *path) {
    return status == PIN_STATUS_OK && path ? *path : (Ppick_path){0};
}

void pinit_val3(Pint ws_id, Pint val_num, Pfloat init_value, Pint pet, const Plimit3 *echo_vol,
                const Pval_data3 *val_data) {
    ISO_REPORT(Pfn_init_val3, INITIALIZE(PIN_VAL, val_num, *echo_vol, val_data, .value = init_value), echo_vol,
               val_data);
}

void pinit_val(Pint ws_id, Pint val_num, Pfloat init_value, Pint pet, const Plimit *echo_area,
               const Pval_data *val_data) {
    ISO_REPORT(Pfn_init_val, INITIALIZE(PIN_VAL, val_num, volume_of(echo_area), val_data, .value = init_value),
               echo_area, val_data);
}

void pinit_choice3(Pint ws_id, Pint choice_num, Pin_status init_status, Pint init_choice, Pint pet,
                   const Plimit3 *echo_vol, const Pchoice_data3 *choice_data) {
    ISO_REPORT(Pfn_init_choice3,
               INITIALIZE(PIN_CHOICE, choice_num, *echo_vol, choice_data, .status = init_status, init_choice), echo_vol,
               choice_data);
}

void pinit_choice(Pint ws_id, Pint choice_num, Pin_status init_status, Pint init_choice, Pint pet,
                  const Plimit *echo_area, const Pchoice_data *choice_data) {
    ISO_REPORT(
        Pfn_init_choice,
        INITIALIZE(PIN_CHOICE, choice_num, volume_of(echo_area), choice_data, .status = init_status, init_choice),
        echo_area, choice_data);
}

void pinit_pick3(Pint ws_id, Pint pick_num, Pin_status init_status, const Ppick_path *init_pick, Pint pet,
                 const Plimit3 *echo_vol, const Ppick_data3 *pick_data, Ppath_order order) {
    ISO_REPORT(Pfn_init_pick3,
               INITIALIZE(PIN_PICK, pick_num, *echo_vol, pick_data, .status = init_status,
                          .pick = path_of(init_status, init_pick), order),
               echo_vol, pick_data);
}

void pinit_pick(Pint ws_id, Pint pick_num, Pin_status init_status, const Ppick_path *init_pick, Pint pet,
                const Plimit *echo_area, const Ppick_data *pick_data, Ppath_order order) {
    ISO_REPORT(Pfn_init_pick,
               INITIALIZE(PIN_PICK, pick_num, volume_of(echo_area), pick_data, .status = init_status,
                          .pick = path_of(init_status, init_pick), order),
               echo_area, pick_data);
}

void pinit_string3(Pint ws_id, Pint string_num, const char *init_string, Pint pet, const Plimit3 *echo_vol,
                   const Pstring_data3 *string_data) {
    ISO_REPORT(Pfn_init_string3,
               INITIALIZE(PIN_STRING, string_num, *echo_vol, string_data, .string = (char *)init_string), init_string,
               echo_vol, string_data);
}

void pinit_string(Pint ws_id, Pint string_num, const char *init_string, Pint pet, const Plimit *echo_area,
                  const Pstring_data *string_data) {
    ISO_REPORT(Pfn_init_string,
               INITIALIZE(PIN_STRING, string_num, volume_of(echo_area), string_data, .string = (char *)init_string),
               init_string, echo_area, string_data);
}
