// A device's options, checked, with their defaults filled in, and owning what they point to.
#ifndef FICUS_INPUT_SETTINGS_H
#define FICUS_INPUT_SETTINGS_H

#include <ficus/input.h>

// `options` may be null.
ficus_status fi_make_settings(ficus_event_type type, const ficus_device_options *options,
                              ficus_device_options *settings);
void fi_free_settings(ficus_device_options *settings);

// Accepts a box of zeros, and a finite box that has an area.
ficus_status fi_check_area(ficus_box area);

#endif
