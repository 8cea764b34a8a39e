#include "workstation/display/dirty_rects.h"

#include "views/arithmetic.h"

// Another pass over the picture costs about as much as this many pixels.
#define PIXELS_FOR_A_PASS 4096

static fi_rectangle around(fi_rectangle a, fi_rectangle b) {
    int x = fi_least(a.x, b.x), y = fi_least(a.y, b.y);
    return (fi_rectangle){x, y, fi_most(a.x + a.width, b.x + b.width) - x, fi_most(a.y + a.height, b.y + b.height) - y};
}

// The pixels that joining two adds.
static int waste(fi_rectangle a, fi_rectangle b) {
    fi_rectangle both = around(a, b);
    return both.width * both.height - a.width * a.height - b.width * b.height;
}

static int pixel_at(double place) {
    return (int)fi_clamp(place, 0, FICUS_MAX_SURFACE_SIDE);
}

// Joins the two that waste least, if that is cheap or there are too many.
static bool join_best_pair(fi_patches *patches) {
    fi_rectangle *items = patches->items, *first = items, *second = items + 1, *end = items + patches->count;
    for (fi_rectangle *a = items; a < end; a++)
        for (fi_rectangle *b = a + 1; b < end; b++)
            if (waste(*a, *b) < waste(*first, *second)) first = a, second = b;
    if (patches->count < FI_COUNT(patches->items) && waste(*first, *second) > PIXELS_FOR_A_PASS) return false;
    *first = around(*first, *second);
    *second = items[--patches->count];
    return true;
}

void fi_patches_add(fi_patches *patches, const ficus_box *box) {
    int x = pixel_at(box->xmin - 1), y = pixel_at(box->ymin - 1);
    patches->items[patches->count++] = (fi_rectangle){x, y, pixel_at(box->xmax + 2) - x, pixel_at(box->ymax + 2) - y};
    while (patches->count > 1 && join_best_pair(patches)) {
    }
}

fi_rectangle fi_patches_bounds(const fi_patches *patches) {
    fi_rectangle all = patches->count ? patches->items[0] : (fi_rectangle){0};
    for (size_t i = 1; i < patches->count; i++) all = around(all, patches->items[i]);
    return all;
}

fi_patches fi_patches_within(const fi_patches *patches, int width, int height) {
    fi_patches cut = {0};
    for (size_t i = 0; i < patches->count; i++) {
        fi_rectangle each = patches->items[i];
        each.width = fi_least(each.width, width - each.x), each.height = fi_least(each.height, height - each.y);
        if (each.width > 0 && each.height > 0) cut.items[cut.count++] = each;
    }
    return cut;
}
