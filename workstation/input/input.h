// What the window and image back ends ask of input.
#ifndef FICUS_INPUT_INPUT_H
#define FICUS_INPUT_INPUT_H

#include <ficus/input.h>

// Gives the workstation this surface and, if that is a change, tells its handlers.
ficus_status fi_input_resize(ficus_workstation *workstation, ficus_surface surface);

void fi_input_remove_handlers(ficus_workstation *workstation);

#endif
