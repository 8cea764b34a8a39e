/* The functions of the standard C binding, but for its inquiries. Include phigs.h instead. */
#ifndef PHIGS_FUNCTIONS_H
#define PHIGS_FUNCTIONS_H

#include <phigs/records.h>

/* PHIGS itself */

extern void popen_phigs(const char *err_file, size_t mem_units);
extern void pclose_phigs(void);
extern void pemergency_close_phigs(void);

/* Error handling */

extern void perr_log(Pint error_num, Pint func_num, const char *error_file);
extern void perr_hand(Pint error_num, Pint func_num, const char *error_file);

/* A handler takes the arguments of perr_hand. The standard leaves them unsaid, which C23 and C++ have no way to do. */
#if defined(__cplusplus) || (defined(__STDC_VERSION__) && __STDC_VERSION__ > 201710L)
extern void pset_err_hand(void (*new_err_hand)(Pint, Pint, const char *),
                          void (**old_err_hand)(Pint, Pint, const char *));
#else
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstrict-prototypes"
extern void pset_err_hand(void (*new_err_hand)(), void (**old_err_hand)());
#pragma GCC diagnostic pop
#endif

extern void pset_err_hand_mode(Perr_mode error_mode);

/* Memory for results */

extern void pcreate_store(Pint *err_ind, Pstore *store);
extern void pdel_store(Pint *err_ind, Pstore *store);

/* Elements, each added to the open structure */

extern void ppolyline3(const Ppoint_list3 *point_list);
extern void ppolyline(const Ppoint_list *point_list);
extern void ppolymarker3(const Ppoint_list3 *point_list);
extern void ppolymarker(const Ppoint_list *point_list);
extern void pfill_area3(const Ppoint_list3 *point_list);
extern void pfill_area(const Ppoint_list *point_list);
extern void pfill_area_set3(const Ppoint_list_list3 *point_list_list);
extern void pfill_area_set(const Ppoint_list_list *point_list_list);
extern void ptext3(const Ppoint3 *text_pos, const Pvec3 text_dir[2], const char *char_string);
extern void ptext(const Ppoint *text_pos, const char *char_string);
extern void panno_text_rel3(const Ppoint3 *ref_point, const Pvec3 *offset, const char *char_string);
extern void panno_text_rel(const Ppoint *ref_point, const Pvec *offset, const char *char_string);
extern void pcell_array3(const Pparal *paral, const Ppat_rep *colr_array);
extern void pcell_array(const Prect *rect, const Ppat_rep *colr_array);
extern void pgdp3(const Ppoint_list3 *point_list, Pint gdp3_id, const Pgdp_data3 *gdp_data);
extern void pgdp(const Ppoint_list *point_list, Pint gdp_id, const Pgdp_data *gdp_data);
extern void pset_line_ind(Pint line_ind);
extern void pset_marker_ind(Pint marker_ind);
extern void pset_text_ind(Pint text_ind);
extern void pset_int_ind(Pint int_ind);
extern void pset_edge_ind(Pint edge_ind);
extern void pset_linetype(Pint linetype);
extern void pset_linewidth(Pfloat linewidth);
extern void pset_line_colr_ind(Pint line_colr_ind);
extern void pset_marker_type(Pint marker_type);
extern void pset_marker_size(Pfloat marker_size);
extern void pset_marker_colr_ind(Pint marker_colr_ind);
extern void pset_text_font(Pint font);
extern void pset_text_prec(Ptext_prec prec);
extern void pset_char_expan(Pfloat char_expan);
extern void pset_char_space(Pfloat char_space);
extern void pset_text_colr_ind(Pint text_colr_ind);
extern void pset_char_ht(Pfloat char_ht);
extern void pset_char_up_vec(const Pvec *char_up_vec);
extern void pset_text_path(Ptext_path text_path);
extern void pset_text_align(const Ptext_align *text_align);
extern void pset_anno_char_ht(Pfloat char_ht);
extern void pset_anno_char_up_vec(const Pvec *char_up_vec);
extern void pset_anno_path(Ptext_path text_path);
extern void pset_anno_align(const Ptext_align *text_align);
extern void pset_anno_style(Pint anno_style);
extern void pset_int_style(Pint_style int_style);
extern void pset_int_style_ind(Pint int_style_ind);
extern void pset_int_colr_ind(Pint int_colr_ind);
extern void pset_edge_flag(Pedge_flag edge_flag);
extern void pset_edgetype(Pint edgetype);
extern void pset_edgewidth(Pfloat edgewidth);
extern void pset_edge_colr_ind(Pint edge_colr_ind);
extern void pset_pat_size(const Pfloat_size *pat_size);
extern void pset_pat_ref_point(const Ppoint *pat_ref_point);
extern void pset_hlhsr_id(Pint hlhsr_id);
extern void pset_view_ind(Pint view_ind);
extern void pset_pick_id(Pint pick_id);
extern void pset_model_clip_ind(Pclip_ind clip_ind);
extern void pset_pat_ref_point_vecs(const Ppoint3 *pat_ref_point, const Pvec3 pat_ref_vec[2]);
extern void padd_names_set(const Pint_list *names);
extern void premove_names_set(const Pint_list *names);
extern void pset_indiv_asf(Paspect asf_id, Pasf asf_source);
extern void pset_local_tran3(Pmatrix3 local_tran, Pcompose_type compose_type);
extern void pset_local_tran(Pmatrix local_tran, Pcompose_type compose_type);
extern void pset_global_tran3(Pmatrix3 global_tran);
extern void pset_global_tran(Pmatrix global_tran);
extern void pset_model_clip_vol3(Pint op, const Phalf_space_list3 *half_spaces);
extern void pset_model_clip_vol(Pint op, const Phalf_space_list *half_spaces);
extern void prestore_model_clip_vol(void);
extern void pexec_struct(Pint struct_id);
extern void plabel(Pint label_id);
extern void pappl_data(const Pdata *data);
extern void pgse(Pint id, const Pgse_data *gse_data);

