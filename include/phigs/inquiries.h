/* The inquiries and searches of the standard C binding. Include phigs.h instead. */
#ifndef PHIGS_INQUIRIES_H
#define PHIGS_INQUIRIES_H

#include <phigs/facilities.h>
#include <phigs/records.h>

/* PHIGS itself */

extern void pinq_sys_st(Psys_st *sys_st);
extern void pinq_ws_st(Pws_st *ws_st);
extern void pinq_struct_st(Pstruct_st *struct_st);
extern void pinq_ar_st(Par_st *ar_st);
extern void pinq_phigs_facs(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint *max_open_ws,
                            Pint *max_open_ar, Pint *num_avail_names, Pint_list *char_sets, Pint *num_elems_impl_list,
                            Pint *iss_norm_max, Pint *iss_inv_max);
extern void pinq_model_clip_facs(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint *num_planes,
                                 Pint_list *ops, Pint *num_elems_impl_list);

/* Error handling */

extern void pinq_err_hand_mode(Pint *err_ind, Perr_mode *err_mode);

/* The open structure */

extern void pinq_edit_mode(Pint *err_ind, Pedit_mode *edit_mode);
extern void pinq_open_struct(Pint *err_ind, Popen_struct_status *status, Pint *struct_id);

/* Structures and networks */

extern void pinq_struct_ids(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *struct_ids,
                            Pint *num_elems_impl_list);
extern void pinq_struct_status(Pint struct_id, Pint *err_ind, Pstruct_status *status);
extern void pinq_elem_ptr(Pint *err_ind, Pint *elem_ptr_value);
extern void pinq_cur_elem_type_size(Pint *err_ind, Pelem_type *elem_type, size_t *elem_size);
extern void pinq_cur_elem_content(Pstore store, Pint *err_ind, Pelem_data **elem_data);
extern void pinq_elem_type_size(Pint struct_id, Pint elem_num, Pint *err_ind, Pelem_type *elem_type, size_t *elem_size);
extern void pinq_elem_content(Pint struct_id, Pint elem_num, Pstore store, Pint *err_ind, Pelem_data **elem_data);
extern void pelem_search(Pint struct_id, Pint start_elem, Psearch_dir dir, const Pelem_type_list *incl,
                         const Pelem_type_list *excl, Pint *err_ind, Psearch_status *status, Pint *found_elem_ptr);
extern void pinq_paths_ances(Pint struct_id, Ppath_order order, Pint depth, Pstore store, Pint *err_ind,
                             Pelem_ref_list_list **paths);
extern void pinq_paths_descs(Pint struct_id, Ppath_order order, Pint depth, Pstore store, Pint *err_ind,
                             Pelem_ref_list_list **paths);
extern void pincr_spa_search3(const Ppoint3 *ref_pt, Pfloat dist, const Pelem_ref_list *sp, Pclip_ind clip_ind,
                              Pint ceiling, const Pfilter_list *norm, const Pfilter_list *inv, Pint num_elems_appl_list,
                              Pint start_ind, Pint *err_ind, Pelem_ref_list *fp, Pint *num_elems_impl_list);
extern void pincr_spa_search(const Ppoint *ref_pt, Pfloat dist, const Pelem_ref_list *sp, Pclip_ind clip_ind,
                             Pint ceiling, const Pfilter_list *norm, const Pfilter_list *inv, Pint num_elems_appl_list,
                             Pint start_ind, Pint *err_ind, Pelem_ref_list *fp, Pint *num_elems_impl_list);

/* Archives */

extern void pinq_ar_files(Pstore store, Pint *err_ind, Par_file_list **ar_files);
extern void pinq_conf_res(Pint *err_ind, Pconf_res *archive_res, Pconf_res *retrieve_res);
extern void pinq_all_conf_structs(Pint ar_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *ids,
                                  Pint *num_elems_impl_list);
extern void pinq_conf_structs_net(Pint ar_id, Pint struct_id, Pstruct_net_source source, Pint num_elems_appl_list,
                                  Pint start_ind, Pint *err_ind, Pint_list *ids, Pint *num_elems_impl_list);

/* Workstation types */

extern void pinq_list_avail_ws_types(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *types,
                                     Pint *num_elems_impl_list);
