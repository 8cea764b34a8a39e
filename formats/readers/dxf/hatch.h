// The HATCH entity.
#ifndef FICUS_FORMATS_READERS_DXF_HATCH_H
#define FICUS_FORMATS_READERS_DXF_HATCH_H

#include "formats/readers/dxf/canvas.h"

fi_dxf_draw fi_dxf_draw_hatch;

#endif
