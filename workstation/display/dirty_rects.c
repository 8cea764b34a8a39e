#include "workstation/display/dirty_rects.h"

#include "views/arithmetic.h"

#include <assert.h>

// Another pass over the picture costs about as much as this many pixels.
#define PIXELS_FOR_A_PASS 4096

static fi_rectangle around(fi_rectangle a, fi_rectangle b) {
    int x = fi_least(a.x, b.x), y = fi_least(a.y, b.y);
    return (fi_rectangle){x, y, fi_most(a.x + a.width, b.x + b.width) - x, fi_most(a.y + a.height, b.y + b.height) - y};
}

// Returns how many more pixels are redrawn if two rectangles are joined.
static int waste(fi_rectangle a, fi_rectangle b) {
    fi_rectangle both = around(a, b);
    return both.width * both.height - a.width * a.height - b.width * b.height;
}

static int pixel_at(double place) {
    return (int)fi_clamp(place, 0, FICUS_MAX_SURFACE_SIDE);
}

// Joins the two that waste least, if that is cheap or there are too many.
static bool join_best_pair(fi_dirty_rects *rects) {
    fi_rectangle *items = rects->items, *first = items, *second = items + 1, *end = items + rects->count;
    for (fi_rectangle *a = items; a < end; a++) {
        for (fi_rectangle *b = a + 1; b < end; b++) {
            if (waste(*a, *b) >= waste(*first, *second)) continue;
            first = a;
            second = b;
        }
    }
    if (rects->count < FI_COUNT(rects->items) && waste(*first, *second) > PIXELS_FOR_A_PASS) return false;
    *first = around(*first, *second);
    *second = items[--rects->count];
    return true;
}

void fi_dirty_rects_add(fi_dirty_rects *rects, const ficus_box *box) {
    assert(rects->count < FI_COUNT(rects->items));
    int x = pixel_at(box->xmin - 1), y = pixel_at(box->ymin - 1);
    rects->items[rects->count++] = (fi_rectangle){x, y, pixel_at(box->xmax + 2) - x, pixel_at(box->ymax + 2) - y};
    while (rects->count > 1 && join_best_pair(rects)) {
    }
}

fi_rectangle fi_dirty_rects_bounds(const fi_dirty_rects *rects) {
    fi_rectangle all = rects->count ? rects->items[0] : (fi_rectangle){0};
    for (size_t i = 1; i < rects->count; i++) all = around(all, rects->items[i]);
    return all;
}

fi_dirty_rects fi_dirty_rects_within(const fi_dirty_rects *rects, int width, int height) {
    fi_dirty_rects cut = {0};
    for (size_t i = 0; i < rects->count; i++) {
        fi_rectangle each = rects->items[i];
        each.width = fi_least(each.width, width - each.x);
        each.height = fi_least(each.height, height - each.y);
        if (each.width > 0 && each.height > 0) cut.items[cut.count++] = each;
    }
    return cut;
}