extern void pinq_ws_cat(Pint ws_type, Pint *err_ind, Pws_cat *cat);
extern void pinq_ws_class(Pint ws_type, Pint *err_ind, Pws_class *ws_class);
extern void pinq_disp_space_size3(Pint ws_type, Pint *err_ind, Pdisp_space_size3 *size);
extern void pinq_disp_space_size(Pint ws_type, Pint *err_ind, Pdisp_space_size *size);
extern void pinq_def_disp_upd_st(Pint ws_type, Pint *err_ind, Pdefer_mode *def_mode, Pmod_mode *mod_mode);
extern void pinq_dyns_ws_attrs(Pint ws_type, Pint *err_ind, Pdyns_ws_attrs *attr);
extern void pinq_dyns_structs(Pint ws_type, Pint *err_ind, Pdyns_structs *dyns);
extern void pinq_num_disp_pris(Pint ws_type, Pint *err_ind, Pint *num_pri);
extern void pinq_ws_st_table(Pint ws_type, Pint *err_ind, Pws_st_tables *lengths);
extern void pinq_view_facs(Pint ws_type, Pint *err_ind, Pint *num_view_ind);
extern void pinq_hlhsr_id_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                               Pint_list *hlhsr_ids, Pint *num_elems_impl_list);
extern void pinq_hlhsr_mode_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                 Pint_list *hlhsr_modes, Pint *num_elems_impl_list);
extern void pinq_line_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pline_facs *fac,
                           Pint *num_elems_impl_list);
extern void pinq_edge_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pedge_facs *fac,
                           Pint *num_elems_impl_list);
extern void pinq_marker_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pmarker_facs *fac,
                             Pint *num_elems_impl_list);
extern void pinq_text_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Ptext_facs *fac,
                           Pint *num_elems_impl_list);
extern void pinq_anno_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *styles,
                           Pint *num_elems_impl_list, Pint *num_anno_char_hts, Pfloat *min_anno_char_ht,
                           Pfloat *max_anno_char_ht);
extern void pinq_int_facs(Pint ws_type, Pint hatch_num_elems_appl_length, Pint hatch_start_ind, Pint *err_ind,
                          Pint_facs *int_facs, Pint *hatch_num_elems_impl_list);
extern void pinq_pat_facs(Pint ws_type, Pint *err_ind, Pint *num_pred);
extern void pinq_colr_facs(Pint ws_type, Pint *err_ind, Pcolr_facs *fac);
extern void pinq_colr_model_facs(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                 Pint_list *models, Pint *num_elems_impl_list, Pint *def);
extern void pinq_text_extent(Pint ws_type, Pint text_font, Pfloat char_expan, Pfloat char_space, Pfloat char_ht,
                             Ptext_path text_path, Phor_text_align hor_text_align, Pvert_text_align ver_text_align,
                             const char *char_string, Pint *err_ind, Prect *rect, Ppoint *offset);

/* Workstations */

extern void pinq_open_wss(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *open_ws_ids,
                          Pint *num_elems_impl_list);
extern void pinq_ws_conn_type(Pint ws_id, Pstore store, Pint *err_ind, void **conn_id, Pint *ws_type);
extern void pinq_disp_upd_st(Pint ws_id, Pint *err_ind, Pdefer_mode *def_mode, Pmod_mode *mod_mode,
                             Pdisp_surf_empty *disp_surf_empty, Pvisual_st *vis_st);
extern void pinq_posted_structs(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                Pposted_struct_list *struct_ids, Pint *num_elems_impl_list);
extern void pinq_wss_posted(Pint struct_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *ws,
                            Pint *num_elems_impl_list);

/* Views, the workstation transformation and HLHSR */

extern void pinq_list_view_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                Pint_list *view_inds, Pint *num_elems_impl_list);
extern void pinq_view_rep(Pint ws_id, Pint view_ind, Pint *err_ind, Pupd_st *upd_st, Pview_rep3 *cur_view,
                          Pview_rep3 *req_view);
extern void pinq_pred_view_rep(Pint ws_type, Pint index, Pint *err_ind, Pview_rep3 *view);
extern void pinq_ws_tran3(Pint ws_id, Pint *err_ind, Pupd_st *upd_st, Plimit3 *req_win_lim, Plimit3 *cur_win_lim,
                          Plimit3 *req_vp_lim, Plimit3 *cur_vp_lim);
extern void pinq_ws_tran(Pint ws_id, Pint *err_ind, Pupd_st *upd_st, Plimit *req_win_lim, Plimit *cur_win_lim,
                         Plimit *req_vp_lim, Plimit *cur_vp_lim);
extern void pinq_hlhsr_mode(Pint ws_id, Pint *err_ind, Pupd_st *upd_st, Pint *cur_mode, Pint *req_mode);

/* Bundles, patterns, colors and filters */

