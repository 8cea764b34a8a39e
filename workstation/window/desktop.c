#include "workstation/window/desktop.h"

static struct {
    bool connected;
    fi_context context;
    GLFWwindow *hidden;
    GLFWcursor *cursors[FICUS_CURSOR_UP_DOWN + 1];
    int refresh_rate;
} desktop;

static const char *last_problem(void) {
    const char *problem = NULL;
    glfwGetError(&problem);
    return problem ? problem : "no reason given";
}

static ficus_status connect_to_display(void) {
    if (desktop.connected) return FICUS_OK;
    if (!glfwInit()) return fi_fail(FICUS_ERROR_DEVICE, "cannot reach a display (%s)", last_problem());
    desktop.connected = true;
    return FICUS_OK;
}

bool ficus_has_display(void) {
    return connect_to_display() == FICUS_OK;
}

bool fi_desktop_is_connected(void) {
    return desktop.connected;
}

static void yield_context(void) {
    if (glfwGetCurrentContext()) glfwMakeContextCurrent(NULL);
}

ficus_status fi_desktop_make_current(GLFWwindow *frame) {
    if (glfwGetCurrentContext() != frame) glfwMakeContextCurrent(frame);
    if (glfwGetCurrentContext() == frame) return FICUS_OK;
    return fi_fail(FICUS_ERROR_DEVICE, "cannot make the OpenGL context current (%s)", last_problem());
}

ficus_status fi_desktop_open_frame(const char *title, int width, int height, GLFWwindow **frame) {
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Ficus");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "ficus");
    fi_yield_context = yield_context;
    *frame = glfwCreateWindow(width, height, title, NULL, desktop.hidden);
    if (!*frame) return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL 3.3 on this display (%s)", last_problem());
    return FICUS_OK;
}

void fi_desktop_close_frame(GLFWwindow *frame) {
    if (frame) glfwDestroyWindow(frame);
}

static ficus_status enter(fi_context *context) {
    (void)context;
    return fi_desktop_make_current(desktop.hidden);
}

static void keep(fi_context *context) {
    (void)context;
}

static ficus_status create_context(void) {
    FI_TRY(connect_to_display());
    GLFWwindow *hidden = NULL;
    FI_TRY(fi_desktop_open_frame("", 1, 1, &hidden));
    desktop.context = (fi_context){.enter = enter, .leave = keep, .release = keep};
    ficus_status status = fi_desktop_make_current(hidden);
    if (status == FICUS_OK) status = fi_gl_device_create(&desktop.context.device);
    if (status == FICUS_OK)
        desktop.hidden = hidden;
    else
        fi_desktop_close_frame(hidden);
    return status;
}

ficus_status fi_desktop_context(fi_context **context) {
    if (!desktop.hidden) FI_TRY(create_context());
    *context = &desktop.context;
    return FICUS_OK;
}

void fi_desktop_set_cursor(GLFWwindow *frame, ficus_cursor cursor) {
    static const int shapes[] = {
        [FICUS_CURSOR_TEXT] = GLFW_IBEAM_CURSOR,      [FICUS_CURSOR_CROSSHAIR] = GLFW_CROSSHAIR_CURSOR,
        [FICUS_CURSOR_HAND] = GLFW_HAND_CURSOR,       [FICUS_CURSOR_LEFT_RIGHT] = GLFW_HRESIZE_CURSOR,
        [FICUS_CURSOR_UP_DOWN] = GLFW_VRESIZE_CURSOR,
    };
    if (shapes[cursor] && !desktop.cursors[cursor]) desktop.cursors[cursor] = glfwCreateStandardCursor(shapes[cursor]);
    glfwSetCursor(frame, desktop.cursors[cursor]);
}

double fi_desktop_refresh_period(void) {
    enum { USUAL_RATE = 60 };
    if (!desktop.connected) return 1.0 / USUAL_RATE;
    if (desktop.refresh_rate == 0) {
        GLFWmonitor *monitor = glfwGetPrimaryMonitor();
        const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
        desktop.refresh_rate = mode && mode->refreshRate > 0 ? mode->refreshRate : USUAL_RATE;
    }
    return 1.0 / desktop.refresh_rate;
}
