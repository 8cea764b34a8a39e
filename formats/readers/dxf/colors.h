// The colors of DXF: the AutoCAD Color Index (ACI), true colors and transparency.
#ifndef FICUS_FORMATS_READERS_DXF_COLORS_H
#define FICUS_FORMATS_READERS_DXF_COLORS_H

#include "formats/readers/dxf/tags.h"

enum { FI_DXF_BY_BLOCK = 0, FI_DXF_BY_LAYER = 256 };

// Index 7 is black on white and white on black, so it gives no color, and takes the one that the import inherits.
fi_stream_material fi_dxf_indexed_color(int index);

// From 0xRRGGBB.
fi_stream_material fi_dxf_true_color(int bits);

// The color of a record that has one of its own, which is the true color if it has that too.
fi_stream_material fi_dxf_color(fi_dxf_tags tags);

// A color with another opacity. One that is to be inherited becomes a grey, unless it is opaque.
fi_stream_material fi_dxf_with_opacity(fi_stream_material look, double opacity);

#endif
