// Choosing the driver that draws without a desktop, and making contexts on it.
#ifndef FICUS_IMAGE_EGL_DISPLAY_H
#define FICUS_IMAGE_EGL_DISPLAY_H

#include <epoxy/egl.h>
#include <ficus/base.h>

// Makes an OpenGL 3.3 core context that needs no surface. The first call that succeeds settles the display for the
// whole process, and it is never terminated. Calls must not overlap, and may change the thread's bound API.
ficus_status fi_create_egl_context(EGLDisplay *display, EGLContext *context);

#endif