/* The open structure */

extern void popen_struct(Pint struct_id);
extern void pclose_struct(void);
extern void pset_edit_mode(Pedit_mode edit_mode);
extern void pset_elem_ptr(Pint elem_ptr_value);
extern void poffset_elem_ptr(Pint elem_ptr_offset);
extern void pset_elem_ptr_label(Pint label_id);
extern void pcopy_all_elems_struct(Pint struct_id);
extern void pdel_elem(void);
extern void pdel_elem_range(Pint elem_ptr1_value, Pint elem_ptr2_value);
extern void pdel_elems_labels(Pint label1_id, Pint label2_id);

/* Structures and networks */

extern void pempty_struct(Pint struct_id);
extern void pdel_struct(Pint struct_id);
extern void pdel_struct_net(Pint struct_id, Pref_flag ref_flag);
extern void pdel_all_structs(void);
extern void pchange_struct_id(Pint orig_struct_id, Pint result_struct_id);
extern void pchange_struct_refs(Pint orig_struct_id, Pint result_struct_id);
extern void pchange_struct_id_refs(Pint orig_struct_id, Pint result_struct_id);
extern void pret_paths_ances(Pint ar_id, Pint struct_id, Ppath_order order, Pint depth, Pstore store,
                             Pelem_ref_list_list **paths);
extern void pret_paths_descs(Pint ar_id, Pint struct_id, Ppath_order order, Pint depth, Pstore store,
                             Pelem_ref_list_list **paths);

/* Archives */

extern void popen_ar_file(Pint archive_id, const char *archive_file);
extern void pclose_ar_file(Pint archive_id);
extern void pset_conf_res(Pconf_res archival_res, Pconf_res retrieval_res);
extern void par_structs(Pint archive_id, const Pint_list *struct_ids);
extern void par_struct_nets(Pint archive_id, const Pint_list *struct_ids);
extern void par_all_structs(Pint archive_id);
extern void pret_structs(Pint archive_id, const Pint_list *struct_ids);
extern void pret_struct_nets(Pint archive_id, const Pint_list *struct_ids);
extern void pret_all_structs(Pint archive_id);
extern void pdel_structs_ar(Pint archive_id, const Pint_list *struct_ids);
extern void pdel_struct_nets_ar(Pint archive_id, const Pint_list *struct_ids);
extern void pdel_all_structs_ar(Pint archive_id);
extern void pret_struct_ids(Pint archive_id, Pint num_elems_appl_list, Pint start_ind, Pint_list *ids,
                            Pint *num_elems_impl_list);

