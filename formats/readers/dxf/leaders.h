// The LEADER and MULTILEADER entities.
#ifndef FICUS_FORMATS_READERS_DXF_LEADERS_H
#define FICUS_FORMATS_READERS_DXF_LEADERS_H

#include "formats/readers/dxf/canvas.h"

fi_dxf_draw fi_dxf_draw_leader, fi_dxf_draw_multileader;

#endif
