/* The enumerations of the standard C binding. Include phigs.h instead. */
#ifndef PHIGS_ENUMERATIONS_H
#define PHIGS_ENUMERATIONS_H

/* Operating states and errors */

typedef enum { PSYS_ST_PHCL, PSYS_ST_PHOP } Psys_st;
typedef enum { PWS_ST_WSCL, PWS_ST_WSOP } Pws_st;
typedef enum { PSTRUCT_ST_STCL, PSTRUCT_ST_STOP } Pstruct_st;
typedef enum { PST_ARCL, PST_AROP } Par_st;
typedef enum { PERR_OFF, PERR_ON } Perr_mode;

/* Structures and archives */

typedef enum { PEDIT_INSERT, PEDIT_REPLACE } Pedit_mode;
typedef enum { PSTRUCT_NONE, PSTRUCT_OPEN } Popen_struct_status;
typedef enum { PSTRUCT_STATUS_NON_EXISTENT, PSTRUCT_STATUS_EMPTY, PSTRUCT_STATUS_NOT_EMPTY } Pstruct_status;
typedef enum { PFLAG_DEL, PFLAG_KEEP } Pref_flag;
typedef enum { PORDER_TOP_FIRST, PORDER_BOTTOM_FIRST } Ppath_order;
typedef enum { PDIR_BACKWARD, PDIR_FORWARD } Psearch_dir;
typedef enum { PSEARCH_STATUS_FAILURE, PSEARCH_STATUS_SUCCESS } Psearch_status;
typedef enum { PRES_MAINTAIN, PRES_ABANDON, PRES_UPD } Pconf_res;
typedef enum { PNET_CSS, PNET_AR } Pstruct_net_source;

typedef enum {
    PELEM_ALL,
    PELEM_NIL,
    PELEM_POLYLINE3,
    PELEM_POLYLINE,
    PELEM_POLYMARKER3,
    PELEM_POLYMARKER,
    PELEM_TEXT3,
    PELEM_TEXT,
    PELEM_ANNO_TEXT_REL3,
    PELEM_ANNO_TEXT_REL,
    PELEM_FILL_AREA3,
    PELEM_FILL_AREA,
    PELEM_FILL_AREA_SET3,
    PELEM_FILL_AREA_SET,
    PELEM_CELL_ARRAY3,
    PELEM_CELL_ARRAY,
    PELEM_GDP3,
    PELEM_GDP,

    PELEM_LINE_IND,
    PELEM_MARKER_IND,
    PELEM_TEXT_IND,
    PELEM_INT_IND,
    PELEM_EDGE_IND,
    PELEM_LINETYPE,
    PELEM_LINEWIDTH,
    PELEM_LINE_COLR_IND,
    PELEM_MARKER_TYPE,
    PELEM_MARKER_SIZE,
    PELEM_MARKER_COLR_IND,
    PELEM_TEXT_FONT,
    PELEM_TEXT_PREC,
    PELEM_CHAR_EXPAN,
    PELEM_CHAR_SPACE,
    PELEM_TEXT_COLR_IND,
    PELEM_CHAR_HT,
    PELEM_CHAR_UP_VEC,
    PELEM_TEXT_PATH,
    PELEM_TEXT_ALIGN,
    PELEM_ANNO_CHAR_HT,
    PELEM_ANNO_CHAR_UP_VEC,
    PELEM_ANNO_PATH,
    PELEM_ANNO_ALIGN,
    PELEM_ANNO_STYLE,
    PELEM_INT_STYLE,
    PELEM_INT_STYLE_IND,
    PELEM_INT_COLR_IND,
    PELEM_EDGE_FLAG,
    PELEM_EDGETYPE,
    PELEM_EDGEWIDTH,
    PELEM_EDGE_COLR_IND,
    PELEM_PAT_SIZE,
    PELEM_PAT_REF_POINT_VECS,
    PELEM_PAT_REF_POINT,
    PELEM_ADD_NAMES_SET,
    PELEM_REMOVE_NAMES_SET,
    PELEM_INDIV_ASF,
    PELEM_HLHSR_ID,

    PELEM_LOCAL_MODEL_TRAN3,
    PELEM_LOCAL_MODEL_TRAN,
    PELEM_GLOBAL_MODEL_TRAN3,
    PELEM_GLOBAL_MODEL_TRAN,
    PELEM_MODEL_CLIP_VOL3,
    PELEM_MODEL_CLIP_VOL,
    PELEM_MODEL_CLIP_IND,
    PELEM_RESTORE_MODEL_CLIP_VOL,
    PELEM_VIEW_IND,

    PELEM_EXEC_STRUCT,
    PELEM_LABEL,
    PELEM_APPL_DATA,
    PELEM_GSE,
    PELEM_PICK_ID
} Pelem_type;

/* Attributes */

