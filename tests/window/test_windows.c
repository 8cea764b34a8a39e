// Real windows, on the display given.
#include "scene.h"
#include "workstation/input/input.h"
#include "workstation/window/window.h"

#include <X11/Xlib.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <time.h>

// From GLFW/glfw3native.h, which would need the headers of XRandR too.
Display *glfwGetX11Display(void);
Window glfwGetX11Window(GLFWwindow *window);

static ficus_structure tile;

static int set_up(__attribute__((unused)) void **state) {
    tile = make_tile();
    return 0;
}

static int tear_down(__attribute__((unused)) void **state) {
    while (ficus_window_count() > 0) ficus_workstation_close(ficus_window_at(0));
    ficus_store_release(tile.store);
    return 0;
}

// The event loop's reference keeps it.
static ficus_workstation *borrow_window(void) {
    ficus_workstation *window = open_window(tile);
    ficus_workstation_release(window);
    return window;
}

static ficus_stats stats_of(const ficus_workstation *workstation) {
    ficus_stats stats;
    assert_ok(ficus_workstation_stats(workstation, &stats));
    return stats;
}

// An edit that changes the store and leaves the picture as it was.
static void repaint_tile(void) {
    static int edits;
    assert_ok(ficus_structure_replace(tile, 1));
    assert_ok(ficus_set_color(tile, ficus_rgb(1, 1e-6 * ++edits, 0)));
}

static ficus_status close_own_window(ficus_event *event, __attribute__((unused)) void *data) {
    ficus_workstation_close(event->workstation);
    return FICUS_OK;
}

TEST(three_windows_close_in_any_order_from_their_own_handlers) {
    static const int orders[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        ficus_workstation *windows[3];
        for (int j = 0; j < 3; j++) {
            windows[j] = borrow_window();
            assert_ok(ficus_workstation_on(windows[j], FICUS_EVENT_KEY, &(ficus_handler){close_own_window}, NULL));
        }
        for (int j = 0; j < 3; j++) {
            repaint_tile();
            assert_ok(ficus_poll());
            for (int k = j; k < 3; k++) assert_shows_tile(windows[orders[i][k]]);
            ficus_event key = {.type = FICUS_EVENT_KEY, .key = "q"};
            assert_ok(ficus_workstation_inject(windows[orders[i][j]], &key));
            assert_int_equal(ficus_window_count(), 2 - j);
        }
        assert_shows_tile(borrow_window());
        ficus_workstation_close(ficus_window_at(0));
    }
}

// Sends what a window manager does when the operator presses the close button.
TEST(the_close_button_closes_its_window_alone) {
    ficus_workstation *window = borrow_window(), *other = borrow_window();
    Display *display = glfwGetX11Display();
    XClientMessageEvent message = {.type = ClientMessage,
                                   .window = glfwGetX11Window(fi_window_of(window)->frame.handle),
                                   .message_type = XInternAtom(display, "WM_PROTOCOLS", False),
                                   .format = 32,
                                   .data.l = {(long)XInternAtom(display, "WM_DELETE_WINDOW", False)}};
    XSendEvent(display, message.window, False, NoEventMask, &(XEvent){.xclient = message});
    XSync(display, False);
    assert_ok(ficus_poll());
    assert_int_equal(ficus_window_count(), 1);
    assert_shows_tile(other);
}

TEST(images_and_windows_take_turns_in_one_thread) {
    ficus_workstation *image = open_image(tile);
    assert_shows_tile(image);
    ficus_workstation *window = borrow_window(), *later_image = open_image(tile);
    for (int i = 0; i < 2; i++) {
        repaint_tile();
        assert_shows_tile(window);
        assert_shows_tile(image);
        assert_shows_tile(later_image);
    }
    ficus_workstation_release(image);
    assert_shows_tile(borrow_window());
    ficus_workstation_release(later_image);
}

static int swaps_that_waited(void) {
    int count = 0;
    for (size_t i = 0; i < ficus_window_count(); i++)
        count += fi_window_of(ficus_window_at(i))->frame.swap_interval > 0;
    return count;
}

TEST(one_swap_in_a_turn_waits_for_the_display_and_never_that_of_a_hidden_window) {
    ficus_workstation *hidden = borrow_window(), *first = borrow_window(), *second = borrow_window();
    assert_ok(ficus_window_set_visible(hidden, false));
    assert_ok(ficus_poll());
    assert_int_equal(stats_of(hidden).frames, 0);
    assert_int_equal(stats_of(first).frames, 1);
    assert_int_equal(stats_of(second).frames, 1);
    assert_int_equal(swaps_that_waited(), 1);

    for (size_t i = 0; i < 3; i++) {
        assert_ok(ficus_workstation_set_color(ficus_window_at(i), 0, (ficus_rgba){0, 0, 1, 1}));
        assert_ok(ficus_workstation_update(ficus_window_at(i)));
    }
    assert_int_equal(swaps_that_waited(), 0);
    assert_int_equal(fi_window_of(hidden)->frame.swap_interval, -1); // it has never swapped
}

