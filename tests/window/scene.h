// The model that the C tests of windows and input share.
#ifndef FICUS_TESTS_WINDOW_SCENE_H
#define FICUS_TESTS_WINDOW_SCENE_H

#include "tests/support/test.h"

#include <ficus/input.h>
#include <ficus/window.h>

// Workstations are this many pixels a side, so that in view 0 the point (x, y) is at DC (SIDE x, SIDE y).
enum { SIDE = 100 };

// A new store with the structure "tile": a red square from 0.2 to 0.6, which is its third element.
ficus_structure make_tile(void);

// With a black background, and the tile posted.
ficus_workstation *open_image(ficus_structure tile);
ficus_workstation *open_window(ficus_structure tile);

// As 0xRRGGBB.
unsigned pixel_at(ficus_workstation *workstation, int x, int y);

void assert_shows_tile(ficus_workstation *workstation);

#endif