extern void pinq_line_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pline_bundle *line_rep);
extern void pinq_pred_line_rep(Pint ws_type, Pint index, Pint *err_ind, Pline_bundle *bundle);
extern void pinq_list_line_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                Pint_list *def_line_ind, Pint *num_elems_impl_list);
extern void pinq_marker_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pmarker_bundle *marker_rep);
extern void pinq_pred_marker_rep(Pint ws_type, Pint index, Pint *err_ind, Pmarker_bundle *bundle);
extern void pinq_list_marker_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                  Pint_list *def_marker_ind, Pint *num_elems_impl_list);
extern void pinq_text_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Ptext_bundle *text_rep);
extern void pinq_pred_text_rep(Pint ws_type, Pint index, Pint *err_ind, Ptext_bundle *bundle);
extern void pinq_list_text_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                Pint_list *def_text_ind, Pint *num_elems_impl_list);
extern void pinq_int_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pint_bundle *int_rep);
extern void pinq_pred_int_rep(Pint ws_type, Pint index, Pint *err_ind, Pint_bundle *bundle);
extern void pinq_list_int_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                               Pint_list *def_int_ind, Pint *num_elems_impl_list);
extern void pinq_edge_rep(Pint ws_id, Pint index, Pinq_type type, Pint *err_ind, Pedge_bundle *edge_rep);
extern void pinq_pred_edge_rep(Pint ws_type, Pint index, Pint *err_ind, Pedge_bundle *bundle);
extern void pinq_list_edge_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                Pint_list *def_edge_ind, Pint *num_elems_impl_list);
extern void pinq_pat_rep(Pint ws_id, Pint index, Pinq_type type, Pstore store, Pint *err_ind, Ppat_rep **pat_rep);
extern void pinq_pred_pat_rep(Pint ws_type, Pint index, Pstore store, Pint *err_ind, Ppat_rep **pat_rep);
extern void pinq_list_pat_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                               Pint_list *def_pat_ind, Pint *num_elems_impl_list);
extern void pinq_colr_rep(Pint ws_id, Pint colr_ind, Pinq_type type, Pint *err_ind, Pcolr_rep *colr_rep);
extern void pinq_pred_colr_rep(Pint ws_type, Pint colr_ind, Pint *err_ind, Pcolr_rep *colr_rep);
extern void pinq_list_colr_inds(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                                Pint_list *colr_ind, Pint *num_elems_impl_list);
extern void pinq_colr_model(Pint ws_id, Pint *err_ind, Pint *model);
extern void pinq_highl_filter(Pint ws_id, Pstore store, Pint *err_ind, Pfilter **highl_filter);
extern void pinq_invis_filter(Pint ws_id, Pstore store, Pint *err_ind, Pfilter **invis_filter);

/* Input devices */

extern void pinq_num_avail_in(Pint ws_type, Pint *err_ind, Pnum_in *num_in);
extern void pinq_loc_st3(Pint ws_id, Pint loc_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                         Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint3 *init_loc_pos, Pint *prompt_echo,
                         Plimit3 *echo_vol, Ploc_data3 **loc_data);
extern void pinq_def_loc_data3(Pint ws_type, Pint loc_num, Pstore store, Pint *err_ind, Ppoint3 *loc_pos,
                               Pint_list **pet_list, Plimit3 *echo_vol, Ploc_data3 **loc_data);
extern void pinq_loc_st(Pint ws_id, Pint loc_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                        Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint *init_loc_pos, Pint *prompt_echo,
                        Plimit *echo_area, Ploc_data **loc_data);
extern void pinq_def_loc_data(Pint ws_type, Pint loc_num, Pstore store, Pint *err_ind, Ppoint *loc_pos,
                              Pint_list **pet_list, Plimit *echo_area, Ploc_data **loc_data);
extern void pinq_stroke_st3(Pint ws_id, Pint stroke_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                            Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint_list3 **init_stroke,
                            Pint *prompt_echo, Plimit3 *echo_vol, Pstroke_data3 **stroke_data);
extern void pinq_def_stroke_data3(Pint ws_type, Pint stroke_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                                  Pint_list **pet_list, Plimit3 *echo_vol, Pstroke_data3 **stroke_data);
extern void pinq_stroke_st(Pint ws_id, Pint stroke_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                           Pecho_switch *echo_switch, Pint *init_view_ind, Ppoint_list **init_stroke, Pint *prompt_echo,
                           Plimit *echo_area, Pstroke_data **stroke_data);
extern void pinq_def_stroke_data(Pint ws_type, Pint stroke_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                                 Pint_list **pet_list, Plimit *echo_area, Pstroke_data **stroke_data);
extern void pinq_val_st3(Pint ws_id, Pint val_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                         Pecho_switch *echo_switch, Pfloat *init_value, Pint *prompt_echo, Plimit3 *echo_vol,
                         Pval_data3 **val_data);
