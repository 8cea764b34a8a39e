// A hidden OpenGL context with its device. Images have one for each store, and all windows share one.
#ifndef FICUS_IMAGE_CONTEXT_H
#define FICUS_IMAGE_CONTEXT_H

#include "workstation/gl/renderer.h"

typedef struct fi_context fi_context;

// It is current only between `enter` and `leave`, and `leave` gives the program back the context that it had.
struct fi_context {
    fi_gl_device *device;
    ficus_status (*enter)(fi_context *context); // If it fails, `leave` is not called.
    void (*leave)(fi_context *context);
    void (*release)(fi_context *context);
};

// Gives a reference to the store's context, which needs no display.
ficus_status fi_offscreen_context(ficus_store *store, fi_context **context);

#endif
