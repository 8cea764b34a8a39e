// A program with OpenGL contexts of its own finds its current one unchanged after each call of Ficus.
#include "tests/window/scene.h"
#include "workstation/window/desktop.h"

#include <epoxy/egl.h>
#include <epoxy/glx.h>
#include <ficus/store.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct current {
    void *glx, *egl, *egl_surface, *glfw;
    GLXDrawable drawable;
    uint64_t api;
} current;

static current find_current(void) {
    return (current){glXGetCurrentContext(),  eglGetCurrentContext(),  eglGetCurrentSurface(EGL_DRAW),
                     glfwGetCurrentContext(), glXGetCurrentDrawable(), eglQueryAPI()};
}

static current expected;

#define assert_unchanged_by(call)                                                                                      \
    do {                                                                                                               \
        call;                                                                                                          \
        current now = find_current();                                                                                  \
        assert_memory_equal(&now, &expected, sizeof now);                                                              \
    } while (0)

static void use_workstation(ficus_workstation *(*open)(ficus_structure tile), ficus_structure tile) {
    ficus_workstation *workstation;
    assert_unchanged_by(workstation = open(tile));
    assert_unchanged_by(assert_ok(ficus_poll()));
    assert_unchanged_by(assert_shows_tile(workstation));
    assert_unchanged_by(assert_ok(ficus_workstation_set_size(workstation, 2 * SIDE, 2 * SIDE)));
    assert_unchanged_by(assert_ok(ficus_workstation_update(workstation)));
    assert_unchanged_by(assert_ok(ficus_wait(0.001)));
    assert_unchanged_by(ficus_workstation_close(workstation));
    assert_unchanged_by(ficus_workstation_release(workstation));
}

static void use_ficus(void) {
    expected = find_current();
    ficus_structure tile = make_tile();
    use_workstation(open_image, tile);
    use_workstation(open_window, tile);
    ficus_store_release(tile.store);
}

// The program's context also still works, and has kept its state.
static void use_ficus_between_calls_of_opengl(void) {
    glClearColor(0.25f, 0, 0, 1);
    use_ficus();
    GLfloat color[4] = {0};
    glGetFloatv(GL_COLOR_CLEAR_VALUE, color);
    assert_near(color[0], 0.25, 0);
}

TEST(no_context_stays_no_context) {
    use_ficus();
    assert_null(expected.glx);
    assert_null(expected.egl);
}

TEST(a_glx_context_is_kept) {
    Display *display = XOpenDisplay(NULL);
    assert_non_null(display);
    int count;
    GLXFBConfig *configs =
        glXChooseFBConfig(display, DefaultScreen(display), (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None}, &count);
    GLXPbuffer buffer = glXCreatePbuffer(display, *configs, (int[]){GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, None});
    GLXContext context = glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeContextCurrent(display, buffer, buffer, context));
    use_ficus_between_calls_of_opengl();
    glXMakeContextCurrent(display, None, None, NULL);
    glXDestroyContext(display, context);
    glXDestroyPbuffer(display, buffer);
    XFree(configs);
    XCloseDisplay(display);
}

static void keep_egl_context(EGLenum api, EGLint api_bit) {
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(api));
    EGLConfig config;
    EGLint count, wanted[] = {EGL_RENDERABLE_TYPE, api_bit, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
    assert_true(eglChooseConfig(display, wanted, &config, 1, &count));
    EGLSurface surface = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 8, EGL_HEIGHT, 8, EGL_NONE});
    EGLContext context = eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    assert_true(eglMakeCurrent(display, surface, surface, context));
    use_ficus_between_calls_of_opengl();
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display, context);
    eglDestroySurface(display, surface);
}

TEST(an_egl_context_is_kept_with_its_api) {
    keep_egl_context(EGL_OPENGL_API, EGL_OPENGL_BIT);
    keep_egl_context(EGL_OPENGL_ES_API, EGL_OPENGL_ES2_BIT);
}

TEST(a_context_of_the_same_glfw_is_kept) {
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    GLFWwindow *own = glfwCreateWindow(8, 8, "host", NULL, NULL);
    assert_non_null(own);
    glfwMakeContextCurrent(own);
    use_ficus_between_calls_of_opengl();
    glfwDestroyWindow(own);
}

int main(void) {
    if (!ficus_has_display()) {
        printf("skipped: %s\n", ficus_last_error());
        return getenv("FICUS_TEST_STRICT") ? 1 : 77;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_context_stays_no_context),
        cmocka_unit_test(an_egl_context_is_kept_with_its_api),
        cmocka_unit_test(a_context_of_the_same_glfw_is_kept),
    };
    const struct CMUnitTest x11_tests[] = {cmocka_unit_test(a_glx_context_is_kept)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    return getenv("DISPLAY") ? failed + cmocka_run_group_tests(x11_tests, NULL, NULL) : failed;
}