TEST(an_idle_window_draws_nothing) {
    ficus_workstation *window = borrow_window();
    for (int i = 0; i < 5; i++) assert_ok(ficus_wait(0.002));

    // Where the driver may lose pictures, the expose that follows the opening may draw once more.
    uint64_t frames = stats_of(window).frames;
    assert_in_range(frames, 1,
                    1 + fi_gl_device_profile(fi_window_of(window)->image.context->device)->may_lose_pictures);
    repaint_tile();
    for (int i = 0; i < 5; i++) assert_ok(ficus_wait(0.002));
    assert_int_equal(stats_of(window).frames, frames + 1);
}

// X has no windows without area, so the surface is given as other desktops give it for a minimized window.
TEST(a_window_shrinks_to_nothing_and_comes_back) {
    ficus_workstation *window = borrow_window();
    assert_ok(ficus_workstation_set_camera(window, 1, &(ficus_camera){.eye = {1, 1, 1}}));
    assert_ok(ficus_workstation_set_input_mode(window, FICUS_EVENT_CHOICE, 1, FICUS_MODE_SAMPLE));
    assert_ok(ficus_poll());
    assert_ok(fi_input_resize(window, (ficus_surface){.scale = 1}));
    repaint_tile();
    assert_ok(ficus_workstation_update(window));
    assert_ok(ficus_workstation_set_size(window, 1, 1));
    assert_ok(ficus_poll());
    assert_ok(ficus_workstation_set_input_mode(window, FICUS_EVENT_CHOICE, 1, FICUS_MODE_REQUEST));
    assert_ok(ficus_workstation_set_size(window, SIDE, SIDE));
    assert_ok(ficus_poll());
    assert_shows_tile(window);
}

static void *quit_soon(__attribute__((unused)) void *data) {
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    ficus_quit();
    return NULL;
}

TEST(another_thread_ends_the_sleep_on_the_desktop) {
    borrow_window();
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, quit_soon, NULL), 0);
    assert_ok(ficus_run());
    pthread_join(thread, NULL);
    assert_int_equal(ficus_window_count(), 1);
    assert_false(ficus_is_quitting());
}

#ifdef __SANITIZE_ADDRESS__
size_t __sanitizer_get_current_allocated_bytes(void); // NOLINT(bugprone-reserved-identifier)
#define bytes_in_use() __sanitizer_get_current_allocated_bytes()
#else
#define bytes_in_use() (mallinfo2().uordblks + mallinfo2().hblkhd)
#endif

static void cycle_windows(int count) {
    for (int i = 0; i < count; i++) {
        ficus_workstation *window = borrow_window();
        assert_ok(ficus_poll());
        ficus_workstation_close(window);
    }
}

static int window_count = 30; // the program's argument, if it has one

TEST(windows_opened_and_closed_leave_memory_and_gl_objects_flat) {
    enum { WARM_UP = 8, SLACK = 2048 }; // bytes for each window; its picture alone has 80,000
    ficus_workstation *witness = borrow_window();
    cycle_windows(WARM_UP);
    repaint_tile();
    assert_shows_tile(witness);
    ficus_stats before = stats_of(witness);
    size_t bytes = bytes_in_use();

    cycle_windows(window_count);
    repaint_tile();
    assert_shows_tile(witness);
    assert_true(before.gpu_objects > 0);
    assert_int_equal(stats_of(witness).gpu_objects, before.gpu_objects);
    assert_int_equal(stats_of(witness).geometry_bytes, before.geometry_bytes);
    assert_in_range(bytes_in_use(), 0, bytes + (size_t)window_count * SLACK);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(int count, char **arguments) {
    if (count > 1) window_count = (int)strtol(arguments[1], NULL, 10);
    if (!ficus_has_display()) {
        printf("skipped: %s\n", ficus_last_error());
        return 77;
    }
    const struct CMUnitTest tests[] = {
        CASE(images_and_windows_take_turns_in_one_thread),
        CASE(three_windows_close_in_any_order_from_their_own_handlers),
        CASE(the_close_button_closes_its_window_alone),
        CASE(one_swap_in_a_turn_waits_for_the_display_and_never_that_of_a_hidden_window),
        CASE(an_idle_window_draws_nothing),
        CASE(a_window_shrinks_to_nothing_and_comes_back),
        CASE(another_thread_ends_the_sleep_on_the_desktop),
        CASE(windows_opened_and_closed_leave_memory_and_gl_objects_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
