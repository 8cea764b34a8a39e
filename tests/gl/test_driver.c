// The driver profile, and the log of the driver's errors.
#include "tests/support/test.h"
#include "workstation/gl/resources/device_state.h"
#include "workstation/image/context.h"

#include <epoxy/gl.h>
#include <ficus.h>
#include <stdio.h>
#include <stdlib.h>

#define LLVMPIPE "llvmpipe (LLVM 15.0.6, 256 bits)"
#define RADEON "AMD Radeon RX 6600 (navi23, LLVM 15.0.6)"

static bool presents_parts(const char *renderer_name) {
    const fi_driver_profile *profile = NULL;
    assert_ok(fi_choose_driver_profile(renderer_name, &profile));
    return profile && profile->presents_parts;
}

TEST(the_profile_follows_the_driver_unless_the_variable_names_one) {
    unsetenv("FICUS_DRIVER_PROFILE");
    assert_true(presents_parts(LLVMPIPE));
    assert_false(presents_parts(RADEON));
    assert_false(presents_parts(NULL));
    setenv("FICUS_DRIVER_PROFILE", "gpu", 1);
    assert_false(presents_parts(LLVMPIPE));
    setenv("FICUS_DRIVER_PROFILE", "software", 1);
    assert_true(presents_parts(RADEON));
}

static void assert_no_image(const char *variable, const char *value, ficus_status status, const char *words) {
    ficus_store *store;
    ficus_workstation *image;
    assert_ok(ficus_store_create(&store));
    setenv(variable, value, 1);
    assert_fails(ficus_image_open(store, NULL, &image), status, words);
    unsetenv(variable);
    ficus_store_release(store);
}

TEST(an_unknown_profile_is_refused_with_the_choices) {
    assert_no_image("FICUS_DRIVER_PROFILE", "fast", FICUS_ERROR_ARGUMENT,
                    "FICUS_DRIVER_PROFILE: unknown profile \"fast\" (expected \"gpu\" or \"software\")");
}

TEST(a_log_that_cannot_be_written_is_refused) {
    assert_no_image("FICUS_DRIVER_LOG", "no/such/folder", FICUS_ERROR_FILE, "cannot write no/such/folder");
}

static void make_an_error(void) {
    ficus_store *store;
    fi_context *context;
    assert_ok(ficus_store_create(&store));
    assert_ok(fi_offscreen_context(store, &context));
    assert_ok(context->enter(context));
    glCullFace(GL_TEXTURE_2D);
    context->leave(context);
    context->release(context);
    ficus_store_release(store);
}

TEST(an_opengl_error_reaches_the_log) {
    const char *path = "driver-errors.log";
    remove(path);
    setenv("FICUS_DRIVER_LOG", path, 1);
    make_an_error();
    unsetenv("FICUS_DRIVER_LOG");
    char text[200] = "";
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    assert_non_null(fgets(text, sizeof text, file));
    fclose(file);
    remove(path);
    assert_non_null(strstr(text, "GL_INVALID_ENUM"));
}

// Prints what the renderer finds, so that .ci/drivers can see that its settings have taken.
static void describe_driver(void) {
    ficus_store *store;
    fi_context *context;
    assert_ok(ficus_store_create(&store));
    assert_ok(fi_offscreen_context(store, &context));
    assert_ok(context->enter(context));
    const char *text = "#version 330 core\nvoid main() { \\\n}\n";
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    GLint continues_lines = 0;
    glShaderSource(shader, 1, &text, NULL);
    glDisable(GL_DEBUG_OUTPUT);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &continues_lines);
    printf("opengl=%d glsl=%d clip_control=%d continuations=%d presents_parts=%d\n", epoxy_gl_version(),
           epoxy_glsl_version(), context->device->clip_control, continues_lines,
           fi_gl_device_profile(context->device)->presents_parts);
    context->leave(context);
    context->release(context);
    ficus_store_release(store);
}

// .ci/drivers runs it with "describe", and with "err" to see that an error which the program ignores fails a test.
int main(int count, char **arguments) {
    if (count > 1) {
        if (strcmp(arguments[1], "err") == 0)
            make_an_error();
        else
            describe_driver();
        return 0;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_profile_follows_the_driver_unless_the_variable_names_one),
        cmocka_unit_test(an_unknown_profile_is_refused_with_the_choices),
        cmocka_unit_test(a_log_that_cannot_be_written_is_refused),
        cmocka_unit_test(an_opengl_error_reaches_the_log),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
