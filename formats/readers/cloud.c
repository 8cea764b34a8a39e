#include "formats/readers/cloud.h"

#include "base/rgba8.h"

#include <assert.h>
#include <math.h>

// Fractions may overshoot 1 a little, by rounding or in a bright light; no scan in bytes is as dark as this all over.
static const double largest_fraction = 2;

// Intensities take the grays between these, which both show on a black background and on a white one.
static const double darkest_gray = 0.2, lightest_gray = 0.92;

enum {
    INTENSITY_SAMPLES = 4096, // enough to find a percentile to within a fraction of a percent
    OUTLIER_PERCENT = 1,      // at each end; a few glints would otherwise leave all else dark
};

double fi_color_range(double largest, bool whole_numbers) {
    if (!whole_numbers && largest < largest_fraction) return 1;
    return largest <= UINT8_MAX ? UINT8_MAX : UINT16_MAX;
}

static int compare_floats(const void *first, const void *second) {
    float a = *(const float *)first, b = *(const float *)second;
    return (a > b) - (a < b);
}

// The range of most intensities or, when most are alike, of all.
static void find_range(const float *intensities, size_t count, double *low, double *high) {
    float samples[INTENSITY_SAMPLES];
    size_t taken = count < INTENSITY_SAMPLES ? count : INTENSITY_SAMPLES;
    // Even steps could keep time with the scanner's rows.
    for (size_t i = 0; i < taken; i++) samples[i] = intensities[taken == count ? i : fi_hash(i) % count];
    qsort(samples, taken, sizeof *samples, compare_floats);
    size_t outliers = taken * OUTLIER_PERCENT / 100;
    *low = samples[outliers];
    *high = samples[taken - 1 - outliers];
    if (*low < *high) return;
    for (size_t i = 0; i < count; i++) {
        *low = fi_min(*low, intensities[i]);
        *high = fi_max(*high, intensities[i]);
    }
}

ficus_status fi_shade_by_intensity(fi_cloud *cloud) {
    size_t count = cloud->intensities.count;
    if (cloud->colors.count || count == 0) return FICUS_OK;
    assert(count == cloud->points.count);
    float *intensities = cloud->intensities.items;
    for (size_t i = 0; i < count; i++)
        if (!isfinite(intensities[i])) intensities[i] = 0;
    double low, high;
    find_range(intensities, count, &low, &high);
    if (!(low < high)) return FICUS_OK;
    FI_TRY(fi_reserve(&cloud->colors, count));
    for (size_t i = 0; i < count; i++) {
        double share = fi_clamp((intensities[i] - low) / (high - low), 0, 1);
        uint8_t gray = fi_pack_component(darkest_gray + share * (lightest_gray - darkest_gray));
        cloud->colors.items[i] = (ficus_rgba8){gray, gray, gray, UINT8_MAX};
    }
    cloud->colors.count = count;
    return FICUS_OK;
}

void fi_send_cloud(fi_reader *reader, uint32_t part, fi_stream_material material, const fi_cloud *cloud) {
    assert(cloud->colors.count == 0 || cloud->colors.count == cloud->points.count);
    if (cloud->unmeasured)
        fi_send_warning(reader, "%zu of %zu points have coordinates that are not finite numbers, and are left out",
                        cloud->unmeasured, cloud->unmeasured + cloud->points.count);
    fi_send_point_cloud(
        reader, part, material,
        &(ficus_point_cloud){{cloud->points.items, cloud->points.count}, {cloud->colors.items, cloud->colors.count}});
}

void fi_free_cloud(fi_cloud *cloud) {
    free(cloud->points.items);
    free(cloud->colors.items);
    free(cloud->intensities.items);
    *cloud = (fi_cloud){0};
}
