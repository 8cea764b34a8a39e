// Where the panels lie. Boxes are in the units of FICUS_PIXEL_VIEW.
#ifndef FICUS_INPUT_LAYOUT_H
#define FICUS_INPUT_LAYOUT_H

#include "workstation/input/device.h"

enum { FI_PANEL_MARGIN = 12, FI_PANEL_PADDING = 12 };

typedef struct fi_panel {
    ficus_box card;
    ficus_box title; // of no height when there is none
    ficus_box body;  // the slider, the rows of the menu or the text field
    int rows;        // how many labels of a menu fit
} fi_panel;

// For a device that is at work.
fi_panel fi_lay_out_panel(const fi_input *input, const fi_device *device);

// The part of a slider that its knob runs along.
ficus_box fi_slider_track(const fi_panel *panel);

// Rows count from 0, at the top.
ficus_box fi_menu_row(const fi_panel *panel, int row);

// How many labels are above the top row.
int fi_menu_offset(const fi_panel *panel, const fi_device *menu);

// The panel that shows under the pointer, or null.
fi_device *fi_panel_at_pointer(const fi_input *input);

#endif
