// What only C can reach of images, the loop and input. It needs no display.
#include "base/error.h"
#include "scene.h"

#include <pthread.h>
#include <signal.h>
#include <sys/time.h>

static ficus_structure tile;
static ficus_workstation *window;

static int set_up(__attribute__((unused)) void **state) {
    ficus_set_headless(true);
    tile = make_tile();
    window = open_window(tile);
    return 0;
}

static int tear_down(__attribute__((unused)) void **state) {
    ficus_set_reporter(NULL, NULL);
    ficus_workstation_close(window);
    ficus_workstation_release(window);
    ficus_store_release(tile.store);
    return 0;
}

static void click(double x, double y) {
    ficus_event event = {.type = FICUS_EVENT_BUTTON, .x = x, .y = y};
    assert_ok(ficus_workstation_inject(window, &event));
    event.action = FICUS_RELEASE;
    assert_ok(ficus_workstation_inject(window, &event));
}

typedef struct painter {
    ficus_structure tile;
    int wrong;
} painter;

// cmocka's assertions belong to the main thread.
static void *paint(void *data) {
    painter *self = data;
    ficus_workstation *image = NULL;
    ficus_image_open(self->tile.store, &(ficus_image_options){.width = SIDE, .height = SIDE, .samples = 1}, &image);
    ficus_workstation_post(image, self->tile, NULL);
    for (int green = 0; green < 20; green++) {
        uint8_t rgba[4] = {0};
        ficus_structure_replace(self->tile, 1);
        ficus_set_color(self->tile, ficus_rgb(1, green / 255.0, 0));
        ficus_workstation_pixels(image, 40, 40, 1, 1, rgba);
        self->wrong += rgba[0] != 255 || rgba[1] != green;
    }
    ficus_workstation_release(image);
    return NULL;
}

TEST(images_of_separate_stores_draw_from_separate_threads) {
    painter painters[3];
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) {
        painters[i] = (painter){make_tile()};
        assert_int_equal(pthread_create(&threads[i], NULL, paint, &painters[i]), 0);
    }
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(painters[i].wrong, 0);
        ficus_store_release(painters[i].tile.store);
    }
}

static void *read_pixel(void *rgba) {
    ficus_workstation_pixels(window, 40, 40, 1, 1, rgba);
    return NULL;
}

TEST(an_image_can_pass_to_another_thread) {
    assert_shows_tile(window);
    uint8_t rgba[4] = {0};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, read_pixel, rgba), 0);
    pthread_join(thread, NULL);
    assert_int_equal(rgba[0], 255);
}

typedef struct tally {
    int calls, releases;
    ficus_hook hook;
} tally;

static ficus_status fail_callback(__attribute__((unused)) double time, __attribute__((unused)) double elapsed,
                                  void *data) {
    ((tally *)data)->calls++;
    return fi_fail(FICUS_ERROR_STATE, "out of tea");
}

static void count_release(void *data) {
    ((tally *)data)->releases++;
}

static void count_report(ficus_status status, const char *message, ficus_workstation *where, void *data) {
    assert_int_equal(status, FICUS_ERROR_STATE);
    assert_string_equal(message, "out of tea");
    assert_null(where);
    ((tally *)data)->calls++;
}

TEST(a_failed_callback_is_cancelled_and_returned_or_reported) {
    tally callback = {0}, reports = {0};
    assert_ok(ficus_on_frame((ficus_callback){fail_callback, &callback, count_release}, NULL));
    assert_fails(ficus_poll(), FICUS_ERROR_STATE, "out of tea");
    assert_ok(ficus_poll());
    assert_int_equal(callback.calls, 1);
    assert_int_equal(callback.releases, 1);

    ficus_set_reporter(count_report, &reports);
    assert_ok(ficus_after(0, (ficus_callback){fail_callback, &callback}, NULL));
    assert_ok(ficus_run());
    assert_int_equal(reports.calls, 1);
    assert_shows_tile(window);
}

static ficus_status remove_self(ficus_event *event, void *data) {
    tally *self = data;
    self->calls++;
    ficus_workstation_off(event->workstation, self->hook);
    assert_int_equal(self->releases, 0);
    return FICUS_OK;
}

TEST(a_handler_that_removes_itself_is_released_after_it_returns) {
    tally handler = {0};
    ficus_handler self_removing = {remove_self, &handler, count_release};
    assert_ok(ficus_workstation_on(window, FICUS_EVENT_BUTTON, &self_removing, &handler.hook));
    click(1, 1);
    assert_int_equal(handler.calls, 1);
    assert_int_equal(handler.releases, 1);
}

static void on_alarm(__attribute__((unused)) int number) {
    ficus_quit(); // NOLINT(bugprone-signal-handler): it is made for this
}

TEST(a_signal_ends_the_run) {
    tally timer = {0};
    assert_ok(ficus_after(30, (ficus_callback){fail_callback, &timer}, &timer.hook));
    signal(SIGALRM, on_alarm);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 20000}, NULL);
    assert_ok(ficus_run());
    assert_int_equal(timer.calls, 0);
    ficus_cancel(timer.hook);
}

