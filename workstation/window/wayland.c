// Ficus is built without Wayland's headers and runs without its library: it borrows the one that GLFW has loaded.
#include "workstation/window/wayland.h"

#include "base/os/clock.h"
#include "base/os/library.h"

// From GLFW/glfw3native.h. They are null where GLFW was built without Wayland.
__attribute__((weak)) void *glfwGetWaylandDisplay(void);
__attribute__((weak)) void *glfwGetWaylandWindow(GLFWwindow *window);

// The number of the request wl_surface.frame, which the protocol fixes.
enum { SURFACE_FRAME = 3 };

// A compositor answers for a window in sight within one refresh of the display, or two when it has just missed one.
// Taking a slow answer for none does no harm: the window is drawn again when it comes.
static const double patience_in_refreshes = 2.5;

static struct {
    const void *callback_interface;
    void *(*construct)(void *proxy, uint32_t request, const void *interface, ...);
    int (*add_listener)(void *proxy, const fi_any_function listener[], void *data);
    void (*destroy)(void *proxy);
} client;

struct fi_frame_callback {
    void *proxy;     // null once it has been answered
    double deadline; // in real time
    bool missed;     // The loop has passed the window over.
};

static bool find_client(void) {
    static const char library[] = "libwayland-client.so.0";
    client.callback_interface = fi_loaded_object(library, "wl_callback_interface");
    client.construct =
        (void *(*)(void *, uint32_t, const void *, ...))fi_loaded_function(library, "wl_proxy_marshal_constructor");
    client.add_listener =
        (int (*)(void *, const fi_any_function[], void *))fi_loaded_function(library, "wl_proxy_add_listener");
    client.destroy = (void (*)(void *))fi_loaded_function(library, "wl_proxy_destroy");
    return client.callback_interface && client.construct && client.add_listener && client.destroy;
}

bool fi_is_wayland(void) {
    static bool asked, answer;
    if (asked) return answer;
    asked = true;
#ifdef GLFW_PLATFORM_WAYLAND // Since 3.4 one GLFW serves both, and asking for the other's display is an error.
    if (glfwGetPlatform() != GLFW_PLATFORM_WAYLAND) return false;
#endif
    answer = glfwGetWaylandDisplay && glfwGetWaylandDisplay() && find_client();
    return answer;
}

static void on_answer(void *data, void *proxy, uint32_t milliseconds) {
    (void)milliseconds;
    fi_frame_callback *callback = data;
    client.destroy(proxy);
    if (callback->missed) fi_desktop_note_news();
    *callback = (fi_frame_callback){0};
}

ficus_status fi_swap_with_callback(GLFWwindow *frame, fi_frame_callback **callback) {
    static const fi_any_function listener[] = {(fi_any_function)on_answer};
    if (!*callback) *callback = calloc(1, sizeof **callback);
    fi_frame_callback *self = *callback;
    if (!self) return fi_out_of_memory();
    bool pending = self->proxy != NULL;
    if (!pending) {
        self->proxy = client.construct(glfwGetWaylandWindow(frame), SURFACE_FRAME, client.callback_interface, NULL);
        if (!self->proxy) return fi_out_of_memory();
        client.add_listener(self->proxy, listener, self);
    }
    glfwSwapBuffers(frame); // The request takes effect with the picture that follows it.
    if (!pending) self->deadline = fi_real_time() + patience_in_refreshes * fi_desktop_refresh_period();
    return FICUS_OK;
}

void fi_await_frame_callback(const fi_frame_callback *callback) {
    for (double left; callback && callback->proxy && (left = callback->deadline - fi_real_time()) > 0;)
        fi_desktop_take_events(left);
}

bool fi_is_out_of_sight(fi_frame_callback *callback) {
    if (!callback || !callback->proxy || fi_real_time() < callback->deadline) return false;
    fi_desktop_take_events(0); // The answer may have come while the program was busy.
    callback->missed = callback->proxy != NULL;
    return callback->missed;
}

void fi_free_frame_callback(fi_frame_callback *callback) {
    if (callback && callback->proxy) client.destroy(callback->proxy);
    free(callback);
}
