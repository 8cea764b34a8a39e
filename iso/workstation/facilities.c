// Inquiries into the facilities of the workstation types. All types have the same facilities, and differ only in their
// units.
#include "iso/aspects.h"
#include "iso/workstation/color_models.h"
#include "iso/workstation/workstation.h"

void pinq_def_disp_upd_st(Pint ws_type, Pint *err_ind, Pdefer_mode *def_mode, Pmod_mode *mod_mode) {
    if (!ISO_INDICATE(iso_check_type(ws_type), def_mode, mod_mode)) return;
    *def_mode = PDEFER_ASAP;
    *mod_mode = PMODE_NIVE;
}

// While updates are deferred, no change of any kind shows before the next update.
void pinq_dyns_ws_attrs(Pint ws_type, Pint *err_ind, Pdyns_ws_attrs *attr) {
    if (ISO_INDICATE(iso_check_type(ws_type), attr)) *attr = (Pdyns_ws_attrs){PDYN_IRG};
}

void pinq_dyns_structs(Pint ws_type, Pint *err_ind, Pdyns_structs *dyns) {
    if (ISO_INDICATE(iso_check_type(ws_type), dyns)) *dyns = (Pdyns_structs){PDYN_IRG};
}

void pinq_num_disp_pris(Pint ws_type, Pint *err_ind, Pint *num_pri) {
    if (ISO_INDICATE(iso_check_type(ws_type), num_pri)) *num_pri = 0;
}

void pinq_ws_st_table(Pint ws_type, Pint *err_ind, Pws_st_tables *lengths) {
    if (!ISO_INDICATE(iso_check_type(ws_type), lengths)) return;
    *lengths = (Pws_st_tables){ISO_MAX_BUNDLES, ISO_MAX_BUNDLES, ISO_MAX_BUNDLES, ISO_MAX_BUNDLES,
                               ISO_MAX_BUNDLES, ISO_MAX_BUNDLES, ISO_MAX_COLORS,  ISO_VIEWS};
}

void pinq_view_facs(Pint ws_type, Pint *err_ind, Pint *num_view_ind) {
    if (ISO_INDICATE(iso_check_type(ws_type), num_view_ind)) *num_view_ind = ISO_PREDEFINED_VIEWS;
}

void pinq_hlhsr_id_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *hlhsr_ids,
                        Pint *num_elems_impl_list) {
    if (ISO_INDICATE(iso_check_type(ws_type), hlhsr_ids))
        *err_ind = fi_iso_give_choices(ISO_INT_PORTION(hlhsr_ids), &fi_iso_hlhsr_ids);
}

void pinq_hlhsr_mode_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *hlhsr_modes,
                          Pint *num_elems_impl_list) {
    if (ISO_INDICATE(iso_check_type(ws_type), hlhsr_modes))
        *err_ind = fi_iso_give_choices(ISO_INT_PORTION(hlhsr_modes), &fi_iso_hlhsr_modes);
}

static Pline_facs line_facilities(const iso_description *description, Pint_list line_types, iso_table_kind table) {
    iso_range widths = fi_iso_widths;
    double pixel = description->pixel;
    return (Pline_facs){line_types,
                        0,
                        (Pfloat)(widths.nominal * pixel),
                        (Pfloat)(widths.min * pixel),
                        (Pfloat)(widths.max * pixel),
                        iso_predefined_count(table)};
}

void pinq_line_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pline_facs *fac,
                    Pint *num_elems_impl_list) {
    iso_description description;
    if (!ISO_INDICATE(fi_iso_describe(ws_type, &description), fac)) return;
    *fac = line_facilities(&description, fac->types, ISO_LINES);
    *err_ind = fi_iso_give_choices(ISO_INT_PORTION(&fac->types), &fi_iso_line_types);
}

void pinq_edge_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pedge_facs *fac,
                    Pint *num_elems_impl_list) {
    iso_description description;
    if (!ISO_INDICATE(fi_iso_describe(ws_type, &description), fac)) return;
    Pline_facs lines = line_facilities(&description, fac->types, ISO_EDGES);
    *fac = (Pedge_facs){lines.types, 0, lines.nom_width, lines.min_width, lines.max_width, lines.num_pred_inds};
    *err_ind = fi_iso_give_choices(ISO_INT_PORTION(&fac->types), &fi_iso_line_types);
}

