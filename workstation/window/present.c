#include "workstation/window/present.h"

#include <epoxy/gl.h>

// GLX_MESA_copy_sub_buffer, declared here so that no X11 header is needed.
static struct {
    bool sought;
    void *(*current_display)(void);
    unsigned long (*current_drawable)(void);
    void (*copy)(void *display, unsigned long drawable, int x, int y, int width, int height);
} sub_buffer;

static bool can_show_parts(const fi_window *window) {
    if (!fi_gl_device_profile(window->image.context->device)->presents_parts) return false;
    if (!sub_buffer.sought && glfwExtensionSupported("GLX_MESA_copy_sub_buffer")) {
        sub_buffer.current_display = (void *(*)(void))glfwGetProcAddress("glXGetCurrentDisplay");
        sub_buffer.current_drawable = (unsigned long (*)(void))glfwGetProcAddress("glXGetCurrentDrawable");
        sub_buffer.copy =
            (void (*)(void *, unsigned long, int, int, int, int))glfwGetProcAddress("glXCopySubBufferMESA");
    }
    sub_buffer.sought = true;
    return sub_buffer.current_display && sub_buffer.current_drawable && sub_buffer.copy;
}

static ficus_status show_part(fi_window *window, fi_rectangle part) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(part.x, part.y, part.width, part.height);
    ficus_status status = fi_renderer_present(window->image.renderer, &window->frame.presenter);
    glDisable(GL_SCISSOR_TEST);
    FI_TRY(status);
    sub_buffer.copy(sub_buffer.current_display(), sub_buffer.current_drawable(), part.x, part.y, part.width,
                    part.height);
    return FICUS_OK;
}

static ficus_status swap(fi_window *window) {
    fi_desktop_frame *frame = &window->frame;
    bool wayland = fi_is_wayland();
    int interval = window->may_wait && !wayland ? 1 : 0;
    if (interval != frame->swap_interval) glfwSwapInterval(interval);
    frame->swap_interval = interval;
    frame->exposed = false;
    if (window->may_wait) fi_await_frame_callback(frame->callback);
    window->may_wait = false;
    FI_TRY(fi_renderer_present(window->image.renderer, &frame->presenter));
    if (wayland) return fi_swap_with_callback(frame->handle, &frame->callback);
    glfwSwapBuffers(frame->handle);
    return FICUS_OK;
}

static bool is_small(const fi_window *window, const fi_rectangle *part) {
    ficus_surface surface = {0};
    ficus_workstation_size(window->workstation, &surface);
    return part && 4.0 * part->width * part->height < surface.width * surface.height;
}

ficus_status fi_present(fi_window *window, const fi_rectangle *changed) {
    fi_desktop_frame *frame = &window->frame;
    if (!frame->handle) return FICUS_OK;
    if (!frame->visible || frame->minimized) {
        frame->exposed = true;
        return FICUS_OK;
    }
    FI_TRY(fi_desktop_enter(frame->handle));
    // Copying a part cannot wait for the display, so the window that keeps the pace is always swapped.
    bool in_part = !frame->exposed && !window->may_wait && is_small(window, changed) && can_show_parts(window);
    ficus_status status = in_part ? show_part(window, *changed) : swap(window);
    fi_desktop_leave();
    return status;
}
