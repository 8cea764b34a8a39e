// The functions that add an element to the open structure.
#include "iso/element/element.h"

#include <string.h>

#define ADD(type, ...) fi_iso_add(type, &(Pelem_data){__VA_ARGS__})

// Primitives

void ppolyline3(const Ppoint_list3 *point_list) {
    ISO_REPORT(Pfn_polyline3, ADD(PELEM_POLYLINE3, .point_list3 = *point_list), point_list);
}

void ppolyline(const Ppoint_list *point_list) {
    ISO_REPORT(Pfn_polyline, ADD(PELEM_POLYLINE, .point_list = *point_list), point_list);
}

void ppolymarker3(const Ppoint_list3 *point_list) {
    ISO_REPORT(Pfn_polymarker3, ADD(PELEM_POLYMARKER3, .point_list3 = *point_list), point_list);
}

void ppolymarker(const Ppoint_list *point_list) {
    ISO_REPORT(Pfn_polymarker, ADD(PELEM_POLYMARKER, .point_list = *point_list), point_list);
}

void pfill_area3(const Ppoint_list3 *point_list) {
    ISO_REPORT(Pfn_fill_area3, ADD(PELEM_FILL_AREA3, .point_list3 = *point_list), point_list);
}

void pfill_area(const Ppoint_list *point_list) {
    ISO_REPORT(Pfn_fill_area, ADD(PELEM_FILL_AREA, .point_list = *point_list), point_list);
}

void pfill_area_set3(const Ppoint_list_list3 *point_list_list) {
    ISO_REPORT(Pfn_fill_area_set3, ADD(PELEM_FILL_AREA_SET3, .point_list_list3 = *point_list_list), point_list_list);
}

void pfill_area_set(const Ppoint_list_list *point_list_list) {
    ISO_REPORT(Pfn_fill_area_set, ADD(PELEM_FILL_AREA_SET, .point_list_list = *point_list_list), point_list_list);
}

void ptext3(const Ppoint3 *text_pos, const Pvec3 text_dir[2], const char *char_string) {
    ISO_REPORT(Pfn_text3, ADD(PELEM_TEXT3, .text3 = {*text_pos, {text_dir[0], text_dir[1]}, (char *)char_string}),
               text_pos, text_dir, char_string);
}

void ptext(const Ppoint *text_pos, const char *char_string) {
    ISO_REPORT(Pfn_text, ADD(PELEM_TEXT, .text = {*text_pos, (char *)char_string}), text_pos, char_string);
}

void panno_text_rel3(const Ppoint3 *ref_point, const Pvec3 *offset, const char *char_string) {
    ISO_REPORT(Pfn_anno_text_rel3,
               ADD(PELEM_ANNO_TEXT_REL3, .anno_text_rel3 = {*ref_point, *offset, (char *)char_string}), ref_point,
               offset, char_string);
}

void panno_text_rel(const Ppoint *ref_point, const Pvec *offset, const char *char_string) {
    ISO_REPORT(Pfn_anno_text_rel, ADD(PELEM_ANNO_TEXT_REL, .anno_text_rel = {*ref_point, *offset, (char *)char_string}),
               ref_point, offset, char_string);
}

void pcell_array3(const Pparal *paral, const Ppat_rep *colr_array) {
    ISO_REPORT(Pfn_cell_array3, ADD(PELEM_CELL_ARRAY3, .cell_array3 = {*paral, *colr_array}), paral, colr_array);
}

void pcell_array(const Prect *rect, const Ppat_rep *colr_array) {
    ISO_REPORT(Pfn_cell_array, ADD(PELEM_CELL_ARRAY, .cell_array = {*rect, *colr_array}), rect, colr_array);
}

void pgdp3(const Ppoint_list3 *point_list, Pint gdp3_id, const Pgdp_data3 *gdp_data) {
    ISO_REPORT(Pfn_gdp3, ADD(PELEM_GDP3, .gdp3 = {gdp3_id, *point_list, *gdp_data}), point_list, gdp_data);
}

