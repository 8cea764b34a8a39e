#include "formats/readers/dxf/colors.h"

#include "views/arithmetic.h"

static double hue_component(double hue, double offset, double saturation) {
    double k = fmod(offset + hue / 60, 6);
    return 1 - saturation * fi_clamp(fi_min(k, 4 - k), 0, 1);
}

// Indices 1 to 6 go round the hues. From 10 to 249, the tens give the hue, and the units five values, full and pale.
fi_stream_material fi_dxf_indexed_color(int index) {
    static const double values[] = {1, 0.8, 0.6, 0.5, 0.3};
    if (index < 1 || index == 7 || index > 255) return FI_NO_LOOK;
    double grey = index == 8 ? 0.5 : index == 9 ? 0.75 : 0.2 + 0.16 * (index - 250);
    if (index == 8 || index == 9 || index >= 250) return fi_colored((ficus_rgba){grey, grey, grey, 1});
    int degrees = index < 7 ? 60 * (index - 1) : 15 * (index / 10 - 1);
    double value = index < 7 ? 1 : values[index % 10 / 2], saturation = index > 7 && index % 2 ? 0.5 : 1;
    return fi_colored((ficus_rgba){value * hue_component(degrees, 5, saturation),
                                   value * hue_component(degrees, 3, saturation),
                                   value * hue_component(degrees, 1, saturation), 1});
}

fi_stream_material fi_dxf_true_color(int bits) {
    return fi_colored((ficus_rgba){(bits >> 16 & 255) / 255.0, (bits >> 8 & 255) / 255.0, (bits & 255) / 255.0, 1});
}

fi_stream_material fi_dxf_color(fi_dxf_tags tags) {
    if (fi_dxf_find(tags, FI_DXF_TRUE_COLOR)) return fi_dxf_true_color(fi_dxf_integer(tags, FI_DXF_TRUE_COLOR, 0));
    return fi_dxf_indexed_color(abs(fi_dxf_integer(tags, FI_DXF_COLOR, 0)));
}

fi_stream_material fi_dxf_with_opacity(fi_stream_material look, double opacity) {
    static const ficus_rgba grey = {0.8, 0.8, 0.8, 1};
    if (opacity == 1) return look;
    ficus_rgba color = look.has_color ? look.color : grey;
    color.a = opacity;
    return fi_colored(color);
}
