#include "workstation/window/events.h"

#include "base/text.h"
#include "workstation/input/input.h"
#include "workstation/window/keys.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// One allocation: the strings of the event follow the pointers to them.
typedef struct waiting_event {
    struct waiting_event *next;
    ficus_event event; // holds a reference to its workstation
    char *strings[];
} waiting_event;

static waiting_event *first, **last = &first;

// An event for which there is no memory is lost, as one is when the desktop's own queue is full.
static void note(GLFWwindow *handle, ficus_event event, const char *const strings[], size_t count) {
    const fi_window *window = glfwGetWindowUserPointer(handle);
    size_t size = sizeof(waiting_event) + count * sizeof(char *);
    for (size_t i = 0; i < count; i++) size += strlen(strings[i]) + 1;
    waiting_event *waiting = malloc(size);
    if (!waiting) return;
    char *room = (char *)(waiting->strings + count);
    for (size_t i = 0; i < count; i++) {
        waiting->strings[i] = room;
        room = fi_put_text(room, strings[i]) + 1;
    }

    if (event.type == FICUS_EVENT_KEY) {
        event.key = waiting->strings[0];
        event.physical_key = waiting->strings[1];
    }
    if (event.type == FICUS_EVENT_TEXT) event.text = waiting->strings[0];
    if (event.type == FICUS_EVENT_DROP) event.paths = (ficus_strings){(const char *const *)waiting->strings, count};
    event.x = window->frame.x;
    event.y = window->frame.y;
    event.modifiers = window->frame.modifiers;
    event.workstation = window->workstation;
    ficus_workstation_retain(event.workstation);
    waiting->event = event;
    waiting->next = NULL;
    *last = waiting;
    last = &waiting->next;
    fi_desktop_note_news();
}

static fi_desktop_frame *frame_of(GLFWwindow *handle) {
    return &((fi_window *)glfwGetWindowUserPointer(handle))->frame;
}

static ficus_action action_of(int action) {
    return action == GLFW_PRESS ? FICUS_PRESS : action == GLFW_RELEASE ? FICUS_RELEASE : FICUS_REPEAT;
}

// The pointer is taken to be at the center of its pixel.
static void place_pointer(fi_desktop_frame *frame, double x, double y) {
    frame->x = floor(x * frame->pixel_ratio) + 0.5;
    frame->y = frame->height - floor(y * frame->pixel_ratio) - 0.5;
}

static void on_key(GLFWwindow *handle, int key, int scancode, int action, int modifiers) {
    frame_of(handle)->modifiers = fi_modifiers_after_key(modifiers, key, action != GLFW_RELEASE);
    char rooms[2][FI_KEY_NAME_SIZE];
    const char *names[] = {fi_key_name(key, scancode, rooms[0]), fi_physical_key_name(key, rooms[1])};
    note(handle, (ficus_event){.type = FICUS_EVENT_KEY, .action = action_of(action)}, names, FI_COUNT(names));
}

static void on_character(GLFWwindow *handle, unsigned code_point) {
    char bytes[5];
    const char *text = fi_character_text(code_point, bytes);
    note(handle, (ficus_event){.type = FICUS_EVENT_TEXT}, &text, 1);
}

static void on_button(GLFWwindow *handle, int button, int action, int modifiers) {
    if (button > FICUS_BUTTON_FORWARD) return;
    frame_of(handle)->modifiers = fi_modifiers(modifiers);
    ficus_event event = {.type = FICUS_EVENT_BUTTON, .button = (ficus_button)button, .action = action_of(action)};
    note(handle, event, NULL, 0);
}

static void on_motion(GLFWwindow *handle, double x, double y) {
    place_pointer(frame_of(handle), x, y);
    note(handle, (ficus_event){.type = FICUS_EVENT_MOTION}, NULL, 0);
}

static void on_crossing(GLFWwindow *handle, int entered) {
    if (!entered) note(handle, (ficus_event){.type = FICUS_EVENT_LEAVE}, NULL, 0);
}

