#include "css/state.h"

#include "css/attributes.h"
#include "css/id.h"
#include "css/kind.h"
#include "css/store.h"
#include "views/arithmetic.h"

#include <ficus/matrix.h>

#define CHANGE(state, field, value)                                                                                    \
    fi_attributes_change(&(state)->attributes, offsetof(fi_attributes, field), &(value), sizeof(value))

// These are the default attributes. What is not named is zero, and so is the padding, because the set is static.
static const fi_attributes defaults = {
    .hlhsr = true,
    .fill_area_edges = true,
    .line_width = 1,
    .marker_size = 7,
    .edge_width = 1,
    .text_height = 0.05,
    .text_expansion = 1,
    .text_up = {0, 1, 0},
    .annotation_height = 0.02,
    .annotation_up = {0, 1, 0},
    .interior_pattern = 1,
    .pattern_size = {1, 1, 0},
    .pattern_frame = {.x = {1, 0, 0}, .y = {0, 1, 0}},
    .reflectance = {1, 1, 0.15, 32},
    .lights = 1,
    .line_index = 1,
    .marker_index = 1,
    .text_index = 1,
    .interior_index = 1,
    .edge_index = 1,
};

static ficus_status native_defaults(ficus_store *store, const fi_attributes **set) {
    fi_attributes draft;
    memcpy(&draft, &defaults, sizeof draft);
    FI_TRY(fi_share_string(store, "sans-serif", &draft.text_font));
    ficus_status status = fi_attributes_intern(store, &draft, set);
    fi_shared_release(draft.text_font);
    return status;
}

ficus_status fi_state_start(fi_state *state, ficus_store *store, int view_index) {
    *state = (fi_state){.global = FI_IDENTITY, .local = FI_IDENTITY};
    if (!store->defaults) FI_TRY(native_defaults(store, &store->defaults));
    state->attributes = store->defaults;
    fi_attributes_retain(state->attributes);
    ficus_status status = CHANGE(state, view_index, view_index);
    if (status != FICUS_OK) fi_state_end(state);
    return status;
}

static ficus_status apply_default(fi_state *state, const ficus_element *attribute) {
    FI_TRY(ficus_element_check(attribute));
    const ficus_element_kind *kind = ficus_element_kind_of(attribute->type);
    if (kind->category != FICUS_CATEGORY_ATTRIBUTE || kind->type == FICUS_ELEMENT_VIEW_INDEX ||
        kind->type == FICUS_ELEMENT_PICK_ID)
        return fi_fail(FICUS_ERROR_ARGUMENT,
                       "%s has no default to set (expected an attribute other than view_index and pick_id)",
                       kind->name);
    fi_element *record;
    FI_TRY(fi_element_create(attribute->type, &attribute->value, attribute->tag, &record));
    ficus_status status = fi_state_apply(state, record);
    fi_element_release(record);
    return status;
}

ficus_status ficus_store_set_defaults(ficus_store *store, const ficus_element *attributes, size_t count) {
    FI_REQUIRE(store);
    if (count) FI_REQUIRE(attributes);
    if (store->observers)
        return fi_fail(FICUS_ERROR_STATE, "the store has workstations (expected defaults to be set first)");
    fi_state state = {.global = FI_IDENTITY, .local = FI_IDENTITY};
    FI_TRY(native_defaults(store, &state.attributes));
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < count && status == FICUS_OK; i++) status = apply_default(&state, &attributes[i]);
    if (status == FICUS_OK) {
        const fi_attributes *old = store->defaults;
        store->defaults = state.attributes;
        state.attributes = old;
        store->parked.revision = UINT64_MAX; // Its states come from the old defaults.
    }
    fi_state_end(&state);
    return status;
}

ficus_status fi_state_enter(fi_state *child, const fi_state *parent) {
    child->global = fi_multiply(&parent->global, &parent->local);
    child->local = FI_IDENTITY;
    child->pick_id = parent->pick_id;
    child->attributes = parent->attributes;
    fi_attributes_retain(child->attributes);
    ficus_planes volume = child->attributes->clip_volume;
    if (volume.items == child->attributes->inherited_clip_volume.items) return FICUS_OK;
    ficus_status status = CHANGE(child, inherited_clip_volume, volume);
    if (status != FICUS_OK) fi_state_end(child);
    return status;
}

void fi_state_end(fi_state *state) {
    fi_attributes_release(state->attributes);
    state->attributes = NULL;
}

