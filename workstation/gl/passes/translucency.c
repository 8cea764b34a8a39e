// Translucency that does not depend on order. One pass sums all the translucent surfaces at each sample and a second
// finds the nearest of them, so one or two layers come out exact, and only those behind the first are averaged.
#include "workstation/gl/passes/render_context.h"

static ficus_status draw_all(fi_painter *painter) {
    painter->pass_features = FI_WITH_TRANSLUCENT;
    ficus_status status = FICUS_OK;
    for (size_t i = 0; i < painter->translucent.count && status == FICUS_OK; i++)
        status = fi_draw_batch(painter, painter->translucent.items[i]);
    painter->pass_features = 0;
    return status;
}

static ficus_status gather(fi_painter *painter, fi_rectangle area) {
    static const GLenum sheets[] = {GL_COLOR_ATTACHMENT0 + FI_SHEET_COLORS, GL_COLOR_ATTACHMENT0 + FI_SHEET_OPACITIES,
                                    GL_COLOR_ATTACHMENT0 + FI_SHEET_NEAREST};
    glBindFramebuffer(GL_FRAMEBUFFER, painter->target->sheet_framebuffer);
    glDrawBuffers(FI_SHEET_COUNT, sheets);
    fi_reset_state(painter);
    // With multisampling, llvmpipe draws half a pixel beyond the left and lower sides of the scissor.
    fi_set_scissor(painter, (fi_rectangle){area.x - 1, area.y - 1, area.width + 1, area.height + 1});
    for (int sheet = 0; sheet < FI_SHEET_COUNT; sheet++)
        glClearBufferfv(GL_COLOR, sheet, (const float[]){0, 0, 0, sheet == FI_SHEET_COLORS});

    glDrawBuffers(2, sheets);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
    FI_TRY(draw_all(painter));

    glDrawBuffers(1, &sheets[FI_SHEET_NEAREST]);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    return draw_all(painter);
}

static void bind_sheets(const fi_target *target, bool bound) {
    for (int sheet = FI_SHEET_COUNT - 1; sheet >= 0; sheet--) {
        glActiveTexture(GL_TEXTURE0 + sheet);
        glBindTexture(fi_target_sheet_type(target), bound ? target->sheets[sheet] : 0);
    }
}

// OpenGL 3.3 cannot shade each sample, so each has a draw of its own.
static ficus_status composite(fi_painter *painter, fi_rectangle area) {
    const fi_target *target = painter->target;
    const fi_program *program;
    FI_TRY(fi_use_program(&painter->device->programs, FI_WITH_COMPOSITE | fi_target_features(target), &program));
    glUniform1i(program->opacities, FI_SHEET_OPACITIES);
    glUniform1i(program->nearest, FI_SHEET_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    bind_sheets(target, true);
    fi_reset_state(painter);
    fi_set_scissor(painter, area);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glBindVertexArray(painter->device->empty_array);
    if (target->samples > 1) glEnable(GL_SAMPLE_MASK);
    for (int sample = 0; sample < target->samples; sample++) {
        glSampleMaski(0, 1u << sample);
        glUniform1i(program->sample_index, sample);
        fi_draw_screen();
        painter->draw_calls++;
    }
    glDisable(GL_SAMPLE_MASK);
    bind_sheets(target, false);
    return FICUS_OK;
}

// The part of the damage that the translucent batches may touch.
static fi_rectangle area_touched(const fi_painter *painter) {
    ficus_box touched = FI_EMPTY_BOX;
    for (size_t i = 0; i < painter->translucent.count; i++) {
        fi_draw draw = painter->translucent.items[i];
        ficus_box box =
            fi_project_box(draw.sight->projection, &draw.batch->bounds, draw.batch->reach, painter->canvas.scale);
        if (!fi_box_is_empty(&box)) fi_box_add_box(&touched, &box);
    }
    const double margin = 2;
    touched = (ficus_box){touched.xmin - margin, touched.xmax + margin, touched.ymin - margin, touched.ymax + margin};
    return fi_pixels_within(painter->canvas.damage, &touched);
}

ficus_status fi_draw_translucent(fi_painter *painter) {
    fi_rectangle area = area_touched(painter);
    if (area.width == 0 || area.height == 0) return FICUS_OK;
    FI_TRY(fi_target_add_sheets(painter->target, painter->device));
    FI_TRY(gather(painter, area));
    return composite(painter, area);
}
