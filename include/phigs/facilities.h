/* What the description tables of the standard C binding report. Include phigs.h instead. */
#ifndef PHIGS_FACILITIES_H
#define PHIGS_FACILITIES_H

#include <phigs/types.h>

typedef struct {
    Pdc_units dc_units;
    Pfloat_size size_dc;
    Pint_size size_raster;
} Pdisp_space_size;

typedef struct {
    Pdc_units dc_units;
    Pfloat_size3 size_dc;
    Pint_size3 size_raster;
} Pdisp_space_size3;

/* Here and below, a count of 0 widths, sizes, heights, expansions or colors means a continuous range. */
typedef struct {
    Pint_list types;
    Pint num_widths;
    Pfloat nom_width;
    Pfloat min_width;
    Pfloat max_width;
    Pint num_pred_inds;
} Pline_facs;

typedef struct {
    Pint_list types;
    Pint num_sizes;
    Pfloat nom_size;
    Pfloat min_size;
    Pfloat max_size;
    Pint num_pred_inds;
} Pmarker_facs;

typedef struct {
    Pint font;
    Ptext_prec prec;
} Ptext_font_prec;

typedef struct {
    Pint num_font_precs;
    Ptext_font_prec *font_precs;
    Pint num_char_hts;
    Pfloat min_char_ht;
    Pfloat max_char_ht;
    Pint num_char_expans;
    Pfloat min_char_expan;
    Pfloat max_char_expan;
    Pint num_pred_inds;
} Ptext_facs;

typedef struct {
    Pint num_int_styles;
    Pint_style int_styles[5];
    Pint_list hatch_styles;
    Pint num_pred_inds;
} Pint_facs;

typedef struct {
    Pint_list types;
    Pint num_widths;
    Pfloat nom_width;
    Pfloat min_width;
    Pfloat max_width;
    Pint num_pred_inds;
} Pedge_facs;

typedef struct {
    Pint num_colrs;
    Pcolr_avail colr_avail;
    Pint num_pred_inds;
    Pcieluv prim_colrs[3];
} Pcolr_facs;

/* The most entries that each table of a workstation holds. */
typedef struct {
    Pint line_bundles;
    Pint mark_bundles;
    Pint text_bundles;
    Pint int_bundles;
    Pint edge_bundles;
    Pint pat_reps;
    Pint colr_reps;
    Pint view_reps;
} Pws_st_tables;

typedef struct {
    Pdyn_mod line_bundle;
    Pdyn_mod marker_bundle;
    Pdyn_mod text_bundle;
    Pdyn_mod int_bundle;
    Pdyn_mod edge_bundle;
    Pdyn_mod pat_rep;
    Pdyn_mod colr_rep;
    Pdyn_mod view_rep;
    Pdyn_mod ws_tran;
    Pdyn_mod highl_filter;
    Pdyn_mod invis_filter;
    Pdyn_mod hlhsr_mode;
} Pdyns_ws_attrs;

typedef struct {
    Pdyn_mod content;
    Pdyn_mod post;
    Pdyn_mod unpost;
    Pdyn_mod del;
    Pdyn_mod ref;
} Pdyns_structs;

/* How many devices there are of each input class. */
typedef struct {
    Pint loc;
    Pint stroke;
    Pint val;
    Pint choice;
    Pint pick;
    Pint string;
} Pnum_in;

typedef struct {
    Pint id;
    Pws_dep_ind ind;
} Pgse_id_dep;

typedef struct {
    Pint num_id_facs;
    Pgse_id_dep *id_facs;
} Pgse_id_dep_list;

#endif
