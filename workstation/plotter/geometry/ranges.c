#include "workstation/plotter/geometry/ranges.h"

#include <string.h>

ficus_status fi_ranges_reset(fi_ranges *ranges) {
    ranges->count = 0;
    return fi_push(ranges, (fi_range){0, 1});
}

static size_t first_ending_after(const fi_ranges *ranges, double t) {
    size_t low = 0, high = ranges->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (ranges->items[middle].high > t)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

bool fi_ranges_meet(const fi_ranges *ranges, fi_range range) {
    size_t first = first_ending_after(ranges, range.low);
    return first < ranges->count && ranges->items[first].low < range.high;
}

ficus_status fi_ranges_remove(fi_ranges *ranges, fi_range range) {
    size_t first = first_ending_after(ranges, range.low), end = first, kept = 0;
    while (end < ranges->count && ranges->items[end].low < range.high) end++;
    if (end == first || !(range.low < range.high)) return FICUS_OK;
    fi_range stubs[2];
    if (ranges->items[first].low < range.low) stubs[kept++] = (fi_range){ranges->items[first].low, range.low};
    if (ranges->items[end - 1].high > range.high) stubs[kept++] = (fi_range){range.high, ranges->items[end - 1].high};
    FI_TRY(fi_reserve(ranges, ranges->count + 1));
    memmove(ranges->items + first + kept, ranges->items + end, (ranges->count - end) * sizeof(fi_range));
    memcpy(ranges->items + first, stubs, kept * sizeof(fi_range));
    ranges->count = ranges->count - (end - first) + kept;
    return FICUS_OK;
}