typedef enum { PPREC_STRING, PPREC_CHAR, PPREC_STROKE } Ptext_prec;
typedef enum { PPATH_RIGHT, PPATH_LEFT, PPATH_UP, PPATH_DOWN } Ptext_path;
typedef enum { PHOR_NORM, PHOR_LEFT, PHOR_CTR, PHOR_RIGHT } Phor_text_align;
typedef enum { PVERT_NORM, PVERT_TOP, PVERT_CAP, PVERT_HALF, PVERT_BASE, PVERT_BOTTOM } Pvert_text_align;
typedef enum { PSTYLE_HOLLOW, PSTYLE_SOLID, PSTYLE_PAT, PSTYLE_HATCH, PSTYLE_EMPTY } Pint_style;
typedef enum { PEDGE_OFF, PEDGE_ON } Pedge_flag;
typedef enum { PATTR_LINE, PATTR_MARKER, PATTR_TEXT, PATTR_INT, PATTR_EDGE } Pattrs;
typedef enum { PASF_BUNDLED, PASF_INDIV } Pasf;

typedef enum {
    PASPECT_LINETYPE,
    PASPECT_LINEWIDTH,
    PASPECT_LINE_COLR_IND,
    PASPECT_MARKER_TYPE,
    PASPECT_MARKER_SIZE,
    PASPECT_MARKER_COLR_IND,
    PASPECT_TEXT_FONT,
    PASPECT_TEXT_PREC,
    PASPECT_CHAR_EXPAN,
    PASPECT_CHAR_SPACE,
    PASPECT_TEXT_COLR_IND,
    PASPECT_INT_STYLE,
    PASPECT_INT_STYLE_IND,
    PASPECT_INT_COLR_IND,
    PASPECT_EDGE_FLAG,
    PASPECT_EDGETYPE,
    PASPECT_EDGEWIDTH,
    PASPECT_EDGE_COLR_IND
} Paspect;

/* Transformations */

typedef enum { PTYPE_PRECONCAT, PTYPE_POSTCONCAT, PTYPE_REPLACE } Pcompose_type;
typedef enum { PTYPE_PARAL, PTYPE_PERSPECT } Pproj_type;
typedef enum { PIND_NO_CLIP, PIND_CLIP } Pclip_ind;
typedef enum { PPRI_HIGHER, PPRI_LOWER } Prel_pri;

/* Workstations */

typedef enum { PCAT_OUT, PCAT_IN, PCAT_OUTIN, PCAT_MO, PCAT_MI } Pws_cat;
typedef enum { PCLASS_VEC, PCLASS_RASTER, PCLASS_OTHER } Pws_class;
typedef enum { PWS_INDEP, PWS_DEP } Pws_dep_ind;
typedef enum { PDC_METRES, PDC_OTHER } Pdc_units;
typedef enum { PAVAIL_MONOCHR, PAVAIL_COLR } Pcolr_avail;
typedef enum { PINQ_SET, PINQ_REALIZED } Pinq_type;

/* Updates */

typedef enum { PDEFER_ASAP, PDEFER_BNIG, PDEFER_BNIL, PDEFER_ASTI, PDEFER_WAIT } Pdefer_mode;
typedef enum { PMODE_NIVE, PMODE_UWOR, PMODE_UQUM } Pmod_mode;
typedef enum { PDYN_IRG, PDYN_IMM, PDYN_CBS } Pdyn_mod;
typedef enum { PFLAG_COND, PFLAG_ALWAYS } Pctrl_flag;
typedef enum { PFLAG_POSTPONE, PFLAG_PERFORM } Pregen_flag;
typedef enum { PUPD_NOT_PEND, PUPD_PEND } Pupd_st;
typedef enum { PSURF_NOT_EMPTY, PSURF_EMPTY } Pdisp_surf_empty;
typedef enum { PVISUAL_ST_CORRECT, PVISUAL_ST_DEFER, PVISUAL_ST_SIMULATED } Pvisual_st;

/* Input */

typedef enum { PIN_NONE, PIN_LOC, PIN_STROKE, PIN_VAL, PIN_CHOICE, PIN_PICK, PIN_STRING } Pin_class;
typedef enum { PIN_STATUS_NONE, PIN_STATUS_OK, PIN_STATUS_NO_IN } Pin_status;
typedef enum { POP_REQ, POP_SAMPLE, POP_EVENT } Pop_mode;
typedef enum { PSWITCH_NO_ECHO, PSWITCH_ECHO } Pecho_switch;
typedef enum { PPR_OFF, PPR_ON } Ppr_switch;
typedef enum { PFLAG_LINE, PFLAG_FILL, PFLAG_FILL_SET } Pline_fill_ctrl_flag;
typedef enum { PSIMULT_NO_MORE, PSIMULT_MORE } Pmore_simult_events;

#endif
