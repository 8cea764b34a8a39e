#include "workstation/gl/passes/translucency.h"

#include "workstation/gl/resources/screen_pass.h"

static ficus_status draw_all(fi_drawer *drawer, const fi_draws *draws) {
    drawer->pipeline.pass_features = FI_WITH_TRANSLUCENT;
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < draws->count && status == FICUS_OK; i++) status = fi_draw_batch(drawer, draws->items[i]);
    drawer->pipeline.pass_features = 0;
    return status;
}

static ficus_status accumulate(fi_drawer *drawer, const fi_draws *draws, fi_rectangle area) {
    const fi_render_context *context = drawer->context;
    static const GLenum oit_buffers[] = {GL_COLOR_ATTACHMENT0 + FI_OIT_COLORS, GL_COLOR_ATTACHMENT0 + FI_OIT_OPACITIES,
                                         GL_COLOR_ATTACHMENT0 + FI_OIT_NEAREST};
    glBindFramebuffer(GL_FRAMEBUFFER, context->target->oit_framebuffer);
    glDrawBuffers(FI_OIT_COUNT, oit_buffers);
    fi_pipeline_reset(&drawer->pipeline);
    // With multisampling, llvmpipe draws half a pixel beyond the left and lower sides of the scissor.
    fi_set_scissor(context, (fi_rectangle){area.x - 1, area.y - 1, area.width + 1, area.height + 1});
    for (int oit_buffer = 0; oit_buffer < FI_OIT_COUNT; oit_buffer++)
        glClearBufferfv(GL_COLOR, oit_buffer, (const float[]){0, 0, 0, oit_buffer == FI_OIT_COLORS});

    glDrawBuffers(2, oit_buffers);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
    FI_TRY(draw_all(drawer, draws));

    glDrawBuffers(1, &oit_buffers[FI_OIT_NEAREST]);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    return draw_all(drawer, draws);
}

static void bind_oit_buffers(const fi_target *target, bool bound) {
    for (int oit_buffer = FI_OIT_COUNT - 1; oit_buffer >= 0; oit_buffer--) {
        glActiveTexture(GL_TEXTURE0 + oit_buffer);
        glBindTexture(fi_target_texture_type(target), bound ? target->oit_buffers[oit_buffer] : 0);
    }
}

// OpenGL 3.3 cannot shade each sample, so each has a draw of its own.
static ficus_status composite(fi_drawer *drawer, fi_rectangle area) {
    const fi_render_context *context = drawer->context;
    const fi_target *target = context->target;
    const fi_screen_program *program;
    FI_TRY(fi_use_screen_program(context->device, FI_SCREEN_COMPOSITE, target->samples > 1, &program));
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    bind_oit_buffers(target, true);
    fi_pipeline_reset(&drawer->pipeline);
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
        drawer->submitter.draw_calls++;
    }
    glDisable(GL_SAMPLE_MASK);
    bind_oit_buffers(target, false);
    return FICUS_OK;
}

ficus_status fi_draw_translucent(fi_drawer *drawer, const fi_draws *draws) {
    const fi_render_context *context = drawer->context;
    ficus_box touched = FI_EMPTY_BOX;
    for (size_t i = 0; i < draws->count; i++) fi_add_draw_to_box(context, draws->items[i], &touched);
    fi_rectangle area = fi_pixels_near(context->canvas.damage, &touched);
    if (fi_has_no_pixels(area)) return FICUS_OK;
    FI_TRY(fi_target_add_oit_buffers(context->target, context->device));
    FI_TRY(accumulate(drawer, draws, area));
    return composite(drawer, area);
}