void pinq_marker_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pmarker_facs *fac,
                      Pint *num_elems_impl_list) {
    iso_description description;
    if (!ISO_INDICATE(fi_iso_describe(ws_type, &description), fac)) return;
    iso_range sizes = fi_iso_marker_sizes;
    double pixel = description.pixel;
    *fac = (Pmarker_facs){fac->types,
                          0,
                          (Pfloat)(sizes.nominal * pixel),
                          (Pfloat)(sizes.min * pixel),
                          (Pfloat)(sizes.max * pixel),
                          iso_predefined_count(ISO_MARKERS)};
    *err_ind = fi_iso_give_choices(ISO_INT_PORTION(&fac->types), &fi_iso_marker_types);
}

// Stroke text can be drawn at any height and expansion. The ranges reported are those at which it is legible.
void pinq_text_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Ptext_facs *fac,
                    Pint *num_elems_impl_list) {
    iso_description description;
    if (!ISO_INDICATE(fi_iso_describe(ws_type, &description), fac)) return;
    Ptext_font_prec pairs[(ISO_LAST_FONT - ISO_FIRST_FONT) * (PPREC_STROKE + 1)];
    size_t count = 0;
    for (Pint font = ISO_LAST_FONT; font >= ISO_FIRST_FONT; font--)
        for (Ptext_prec precision = PPREC_STRING; font && precision <= PPREC_STROKE; precision++)
            pairs[count++] = (Ptext_font_prec){font, precision};
    *fac = (Ptext_facs){0,
                        fac->font_precs,
                        0,
                        (Pfloat)(4 * description.pixel),
                        description.space.size_dc.size_y,
                        0,
                        (Pfloat)fi_iso_expansions.min,
                        (Pfloat)fi_iso_expansions.max,
                        iso_predefined_count(ISO_TEXTS)};
    *err_ind = fi_iso_give(ISO_PORTION(fac->num_font_precs, fac->font_precs), pairs, count, sizeof *pairs);
}

void pinq_anno_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *styles,
                    Pint *num_elems_impl_list, Pint *num_anno_char_hts, Pfloat *min_anno_char_ht,
                    Pfloat *max_anno_char_ht) {
    iso_description description;
    if (!ISO_INDICATE(fi_iso_describe(ws_type, &description), styles, num_anno_char_hts, min_anno_char_ht,
                      max_anno_char_ht))
        return;
    *num_anno_char_hts = 0;
    *min_anno_char_ht = (Pfloat)(4 * description.pixel);
    *max_anno_char_ht = description.space.size_dc.size_y;
    *err_ind = fi_iso_give_choices(ISO_INT_PORTION(styles), &fi_iso_annotation_styles);
}

void pinq_int_facs(Pint ws_type, Pint hatch_num_elems_appl_length, Pint hatch_start_ind, Pint *err_ind,
                   Pint_facs *int_facs, Pint *hatch_num_elems_impl_list) {
    if (!ISO_INDICATE(iso_check_type(ws_type), int_facs)) return;
    *int_facs = (Pint_facs){ISO_COUNT(int_facs->int_styles),
                            {PSTYLE_HOLLOW, PSTYLE_SOLID, PSTYLE_PAT, PSTYLE_HATCH, PSTYLE_EMPTY},
                            int_facs->hatch_styles,
                            iso_predefined_count(ISO_INTERIORS)};
    Pint_list *hatches = &int_facs->hatch_styles;
    iso_portion portion = {hatch_num_elems_appl_length, hatch_start_ind, &hatches->num_ints, hatches->ints,
                           hatch_num_elems_impl_list};
    *err_ind = fi_iso_give_choices(portion, &fi_iso_hatches);
}

void pinq_pat_facs(Pint ws_type, Pint *err_ind, Pint *num_pred) {
    if (ISO_INDICATE(iso_check_type(ws_type), num_pred)) *num_pred = iso_predefined_count(ISO_PATTERNS);
}

void pinq_colr_facs(Pint ws_type, Pint *err_ind, Pcolr_facs *fac) {
    if (!ISO_INDICATE(iso_check_type(ws_type), fac)) return;
    *fac = (Pcolr_facs){1 << 24, PAVAIL_COLR, iso_predefined_count(ISO_COLORS)};
    for (int i = 0; i < 3; i++)
        fac->prim_colrs[i] = fi_iso_from_rgb((ficus_rgba){i == 0, i == 1, i == 2, 1}, PMODEL_CIELUV).cieluv;
}

void pinq_colr_model_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *models,
                          Pint *num_elems_impl_list, Pint *def) {
    static const Pint all[] = {PMODEL_RGB, PMODEL_CIELUV, PMODEL_HSV, PMODEL_HLS};
    if (!ISO_INDICATE(iso_check_type(ws_type), models, def)) return;
    *def = PMODEL_RGB;
    *err_ind = fi_iso_give(ISO_INT_PORTION(models), all, ISO_COUNT(all), sizeof *all);
}
