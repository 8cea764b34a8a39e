// Translucency that does not depend on order. One pass sums all the translucent surfaces at each sample and a second
// finds the nearest of them, so one or two layers come out exact, and only those behind the first are averaged.
#include "workstation/gl/passes/render_context.h"

static ficus_status draw_all(fi_render_context *context) {
    context->pass_features = FI_WITH_TRANSLUCENT;
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < context->translucent.count && status == FICUS_OK; i++)
        status = fi_draw_batch(context, context->translucent.items[i]);
    context->pass_features = 0;
    return status;
}

static ficus_status gather(fi_render_context *context, fi_rectangle area) {
    static const GLenum oit_buffers[] = {GL_COLOR_ATTACHMENT0 + FI_OIT_COLORS, GL_COLOR_ATTACHMENT0 + FI_OIT_OPACITIES,
                                         GL_COLOR_ATTACHMENT0 + FI_OIT_NEAREST};
    glBindFramebuffer(GL_FRAMEBUFFER, context->target->oit_framebuffer);
    glDrawBuffers(FI_OIT_COUNT, oit_buffers);
    fi_reset_state(context);
    // With multisampling, llvmpipe draws half a pixel beyond the left and lower sides of the scissor.
    fi_set_scissor(context, (fi_rectangle){area.x - 1, area.y - 1, area.width + 1, area.height + 1});
    for (int oit_buffer = 0; oit_buffer < FI_OIT_COUNT; oit_buffer++)
        glClearBufferfv(GL_COLOR, oit_buffer, (const float[]){0, 0, 0, oit_buffer == FI_OIT_COLORS});

    glDrawBuffers(2, oit_buffers);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
    FI_TRY(draw_all(context));

    glDrawBuffers(1, &oit_buffers[FI_OIT_NEAREST]);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    return draw_all(context);
}

static void bind_oit_buffers(const fi_target *target, bool bound) {
    for (int oit_buffer = FI_OIT_COUNT - 1; oit_buffer >= 0; oit_buffer--) {
        glActiveTexture(GL_TEXTURE0 + oit_buffer);
        glBindTexture(fi_target_oit_buffer_type(target), bound ? target->oit_buffers[oit_buffer] : 0);
    }
}

// OpenGL 3.3 cannot shade each sample, so each has a draw of its own.
static ficus_status composite(fi_render_context *context, fi_rectangle area) {
    const fi_target *target = context->target;
    const fi_program *program;
    FI_TRY(fi_use_program(&context->device->programs, FI_WITH_COMPOSITE | fi_target_features(target), &program));
    glUniform1i(program->opacities, FI_OIT_OPACITIES);
    glUniform1i(program->nearest, FI_OIT_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    bind_oit_buffers(target, true);
    fi_reset_state(context);
    fi_set_scissor(context, area);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glBindVertexArray(context->device->empty_array);
    if (target->samples > 1) glEnable(GL_SAMPLE_MASK);
    for (int sample = 0; sample < target->samples; sample++) {
        glSampleMaski(0, 1u << sample);
        glUniform1i(program->sample_index, sample);
        fi_draw_screen();
        context->draw_calls++;
    }
    glDisable(GL_SAMPLE_MASK);
    bind_oit_buffers(target, false);
    return FICUS_OK;
}

// The part of the damage that the translucent batches may touch.
static fi_rectangle area_touched(const fi_render_context *context) {
    ficus_box touched = FI_EMPTY_BOX;
    for (size_t i = 0; i < context->translucent.count; i++) {
        fi_draw draw = context->translucent.items[i];
        ficus_box box =
            fi_project_box(draw.view->projection, &draw.batch->bounds, draw.batch->reach, context->canvas.scale);
        if (!fi_box_is_empty(&box)) fi_box_add_box(&touched, &box);
    }
    const double margin = 2;
    touched = (ficus_box){touched.xmin - margin, touched.xmax + margin, touched.ymin - margin, touched.ymax + margin};
    return fi_pixels_within(context->canvas.damage, &touched);
}

ficus_status fi_draw_translucent(fi_render_context *context) {
    fi_rectangle area = area_touched(context);
    if (area.width == 0 || area.height == 0) return FICUS_OK;
    FI_TRY(fi_target_add_oit_buffers(context->target, context->device));
    FI_TRY(gather(context, area));
    return composite(context, area);
}
