// Shows a red box, and succeeds if the middle of the picture is red.
#include <ficus.h>
#include <stdio.h>

int main(void) {
    ficus_store *store = NULL;
    ficus_workstation *window = NULL;
    ficus_mesh *mesh = NULL;
    ficus_structure box;
    uint8_t pixel[4] = {0};
    ficus_set_headless(true);
    bool failed = ficus_store_create(&store) || ficus_store_structure(store, ficus_named("box"), &box) ||
                  ficus_shape_box((ficus_vector){1, 1, 1}, &mesh) || ficus_set_color(box, ficus_rgb(1, 0, 0)) ||
                  ficus_add_mesh(box, mesh) ||
                  ficus_window_open(store, &(ficus_window_options){.width = 64, .height = 64}, &window) ||
                  ficus_workstation_post(window, box, &(ficus_post_options){.view = 1}) ||
                  ficus_workstation_fit(window, 1, NULL) || ficus_workstation_pixels(window, 32, 32, 1, 1, pixel);
    if (failed) fprintf(stderr, "%s\n", ficus_last_error());
    ficus_free(mesh);
    ficus_workstation_close(window);
    ficus_workstation_release(window);
    ficus_store_release(store);
    return failed || pixel[0] < 100 || pixel[2] > 60;
}
