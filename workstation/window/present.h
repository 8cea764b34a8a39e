// Showing a renderer's picture in a frame on the desktop.
#ifndef FICUS_WINDOW_PRESENT_H
#define FICUS_WINDOW_PRESENT_H

#include "workstation/window/window.h"

// Shows at least `changed`, or everything when that is null. Does nothing for a window that cannot be seen.
ficus_status fi_present(fi_window *window, const fi_rectangle *changed);

#endif
