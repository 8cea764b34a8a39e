// Setting and inquiring the entries of the bundle, pattern and color tables.
#include "iso/convert.h"
#include "iso/workstation/workstation.h"

#include <stdlib.h>
#include <string.h>

// Returns the position of an index in the sorted table, or the position at which it would be inserted.
static size_t place_of(const iso_table *table, Pint index) {
    size_t low = 0, high = table->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (table->indices[middle] < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const iso_rep *fi_iso_entry(const iso_table *table, Pint index) {
    size_t place = place_of(table, index);
    return place < table->count && table->indices[place] == index ? &table->reps[place] : NULL;
}

static bool make_room(iso_table *table) {
    if (table->count < table->capacity) return true;
    size_t capacity = table->capacity ? 2 * table->capacity : 16;
    Pint *indices = realloc(table->indices, capacity * sizeof *indices);
    if (indices) table->indices = indices;
    iso_rep *reps = indices ? realloc(table->reps, capacity * sizeof *reps) : NULL;
    if (!reps) return false;
    table->reps = reps;
    table->capacity = capacity;
    return true;
}

// Returns the entry for an index, inserting a zeroed one if there is none. The table must have room for it.
static iso_rep *open_entry(iso_table *table, Pint index) {
    size_t place = place_of(table, index), after = table->count - place;
    if (after && table->indices[place] == index) return &table->reps[place];
    memmove(&table->indices[place + 1], &table->indices[place], after * sizeof(Pint));
    memmove(&table->reps[place + 1], &table->reps[place], after * sizeof(iso_rep));
    table->count++;
    table->indices[place] = index;
    return memset(&table->reps[place], 0, sizeof(iso_rep));
}

static Pint put(iso_workstation *ws, iso_table_kind kind, Pint index, iso_rep rep) {
    iso_table *table = &ws->tables[kind];
    if (!make_room(table)) return PE_OFLOW_PHIGS;
    Pint *cells = NULL;
    if (kind == ISO_PATTERNS) {
        size_t size = iso_cell_count(rep.pattern) * sizeof *cells;
        if (!(cells = malloc(size))) return PE_OFLOW_PHIGS;
        rep.pattern.colr_array = memcpy(cells, rep.pattern.colr_array, size);
    }
    Pint error = fi_iso_output_error(fi_iso_table_rules[kind].install(ws->native, index, &rep));
    if (error) {
        free(cells);
        return error;
    }
    iso_rep *entry = open_entry(table, index);
    if (kind == ISO_PATTERNS) free(entry->pattern.colr_array);
    *entry = rep;
    return 0;
}

// Paper is white, so a plotter has colors 0 and 1 the other way round.
static iso_rep predefined(Pint generic_type, iso_table_kind kind, Pint index) {
    const iso_table_rules *rules = &fi_iso_table_rules[kind];
    if (kind == ISO_COLORS && generic_type == PFICUS_WS_PLOTTER && index < 2) index = !index;
    return rules->predefined[index - rules->first_index];
}

Pint fi_iso_start_tables(iso_workstation *ws) {
    ws->color_model = PMODEL_RGB;
    for (iso_table_kind kind = 0; kind < ISO_TABLES; kind++) {
        Pint first = fi_iso_table_rules[kind].first_index;
        for (Pint i = first; i < first + iso_predefined_count(kind); i++)
            ISO_TRY(put(ws, kind, i, predefined(ws->description.generic_type, kind, i)));
    }
    return 0;
}

void fi_iso_free_tables(iso_workstation *ws) {
    for (size_t i = 0; i < ws->tables[ISO_PATTERNS].count; i++)
        free(ws->tables[ISO_PATTERNS].reps[i].pattern.colr_array);
    for (iso_table_kind kind = 0; kind < ISO_TABLES; kind++) {
        free(ws->tables[kind].indices);
        free(ws->tables[kind].reps);
    }
}

static Pint check_index(iso_table_kind kind, Pint index) {
    return index < fi_iso_table_rules[kind].first_index ? fi_iso_table_rules[kind].error_below : 0;
}

// Programs fill their tables before they post, and a blank window need not be drawn again for each entry.
static bool stays_blank(const iso_workstation *ws, iso_table_kind kind, Pint index) {
    bool is_background = kind == ISO_COLORS && index == 0;
    return ws->is_live && ws->was_empty && !is_background && !fi_iso_has_postings(ws);
}

static Pint set(Pint id, iso_table_kind kind, Pint index, iso_rep rep) {
    iso_workstation *ws;
    ISO_TRY(fi_iso_find_workstation(id, &ws));
    ISO_TRY(check_index(kind, index));
    ISO_TRY(fi_iso_table_rules[kind].check(&rep));
    const iso_table *table = &ws->tables[kind];
    if (table->count == fi_iso_table_rules[kind].limit && !fi_iso_entry(table, index)) return PE_MAX_BUN;
    if (kind == ISO_COLORS) rep.color.model = ws->color_model;
    ISO_TRY(put(ws, kind, index, rep));
    return stays_blank(ws, kind, index) ? 0 : fi_iso_changed(ws, FICUS_OK);
}

// Copies a pattern's color array into the caller's Pstore, so that the result does not point into the table.
static Pint detach(iso_table_kind kind, iso_rep *rep, Pstore store) {
    if (kind != ISO_PATTERNS) return 0;
    rep->pattern.colr_array =
        fi_iso_copy(iso_reuse(store), rep->pattern.colr_array, iso_cell_count(rep->pattern), sizeof(Pint));
    return iso_result_error(store);
}

static Pint get(Pint id, iso_table_kind kind, Pint index, Pinq_type type, Pstore store, iso_rep *rep) {
    iso_workstation *ws;
    ISO_TRY(fi_iso_find_workstation(id, &ws));
    ISO_TRY(iso_check_enum(type, PINQ_REALIZED));
    ISO_TRY(check_index(kind, index));
    const iso_rep *entry = fi_iso_entry(&ws->tables[kind], index);
    if (!entry && type == PINQ_REALIZED) entry = fi_iso_entry(&ws->tables[kind], 1);
    if (!entry) return PE_REP_UNDEF;
    *rep = *entry;
    ISO_TRY(detach(kind, rep, store));
    if (type == PINQ_REALIZED) fi_iso_table_rules[kind].realize(ws, rep);
    if (kind == ISO_COLORS) rep->color.value = fi_iso_color_in(rep->color, ws->color_model);
    return 0;
}

static Pint get_predefined(Pint type, iso_table_kind kind, Pint index, Pstore store, iso_rep *rep) {
    iso_description description;
    ISO_TRY(fi_iso_describe(type, &description));
    ISO_TRY(check_index(kind, index));
    if (index - fi_iso_table_rules[kind].first_index >= iso_predefined_count(kind)) return PE_REP_NOT_PREDEF;
    *rep = predefined(description.generic_type, kind, index);
    return detach(kind, rep, store);
}

static Pint give_indices(Pint id, iso_table_kind kind, iso_portion portion) {
    iso_workstation *ws;
    ISO_TRY(fi_iso_find_workstation(id, &ws));
    return fi_iso_give(portion, ws->tables[kind].indices, ws->tables[kind].count, sizeof(Pint));
}

static Pint give_pattern(Ppat_rep pattern, Pstore store, Ppat_rep **result) {
    *result = fi_iso_copy(store, &pattern, 1, sizeof pattern);
    return iso_result_error(store);
}

void pset_line_rep(Pint ws_id, Pint line_ind, const Pline_bundle *line_bundle) {
    ISO_REPORT(Pfn_set_line_rep, set(ws_id, ISO_LINES, line_ind, (iso_rep){.line = *line_bundle}), line_bundle);
}

void pinq_line_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pline_bundle *line_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_LINES, index, type, NULL, &rep), line_rep)) *line_rep = rep.line;
}

