// The MTEXT entity: paragraphs with inline formatting, wrapped to a width and flowed into columns.
#ifndef FICUS_FORMATS_READERS_DXF_MTEXT_H
#define FICUS_FORMATS_READERS_DXF_MTEXT_H

#include "formats/readers/dxf/canvas.h"

fi_dxf_draw fi_dxf_draw_mtext;

// For an entity that holds the tags of an MTEXT under other codes, and names the style in another way.
ficus_status fi_dxf_draw_styled_mtext(fi_dxf_canvas *canvas, const fi_dxf_record *entity,
                                      const fi_dxf_text_style *style);

#endif
