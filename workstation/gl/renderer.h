// The OpenGL 3.3 core renderer. The back ends own the contexts and call it.
//
// A device is one hidden context and all that lives in it: programs, geometry, and the pictures of its renderers, one
// for each workstation. Every call here needs the device's context to be current, but for fi_renderer_present,
// which needs the context of the window that shows the picture; that context shares objects with the device's.
//
// There may be any number of devices. Each, with its workstations, belongs to one thread at a time. Cells and display
// lists may be destroyed with no context current, but before the device; figures at any time.
#ifndef FICUS_GL_RENDERER_H
#define FICUS_GL_RENDERER_H

#include "workstation/display/dirty_rects.h"

typedef struct fi_gl_device fi_gl_device;
typedef struct fi_renderer fi_renderer;

// FICUS_ERROR_DEVICE when the context is older than OpenGL 3.3.
ficus_status fi_gl_device_create(fi_gl_device **device);

// After its renderers, and before its context. Takes null.
void fi_gl_device_destroy(fi_gl_device *device);

// For fi_backend.max_tile_size.
int fi_gl_device_max_tile_size(const fi_gl_device *device);

// `samples` is 1 for no anti-aliasing and 0 for the default, 4; it is lowered to what the device offers.
// The picture takes its size from each frame's surface.
ficus_status fi_renderer_create(fi_gl_device *device, int samples, fi_renderer **renderer);
void fi_renderer_destroy(fi_renderer *renderer);

// These three do what fi_backend_functions says, except that drawing shows nothing.
ficus_status fi_renderer_draw(fi_renderer *renderer, const fi_frame *frame, fi_dirty_rects damage, ficus_stats *stats);
ficus_status fi_renderer_read(fi_renderer *renderer, fi_rectangle area, uint8_t *rgba);
ficus_status fi_renderer_capture(fi_renderer *renderer, const fi_frame *frame, fi_rectangle area, uint8_t *rgba);

// What a window's context keeps in order to show a picture. It starts zeroed, and ends with that context.
typedef struct fi_presenter {
    unsigned array;
} fi_presenter;

// Copies the last picture, if there is one, to the window's back buffer, which needs no depth and no samples.
// The caller swaps. It may be called again whenever the window is exposed.
ficus_status fi_renderer_present(fi_renderer *renderer, fi_presenter *presenter);

#endif
