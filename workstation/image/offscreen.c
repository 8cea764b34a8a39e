// Contexts without a surface or a display, through EGL.
#include "base/os/thread.h"
#include "workstation/image/context.h"
#include "workstation/image/egl_display.h"
#include "workstation/image/host_context.h"

#include <assert.h>

typedef struct offscreen {
    fi_context context;
    EGLDisplay display;
    EGLContext handle;
    fi_host_context host; // while it is current
    ficus_store *store;
    size_t references;
    struct offscreen *next;
} offscreen;

static offscreen *contexts;
static fi_lock lock; // over the list, and the making of contexts

static ficus_status enter(fi_context *context) {
    offscreen *self = (offscreen *)context;
    self->host = fi_suspend_host_context();
    if (eglBindAPI(EGL_OPENGL_API) && eglMakeCurrent(self->display, EGL_NO_SURFACE, EGL_NO_SURFACE, self->handle))
        return FICUS_OK;
    EGLint error = eglGetError();
    fi_resume_host_context(&self->host);
    return fi_fail(FICUS_ERROR_DEVICE, "cannot make the OpenGL context current (EGL error 0x%x)", error);
}

static void leave(fi_context *context) {
    const offscreen *self = (offscreen *)context;
    eglMakeCurrent(self->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    fi_resume_host_context(&self->host);
}

static void destroy(offscreen *self) {
    if (self->context.device && enter(&self->context) == FICUS_OK) {
        fi_gl_device_destroy(self->context.device);
        leave(&self->context);
    }
    if (self->handle != EGL_NO_CONTEXT) eglDestroyContext(self->display, self->handle);
    ficus_store_release(self->store);
    free(self);
}

static void release(fi_context *context) {
    offscreen *self = (offscreen *)context;
    assert(self->references > 0);
    if (--self->references > 0) return;
    fi_lock_acquire(&lock);
    offscreen **link = &contexts;
    while (*link != self) link = &(*link)->next;
    *link = self->next;
    fi_lock_release(&lock);
    destroy(self);
}

static ficus_status start(offscreen *self) {
    fi_host_context host = fi_suspend_host_context();
    ficus_status status = fi_create_egl_context(&self->display, &self->handle);
    fi_resume_host_context(&host);
    FI_TRY(status);
    FI_TRY(enter(&self->context));
    status = fi_gl_device_create(&self->context.device);
    leave(&self->context);
    return status;
}

static ficus_status find_or_create(ficus_store *store, offscreen **found) {
    for (*found = contexts; *found; *found = (*found)->next)
        if ((*found)->store == store) return FICUS_OK;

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
