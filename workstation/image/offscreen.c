// Contexts without a surface or a display, through EGL.
#include "base/os/thread.h"
#include "workstation/image/context.h"

#include <epoxy/egl.h>

typedef struct offscreen {
    fi_context context;
    EGLContext handle;
    ficus_store *store;
    size_t references;
    struct offscreen *next;
} offscreen;

_Thread_local void (*fi_yield_context)(void);

// EGL has one display for the whole process, so it is never terminated.
static EGLDisplay display = EGL_NO_DISPLAY;
static offscreen *contexts;
static fi_lock lock;

static bool try_display(EGLDisplay candidate) {
    if (candidate == EGL_NO_DISPLAY || !eglInitialize(candidate, NULL, NULL)) return false;
    if (!epoxy_has_egl_extension(candidate, "EGL_KHR_surfaceless_context")) return false;
    display = candidate;
    return true;
}

static bool client_has(const char *extension) {
    const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    return extensions && epoxy_extension_in_string(extensions, extension);
}

static bool try_devices(void) {
    EGLDeviceEXT devices[8];
    EGLint count = 0;
    if (!client_has("EGL_EXT_platform_device") || !eglQueryDevicesEXT(FI_COUNT(devices), devices, &count)) return false;
    for (EGLint i = 0; i < count; i++)
        if (try_display(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL))) return true;
    return false;
}

static ficus_status open_display(void) {
    if (display != EGL_NO_DISPLAY) return FICUS_OK;
    if (!epoxy_has_egl()) return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL: libEGL is not installed");
    if (client_has("EGL_MESA_platform_surfaceless") &&
        try_display(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL)))
        return FICUS_OK;
    if (try_devices()) return FICUS_OK;
    return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL: EGL has no driver that draws without a display "
                                       "(Mesa's is in the packages libegl-mesa0 and libgl1-mesa-dri)");
}

static ficus_status enter(fi_context *context) {
    if (fi_yield_context) fi_yield_context();
    if (eglBindAPI(EGL_OPENGL_API) &&
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, ((offscreen *)context)->handle))
        return FICUS_OK;
    return fi_fail(FICUS_ERROR_DEVICE, "cannot make the OpenGL context current (EGL error 0x%x)", eglGetError());
}

static void leave(fi_context *context) {
    (void)context;
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

static void destroy(offscreen *self) {
    if (self->context.device && enter(&self->context) == FICUS_OK) {
        fi_gl_device_destroy(self->context.device);
        leave(&self->context);
    }
    if (self->handle != EGL_NO_CONTEXT) eglDestroyContext(display, self->handle);
    ficus_store_release(self->store);
    free(self);
}

static void release(fi_context *context) {
    offscreen *self = (offscreen *)context;
    if (--self->references > 0) return;
    fi_lock_acquire(&lock);
    offscreen **link = &contexts;
    while (*link != self) link = &(*link)->next;
    *link = self->next;
    fi_lock_release(&lock);
    destroy(self);
}

static ficus_status start(offscreen *self) {
    static const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, 0, EGL_NONE};
    static const EGLint version[] = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    EGLConfig config = EGL_NO_CONFIG_KHR;
    EGLint count = 0;
    if (eglBindAPI(EGL_OPENGL_API) && eglChooseConfig(display, wanted, &config, 1, &count))
        self->handle = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
    if (self->handle == EGL_NO_CONTEXT)
        return fi_fail(FICUS_ERROR_DEVICE, "no usable OpenGL: the driver has no 3.3 core profile (EGL error 0x%x)",
                       eglGetError());
    FI_TRY(enter(&self->context));
    ficus_status status = fi_gl_device_create(&self->context.device);
    leave(&self->context);
    return status;
}

static ficus_status find_or_create(ficus_store *store, offscreen **found) {
    for (*found = contexts; *found; *found = (*found)->next)
        if ((*found)->store == store) return FICUS_OK;

    FI_TRY(open_display());
    offscreen *self = malloc(sizeof *self);
    if (!self) return fi_out_of_memory();
    *self = (offscreen){.context = {.enter = enter, .leave = leave, .release = release}, .store = store};
    ficus_store_retain(store);
    ficus_status status = start(self);
    if (status != FICUS_OK) {
        destroy(self);
        return status;
    }
    self->next = contexts;
    contexts = *found = self;
    return FICUS_OK;
}

ficus_status fi_offscreen_context(ficus_store *store, fi_context **context) {
    offscreen *self = NULL;
    fi_lock_acquire(&lock);
    ficus_status status = find_or_create(store, &self);
    fi_lock_release(&lock);
    if (status != FICUS_OK) return status;
    self->references++;
    *context = &self->context;
    return FICUS_OK;
}