void pinq_pred_line_rep(Pint ws_type, Pint index, Pint *err_ind, Pline_bundle *bundle) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_LINES, index, NULL, &rep), bundle)) *bundle = rep.line;
}

void pinq_list_line_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *def_line_ind,
                         Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_LINES, ISO_INT_PORTION(def_line_ind)), def_line_ind);
}

void pset_marker_rep(Pint ws_id, Pint marker_ind, const Pmarker_bundle *marker_bundle) {
    ISO_REPORT(Pfn_set_marker_rep, set(ws_id, ISO_MARKERS, marker_ind, (iso_rep){.marker = *marker_bundle}),
               marker_bundle);
}

void pinq_marker_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pmarker_bundle *marker_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_MARKERS, index, type, NULL, &rep), marker_rep)) *marker_rep = rep.marker;
}

void pinq_pred_marker_rep(Pint ws_type, Pint index, Pint *err_ind, Pmarker_bundle *bundle) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_MARKERS, index, NULL, &rep), bundle)) *bundle = rep.marker;
}

void pinq_list_marker_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                           Pint_list *def_marker_ind, Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_MARKERS, ISO_INT_PORTION(def_marker_ind)), def_marker_ind);
}

void pset_text_rep(Pint ws_id, Pint text_ind, const Ptext_bundle *text_bundle) {
    ISO_REPORT(Pfn_set_text_rep, set(ws_id, ISO_TEXTS, text_ind, (iso_rep){.text = *text_bundle}), text_bundle);
}

void pinq_text_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Ptext_bundle *text_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_TEXTS, index, type, NULL, &rep), text_rep)) *text_rep = rep.text;
}

