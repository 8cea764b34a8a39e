// Mesa's surfaceless platform comes first, since it follows the user's choice among Mesa's drivers. But it succeeds on
// any machine, by falling back to llvmpipe; a GPU whose driver offers only EGL's device platform comes before that.
#include "workstation/image/egl_display.h"

#include "base/array.h"

#include <string.h>

enum { MOST_DEVICES = 32 };

static EGLDisplay chosen = EGL_NO_DISPLAY;
static EGLint last_refusal; // the error of the last display that had no fitting context, or 0

static bool lists(const char *extensions, const char *extension) {
    return extensions && epoxy_extension_in_string(extensions, extension);
}

static bool client_has(const char *extension) {
    return lists(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), extension);
}

static bool client_has_devices(void) {
    return client_has("EGL_EXT_platform_device") &&
           (client_has("EGL_EXT_device_base") ||
            (client_has("EGL_EXT_device_enumeration") && client_has("EGL_EXT_device_query")));
}

static bool is_gpu(EGLDeviceEXT device) {
    return !lists(eglQueryDeviceStringEXT(device, EGL_EXTENSIONS), "EGL_MESA_device_software");
}

// A display that does not name its device is taken to have none that is better.
static bool is_on_gpu(EGLDisplay display) {
    EGLAttrib device = 0;
    return client_has_devices() && eglQueryDisplayAttribEXT(display, EGL_DEVICE_EXT, &device) &&
           is_gpu((EGLDeviceEXT)device); // NOLINT(performance-no-int-to-ptr): EGL returns it as an integer
}

// Mesa's own switch, which it takes as on for these words.
static bool user_wants_software(void) {
    const char *setting = getenv("LIBGL_ALWAYS_SOFTWARE");
    return setting && *setting && strchr("1tTyY", *setting);
}

// EGL_NO_DISPLAY when it cannot draw without a surface.
static EGLDisplay open_display(EGLenum platform, void *native) {
    EGLDisplay display = eglGetPlatformDisplayEXT(platform, native, NULL);
    bool usable = display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL) &&
                  epoxy_has_egl_extension(display, "EGL_KHR_surfaceless_context");
    return usable ? display : EGL_NO_DISPLAY;
}

static bool try_display(EGLDisplay display, EGLContext *context) {
    static const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, 0, EGL_NONE};
    static const EGLint version[] = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    if (display == EGL_NO_DISPLAY) return false;
    EGLConfig config = EGL_NO_CONFIG_KHR;
    EGLint count = 0;
    if (eglBindAPI(EGL_OPENGL_API) && eglChooseConfig(display, wanted, &config, 1, &count))
        *context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
    if (*context == EGL_NO_CONTEXT)
        last_refusal = eglGetError();
    else
        chosen = display;
    return *context != EGL_NO_CONTEXT;
}

// Tries the devices that are GPUs, or those that are not.
static bool try_devices(bool gpus, EGLContext *context) {
    EGLDeviceEXT devices[MOST_DEVICES];
    EGLint count = 0;
    if (!client_has_devices() || !eglQueryDevicesEXT(FI_COUNT(devices), devices, &count)) return false;
    for (EGLint i = 0; i < count; i++)
        if (is_gpu(devices[i]) == gpus && try_display(open_display(EGL_PLATFORM_DEVICE_EXT, devices[i]), context))
            return true;
    return false;
}

static bool choose_display(EGLContext *context) {
    EGLDisplay surfaceless = EGL_NO_DISPLAY;
    if (client_has("EGL_MESA_platform_surfaceless"))
        surfaceless = open_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
    bool preferred = surfaceless != EGL_NO_DISPLAY && (user_wants_software() || is_on_gpu(surfaceless));
    if (preferred && try_display(surfaceless, context)) return true;
    return try_devices(true, context) || (!preferred && try_display(surfaceless, context)) ||
           try_devices(false, context);
}

ficus_status fi_create_egl_context(EGLDisplay *display, EGLContext *context) {
    *context = EGL_NO_CONTEXT;
    if (!epoxy_has_egl()) return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL: libEGL is not installed");
    bool made = chosen != EGL_NO_DISPLAY ? try_display(chosen, context) : choose_display(context);
    *display = chosen;
    if (made) return FICUS_OK;
    if (last_refusal)
        return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL: the driver has no 3.3 core profile (EGL error 0x%x)",
                       last_refusal);
    return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL: EGL has no driver that draws without a display "
                                       "(Mesa's is in the packages libegl-mesa0 and libgl1-mesa-dri)");
}
