// The classical projections, by name. The model stands with z up and its front toward negative y.
#ifndef FICUS_PRESET_H
#define FICUS_PRESET_H

#include <ficus/view.h>

// The views after the first six show the front, the right side and the top.
typedef enum ficus_preset {
    FICUS_PRESET_FRONT,
    FICUS_PRESET_BACK,
    FICUS_PRESET_LEFT,
    FICUS_PRESET_RIGHT,
    FICUS_PRESET_TOP,
    FICUS_PRESET_BOTTOM,
    FICUS_PRESET_ISOMETRIC, // the three axes are shortened alike
    FICUS_PRESET_DIMETRIC,  // y is shortened to half of x and z
    FICUS_PRESET_TRIMETRIC, // each axis is shortened differently
    FICUS_PRESET_CAVALIER,  // the front is true, and y recedes at 45 degrees at full length
    FICUS_PRESET_CABINET,   // likewise at half length
    FICUS_PRESET_ONE_POINT, // only lines along y converge
    FICUS_PRESET_TWO_POINT, // only vertical lines stay parallel
    FICUS_PRESET_THREE_POINT
} ficus_preset;

typedef struct ficus_preset_options {
    ficus_box viewport; // in NPC; the unit cube by default
    double margin;      // room to spare on each side, as a fraction of the scene's picture
    FICUS_RESERVED;
} ficus_preset_options;

// The view that shows all of `scene` (a box of WC), undistorted, as large as the viewport allows.
FICUS_API ficus_status ficus_view_preset(ficus_preset preset, ficus_box scene, const ficus_preset_options *options,
                                         ficus_view *view);

// Swings a camera about its target to face as a preset does. Its distance and its projection stay. The oblique
// presets, cavalier and cabinet, are refused: no camera gives them.
FICUS_API ficus_status ficus_camera_preset(ficus_camera *camera, ficus_preset preset);

#endif
