#include "workstation/gl/resources/target.h"

static void count_object(fi_target *target, fi_gl_device *device) {
    target->objects++;
    device->objects++;
}

static GLuint start_framebuffer(fi_target *target, fi_gl_device *device) {
    GLuint name;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    count_object(target, device);
    return name;
}

static GLuint attach_renderbuffer(fi_target *target, fi_gl_device *device, GLenum attachment, GLenum format) {
    GLuint name;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, target->samples > 1 ? target->samples : 0, format, target->width,
                                     target->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    count_object(target, device);
    return name;
}

static GLuint attach_texture(fi_target *target, fi_gl_device *device, GLenum attachment, GLenum type, GLenum format) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(type, name);
    if (type == GL_TEXTURE_2D_MULTISAMPLE) {
        glTexImage2DMultisample(type, target->samples, format, target->width, target->height, GL_TRUE);
    } else {
        glTexImage2D(type, 0, (GLint)format, target->width, target->height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glTexParameteri(type, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    }
    glBindTexture(type, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, type, name, 0);
    count_object(target, device);
    return name;
}

static ficus_status check_framebuffer(const fi_target *target) {
    FI_TRY(fi_gl_check());
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return FICUS_OK;
    return fi_fail(FICUS_ERROR_DEVICE, "OpenGL cannot draw a picture of %d x %d pixels with %d samples", target->width,
                   target->height, target->samples);
}

static ficus_status create(fi_target *target, fi_gl_device *device) {
    target->picture_framebuffer = target->framebuffer = start_framebuffer(target, device);
    target->picture = attach_texture(target, device, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, GL_RGBA8);
    if (target->samples > 1) {
        FI_TRY(check_framebuffer(target));
        target->framebuffer = start_framebuffer(target, device);
        target->multisampled_color = attach_renderbuffer(target, device, GL_COLOR_ATTACHMENT0, GL_RGBA8);

        // The driver may give more samples than were asked for.
        GLint samples = 0;
        glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_SAMPLES, &samples);
        if (samples > target->samples) target->samples = samples;
    }
    target->depth = attach_renderbuffer(target, device, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F);
    return check_framebuffer(target);
}

ficus_status fi_target_create(fi_target *target, fi_gl_device *device, int width, int height, int samples) {
    if (width > device->max_size || height > device->max_size)
        return fi_fail(FICUS_ERROR_LIMIT, "the picture is %d x %d pixels (this OpenGL allows %d a side)", width, height,
                       device->max_size);
    *target = (fi_target){width, height, samples};
    ficus_status status = create(target, device);
    if (status != FICUS_OK) fi_target_free(target, device);
    return status;
}

static void free_sheets(fi_target *target, fi_gl_device *device) {
    if (!target->sheet_framebuffer) return;
    glDeleteFramebuffers(1, &target->sheet_framebuffer);
    glDeleteTextures(FI_SHEET_COUNT, target->sheets);
    target->sheet_framebuffer = 0;
    target->objects -= FI_SHEET_COUNT + 1;
    device->objects -= FI_SHEET_COUNT + 1;
}

void fi_target_free(fi_target *target, fi_gl_device *device) {
    free_sheets(target, device);
    glDeleteFramebuffers(2, (GLuint[]){target->framebuffer, target->picture_framebuffer});
    glDeleteRenderbuffers(2, (GLuint[]){target->depth, target->multisampled_color});
    glDeleteTextures(1, &target->picture);
    device->objects -= target->objects;
    *target = (fi_target){0};
}

ficus_status fi_target_add_sheets(fi_target *target, fi_gl_device *device) {
    if (target->sheet_framebuffer) return FICUS_OK;
    target->sheet_framebuffer = start_framebuffer(target, device);
    for (int sheet = 0; sheet < FI_SHEET_COUNT; sheet++)
        target->sheets[sheet] =
            attach_texture(target, device, GL_COLOR_ATTACHMENT0 + sheet, fi_target_sheet_type(target),
                           sheet == FI_SHEET_OPACITIES ? GL_R16F : GL_RGBA16F);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, target->depth);
    ficus_status status = check_framebuffer(target);
    if (status != FICUS_OK) free_sheets(target, device);
    return status;
}

void fi_target_resolve(const fi_target *target, fi_rectangle area) {
    if (target->samples == 1) return;
    int right = area.x + area.width, top = area.y + area.height;
    glScissor(area.x, area.y, area.width, area.height);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->picture_framebuffer);
    glBlitFramebuffer(area.x, area.y, right, top, area.x, area.y, right, top, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

ficus_status fi_target_read(const fi_target *target, fi_rectangle area, uint8_t *rgba) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->picture_framebuffer);
    glReadPixels(area.x, area.y, area.width, area.height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    FI_TRY(fi_gl_check());
    for (uint8_t *pixel = rgba, *end = rgba + (size_t)area.width * area.height * 4; pixel < end; pixel += 4)
        for (int i = 0; pixel[3] > 0 && pixel[3] < 255 && i < 3; i++)
            pixel[i] = pixel[i] >= pixel[3] ? 255 : (uint8_t)((pixel[i] * 255 + pixel[3] / 2) / pixel[3]);
    return FICUS_OK;
}
