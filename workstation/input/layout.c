#include "workstation/input/layout.h"

#include "views/arithmetic.h"

enum { WIDTH = 208, LEAST_WIDTH = 64, GAP = 8, INSET = 6 };
enum { TITLE_HEIGHT = 22, ROW_HEIGHT = 26, SLIDER_HEIGHT = 20, FIELD_HEIGHT = 28 };

static double title_height(const fi_device *device) {
    return *device->settings.prompt || device->type == FICUS_EVENT_VALUATOR ? TITLE_HEIGHT : 0;
}

static double natural_height(const fi_device *device) {
    double body = device->type == FICUS_EVENT_VALUATOR ? SLIDER_HEIGHT
                  : device->type == FICUS_EVENT_CHOICE ? ROW_HEIGHT * (double)device->settings.choices.count
                                                       : FIELD_HEIGHT;
    return title_height(device) + body + 2 * INSET;
}

static bool has_area(const fi_device *device) {
    return device->settings.area.xmax > device->settings.area.xmin;
}

// Panels stack down from the upper right corner, in as many columns as they need.
static ficus_box stacked_card(const fi_input *input, const fi_device *device, double width, double height) {
    double right = floor(width) - FI_PANEL_MARGIN, ceiling = floor(height) - FI_PANEL_MARGIN, top = ceiling;
    double across = fi_clamp(right - FI_PANEL_MARGIN, LEAST_WIDTH, WIDTH);
    double tallest = fi_max(ceiling - FI_PANEL_MARGIN, TITLE_HEIGHT + FIELD_HEIGHT + 2 * INSET);
    for (size_t i = 0;; i++) {
        const fi_device *other = input->devices.items[i];
        if (other != device && (!fi_device_is_panel(other) || !fi_device_shows(other) || has_area(other))) continue;
        double size = fi_min(natural_height(other), tallest);
        if (top < ceiling && top - size < FI_PANEL_MARGIN) {
            right -= across + GAP;
            top = ceiling;
        }
        if (other == device) return (ficus_box){right - across, right, top - size, top};
        top -= size + GAP;
    }
}

fi_panel fi_lay_out_panel(const fi_input *input, const fi_device *device) {
    ficus_surface surface = fi_input_surface(input);
    double scale = surface.scale;
    ficus_box area = device->settings.area;
    fi_panel panel = {.card = {area.xmin / scale, area.xmax / scale, area.ymin / scale, area.ymax / scale}};
    if (has_area(device))
        panel.card.ymin = fi_max(panel.card.ymin, panel.card.ymax - natural_height(device));
    else
        panel.card = stacked_card(input, device, surface.width / scale, surface.height / scale);

    ficus_box card = panel.card;
    double top = card.ymax - INSET, bottom = card.ymin + INSET;
    double split = top - bottom < TITLE_HEIGHT + SLIDER_HEIGHT ? top : top - title_height(device);
    panel.title = (ficus_box){card.xmin + FI_PANEL_PADDING, card.xmax - FI_PANEL_PADDING, split, top};
    panel.body = (ficus_box){card.xmin + INSET, card.xmax - INSET, bottom, split};
    panel.rows = (int)fi_clamp(floor((split - bottom) / ROW_HEIGHT + 0.01), 1, (double)device->settings.choices.count);
    return panel;
}

ficus_box fi_slider_track(const fi_panel *panel) {
    double middle = (panel->body.ymin + panel->body.ymax) / 2;
    double left = panel->body.xmin + FI_PANEL_PADDING;
    return (ficus_box){left, fi_max(left + 1, panel->body.xmax - FI_PANEL_PADDING), middle - 2, middle + 2};
}

ficus_box fi_menu_row(const fi_panel *panel, int row) {
    double height = (panel->body.ymax - panel->body.ymin) / panel->rows, top = panel->body.ymax - row * height;
    return (ficus_box){panel->body.xmin, panel->body.xmax, top - height, top};
}

int fi_menu_offset(const fi_panel *panel, const fi_device *menu) {
    return (int)fi_clamp(menu->first_shown, 0, (double)menu->settings.choices.count - panel->rows);
}

fi_device *fi_panel_at_pointer(const fi_input *input) {
    if (!input->pointer.inside) return NULL;
    double scale = fi_input_surface(input).scale, x = input->pointer.x / scale, y = input->pointer.y / scale;
    for (size_t i = input->devices.count; i-- > 0;) {
        fi_device *device = input->devices.items[i];
        if (!fi_device_is_panel(device) || !fi_device_shows(device)) continue;
        ficus_box card = fi_lay_out_panel(input, device).card;
        if (x >= card.xmin && x <= card.xmax && y >= card.ymin && y <= card.ymax) return device;
    }
    return NULL;
}
