#include "scene.h"

ficus_structure make_tile(void) {
    ficus_store *store;
    ficus_structure tile;
    assert_ok(ficus_store_create(&store));
    assert_ok(ficus_store_structure(store, ficus_named("tile"), &tile));
    assert_ok(ficus_set_color(tile, ficus_rgb(1, 0, 0)));
    assert_ok(ficus_set_shading(tile, FICUS_SHADING_NONE));
    const ficus_point corners[] = {{0.2, 0.2, 0.5}, {0.6, 0.2, 0.5}, {0.6, 0.6, 0.5}, {0.2, 0.6, 0.5}};
    assert_ok(ficus_add_fill_area(tile, corners, 4));
    return tile;
}

ficus_workstation *open_image(ficus_structure tile) {
    ficus_image_options options = {.width = SIDE, .height = SIDE, .samples = 1, .background = ficus_rgb(0, 0, 0)};
    ficus_workstation *image;
    assert_ok(ficus_image_open(tile.store, &options, &image));
    assert_ok(ficus_workstation_post(image, tile, NULL));
    return image;
}

ficus_workstation *open_window(ficus_structure tile) {
    ficus_window_options options = {.width = SIDE, .height = SIDE, .samples = 1, .background = ficus_rgb(0, 0, 0)};
    ficus_workstation *window;
    assert_ok(ficus_window_open(tile.store, &options, &window));
    assert_ok(ficus_workstation_post(window, tile, NULL));
    return window;
}

unsigned pixel_at(ficus_workstation *workstation, int x, int y) {
    uint8_t rgba[4];
    assert_ok(ficus_workstation_pixels(workstation, x, y, 1, 1, rgba));
    return (unsigned)rgba[0] << 16 | (unsigned)rgba[1] << 8 | rgba[2];
}

void assert_shows_tile(ficus_workstation *workstation) {
    assert_int_equal(pixel_at(workstation, 20, 20), 0xff0000);
    assert_int_equal(pixel_at(workstation, 59, 59), 0xff0000);
    assert_int_equal(pixel_at(workstation, 60, 59), 0);
    assert_int_equal(pixel_at(workstation, 20, 19), 0);
}
