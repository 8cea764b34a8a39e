// Translates modeling transforms, the modeling clip, and the elements that organize a network.
#include "iso/convert.h"
#include "iso/element/element.h"

static Pint compose(iso_translation *t, ficus_matrix matrix, Pcompose_type type) {
    t->native.transform = (ficus_modeling_transform){matrix, fi_iso_native(&fi_iso_compositions, type)};
    return iso_check_enum(type, PTYPE_REPLACE);
}

static Pcompose_type composition(const iso_translation *t) {
    Pint type;
    fi_iso_standard(&fi_iso_compositions, t->native.transform.mode, &type);
    return type;
}

static Pint encode_local3(iso_translation *t) {
    return compose(t, fi_iso_matrix(t->standard.local_tran3.matrix), t->standard.local_tran3.compose_type);
}

static bool decode_local3(iso_translation *t) {
    t->standard.local_tran3.compose_type = composition(t);
    fi_iso_from_matrix(t->native.transform.matrix, t->standard.local_tran3.matrix);
    return true;
}

const iso_codec fi_iso_local3 = {encode_local3, decode_local3};

static Pint encode_local(iso_translation *t) {
    return compose(t, fi_iso_flat_matrix(t->standard.local_tran.matrix), t->standard.local_tran.compose_type);
}

static bool decode_local(iso_translation *t) {
    t->standard.local_tran.compose_type = composition(t);
    fi_iso_from_flat_matrix(t->native.transform.matrix, t->standard.local_tran.matrix);
    return true;
}

const iso_codec fi_iso_local = {encode_local, decode_local, .is_flat = true};

static Pint encode_global3(iso_translation *t) {
    t->native.matrix = fi_iso_matrix(t->standard.global_tran3);
    return 0;
}

static bool decode_global3(iso_translation *t) {
    fi_iso_from_matrix(t->native.matrix, t->standard.global_tran3);
    return true;
}

const iso_codec fi_iso_global3 = {encode_global3, decode_global3};

static Pint encode_global(iso_translation *t) {
    t->native.matrix = fi_iso_flat_matrix(t->standard.global_tran);
    return 0;
}

static bool decode_global(iso_translation *t) {
    fi_iso_from_flat_matrix(t->native.matrix, t->standard.global_tran);
    return true;
}

const iso_codec fi_iso_global = {encode_global, decode_global, .is_flat = true};

#define HALF_SPACES_OF(member, type)                                                                                   \
    ISO_RECORD(member), {                                                                                              \
        ISO_LIST(ISO_COUNTED, member, half_spaces.half_spaces, half_spaces.num_half_spaces, type)                      \
    }

// A half-space with no normal is left out. An unknown operator, or too many planes, leave the volume as it was.
static Pint encode_clip3(iso_translation *t) {
    struct Pelem_model_clip3 clip = t->standard.model_clip3;
    ISO_TRY(iso_check_list(clip.half_spaces.num_half_spaces, clip.half_spaces.half_spaces));
    ficus_plane *planes = fi_iso_take(t->pool, clip.half_spaces.num_half_spaces, sizeof *planes);
    size_t count = 0;
    for (Pint i = 0; planes && i < clip.half_spaces.num_half_spaces; i++) {
        Phalf_space3 half = clip.half_spaces.half_spaces[i];
        if (half.norm.delta_x != 0 || half.norm.delta_y != 0 || half.norm.delta_z != 0)
            planes[count++] = (ficus_plane){iso_point(half.point), iso_vector(half.norm)};
    }
    t->native.clip = (ficus_clip_planes){{planes, count}, fi_iso_native(&fi_iso_clip_operators, clip.op)};
    t->has_no_effect = !fi_iso_offers(&fi_iso_clip_operators, clip.op) || count > FICUS_MAX_CLIP_PLANES;
    return 0;
}

static bool decode_clip3(iso_translation *t) {
    ficus_planes planes = t->native.clip.planes;
    Phalf_space3 *halves = fi_iso_take(t->pool, planes.count, sizeof *halves);
    for (size_t i = 0; halves && i < planes.count; i++)
        halves[i] = (Phalf_space3){iso_from_point(planes.items[i].point), iso_from_vector(planes.items[i].normal)};
    t->standard.model_clip3.half_spaces = (Phalf_space_list3){(Pint)planes.count, halves};
    return fi_iso_standard(&fi_iso_clip_operators, t->native.clip.mode, &t->standard.model_clip3.op);
}

const iso_codec fi_iso_clip3 = {encode_clip3, decode_clip3, HALF_SPACES_OF(model_clip3, Phalf_space3)};

static Pint encode_clip(iso_translation *t) {
    Pint op = t->standard.model_clip.op;
    Phalf_space_list list = t->standard.model_clip.half_spaces;
    ISO_TRY(iso_check_list(list.num_half_spaces, list.half_spaces));
    Phalf_space3 *halves = fi_iso_take(t->pool, list.num_half_spaces, sizeof *halves);
    if (!halves) return PE_OFLOW_CSS;
    for (Pint i = 0; i < list.num_half_spaces; i++)
        halves[i] = (Phalf_space3){iso_lift(list.half_spaces[i].point), iso_lift_vector(list.half_spaces[i].norm, 0)};
    t->standard.model_clip3 = (struct Pelem_model_clip3){op, {list.num_half_spaces, halves}};
    return encode_clip3(t);
}

const iso_codec fi_iso_clip = {encode_clip, NULL, HALF_SPACES_OF(model_clip, Phalf_space)};

const iso_codec fi_iso_nothing = {0};

static Pint encode_identifier(iso_translation *t) {
    t->native.id = iso_id(t->standard.int_data);
    return 0;
}

static bool decode_identifier(iso_translation *t) {
    t->standard.int_data = iso_from_id(t->native.id);
    return true;
}

const iso_codec fi_iso_identifier = {encode_identifier, decode_identifier};

static Pint encode_pick_id(iso_translation *t) {
    t->native.pick_id = t->standard.int_data;
    return 0;
}

static bool decode_pick_id(iso_translation *t) {
    t->standard.int_data = iso_from_id((ficus_id){.number = t->native.pick_id});
    return true;
}

const iso_codec fi_iso_pick_id = {encode_pick_id, decode_pick_id};

static Pint encode_data(iso_translation *t) {
    Pdata data = t->standard.appl_data;
    t->native.bytes = (ficus_bytes){data.data, data.size};
    return data.size && !data.data ? PE_FICUS_NULL : 0;
}

static bool decode_data(iso_translation *t) {
    ficus_bytes bytes = t->native.bytes;
    t->standard.appl_data = (Pdata){bytes.count, fi_iso_copy(t->pool, bytes.items, bytes.count, 1)};
    return true;
}

const iso_codec fi_iso_data = {encode_data, decode_data};

const iso_codec fi_iso_gse = {ISO_RECORD(gse), {ISO_LIST(ISO_BYTES, gse, data.unsupp.data, data.unsupp.size, char)}};
