// Measuring text, with or without an open workstation.
#ifndef FICUS_ISO_TEXT_H
#define FICUS_ISO_TEXT_H

#include "iso/state.h"

#include <ficus/text.h>

ficus_status fi_iso_measure_text(const char *string, const ficus_text_options *options, ficus_text_extent *extent);

#endif