void fi_follow_transform(ficus_matrix *global, ficus_matrix *local, const fi_element *element) {
    if (element->type == FICUS_ELEMENT_GLOBAL_TRANSFORM) *global = element->value.matrix;
    if (element->type != FICUS_ELEMENT_LOCAL_TRANSFORM) return;
    ficus_matrix matrix;
    fi_element_local_matrix(element, element->local.mode == FICUS_COMPOSE_REPLACE ? local : &matrix);
    if (element->local.mode == FICUS_COMPOSE_PRE) *local = fi_multiply(local, &matrix);
    if (element->local.mode == FICUS_COMPOSE_POST) *local = fi_multiply(&matrix, local);
}

static ficus_status set_colors(fi_state *state, ficus_color color) {
    _Static_assert(offsetof(fi_attributes, interior_color) == offsetof(fi_attributes, line_color) + 3 * sizeof color,
                   "the four colors lie side by side");
    ficus_color colors[] = {color, color, color, color};
    return CHANGE(state, line_color, colors);
}

static ficus_status set_font(fi_state *state, const char *name) {
    const char *font;
    FI_TRY(fi_share_string(fi_attributes_store(state->attributes), name, &font));
    ficus_status status = CHANGE(state, text_font, font);
    fi_shared_release(font);
    return status;
}

static ficus_status set_lights(fi_state *state, ficus_indices lights) {
    uint32_t bits = 0;
    for (size_t i = 0; i < lights.count; i++) bits |= 1u << lights.items[i];
    return CHANGE(state, lights, bits);
}

static ficus_status set_style_index(fi_state *state, int index) {
    static const ficus_hatch registered[] = {FICUS_HATCH_HORIZONTAL,   FICUS_HATCH_VERTICAL, FICUS_HATCH_DIAGONAL,
                                             FICUS_HATCH_ANTIDIAGONAL, FICUS_HATCH_GRID,     FICUS_HATCH_DIAGONAL_GRID};
    _Static_assert(offsetof(fi_attributes, interior_pattern) == offsetof(fi_attributes, interior_hatch) + sizeof(int),
                   "the hatch and the pattern lie side by side");
    int both[] = {registered[index >= 1 && (size_t)index <= FI_COUNT(registered) ? index - 1 : 0], index};
    return CHANGE(state, interior_hatch, both);
}

uint32_t fi_aspect_bits(ficus_aspect aspect) {
    if (aspect == FICUS_ASPECT_INTERIOR_STYLE_INDEX)
        return 1u << FICUS_ASPECT_INTERIOR_HATCH | 1u << FICUS_ASPECT_INTERIOR_PATTERN;
    if (aspect == FICUS_ASPECT_ALL) return (2u << FICUS_ASPECT_SHADING) - 1;
    return (unsigned)aspect <= FICUS_ASPECT_SHADING ? 1u << aspect : 0;
}

static ficus_status set_source(fi_state *state, ficus_aspect_choice choice) {
    uint32_t chosen = fi_aspect_bits(choice.aspect);
    uint32_t bits = state->attributes->bundled;
    bits = choice.source == FICUS_SOURCE_BUNDLED ? bits | chosen : bits & ~chosen;
    return CHANGE(state, bundled, bits);
}

static ficus_status set_clip_volume(fi_state *state, const ficus_clip_planes *clip) {
    ficus_plane planes[FICUS_MAX_CLIP_PLANES];
    size_t count = 0;
    if (clip->mode == FICUS_CLIP_INTERSECT)
        for (ficus_planes old = state->attributes->clip_volume; count < old.count; count++)
            planes[count] = old.items[count];

    // A transform that flattens space leaves a half-space no image, and the plane is dropped.
    ficus_matrix composite = fi_multiply(&state->global, &state->local);
    for (size_t i = 0; i < clip->planes.count && count < FICUS_MAX_CLIP_PLANES; i++)
        if (ficus_matrix_plane(composite, clip->planes.items[i], &planes[count]) == FICUS_OK) count++;

    const void *shared;
    FI_TRY(fi_share_bytes(fi_attributes_store(state->attributes), planes, count * sizeof *planes, &shared));
    ficus_planes volume = {shared, count};
    ficus_status status = CHANGE(state, clip_volume, volume);
    fi_shared_release(shared);
    return status;
}

static const ficus_id *find_name(ficus_ids sorted, ficus_id name) {
    return sorted.count ? bsearch(&name, sorted.items, sorted.count, sizeof name, fi_id_order) : NULL;
}