static void on_scroll(GLFWwindow *handle, double dx, double dy) {
    // GLFW counts a scroll to the left as positive.
    note(handle, (ficus_event){.type = FICUS_EVENT_SCROLL, .dx = 0 - dx, .dy = dy}, NULL, 0);
}

static void on_drop(GLFWwindow *handle, int count, const char *paths[]) {
    note(handle, (ficus_event){.type = FICUS_EVENT_DROP}, paths, (size_t)count);
}

static void on_close(GLFWwindow *handle) {
    glfwSetWindowShouldClose(handle, GLFW_FALSE);
    note(handle, (ficus_event){.type = FICUS_EVENT_CLOSE_REQUEST}, NULL, 0);
}

static void on_resize(GLFWwindow *handle, int width, int height) {
    (void)width;
    frame_of(handle)->height = height;
    note(handle, (ficus_event){.type = FICUS_EVENT_RESIZE}, NULL, 0);
}

static void on_rescale(GLFWwindow *handle, float x_scale, float y_scale) {
    (void)x_scale;
    (void)y_scale;
    note(handle, (ficus_event){.type = FICUS_EVENT_RESIZE}, NULL, 0);
}

static void on_focus(GLFWwindow *handle, int focused) {
    if (!focused) frame_of(handle)->modifiers = 0;
}

// The kept picture is shown again, unless the driver may have discarded it: then it is drawn anew.
static void on_expose(GLFWwindow *handle) {
    fi_window *window = glfwGetWindowUserPointer(handle);
    window->frame.exposed = true;
    ficus_surface surface;
    if (fi_gl_device_profile(window->image.context->device)->may_lose_pictures &&
        ficus_workstation_size(window->workstation, &surface) == FICUS_OK)
        fi_workstation_resize(window->workstation, surface);
    fi_desktop_note_news();
}

static void on_minimize(GLFWwindow *handle, int minimized) {
    frame_of(handle)->minimized = minimized;
    on_expose(handle);
}

// With no window the frame's events go nowhere.
static void set_callbacks(GLFWwindow *handle, fi_window *window) {
    if (!handle) return;
    glfwSetWindowUserPointer(handle, window);
    glfwSetKeyCallback(handle, window ? on_key : NULL);
    glfwSetCharCallback(handle, window ? on_character : NULL);
    glfwSetMouseButtonCallback(handle, window ? on_button : NULL);
    glfwSetCursorPosCallback(handle, window ? on_motion : NULL);
    glfwSetCursorEnterCallback(handle, window ? on_crossing : NULL);
    glfwSetScrollCallback(handle, window ? on_scroll : NULL);
    glfwSetDropCallback(handle, window ? on_drop : NULL);
    glfwSetWindowCloseCallback(handle, window ? on_close : NULL);
    glfwSetFramebufferSizeCallback(handle, window ? on_resize : NULL);
    glfwSetWindowContentScaleCallback(handle, window ? on_rescale : NULL);
    glfwSetWindowFocusCallback(handle, window ? on_focus : NULL);
    glfwSetWindowIconifyCallback(handle, window ? on_minimize : NULL);
    glfwSetWindowRefreshCallback(handle, window ? on_expose : NULL);
}

void fi_listen_to_frame(fi_window *window) {
    set_callbacks(window->frame.handle, window);
}

void fi_ignore_frame(const fi_window *window) {
    set_callbacks(window->frame.handle, NULL);
}

bool fi_events_are_waiting(void) {
    return first != NULL;
}

ficus_status fi_deliver_waiting_event(ficus_workstation **workstation) {
    assert(first);
    waiting_event *waiting = first;
    first = waiting->next;
    if (!first) last = &first;

    *workstation = waiting->event.workstation;
    fi_window *window = fi_window_of(*workstation);
    ficus_status status = FICUS_OK;
    if (window && waiting->event.type == FICUS_EVENT_RESIZE)
        status = fi_window_follow_frame(window);
    else if (window)
        status = ficus_workstation_inject(*workstation, &waiting->event);
    free(waiting);
    return status;
}
