// Saving a picture as a PNG file.
#ifndef FICUS_PICTURE_PNG_H
#define FICUS_PICTURE_PNG_H

#include "workstation/core/backend.h"

// Draws the frame in tiles or, when `tile_size` is 0, reads the picture that is shown.
ficus_status fi_save_png(fi_backend *backend, const fi_frame *frame, int tile_size, const char *path);

#endif