static ficus_queue *queue_picks_and_locators(void) {
    ficus_queue *queue;
    assert_ok(ficus_queue_create(&queue));
    assert_ok(ficus_workstation_set_queue(window, queue));
    for (ficus_event_type type = FICUS_EVENT_PICK; type <= FICUS_EVENT_LOCATOR; type++) {
        assert_ok(ficus_workstation_set_device(window, type, 1, &(ficus_device_options){.echo = FICUS_OFF}));
        assert_ok(ficus_workstation_set_input_mode(window, type, 1, FICUS_MODE_EVENT));
    }
    return queue;
}

static ficus_event next_event(ficus_queue *queue, ficus_event_type type) {
    ficus_event event;
    assert_ok(ficus_queue_await(queue, 0, &event));
    assert_int_equal(event.type, type);
    return event;
}

TEST(the_queue_gives_events_in_order_and_marks_those_of_one_click) {
    ficus_queue *queue = queue_picks_and_locators();
    click(30, 40);
    click(90, 10);
    ficus_event event = next_event(queue, FICUS_EVENT_PICK);
    assert_ptr_equal(event.workstation, window);
    assert_true(event.more_simultaneous);
    assert_string_equal(event.measure.hit.path.items[0].structure.name, "tile");
    assert_int_equal(event.measure.hit.path.items[0].element, 3);
    event = next_event(queue, FICUS_EVENT_LOCATOR);
    assert_false(event.more_simultaneous);
    assert_xyz(event.measure.point, 0.3, 0.4, 0, 1e-12);
    assert_int_equal(next_event(queue, FICUS_EVENT_PICK).measure.hit.path.count, 0);
    next_event(queue, FICUS_EVENT_LOCATOR);
    next_event(queue, FICUS_EVENT_NONE);
    ficus_queue_release(queue);
}

TEST(flushing_a_device_or_closing_takes_events_out_of_the_queue) {
    ficus_queue *queue = queue_picks_and_locators();
    click(30, 40);
    click(50, 40);
    assert_ok(ficus_queue_flush(queue, window, FICUS_EVENT_PICK, 1));
    next_event(queue, FICUS_EVENT_LOCATOR);
    ficus_workstation_close(window);
    next_event(queue, FICUS_EVENT_NONE);
    ficus_queue_release(queue);
}

TEST(a_queue_that_overflowed_takes_nothing_until_it_is_empty) {
    ficus_queue *queue = queue_picks_and_locators();
    ficus_event lost;
    for (int i = 0; i < FICUS_MAX_QUEUED_EVENTS / 2; i++) click(30, 40);
    assert_fails(ficus_queue_overflow(queue, &lost), FICUS_ERROR_NOT_FOUND, "not overflowed");
    click(30, 40);
    assert_ok(ficus_queue_overflow(queue, &lost));
    assert_int_equal(lost.type, FICUS_EVENT_PICK);
    for (int i = 0; i < FICUS_MAX_QUEUED_EVENTS; i++) {
        if (i == 2) click(30, 40);
        next_event(queue, i % 2 ? FICUS_EVENT_LOCATOR : FICUS_EVENT_PICK);
    }
    next_event(queue, FICUS_EVENT_NONE);
    click(30, 40);
    next_event(queue, FICUS_EVENT_PICK);
    ficus_queue_release(queue);
}

TEST(each_mode_refuses_the_calls_of_the_other) {
    ficus_measure measure;
    assert_fails(ficus_workstation_sample(window, FICUS_EVENT_VALUATOR, 1, &measure), FICUS_ERROR_STATE,
                 "request mode");
    assert_ok(ficus_workstation_set_input_mode(window, FICUS_EVENT_VALUATOR, 1, FICUS_MODE_SAMPLE));
    assert_fails(ficus_workstation_request(window, FICUS_EVENT_VALUATOR, 1, &measure), FICUS_ERROR_STATE,
                 "not in request");
    assert_fails(ficus_workstation_request(window, FICUS_EVENT_KEY, 1, &measure), FICUS_ERROR_ARGUMENT, "six classes");
    assert_fails(ficus_workstation_request(window, FICUS_EVENT_PICK, 33, &measure), FICUS_ERROR_ARGUMENT, "1 to 32");
    assert_fails(ficus_workstation_request(NULL, FICUS_EVENT_PICK, 1, &measure), FICUS_ERROR_ARGUMENT, "null");
    assert_fails(ficus_workstation_inject(window, &(ficus_event){FICUS_EVENT_KEY}), FICUS_ERROR_ARGUMENT,
                 "key is null");
    assert_fails(ficus_workstation_inject(window, &(ficus_event){FICUS_EVENT_CLOSE}), FICUS_ERROR_ARGUMENT, "plain");
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(images_of_separate_stores_draw_from_separate_threads),
        CASE(an_image_can_pass_to_another_thread),
        CASE(a_failed_callback_is_cancelled_and_returned_or_reported),
        CASE(a_handler_that_removes_itself_is_released_after_it_returns),
        CASE(a_signal_ends_the_run),
        CASE(the_queue_gives_events_in_order_and_marks_those_of_one_click),
        CASE(flushing_a_device_or_closing_takes_events_out_of_the_queue),
        CASE(a_queue_that_overflowed_takes_nothing_until_it_is_empty),
        CASE(each_mode_refuses_the_calls_of_the_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
