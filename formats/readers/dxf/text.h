// Text of one line: the TEXT, ATTRIB and ATTDEF entities, and the runs that an MTEXT is made of.
#ifndef FICUS_FORMATS_READERS_DXF_TEXT_H
#define FICUS_FORMATS_READERS_DXF_TEXT_H

#include "formats/readers/dxf/markup.h"

fi_dxf_draw fi_dxf_draw_text;

// The lettering that an entity begins with: its style's, in the pen's color, and with a height unless that is 0.
fi_dxf_lettering fi_dxf_begin_lettering(fi_dxf_canvas *canvas, const fi_dxf_text_style *style, double height);

// Makes the pen draw in the plane of some text. The axes are in the coordinates that the pen draws in now.
void fi_dxf_enter_text_plane(fi_dxf_pen *pen, ficus_point origin, ficus_vector x, ficus_vector y);

// Some consecutive characters of a label, in one lettering.
typedef struct fi_dxf_run {
    fi_word text;
    fi_dxf_lettering lettering;
} fi_dxf_run;

fi_dxf_run fi_dxf_run_of(const fi_dxf_label *label, size_t lettering, size_t start, size_t end);
ficus_status fi_dxf_measure_run(fi_dxf_canvas *canvas, const fi_dxf_run *run, double *width);

// `alignment` is the part of the run that lies left of x: 0, 0.5 or 1.
ficus_status fi_dxf_draw_run(fi_dxf_canvas *canvas, const fi_dxf_run *run, double x, double y, double alignment,
                             ficus_vertical_align vertical);

// The lines under, through and over a run.
ficus_status fi_dxf_draw_rules(fi_dxf_canvas *canvas, const fi_dxf_lettering *lettering, double left, double width,
                               double baseline);

// A level line in the lettering's color.
ficus_status fi_dxf_draw_rule(fi_dxf_canvas *canvas, const fi_dxf_lettering *lettering, double left, double width,
                              double y);

#endif
