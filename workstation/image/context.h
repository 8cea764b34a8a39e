// A hidden OpenGL context with its device. Images have one for each store, and all windows share one.
#ifndef FICUS_IMAGE_CONTEXT_H
#define FICUS_IMAGE_CONTEXT_H

#include "workstation/gl/renderer.h"

typedef struct fi_context fi_context;

struct fi_context {
    fi_gl_device *device;
    ficus_status (*enter)(fi_context *context); // makes it current
    void (*leave)(fi_context *context);
    void (*release)(fi_context *context);
};

// Gives a reference to the store's context, which needs no display.
ficus_status fi_offscreen_context(ficus_store *store, fi_context **context);

// A thread cannot have a GLX context and an EGL one current at once: trying ends the process. An offscreen context is
// therefore current only between `enter` and `leave`, and calls this first, if it is set, to have the thread to itself.
extern _Thread_local void (*fi_yield_context)(void);

#endif
