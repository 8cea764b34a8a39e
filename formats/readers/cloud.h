// A point cloud as a reader gathers it, and what the formats of scans have in common.
#ifndef FICUS_FORMATS_READERS_CLOUD_H
#define FICUS_FORMATS_READERS_CLOUD_H

#include "formats/readers/reader.h"

// A zeroed cloud is empty. Its colors and intensities are empty, or hold one item for each point.
typedef struct fi_cloud {
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(ficus_rgba8) colors;
    FI_ARRAY(float) intensities;
    size_t unmeasured; // points that were passed over because a coordinate is not finite
} fi_cloud;

// What stands for full strength among color components whose largest is given: 1, 255 or 65535. Formats often leave
// that open, and writers disregard it where they do not.
double fi_color_range(double largest, bool whole_numbers);

// Gives a cloud that has no colors shades of gray from its intensities, unless those are all alike.
ficus_status fi_shade_by_intensity(fi_cloud *cloud);

// Also warns of the points that were not measured.
void fi_send_cloud(fi_reader *reader, uint32_t part, fi_stream_material material, const fi_cloud *cloud);

void fi_free_cloud(fi_cloud *cloud);

#endif
