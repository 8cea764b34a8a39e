// How pointer and keyboard work the devices that are panels: valuator, choice and string.
#ifndef FICUS_INPUT_PANEL_H
#define FICUS_INPUT_PANEL_H

#include "workstation/input/device.h"

// Returns whether a panel has taken the event for itself.
bool fi_offer_to_panels(fi_input *input, const ficus_event *event, fi_failure *failure);

#endif