static bool holds_any(ficus_ids sorted, ficus_ids names) {
    for (size_t i = 0; i < names.count; i++)
        if (find_name(sorted, names.items[i])) return true;
    return false;
}

bool fi_filter_accepts(const ficus_name_filter *filter, const fi_attributes *attributes) {
    return holds_any(attributes->names, filter->include) && !holds_any(attributes->names, filter->exclude);
}

// The sorted union or difference, into room for both lists. `given` is sorted. Returns its size.
static size_t combine_names(ficus_ids old, ficus_ids given, bool adding, ficus_id *result) {
    size_t count = 0;
    for (size_t i = 0; i < old.count; i++)
        if (!find_name(given, old.items[i])) result[count++] = old.items[i];
    if (!adding) return count;
    for (size_t i = 0; i < given.count; i++)
        if (i == 0 || ficus_id_compare(given.items[i - 1], given.items[i]) != 0) result[count++] = given.items[i];
    qsort(result, count, sizeof *result, fi_id_order);
    return count;
}

static ficus_status set_names(fi_state *state, ficus_id *names, size_t count) {
    ficus_store *store = fi_attributes_store(state->attributes);
    ficus_status status = FICUS_OK;
    size_t held = 0;
    while (held < count && status == FICUS_OK) {
        if (names[held].name) status = fi_share_string(store, names[held].name, &names[held].name);
        if (status == FICUS_OK) held++;
    }
    const void *shared = NULL;
    if (status == FICUS_OK) status = fi_share_names(store, names, count, &shared);
    ficus_ids set = {shared, count};
    if (status == FICUS_OK) status = CHANGE(state, names, set);
    fi_shared_release(shared);
    while (held > 0) fi_shared_release(names[--held].name);
    return status;
}

static ficus_status change_names(fi_state *state, ficus_ids given, bool adding) {
    if (!given.count) return FICUS_OK;
    ficus_ids old = state->attributes->names;
    ficus_id *sorted = fi_allocate(old.count + 2 * given.count, sizeof *sorted);
    if (!sorted) return fi_out_of_memory();
    memcpy(sorted, given.items, given.count * sizeof *sorted);
    qsort(sorted, given.count, sizeof *sorted, fi_id_order);
    ficus_id *result = sorted + given.count;
    ficus_status status =
        set_names(state, result, combine_names(old, (ficus_ids){sorted, given.count}, adding, result));
    free(sorted);
    return status;
}

static ficus_status apply_computed(fi_state *state, const fi_element *element) {
    const ficus_value *value = fi_element_value(element);
    switch ((fi_computed_attribute)element->type) {
    case FI_COMPUTED_PICK_ID: state->pick_id = value->pick_id; break;
    case FI_COMPUTED_COLOR: return set_colors(state, value->color);
    case FI_COMPUTED_TEXT_FONT: return set_font(state, value->string);
    case FI_COMPUTED_INTERIOR_STYLE_INDEX: return set_style_index(state, value->index);
    case FI_COMPUTED_LIGHTS: return set_lights(state, value->lights);
    case FI_COMPUTED_ASPECT_SOURCE: return set_source(state, value->aspect);
    case FI_COMPUTED_CLIP_VOLUME: return set_clip_volume(state, &value->clip);
    case FI_COMPUTED_RESTORE_CLIP_VOLUME: return CHANGE(state, clip_volume, state->attributes->inherited_clip_volume);
    case FI_COMPUTED_ADD_NAMES: return change_names(state, value->names, true);
    case FI_COMPUTED_REMOVE_NAMES: return change_names(state, value->names, false);
    case FI_COMPUTED_TEXTURE: {
        const fi_element *texture = value->texture.pixels.count ? element : NULL;
        return CHANGE(state, texture, texture);
    }
    }
    return FICUS_OK;
}

ficus_status fi_state_apply(fi_state *state, const fi_element *element) {
    const fi_kind *kind = &fi_kinds[element->type];
    if (kind->copied)
        return fi_attributes_change(&state->attributes, kind->attribute, fi_element_value(element), kind->size);
    if (kind->described.category == FICUS_CATEGORY_ATTRIBUTE) return apply_computed(state, element);
    if (kind->described.category == FICUS_CATEGORY_TRANSFORM)
        fi_follow_transform(&state->global, &state->local, element);
    return FICUS_OK;
}
