// Which driver draws images. The machine is made to seem to have other devices by replacing some of libepoxy's pointers
// to EGL's functions; whichever is chosen, Mesa's surfaceless platform does the drawing. The choice lasts for a whole
// process, so each case runs in a child.
#include "tests/window/scene.h"

#include <epoxy/egl.h>
#include <ficus/store.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum driver { SURFACELESS, SOFTWARE_DEVICE, BROKEN_GPU, GPU, NO_DRIVER } driver;

typedef struct machine {
    driver devices[3];
    int device_count;
    driver surfaceless_device;
    bool wants_software;
} machine;

static machine pretended;
static EGLDisplay real_display;
static driver last_opened;

static EGLBoolean list_devices(EGLint room, EGLDeviceEXT *devices, EGLint *count) {
    for (*count = 0; *count < room && *count < pretended.device_count; ++*count)
        devices[*count] = &pretended.devices[*count];
    return EGL_TRUE;
}

static const char *describe_device(EGLDeviceEXT device, __attribute__((unused)) EGLint name) {
    return *(driver *)device == SOFTWARE_DEVICE ? "EGL_MESA_device_software" : "EGL_EXT_device_drm";
}

static EGLBoolean device_of_display(__attribute__((unused)) EGLDisplay display, __attribute__((unused)) EGLint name,
                                    EGLAttrib *device) {
    *device = (EGLAttrib)&pretended.surfaceless_device;
    return EGL_TRUE;
}

static EGLDisplay open_display(EGLenum platform, void *device, __attribute__((unused)) const EGLint *attributes) {
    driver asked = platform == EGL_PLATFORM_DEVICE_EXT ? *(driver *)device : SURFACELESS;
    if (asked == BROKEN_GPU) return EGL_NO_DISPLAY;
    last_opened = asked;
    return real_display;
}

static driver open_an_image(void) {
    if (pretended.wants_software)
        setenv("LIBGL_ALWAYS_SOFTWARE", "true", true);
    else
        unsetenv("LIBGL_ALWAYS_SOFTWARE");
    real_display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    epoxy_eglQueryDevicesEXT = list_devices;
    epoxy_eglQueryDeviceStringEXT = describe_device;
    epoxy_eglQueryDisplayAttribEXT = device_of_display;
    epoxy_eglGetPlatformDisplayEXT = open_display;
    ficus_store *store;
    ficus_workstation *image;
    if (ficus_store_create(&store) != FICUS_OK || ficus_image_open(store, NULL, &image) != FICUS_OK) return NO_DRIVER;
    return last_opened;
}

static driver chosen_on(machine described) {
    pretended = described;
    pid_t child = fork();
    if (child == 0) _exit(open_an_image());
    int status = 0;
    assert_true(waitpid(child, &status, 0) == child && WIFEXITED(status));
    return (driver)WEXITSTATUS(status);
}

TEST(a_gpu_that_is_only_a_device_comes_before_software) {
    assert_int_equal(chosen_on((machine){{SOFTWARE_DEVICE, BROKEN_GPU, GPU}, 3, SOFTWARE_DEVICE}), GPU);
}

TEST(the_choice_of_mesa_stands_when_it_is_a_gpu_or_there_is_none) {
    assert_int_equal(chosen_on((machine){{GPU}, 1, GPU}), SURFACELESS);
    assert_int_equal(chosen_on((machine){{SOFTWARE_DEVICE, BROKEN_GPU}, 2, SOFTWARE_DEVICE}), SURFACELESS);
}

TEST(a_user_who_asks_for_software_gets_it) {
    assert_int_equal(chosen_on((machine){{GPU}, 1, SOFTWARE_DEVICE, .wants_software = true}), SURFACELESS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_gpu_that_is_only_a_device_comes_before_software),
        cmocka_unit_test(the_choice_of_mesa_stands_when_it_is_a_gpu_or_there_is_none),
        cmocka_unit_test(a_user_who_asks_for_software_gets_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
