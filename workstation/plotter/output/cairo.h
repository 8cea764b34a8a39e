// What both writers need of cairo.
#ifndef FICUS_PLOTTER_CAIRO_H
#define FICUS_PLOTTER_CAIRO_H

#include "workstation/plotter/output/drawing.h"

#include <cairo.h>

static inline ficus_status fi_cairo_result(cairo_status_t status) {
    if (status == CAIRO_STATUS_SUCCESS) return FICUS_OK;
    if (status == CAIRO_STATUS_NO_MEMORY) return fi_out_of_memory();
    return fi_fail(FICUS_ERROR_FILE, "cairo cannot write the drawing: %s", cairo_status_to_string(status));
}

// The surface borrows the pixels.
static inline cairo_surface_t *fi_cairo_image(const fi_image_mark *image) {
    return cairo_image_surface_create_for_data((unsigned char *)image->pixels, CAIRO_FORMAT_ARGB32, image->width,
                                               image->height, 4 * image->width);
}

#endif
