// A GPU's driver may discard the kept picture at a suspend. Here it is overwritten instead.
#include "scene.h"
#include "workstation/window/window.h"

#include <X11/Xlib.h>
#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>

// From GLFW/glfw3native.h, which would need the headers of XRandR too.
Display *glfwGetX11Display(void);
Window glfwGetX11Window(GLFWwindow *window);

enum { RED = 0xff0000, BLACK = 0, GARBAGE = 0xff00ff };

static double time_suspended;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's --wrap asks for this name.
double __wrap_fi_time_suspended(void);
double __wrap_fi_time_suspended(void) {
    return time_suspended;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static ficus_structure tile;
static ficus_workstation *workstation;

static void catch_up(void) {
    XSync(glfwGetX11Display(), False);
    assert_ok(ficus_poll());
}

static int open_and_spoil(__attribute__((unused)) void **state) {
    tile = make_tile();
    workstation = open_window(tile);
    catch_up();
    catch_up();
    assert_shows_tile(workstation);

    fi_context *context = fi_window_of(workstation)->image.context;
    assert_ok(context->enter(context));
    glDisable(GL_SCISSOR_TEST);
    for (GLuint name = 1; name < 100; name++) {
        if (!glIsFramebuffer(name)) continue;
        glBindFramebuffer(GL_FRAMEBUFFER, name);
        glClearBufferfv(GL_COLOR, 0, (const float[]){1, 0, 1, 1});
    }
    context->leave(context);
    assert_int_equal(pixel_at(workstation, 90, 90), GARBAGE);
    return 0;
}

static int close_all(__attribute__((unused)) void **state) {
    ficus_workstation_close(workstation);
    ficus_workstation_release(workstation);
    ficus_store_release(tile.store);
    return 0;
}

TEST(an_exposed_window_is_drawn_anew) {
    XClearArea(glfwGetX11Display(), glfwGetX11Window(fi_window_of(workstation)->frame.handle), 0, 0, 0, 0, True);
    catch_up();
    assert_int_equal(pixel_at(workstation, 40, 40), RED);
    assert_int_equal(pixel_at(workstation, 90, 90), BLACK);
}

TEST(the_first_change_after_a_suspend_redraws_the_whole_picture) {
    time_suspended += 3600;
    assert_ok(ficus_structure_replace(tile, 1));
    assert_ok(ficus_set_color(tile, ficus_rgb(0, 0, 1)));
    assert_int_equal(pixel_at(workstation, 90, 90), BLACK);
}

int main(void) {
    setenv("FICUS_DRIVER_PROFILE", "gpu", 1);
    if (!getenv("DISPLAY") || getenv("WAYLAND_DISPLAY") || !ficus_has_display()) {
        printf("skipped: there is no X11 display\n");
        return 77;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(an_exposed_window_is_drawn_anew, open_and_spoil, close_all),
        cmocka_unit_test_setup_teardown(the_first_change_after_a_suspend_redraws_the_whole_picture, open_and_spoil,
                                        close_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
