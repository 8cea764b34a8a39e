/* The numbered types and defaults of the standard C binding. Include phigs.h instead. */
#ifndef PHIGS_CONSTANTS_H
#define PHIGS_CONSTANTS_H

/* For popen_phigs. The default error file is the standard error stream. */
#define PDEF_ERR_FILE ((char *)0)
#define PDEF_MEM_SIZE ((size_t)-1)

/* The range of real element types */
#define PFIRST_PHIGS_ELEM PELEM_POLYLINE3
#define PLAST_PHIGS_ELEM PELEM_PICK_ID

/* Linetypes and edgetypes */
#define PLINE_SOLID 1
#define PLINE_DASH 2
#define PLINE_DOT 3
#define PLINE_DASH_DOT 4

/* Marker types */
#define PMARKER_DOT 1
#define PMARKER_PLUS 2
#define PMARKER_ASTERISK 3
#define PMARKER_CIRCLE 4
#define PMARKER_CROSS 5

/* Annotation styles */
#define PANNO_STYLE_UNCONNECTED 1
#define PANNO_STYLE_LEAD_LINE 2

/* Color models */
#define PMODEL_RGB 1
#define PMODEL_CIELUV 2
#define PMODEL_HSV 3
#define PMODEL_HLS 4

/* Prompt and echo types */
#define PLOC_DEF 1
#define PLOC_CROSS_HAIR 2
#define PLOC_TRACK_CROSS 3
#define PLOC_RUB_BAND 4
#define PLOC_RECT 5
#define PLOC_DIGIT 6

#define PSTROKE_DEF 1
#define PSTROKE_DIGIT 2
#define PSTROKE_MARKER 3
#define PSTROKE_LINE 4

#define PVAL_DEF 1
#define PVAL_GRAPH 2
#define PVAL_DIGIT 3

#define PCHOICE_DEF 1
#define PCHOICE_PR_ECHO 2
#define PCHOICE_STRING_PR 3
#define PCHOICE_STRING_IN 4
#define PCHOICE_STRUCT 5

#define PPICK_DEF 1
#define PPICK_GROUP_HIGHL 2
#define PPICK_STRUCT_NETWORK 3

#define PSTRING_DEF 1

#endif
