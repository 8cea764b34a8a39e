#include "workstation/gl/detail/screen_bounds.h"

// More than floats lose in a transform, as a share of its largest terms, and than a rasterizer snaps by, in pixels.
#define ROUNDING 2e-6f
#define SNAP (1.0f / 16)

typedef int32_t quad_bits __attribute__((vector_size(16)));

static fi_quad magnitude(fi_quad q) {
    return (fi_quad)((quad_bits)q & INT32_MAX);
}

static void set_box(fi_lens *lens, const fi_space *space, const ficus_box *box) {
    fi_store_vector(lens->center, fi_in_space(space, fi_box_center(box)));
    fi_store_vector(lens->half, fi_scale(fi_box_size(box), 0.5 / space->unit));
}

fi_lens fi_lens_of(const fi_canvas *canvas, const fi_sight *sight, const fi_batch *batch, fi_rectangle area,
                   bool multisampled) {
    double span = canvas->depths.span, factor;
    ficus_matrix m = {{{1, 0, 0, -canvas->area.x},
                       {0, 1, 0, -canvas->area.y},
                       {0, 0, 1 / span, -canvas->depths.low / span + (canvas->clip_control ? 0 : ROUNDING)},
                       {0, 0, 0, 1}}};
    m = fi_multiply(&m, &sight->projection->to_device);
    m = fi_from_space(&m, &batch->space, &factor);

    fi_lens lens = {.margin = (float)(batch->reach.pixels * canvas->scale) + (multisampled ? 0.5f : 0) + SNAP,
                    .area = area};
    for (int i = 0; i < 4; i++) {
        lens.columns[i] = (fi_quad){(float)m.m[0][i], (float)m.m[1][i], (float)m.m[2][i], (float)m.m[3][i]};
        lens.slack += magnitude(lens.columns[i]) * ROUNDING;
    }
    if (batch->coat.features & FI_WITH_RANKED)
        lens.slack[FI_DEPTH] += (float)((2 + FI_MAX_LIFT * batch->reach.pixels) * sight->pixel_z * factor / span);
    if (batch->instanced) set_box(&lens, &batch->geometry->shape->space, &batch->members.items[0].item->figure->bounds);
    return lens;
}

// How many of the pixels from `first` on have their centers before a place, up to `count`. NaN counts as `otherwise`.
static int centers_before(float place, int first, int count, int otherwise) {
    float at = place - (float)first + 0.5f;
    return at > 0 ? (at < (float)count ? (int)at : count) : at <= 0 ? 0 : otherwise;
}

// Take the center's image c. Over the box p - c w is affine, and dividing its range by the least w bounds p / w - c.
static fi_footprint footprint_around(const fi_lens *lens, fi_quad center, const fi_quad axes[3]) {
    float depth_range = fabsf(axes[0][FI_W]) + fabsf(axes[1][FI_W]) + fabsf(axes[2][FI_W]) + lens->slack[FI_W];
    if (center[FI_W] < -depth_range) return (fi_footprint){0};
    if (!(center[FI_W] > depth_range)) return (fi_footprint){lens->area, INFINITY};

    fi_quad image = center / center[FI_W], reach = lens->slack + magnitude(image) * lens->slack[FI_W];
    for (int i = 0; i < 3; i++) reach += magnitude(axes[i] - image * axes[i][FI_W]);
    reach = reach / (center[FI_W] - depth_range) + (fi_quad){lens->margin, lens->margin};
    fi_quad low = image - reach, high = image + reach;

    fi_rectangle area = lens->area;
    int left = centers_before(low[FI_X], area.x, area.width, 0),
        bottom = centers_before(low[FI_Y], area.y, area.height, 0);
    int right = centers_before(high[FI_X], area.x, area.width, area.width);
    int top = centers_before(high[FI_Y], area.y, area.height, area.height);
    return (fi_footprint){{area.x + left, area.y + bottom, right - left, top - bottom}, high[FI_DEPTH]};
}

fi_footprint fi_footprint_of(const fi_lens *lens, const fi_placement *placement) {
    fi_quad axes[4];
    fi_lens_for_instance(lens, placement, axes);
    fi_quad center = axes[3];
    for (int i = 0; i < 3; i++) {
        center += axes[i] * lens->center[i];
        axes[i] *= lens->half[i];
    }
    return footprint_around(lens, center, axes);
}

fi_footprint fi_footprint_of_batch(const fi_lens *lens, const fi_batch *batch) {
    fi_lens whole = *lens;
    set_box(&whole, &batch->space, &batch->bounds);
    return fi_footprint_of(&whole, &FI_IN_PLACE);
}
