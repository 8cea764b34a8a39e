#include "workstation/input/echo.h"

#include <float.h>

// The layers are in drawing order. Each is a structure of its own, so that moving the pointer does not redraw the
// panels.
typedef enum echo_layer { POINTING, PANELS, LAYERS } echo_layer;

struct fi_echo {
    ficus_store *store;
    fi_fonts *fonts;
    bool posted[LAYERS];
};

void fi_echo_free(fi_echo *echo) {
    if (!echo) return;
    ficus_store_release(echo->store);
    if (echo->fonts) fi_fonts_destroy(echo->fonts);
    free(echo);
}

static ficus_status create_echo(fi_echo **made) {
    fi_echo *echo = calloc(1, sizeof *echo);
    if (!echo) return fi_out_of_memory();
    ficus_status status = ficus_store_create(&echo->store);
    if (status == FICUS_OK) status = fi_fonts_create(&echo->fonts);
    if (status == FICUS_OK)
        *made = echo;
    else
        fi_echo_free(echo);
    return status;
}

static bool has_content(const fi_input *input, echo_layer layer) {
    for (size_t i = 0; i < input->devices.count; i++) {
        const fi_device *device = input->devices.items[i];
        bool in_panels = fi_device_is_panel(device) || *device->settings.prompt || fi_device_is_asked(device);
        if (fi_device_shows(device) && (layer == PANELS ? in_panels : !fi_device_is_panel(device))) return true;
    }
    return layer == PANELS && input->message;
}

static ficus_status redraw(fi_input *input, echo_layer layer) {
    bool wanted = has_content(input, layer);
    if (!wanted && !(input->echo && input->echo->posted[layer])) return FICUS_OK;
    if (!input->echo) FI_TRY(create_echo(&input->echo));
    fi_echo *echo = input->echo;
    fi_workstation_backend(input->workstation)->echo_store = echo->store;
    fi_echo_builder builder = {.fonts = echo->fonts};
    FI_TRY(ficus_store_structure(echo->store, ficus_numbered(layer), &builder.structure));
    if (wanted) {
        fi_echo_begin(&builder);
        if (layer == PANELS)
            fi_draw_panels(&builder, input);
        else
            fi_draw_pointing(&builder, input);
        FI_TRY(fi_failure_status(&builder.failure));
    }
    if (wanted == echo->posted[layer]) return FICUS_OK;

    ficus_post_options options = {.view = FICUS_PIXEL_VIEW,
                                  .has_priority = true,
                                  .priority = layer == PANELS ? FLT_MAX : FLT_MAX / 2,
                                  .auxiliary = true,
                                  .on_top = true};
    FI_TRY(wanted ? ficus_workstation_post(input->workstation, builder.structure, &options)
                  : ficus_workstation_unpost(input->workstation, builder.structure));
    echo->posted[layer] = wanted;
    return FICUS_OK;
}

ficus_status fi_update_echo(fi_input *input) {
    if (!input->workstation) return FICUS_OK;
    if (input->pointing_changed) FI_TRY(redraw(input, POINTING));
    input->pointing_changed = false;
    if (input->panels_changed) FI_TRY(redraw(input, PANELS));
    input->panels_changed = false;
    return FICUS_OK;
}
