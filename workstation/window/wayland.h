// Pacing windows under Wayland, by frame callbacks.
//
// There a swap that waits for the display waits until the compositor shows the window, which for one that is covered or
// on another workspace may be never. So swaps do not wait. Each asks for a frame callback instead, which the compositor
// answers when it wants the next picture; one that stays unanswered tells that the window is out of sight.
#ifndef FICUS_WINDOW_WAYLAND_H
#define FICUS_WINDOW_WAYLAND_H

#include "workstation/window/desktop.h"

typedef struct fi_frame_callback fi_frame_callback;

// Whether GLFW, which must be initialized, is connected to a Wayland compositor.
bool fi_is_wayland(void);

// Swaps, and asks for a callback unless one is pending. `*callback` starts as null; free it before the frame.
ficus_status fi_swap_with_callback(GLFWwindow *frame, fi_frame_callback **callback);

// These take null.

// Waits, taking in the desktop's events, until the compositor wants another picture or the window proves out of sight.
void fi_await_frame_callback(const fi_frame_callback *callback);

// Once this has been true, the window's coming back into sight ends the loop's sleep.
bool fi_is_out_of_sight(fi_frame_callback *callback);

void fi_free_frame_callback(fi_frame_callback *callback);

#endif