void pgdp(const Ppoint_list *point_list, Pint gdp_id, const Pgdp_data *gdp_data) {
    ISO_REPORT(Pfn_gdp, ADD(PELEM_GDP, .gdp = {gdp_id, *point_list, *gdp_data}), point_list, gdp_data);
}

// Attributes

void pset_line_ind(Pint line_ind) {
    iso_report(Pfn_set_line_ind, ADD(PELEM_LINE_IND, .int_data = line_ind));
}

void pset_marker_ind(Pint marker_ind) {
    iso_report(Pfn_set_marker_ind, ADD(PELEM_MARKER_IND, .int_data = marker_ind));
}

void pset_text_ind(Pint text_ind) {
    iso_report(Pfn_set_text_ind, ADD(PELEM_TEXT_IND, .int_data = text_ind));
}

void pset_int_ind(Pint int_ind) {
    iso_report(Pfn_set_int_ind, ADD(PELEM_INT_IND, .int_data = int_ind));
}

void pset_edge_ind(Pint edge_ind) {
    iso_report(Pfn_set_edge_ind, ADD(PELEM_EDGE_IND, .int_data = edge_ind));
}

void pset_linetype(Pint linetype) {
    iso_report(Pfn_set_linetype, ADD(PELEM_LINETYPE, .int_data = linetype));
}

void pset_linewidth(Pfloat linewidth) {
    iso_report(Pfn_set_linewidth, ADD(PELEM_LINEWIDTH, .float_data = linewidth));
}

void pset_line_colr_ind(Pint line_colr_ind) {
    iso_report(Pfn_set_line_colr_ind, ADD(PELEM_LINE_COLR_IND, .int_data = line_colr_ind));
}

void pset_marker_type(Pint marker_type) {
    iso_report(Pfn_set_marker_type, ADD(PELEM_MARKER_TYPE, .int_data = marker_type));
}

void pset_marker_size(Pfloat marker_size) {
    iso_report(Pfn_set_marker_size, ADD(PELEM_MARKER_SIZE, .float_data = marker_size));
}

void pset_marker_colr_ind(Pint marker_colr_ind) {
    iso_report(Pfn_set_marker_colr_ind, ADD(PELEM_MARKER_COLR_IND, .int_data = marker_colr_ind));
}

void pset_text_font(Pint font) {
    iso_report(Pfn_set_text_font, ADD(PELEM_TEXT_FONT, .int_data = font));
}

void pset_text_prec(Ptext_prec prec) {
    iso_report(Pfn_set_text_prec, ADD(PELEM_TEXT_PREC, .text_prec = prec));
}

void pset_char_expan(Pfloat char_expan) {
    iso_report(Pfn_set_char_expan, ADD(PELEM_CHAR_EXPAN, .float_data = char_expan));
}

void pset_char_space(Pfloat char_space) {
    iso_report(Pfn_set_char_space, ADD(PELEM_CHAR_SPACE, .float_data = char_space));
}

void pset_text_colr_ind(Pint text_colr_ind) {
    iso_report(Pfn_set_text_colr_ind, ADD(PELEM_TEXT_COLR_IND, .int_data = text_colr_ind));
}

void pset_char_ht(Pfloat char_ht) {
    iso_report(Pfn_set_char_ht, ADD(PELEM_CHAR_HT, .float_data = char_ht));
}

void pset_char_up_vec(const Pvec *char_up_vec) {
    ISO_REPORT(Pfn_set_char_up_vec, ADD(PELEM_CHAR_UP_VEC, .char_up_vec = *char_up_vec), char_up_vec);
}

void pset_text_path(Ptext_path text_path) {
    iso_report(Pfn_set_text_path, ADD(PELEM_TEXT_PATH, .text_path = text_path));
}