/* Matrices */

extern void ptranslate3(const Pvec3 *trans_vec, Pint *err_ind, Pmatrix3 result_tran);
extern void ptranslate(const Pvec *trans_vec, Pint *err_ind, Pmatrix result_tran);
extern void pscale3(const Pvec3 *scale_vec, Pint *err_ind, Pmatrix3 result_tran);
extern void pscale(const Pvec *scale_vec, Pint *err_ind, Pmatrix result_tran);
extern void protate_x(Pfloat angle, Pint *err_ind, Pmatrix3 result_tran);
extern void protate_y(Pfloat angle, Pint *err_ind, Pmatrix3 result_tran);
extern void protate_z(Pfloat angle, Pint *err_ind, Pmatrix3 result_tran);
extern void protate(Pfloat angle, Pint *err_ind, Pmatrix result_tran);
extern void pcompose_matrix3(Pmatrix3 tran_a, Pmatrix3 tran_b, Pint *err_ind, Pmatrix3 result_tran);
extern void pcompose_matrix(Pmatrix tran_a, Pmatrix tran_b, Pint *err_ind, Pmatrix result_tran);
extern void ptran_point3(const Ppoint3 *point, Pmatrix3 tran, Pint *err_ind, Ppoint3 *result);
extern void ptran_point(const Ppoint *point, Pmatrix tran, Pint *err_ind, Ppoint *result);
extern void pbuild_tran_matrix3(const Ppoint3 *point, const Pvec3 *shift_vec, Pfloat x_angle, Pfloat y_angle,
                                Pfloat z_angle, const Pvec3 *scale_vec, Pint *err_ind, Pmatrix3 result_tran);
extern void pbuild_tran_matrix(const Ppoint *point, const Pvec *shift_vec, Pfloat angle, const Pvec *scale_vec,
                               Pint *err_ind, Pmatrix result_tran);
extern void pcompose_tran_matrix3(Pmatrix3 tran, const Ppoint3 *point, const Pvec3 *shift_vec, Pfloat x_angle,
                                  Pfloat y_angle, Pfloat z_angle, const Pvec3 *scale_vec, Pint *err_ind,
                                  Pmatrix3 result_tran);
extern void pcompose_tran_matrix(Pmatrix tran, const Ppoint *point, const Pvec *shift_vec, Pfloat angle,
                                 const Pvec *scale_vec, Pint *err_ind, Pmatrix result_tran);
extern void peval_view_ori_matrix3(const Ppoint3 *view_ref_point, const Pvec3 *view_norm_vec, const Pvec3 *view_up_vec,
                                   Pint *err_ind, Pmatrix3 result_tran);
extern void peval_view_ori_matrix(const Ppoint *view_ref_point, const Pvec *view_up_vec, Pint *err_ind,
                                  Pmatrix result_tran);
extern void peval_view_map_matrix3(const Pview_map3 *mapping, Pint *err_ind, Pmatrix3 result_tran);
extern void peval_view_map_matrix(const Pview_map *mapping, Pint *err_ind, Pmatrix result_tran);

/* Workstations */

extern void popen_ws(Pint ws_id, const void *conn_id, Pint ws_type);
extern void pclose_ws(Pint ws_id);
extern void predraw_all_structs(Pint ws_id, Pctrl_flag ctrl_flag);
extern void pupd_ws(Pint ws_id, Pregen_flag regen_flag);
extern void pset_disp_upd_st(Pint ws_id, Pdefer_mode def_mode, Pmod_mode mod_mode);
extern void pmessage(Pint ws_id, const char *message);
extern void ppost_struct(Pint ws_id, Pint struct_id, Pfloat pri);
extern void punpost_struct(Pint ws_id, Pint struct_id);
extern void punpost_all_structs(Pint ws_id);

/* Views, the workstation transformation and HLHSR */

