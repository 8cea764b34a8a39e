// The connection to the display, and the hidden context that all windows draw in. Once made, both last as long as the
// process, so that a later window finds its shaders compiled.
#ifndef FICUS_WINDOW_DESKTOP_H
#define FICUS_WINDOW_DESKTOP_H

#include "workstation/image/context.h"

#include <ficus/window.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

bool fi_desktop_is_connected(void);
ficus_status fi_desktop_context(fi_context **context);

// A hidden frame whose context shares objects with fi_desktop_context's.
ficus_status fi_desktop_open_frame(const char *title, int width, int height, GLFWwindow **frame);
void fi_desktop_close_frame(GLFWwindow *frame);
ficus_status fi_desktop_make_current(GLFWwindow *frame);

void fi_desktop_set_cursor(GLFWwindow *frame, ficus_cursor cursor);

// Seconds between two refreshes of the display.
double fi_desktop_refresh_period(void);

#endif
