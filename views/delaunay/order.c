// A biased randomized insertion order (BRIO): Amenta, Choi and Rote, "Incremental Constructions con BRIO" (2003).
// Points are dealt at random into rounds of growing size, which keeps the expected number of flips linear. Each round
// follows a Hilbert curve, which keeps the walks short. The curve is split at medians, so clusters do not defeat it.
#include "views/delaunay/order.h"

#include "base/map.h"

enum {
    SMALLEST_ROUND = 16, // So few points are near enough to each other in any order.
    GROWTH = 4           // Each round multiplies the number of points by this.
};

// An axis, and which way to go along it.
typedef struct heading {
    bool is_y;
    double sign;
} heading;

static heading opposite(heading way) {
    return (heading){way.is_y, -way.sign};
}

static double progress(const fi_cdt_site *site, heading way) {
    return way.sign * (way.is_y ? site->place.y : site->place.x);
}

static void swap(fi_cdt_site *a, fi_cdt_site *b) {
    fi_cdt_site kept = *a;
    *a = *b;
    *b = kept;
}

// Moves the half of the sites that comes first along a heading to the front, by Hoare's quickselect.
static void split_at_median(fi_cdt_site *sites, size_t count, heading way) {
    ptrdiff_t low = 0, high = (ptrdiff_t)count - 1, middle = (ptrdiff_t)count / 2;
    while (low < high) {
        size_t chosen = fi_hash(((uint64_t)low << 32) + (uint64_t)high) % (size_t)(high - low + 1);
        double pivot = progress(&sites[low + (ptrdiff_t)chosen], way);
        ptrdiff_t front = low, back = high;
        while (front <= back) {
            while (progress(&sites[front], way) < pivot) front++;
            while (progress(&sites[back], way) > pivot) back--;
            if (front <= back) swap(&sites[front++], &sites[back--]);
        }
        if (back < middle) low = front;
        if (middle < front) high = back;
    }
}

static double extent(const fi_cdt_site *sites, size_t count, heading way) {
    double least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        double at = progress(&sites[i], way);
        least = at < least ? at : least;
        most = at > most ? at : most;
    }
    return most - least;
}

// Sorts the sites along a curve that ends up further `along`, and bulges `across` on its way.
static void sort_along_curve(fi_cdt_site *sites, size_t count, heading along, heading across) {
    if (count < 3) return;
    size_t half = count / 2, rest = count - half;
    double length = extent(sites, count, along), width = extent(sites, count, across);

    // A narrow strip is only halved. Splitting it lengthwise too would send the curve up and down it many times.
    if (length > 2 * width || width > 2 * length) {
        heading lengthwise = length > width ? along : across, crosswise = length > width ? across : along;
        split_at_median(sites, count, lengthwise);
        sort_along_curve(sites, half, lengthwise, crosswise);
        sort_along_curve(sites + half, rest, lengthwise, crosswise);
        return;
    }
    split_at_median(sites, count, along);
    split_at_median(sites, half, across);
    split_at_median(sites + half, rest, opposite(across));
    sort_along_curve(sites, half / 2, across, along);
    sort_along_curve(sites + half / 2, half - half / 2, along, across);
    sort_along_curve(sites + half, rest / 2, along, across);
    sort_along_curve(sites + half + rest / 2, rest - rest / 2, opposite(across), opposite(along));
}

void fi_order_sites(fi_cdt_site *sites, size_t count) {
    if (count <= SMALLEST_ROUND) return;
    for (size_t i = 1; i < count; i++) swap(&sites[i], &sites[fi_hash(i) % (i + 1)]);
    for (size_t end = count; end > SMALLEST_ROUND; end /= GROWTH)
        sort_along_curve(sites + end / GROWTH, end - end / GROWTH, (heading){false, 1}, (heading){true, 1});
}