void pset_text_align(const Ptext_align *text_align) {
    ISO_REPORT(Pfn_set_text_align, ADD(PELEM_TEXT_ALIGN, .text_align = *text_align), text_align);
}

void pset_anno_char_ht(Pfloat char_ht) {
    iso_report(Pfn_set_anno_char_ht, ADD(PELEM_ANNO_CHAR_HT, .float_data = char_ht));
}

void pset_anno_char_up_vec(const Pvec *char_up_vec) {
    ISO_REPORT(Pfn_set_anno_char_up_vec, ADD(PELEM_ANNO_CHAR_UP_VEC, .char_up_vec = *char_up_vec), char_up_vec);
}

void pset_anno_path(Ptext_path text_path) {
    iso_report(Pfn_set_anno_path, ADD(PELEM_ANNO_PATH, .text_path = text_path));
}

void pset_anno_align(const Ptext_align *text_align) {
    ISO_REPORT(Pfn_set_anno_align, ADD(PELEM_ANNO_ALIGN, .text_align = *text_align), text_align);
}

void pset_anno_style(Pint anno_style) {
    iso_report(Pfn_set_anno_style, ADD(PELEM_ANNO_STYLE, .int_data = anno_style));
}

void pset_int_style(Pint_style int_style) {
    iso_report(Pfn_set_int_style, ADD(PELEM_INT_STYLE, .int_style = int_style));
}

void pset_int_style_ind(Pint int_style_ind) {
    iso_report(Pfn_set_int_style_ind, ADD(PELEM_INT_STYLE_IND, .int_data = int_style_ind));
}

void pset_int_colr_ind(Pint int_colr_ind) {
    iso_report(Pfn_set_int_colr_ind, ADD(PELEM_INT_COLR_IND, .int_data = int_colr_ind));
}

void pset_edge_flag(Pedge_flag edge_flag) {
    iso_report(Pfn_set_edge_flag, ADD(PELEM_EDGE_FLAG, .edge_flag = edge_flag));
}

void pset_edgetype(Pint edgetype) {
    iso_report(Pfn_set_edgetype, ADD(PELEM_EDGETYPE, .int_data = edgetype));
}

void pset_edgewidth(Pfloat edgewidth) {
    iso_report(Pfn_set_edgewidth, ADD(PELEM_EDGEWIDTH, .float_data = edgewidth));
}

void pset_edge_colr_ind(Pint edge_colr_ind) {
    iso_report(Pfn_set_edge_colr_ind, ADD(PELEM_EDGE_COLR_IND, .int_data = edge_colr_ind));
}

void pset_pat_size(const Pfloat_size *pat_size) {
    ISO_REPORT(Pfn_set_pat_size, ADD(PELEM_PAT_SIZE, .pat_size = *pat_size), pat_size);
}

void pset_pat_ref_point(const Ppoint *pat_ref_point) {
    ISO_REPORT(Pfn_set_pat_ref_point, ADD(PELEM_PAT_REF_POINT, .pat_ref_point = *pat_ref_point), pat_ref_point);
}

void pset_hlhsr_id(Pint hlhsr_id) {
    iso_report(Pfn_set_hlhsr_id, ADD(PELEM_HLHSR_ID, .int_data = hlhsr_id));
}

void pset_view_ind(Pint view_ind) {
    iso_report(Pfn_set_view_ind, ADD(PELEM_VIEW_IND, .int_data = view_ind));
}

void pset_pick_id(Pint pick_id) {
    iso_report(Pfn_set_pick_id, ADD(PELEM_PICK_ID, .int_data = pick_id));
}

void pset_model_clip_ind(Pclip_ind clip_ind) {
    iso_report(Pfn_set_model_clip_ind, ADD(PELEM_MODEL_CLIP_IND, .clip_ind = clip_ind));
}

