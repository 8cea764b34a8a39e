// Where the panels lie. Boxes are in the units of FICUS_PIXEL_VIEW.
#ifndef FICUS_INPUT_LAYOUT_H
#define FICUS_INPUT_LAYOUT_H

#include "workstation/input/device.h"

enum {
    FI_PANEL_PADDING = 12,
    FI_BANNER_HEIGHT = 32,      // With one line of text.
    FI_LEAST_BANNER_WIDTH = 120 // A narrower one would hold hardly two words on a line.
};

typedef struct fi_panel {
    ficus_box card;
    ficus_box title; // It has no height when there is no title.
    ficus_box body;  // The slider, the rows of the menu or the text field.
    int rows;        // How many labels of a menu fit.
} fi_panel;

// For a device that is at work.
fi_panel fi_lay_out_panel(const fi_input *input, const fi_device *device);

// Where prompts and the message may go: below the panels, beside them or, failing both, over them.
typedef struct fi_banner_rooms {
    ficus_box below, beside, whole;
} fi_banner_rooms;

fi_banner_rooms fi_rooms_for_banners(const fi_input *input);

// The part of a slider that its knob runs along.
ficus_box fi_slider_track(const fi_panel *panel);

// Rows count from 0, at the top.
ficus_box fi_menu_row(const fi_panel *panel, int row);

// How many labels are above the top row.
int fi_menu_offset(const fi_panel *panel, const fi_device *menu);

// The panel that shows under the pointer, or null.
fi_device *fi_panel_at_pointer(const fi_input *input);

#endif
