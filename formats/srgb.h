// glTF keeps colors in linear light; Ficus keeps them as they are shown.
#ifndef FICUS_FORMATS_SRGB_H
#define FICUS_FORMATS_SRGB_H

#include <math.h>

static inline double fi_to_srgb(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : linear >= 1 ? 1 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

static inline double fi_from_srgb(double shown) {
    return shown <= 0.04045 ? shown / 12.92 : shown >= 1 ? 1 : pow((shown + 0.055) / 1.055, 2.4);
}

#endif