extern void pset_view_rep3(Pint ws_id, Pint view_ind, const Pview_rep3 *view_rep);
extern void pset_view_rep(Pint ws_id, Pint view_ind, const Pview_rep *view_rep);
extern void pset_view_tran_in_pri(Pint ws_id, Pint view_ind, Pint ref_view_ind, Prel_pri rel_pri);
extern void pset_ws_win3(Pint ws_id, const Plimit3 *ws_win_limits);
extern void pset_ws_win(Pint ws_id, const Plimit *ws_win_limits);
extern void pset_ws_vp3(Pint ws_id, const Plimit3 *ws_vp_limits);
extern void pset_ws_vp(Pint ws_id, const Plimit *ws_vp_limits);
extern void pset_hlhsr_mode(Pint ws_id, Pint hlhsr_mode);

/* Bundles, patterns, colors and filters */

extern void pset_line_rep(Pint ws_id, Pint line_ind, const Pline_bundle *line_bundle);
extern void pset_marker_rep(Pint ws_id, Pint marker_ind, const Pmarker_bundle *marker_bundle);
extern void pset_text_rep(Pint ws_id, Pint text_ind, const Ptext_bundle *text_bundle);
extern void pset_int_rep(Pint ws_id, Pint int_ind, const Pint_bundle *int_bundle);
extern void pset_edge_rep(Pint ws_id, Pint edge_ind, const Pedge_bundle *edge_bundle);
extern void pset_pat_rep(Pint ws_id, Pint pat_ind, const Ppat_rep *pat_bundle);
extern void pset_colr_rep(Pint ws_id, Pint colr_ind, const Pcolr_rep *colr_rep);
extern void pset_colr_model(Pint ws_id, Pint colr_model);
extern void pset_highl_filter(Pint ws_id, const Pfilter *filter);
extern void pset_invis_filter(Pint ws_id, const Pfilter *filter);
extern void pset_pick_filter(Pint ws_id, Pint pick_num, const Pfilter *filter);

/* Input devices */

extern void pinit_loc3(Pint ws_id, Pint loc_num, Pint init_view_ind, const Ppoint3 *init_loc_pos, Pint pet,
                       const Plimit3 *echo_vol, const Ploc_data3 *loc_data);
extern void pinit_loc(Pint ws_id, Pint loc_num, Pint init_view_ind, const Ppoint *init_loc_pos, Pint pet,
                      const Plimit *echo_area, const Ploc_data *loc_data);
extern void pinit_stroke3(Pint ws_id, Pint stroke_num, Pint init_view_ind, const Ppoint_list3 *init_stroke, Pint pet,
                          const Plimit3 *echo_vol, const Pstroke_data3 *stroke_data);
extern void pinit_stroke(Pint ws_id, Pint stroke_num, Pint init_view_ind, const Ppoint_list *init_stroke, Pint pet,
                         const Plimit *echo_area, const Pstroke_data *stroke_data);
extern void pinit_val3(Pint ws_id, Pint val_num, Pfloat init_value, Pint pet, const Plimit3 *echo_vol,
                       const Pval_data3 *val_data);
extern void pinit_val(Pint ws_id, Pint val_num, Pfloat init_value, Pint pet, const Plimit *echo_area,
                      const Pval_data *val_data);
extern void pinit_choice3(Pint ws_id, Pint choice_num, Pin_status init_status, Pint init_choice, Pint pet,
                          const Plimit3 *echo_vol, const Pchoice_data3 *choice_data);
extern void pinit_choice(Pint ws_id, Pint choice_num, Pin_status init_status, Pint init_choice, Pint pet,
                         const Plimit *echo_area, const Pchoice_data *choice_data);
extern void pinit_pick3(Pint ws_id, Pint pick_num, Pin_status init_status, const Ppick_path *init_pick, Pint pet,
                        const Plimit3 *echo_vol, const Ppick_data3 *pick_data, Ppath_order order);
extern void pinit_pick(Pint ws_id, Pint pick_num, Pin_status init_status, const Ppick_path *init_pick, Pint pet,
                       const Plimit *echo_area, const Ppick_data *pick_data, Ppath_order order);
extern void pinit_string3(Pint ws_id, Pint string_num, const char *init_string, Pint pet, const Plimit3 *echo_vol,
                          const Pstring_data3 *string_data);
extern void pinit_string(Pint ws_id, Pint string_num, const char *init_string, Pint pet, const Plimit *echo_area,
                         const Pstring_data *string_data);
