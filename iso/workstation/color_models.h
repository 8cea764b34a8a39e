// Between the standard's four color models and RGB.
#ifndef FICUS_ISO_COLOR_MODELS_H
#define FICUS_ISO_COLOR_MODELS_H

#include "iso/state.h"

// Rounding may leave a component just outside 0 to 1.
ficus_rgba fi_iso_rgb(Pcolr_rep color, Pint model);
Pcolr_rep fi_iso_from_rgb(ficus_rgba color, Pint model);

#endif