extern void pinq_def_val_data3(Pint ws_type, Pint val_num, Pstore store, Pint *err_ind, Pfloat *def_value,
                               Pint_list **pet_list, Plimit3 *echo_vol, Pval_data3 **val_data);
extern void pinq_val_st(Pint ws_id, Pint val_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                        Pecho_switch *echo_switch, Pfloat *init_value, Pint *prompt_echo, Plimit *echo_area,
                        Pval_data **val_data);
extern void pinq_def_val_data(Pint ws_type, Pint val_num, Pstore store, Pint *err_ind, Pfloat *def_value,
                              Pint_list **pet_list, Plimit *echo_area, Pval_data **val_data);
extern void pinq_choice_st3(Pint ws_id, Pint choice_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                            Pecho_switch *echo_switch, Pin_status *init_status, Pint *init_choice, Pint *prompt_echo,
                            Plimit3 *echo_vol, Pchoice_data3 **choice_data);
extern void pinq_def_choice_data3(Pint ws_type, Pint choice_num, Pstore store, Pint *err_ind, Pint *max_choices,
                                  Pint_list **pet_list, Plimit3 *echo_vol, Pchoice_data3 **choice_data);
extern void pinq_choice_st(Pint ws_id, Pint choice_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                           Pecho_switch *echo_switch, Pin_status *init_status, Pint *init_choice, Pint *prompt_echo,
                           Plimit *echo_area, Pchoice_data **choice_data);
extern void pinq_def_choice_data(Pint ws_type, Pint choice_num, Pstore store, Pint *err_ind, Pint *max_choices,
                                 Pint_list **pet_list, Plimit *echo_area, Pchoice_data **choice_data);
extern void pinq_pick_st3(Pint ws_id, Pint pick_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                          Pecho_switch *echo_switch, Pfilter **pick_filter, Pin_status *init_status,
                          Ppick_path **init_pick, Pint *prompt_echo, Plimit3 *echo_vol, Ppick_data3 **pick_data,
                          Ppath_order *order);
extern void pinq_def_pick_data3(Pint ws_type, Pint pick_num, Pstore store, Pint *err_ind, Pint_list **pet_list,
                                Plimit3 *echo_vol, Ppick_data3 **pick_data);
extern void pinq_pick_st(Pint ws_id, Pint pick_num, Pinq_type type, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                         Pecho_switch *echo_switch, Pfilter **pick_filter, Pin_status *init_status,
                         Ppick_path **init_pick, Pint *prompt_echo, Plimit *echo_area, Ppick_data **pick_data,
                         Ppath_order *order);
extern void pinq_def_pick_data(Pint ws_type, Pint pick_num, Pstore store, Pint *err_ind, Pint_list **pet_list,
                               Plimit *echo_area, Ppick_data **pick_data);
extern void pinq_string_st3(Pint ws_id, Pint string_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                            Pecho_switch *echo_switch, char **init_string, Pint *prompt_echo, Plimit3 *echo_vol,
                            Pstring_data3 **string_data);
extern void pinq_def_string_data3(Pint ws_type, Pint string_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                                  Pint_list **pet_list, Plimit3 *echo_vol, Pstring_data3 **string_data);
extern void pinq_string_st(Pint ws_id, Pint string_num, Pstore store, Pint *err_ind, Pop_mode *op_mode,
                           Pecho_switch *echo_switch, char **init_string, Pint *prompt_echo, Plimit *echo_area,
                           Pstring_data **string_data);
extern void pinq_def_string_data(Pint ws_type, Pint string_num, Pstore store, Pint *err_ind, Pint *max_buf_size,
                                 Pint_list **pet_list, Plimit *echo_area, Pstring_data **string_data);

/* Request, sample and event input */

extern void pinq_more_simult_events(Pint *err_ind, Pmore_simult_events *simult_events);
extern void pinq_in_overf(Pint *err_ind, Pint *ws_id, Pin_class *in_class, Pint *in_num);

/* GDPs, GSEs, escapes and metafiles, of which there are none */

extern void pinq_list_avail_gdp3(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *gdps,
                                 Pint *num_elems_impl_list);
extern void pinq_list_avail_gdp(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *gdps,
                                Pint *num_elems_impl_list);
extern void pinq_gdp3(Pint ws_type, Pint gdp, Pint *err_ind, Pint *num_attr, Pattrs attr[5]);
extern void pinq_gdp(Pint ws_type, Pint gdp, Pint *err_ind, Pint *num_attr, Pattrs attr[5]);
extern void pinq_list_avail_gse(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *gses,
                                Pint *num_elems_impl_list);
extern void pinq_gse_facs(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pgse_id_dep_list *gse,
                          Pint *num_elems_impl_list);

#endif