void pset_pat_ref_point_vecs(const Ppoint3 *pat_ref_point, const Pvec3 pat_ref_vec[2]) {
    ISO_REPORT(Pfn_set_pat_ref_point_vecs,
               ADD(PELEM_PAT_REF_POINT_VECS, .pat_ref_point_vecs = {*pat_ref_point, {pat_ref_vec[0], pat_ref_vec[1]}}),
               pat_ref_point, pat_ref_vec);
}

void padd_names_set(const Pint_list *names) {
    ISO_REPORT(Pfn_add_names_set, ADD(PELEM_ADD_NAMES_SET, .names = *names), names);
}

void premove_names_set(const Pint_list *names) {
    ISO_REPORT(Pfn_remove_names_set, ADD(PELEM_REMOVE_NAMES_SET, .names = *names), names);
}

void pset_indiv_asf(Paspect asf_id, Pasf asf_source) {
    iso_report(Pfn_set_indiv_asf, ADD(PELEM_INDIV_ASF, .asf = {asf_id, asf_source}));
}

// Modeling transformations and clipping

void pset_local_tran3(Pmatrix3 local_tran, Pcompose_type compose_type) {
    Pelem_data data = {.local_tran3.compose_type = compose_type};
    if (local_tran) memcpy(data.local_tran3.matrix, local_tran, sizeof(Pmatrix3));
    ISO_REPORT(Pfn_set_local_tran3, fi_iso_add(PELEM_LOCAL_MODEL_TRAN3, &data), local_tran);
}

void pset_local_tran(Pmatrix local_tran, Pcompose_type compose_type) {
    Pelem_data data = {.local_tran.compose_type = compose_type};
    if (local_tran) memcpy(data.local_tran.matrix, local_tran, sizeof(Pmatrix));
    ISO_REPORT(Pfn_set_local_tran, fi_iso_add(PELEM_LOCAL_MODEL_TRAN, &data), local_tran);
}

void pset_global_tran3(Pmatrix3 global_tran) {
    Pelem_data data = {0};
    if (global_tran) memcpy(data.global_tran3, global_tran, sizeof(Pmatrix3));
    ISO_REPORT(Pfn_set_global_tran3, fi_iso_add(PELEM_GLOBAL_MODEL_TRAN3, &data), global_tran);
}

void pset_global_tran(Pmatrix global_tran) {
    Pelem_data data = {0};
    if (global_tran) memcpy(data.global_tran, global_tran, sizeof(Pmatrix));
    ISO_REPORT(Pfn_set_global_tran, fi_iso_add(PELEM_GLOBAL_MODEL_TRAN, &data), global_tran);
}

void pset_model_clip_vol3(Pint op, const Phalf_space_list3 *half_spaces) {
    ISO_REPORT(Pfn_set_model_clip_vol3, ADD(PELEM_MODEL_CLIP_VOL3, .model_clip3 = {op, *half_spaces}), half_spaces);
}

void pset_model_clip_vol(Pint op, const Phalf_space_list *half_spaces) {
    ISO_REPORT(Pfn_set_model_clip_vol, ADD(PELEM_MODEL_CLIP_VOL, .model_clip = {op, *half_spaces}), half_spaces);
}

void prestore_model_clip_vol(void) {
    iso_report(Pfn_restore_model_clip_vol, ADD(PELEM_RESTORE_MODEL_CLIP_VOL, 0));
}

// Hierarchy and bookkeeping

void pexec_struct(Pint struct_id) {
    iso_report(Pfn_exec_struct, ADD(PELEM_EXEC_STRUCT, .int_data = struct_id));
}

void plabel(Pint label_id) {
    iso_report(Pfn_label, ADD(PELEM_LABEL, .int_data = label_id));
}

void pappl_data(const Pdata *data) {
    ISO_REPORT(Pfn_appl_data, ADD(PELEM_APPL_DATA, .appl_data = *data), data);
}

void pgse(Pint id, const Pgse_data *gse_data) {
    ISO_REPORT(Pfn_gse, ADD(PELEM_GSE, .gse = {id, *gse_data}), gse_data);
}