extern void pset_loc_mode(Pint ws_id, Pint loc_num, Pop_mode op_mode, Pecho_switch echo_switch);
extern void pset_stroke_mode(Pint ws_id, Pint stroke_num, Pop_mode op_mode, Pecho_switch echo_switch);
extern void pset_val_mode(Pint ws_id, Pint val_num, Pop_mode op_mode, Pecho_switch echo_switch);
extern void pset_choice_mode(Pint ws_id, Pint choice_num, Pop_mode op_mode, Pecho_switch echo_switch);
extern void pset_pick_mode(Pint ws_id, Pint pick_num, Pop_mode op_mode, Pecho_switch echo_switch);
extern void pset_string_mode(Pint ws_id, Pint string_num, Pop_mode op_mode, Pecho_switch echo_switch);

/* Request, sample and event input */

extern void pawait_event(Pfloat timeout, Pint *ws_id, Pin_class *dev_class, Pint *in_num);
extern void pflush_events(Pint ws_id, Pin_class dev_class, Pint in_num);
extern void preq_loc3(Pint ws_id, Pint loc_num, Pin_status *in_status, Pint *view_ind, Ppoint3 *loc_pos);
extern void psample_loc3(Pint ws_id, Pint loc_num, Pint *view_ind, Ppoint3 *loc_pos);
extern void pget_loc3(Pint *view_ind, Ppoint3 *loc_pos);
extern void preq_loc(Pint ws_id, Pint loc_num, Pin_status *in_status, Pint *view_ind, Ppoint *loc_pos);
extern void psample_loc(Pint ws_id, Pint loc_num, Pint *view_ind, Ppoint *loc_pos);
extern void pget_loc(Pint *view_ind, Ppoint *loc_pos);
extern void preq_stroke3(Pint ws_id, Pint stroke_num, Pin_status *in_status, Pint *view_ind, Ppoint_list3 *stroke);
extern void psample_stroke3(Pint ws_id, Pint stroke_num, Pint *view_ind, Ppoint_list3 *stroke);
extern void pget_stroke3(Pint *view_ind, Ppoint_list3 *stroke);
extern void preq_stroke(Pint ws_id, Pint stroke_num, Pin_status *in_status, Pint *view_ind, Ppoint_list *stroke);
extern void psample_stroke(Pint ws_id, Pint stroke_num, Pint *view_ind, Ppoint_list *stroke);
extern void pget_stroke(Pint *view_ind, Ppoint_list *stroke);
extern void preq_val(Pint ws_id, Pint val_num, Pin_status *in_status, Pfloat *value);
extern void psample_val(Pint ws_id, Pint val_num, Pfloat *value);
extern void pget_val(Pfloat *value);
extern void preq_choice(Pint ws_id, Pint choice_num, Pin_status *in_status, Pint *choice);
extern void psample_choice(Pint ws_id, Pint choice_num, Pin_status *choice_in_status, Pint *choice);
extern void pget_choice(Pin_status *in_status, Pint *choice);
extern void preq_pick(Pint ws_id, Pint pick_num, Pint depth, Pin_status *in_status, Ppick_path *pick);
extern void psample_pick(Pint ws_id, Pint pick_num, Pint depth, Pin_status *pick_in_status, Ppick_path *pick);
extern void pget_pick(Pint depth, Pin_status *in_status, Ppick_path *pick);
extern void preq_string(Pint ws_id, Pint string_num, Pin_status *in_status, char *string);
extern void psample_string(Pint ws_id, Pint string_num, char *string);
extern void pget_string(char *string);

/* GDPs, GSEs, escapes and metafiles, of which there are none */

extern void pescape(Pint func_id, const Pescape_in_data *in_data, Pstore store, Pescape_out_data **out_data);
extern void pwrite_item(Pint ws_id, Pint item_type, Pint item_data_length, const Pitem_data *item_data);
extern void pget_item_type(Pint ws_id, Pint *item_type, Pint *item_data_length);
extern void pread_item(Pint ws_id, Pint max_item_data_length, Pitem_data *item_data);
extern void pinterpret_item(Pint type, Pint item_data_length, const Pitem_data *item_data);

#endif