void pinq_pred_text_rep(Pint ws_type, Pint index, Pint *err_ind, Ptext_bundle *bundle) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_TEXTS, index, NULL, &rep), bundle)) *bundle = rep.text;
}

void pinq_list_text_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *def_text_ind,
                         Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_TEXTS, ISO_INT_PORTION(def_text_ind)), def_text_ind);
}

void pset_int_rep(Pint ws_id, Pint int_ind, const Pint_bundle *int_bundle) {
    ISO_REPORT(Pfn_set_int_rep, set(ws_id, ISO_INTERIORS, int_ind, (iso_rep){.interior = *int_bundle}), int_bundle);
}

void pinq_int_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pint_bundle *int_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_INTERIORS, index, type, NULL, &rep), int_rep)) *int_rep = rep.interior;
}

void pinq_pred_int_rep(Pint ws_type, Pint index, Pint *err_ind, Pint_bundle *bundle) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_INTERIORS, index, NULL, &rep), bundle)) *bundle = rep.interior;
}

void pinq_list_int_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *def_int_ind,
                        Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_INTERIORS, ISO_INT_PORTION(def_int_ind)), def_int_ind);
}

void pset_edge_rep(Pint ws_id, Pint edge_ind, const Pedge_bundle *edge_bundle) {
    ISO_REPORT(Pfn_set_edge_rep, set(ws_id, ISO_EDGES, edge_ind, (iso_rep){.edge = *edge_bundle}), edge_bundle);
}

void pinq_edge_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pedge_bundle *edge_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_EDGES, index, type, NULL, &rep), edge_rep)) *edge_rep = rep.edge;
}

void pinq_pred_edge_rep(Pint ws_type, Pint index, Pint *err_ind, Pedge_bundle *bundle) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_EDGES, index, NULL, &rep), bundle)) *bundle = rep.edge;
}

void pinq_list_edge_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *def_edge_ind,
                         Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_EDGES, ISO_INT_PORTION(def_edge_ind)), def_edge_ind);
}

void pset_pat_rep(Pint ws_id, Pint pat_ind, const Ppat_rep *pat_bundle) {
    ISO_REPORT(Pfn_set_pat_rep, set(ws_id, ISO_PATTERNS, pat_ind, (iso_rep){.pattern = *pat_bundle}), pat_bundle);
}

void pinq_pat_rep(Pint ws_id, Pint index, Pinq_type type, Pstore store, Pint *err_ind, Ppat_rep **pat_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_PATTERNS, index, type, store, &rep), store, pat_rep))
        *err_ind = give_pattern(rep.pattern, store, pat_rep);
}

void pinq_pred_pat_rep(Pint ws_type, Pint index, Pstore store, Pint *err_ind, Ppat_rep **pat_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_PATTERNS, index, store, &rep), store, pat_rep))
        *err_ind = give_pattern(rep.pattern, store, pat_rep);
}

void pinq_list_pat_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *def_pat_ind,
                        Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_PATTERNS, ISO_INT_PORTION(def_pat_ind)), def_pat_ind);
}

void pset_colr_rep(Pint ws_id, Pint colr_ind, const Pcolr_rep *colr_rep) {
    ISO_REPORT(Pfn_set_colr_rep, set(ws_id, ISO_COLORS, colr_ind, (iso_rep){.color.value.rgb = colr_rep->rgb}),
               colr_rep);
}

void pinq_colr_rep(Pint ws_id, Pint colr_ind, Pinq_type type, Pint *err_ind, Pcolr_rep *colr_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get(ws_id, ISO_COLORS, colr_ind, type, NULL, &rep), colr_rep)) *colr_rep = rep.color.value;
}

void pinq_pred_colr_rep(Pint ws_type, Pint colr_ind, Pint *err_ind, Pcolr_rep *colr_rep) {
    iso_rep rep;
    if (ISO_INDICATE(get_predefined(ws_type, ISO_COLORS, colr_ind, NULL, &rep), colr_rep)) *colr_rep = rep.color.value;
}

void pinq_list_colr_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *colr_ind,
                         Pint *num_elems_impl_list) {
    ISO_INDICATE(give_indices(ws_id, ISO_COLORS, ISO_INT_PORTION(colr_ind)), colr_ind);
}

void pset_colr_model(Pint ws_id, Pint colr_model) {
    iso_workstation *ws;
    Pint error = fi_iso_find_workstation(ws_id, &ws);
    if (!error && (colr_model < PMODEL_RGB || colr_model > PMODEL_HLS)) error = PE_BAD_COLR_MODEL;
    if (iso_report(Pfn_set_colr_model, error)) ws->color_model = colr_model;
}

void pinq_colr_model(Pint ws_id, Pint *err_ind, Pint *model) {
    iso_workstation *ws;
    if (ISO_INDICATE(fi_iso_find_workstation(ws_id, &ws), model)) *model = ws->color_model;
}
