// ASPRS LAS, the format of laser surveys: versions 1.0 to 1.4 with point formats 0 to 10. Coordinates are 32-bit
// integers with a scale and an offset, which doubles hold to well below the scale.
#include "base/box.h"
#include "formats/readers/cloud.h"
#include "formats/readers/las_crs.h"
#include "formats/readers/scanner.h"

// Places in the header. Those from EXTENDED_RECORDS_AT on came with version 1.4.
enum {
    ENCODING_AT = 6,
    VERSION_AT = 24,
    HEADER_SIZE_AT = 94,
    POINTS_START_AT = 96,
    RECORD_COUNT_AT = 100,
    FORMAT_AT = 104,
    POINT_SIZE_AT = 105,
    POINT_COUNT_AT = 107,
    SCALES_AT = 131,
    OFFSETS_AT = 155,
    LEAST_HEADER_SIZE = 227,
    EXTENDED_RECORDS_AT = 235,
    EXTENDED_RECORD_COUNT_AT = 243,
    LONG_POINT_COUNT_AT = 247,
    LONG_HEADER_SIZE = 375,
};

enum { WKT_FLAG = 0x10, COMPRESSED_FLAGS = 0xc0 }; // in the encoding, and in the point format

// Places in the head of a variable-length record, whose length is followed by a description.
enum { OWNER_AT = 2, RECORD_ID_AT = 18, LENGTH_AT = 20, DESCRIPTION_SIZE = 32 };
enum { WKT_RECORD = 2112, GEO_KEYS_RECORD = 34735 };

// Places in a point of any format.
enum { INTENSITY_AT = 12, FLAGS_AT = 15 };

enum { POINTS_BETWEEN_REPORTS = 4096 };

static const double metre = 1000;           // in millimetres
static const double earth_radius = 6378137; // of WGS 84 at the equator, in metres
static const double earth_eccentricity_squared = 0.00669438;

typedef struct point_format {
    uint8_t size;
    uint8_t color_at;      // 0 for none
    uint8_t withheld_flag; // marks a point as deleted
} point_format;

static const point_format point_formats[] = {{20, 0, 0x80},  {28, 0, 0x80},  {26, 20, 0x80}, {34, 28, 0x80},
                                             {57, 0, 0x80},  {63, 28, 0x80}, {30, 0, 0x04},  {36, 30, 0x04},
                                             {38, 30, 0x04}, {59, 0, 0x04},  {67, 30, 0x04}};

typedef struct las_file {
    fi_reader *reader;
    ficus_bytes contents;
    size_t header_size;
    bool has_long_header;
    point_format format;
    size_t points_start, point_size, point_count;
    double scales[3], offsets[3];
    ficus_bytes wkt, geo_keys;
} las_file;

static uint64_t number_at(const las_file *file, size_t at, size_t size) {
    return fi_load_bits(file->contents.items + at, size, false);
}

static ficus_status count_points(las_file *file) {
    size_t end = file->contents.count;
    uint64_t stated = file->has_long_header ? number_at(file, LONG_POINT_COUNT_AT, 8) : 0;
    if (stated == 0) stated = number_at(file, POINT_COUNT_AT, 4);
    size_t room = (end - file->points_start) / file->point_size;
    if (stated > room)
        return fi_fail(FICUS_ERROR_FORMAT, "it is cut short: it states %llu points and has room for %zu",
                       (unsigned long long)stated, room);
    file->point_count = (size_t)stated;
    // From version 1.3 on, waveforms and other records may follow the points.
    if (stated < room && number_at(file, VERSION_AT + 1, 1) < 3)
        fi_send_warning(file->reader, "the header states %zu points, and the %zu that follow them are left out",
                        file->point_count, room - file->point_count);
    return FICUS_OK;
}

static ficus_status read_point_format(las_file *file) {
    unsigned format = (unsigned)number_at(file, FORMAT_AT, 1);
    if (format & COMPRESSED_FLAGS)
        return fi_fail(FICUS_ERROR_UNSUPPORTED,
                       "its points are compressed as LAZ, which is not read: decompress it to LAS with laszip or PDAL");
    if (format >= FI_COUNT(point_formats))
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "its point format is %u (expected 0 to 10)", format);
    file->format = point_formats[format];
    file->point_size = number_at(file, POINT_SIZE_AT, 2);
    if (file->point_size < file->format.size)
        return fi_fail(FICUS_ERROR_FORMAT, "its points have %zu bytes (expected at least %u for format %u)",
                       file->point_size, file->format.size, format);
    // In version 1.0 that bit belongs to the class.
    if (number_at(file, VERSION_AT + 1, 1) == 0) file->format.withheld_flag = 0;
    return FICUS_OK;
}

static ficus_status read_header(las_file *file) {
    const uint8_t *bytes = file->contents.items;
    size_t size = file->contents.count;
    if (size < 4 || memcmp(bytes, "LASF", 4) != 0)
        return fi_fail(FICUS_ERROR_FORMAT, "it is no LAS point cloud (expected it to begin with \"LASF\")");
    if (size < LEAST_HEADER_SIZE) return fi_fail(FICUS_ERROR_FORMAT, "it is cut short in its header");
    if (bytes[VERSION_AT] != 1 || bytes[VERSION_AT + 1] > 4)
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "it is LAS %u.%u (expected 1.0 to 1.4)", bytes[VERSION_AT],
                       bytes[VERSION_AT + 1]);
    FI_TRY(read_point_format(file));
    file->header_size = number_at(file, HEADER_SIZE_AT, 2);
    file->points_start = number_at(file, POINTS_START_AT, 4);
    if (file->header_size < LEAST_HEADER_SIZE || file->points_start < file->header_size || file->points_start > size)
        return fi_fail(FICUS_ERROR_FORMAT,
                       "it is damaged or cut short: its header ends at byte %zu and its points start at %zu, of %zu",
                       file->header_size, file->points_start, size);
    file->has_long_header = bytes[VERSION_AT + 1] == 4 && file->header_size >= LONG_HEADER_SIZE;
    for (size_t axis = 0; axis < 3; axis++) {
        double scale = fi_load_real(bytes + SCALES_AT + 8 * axis, 8, false);
        double offset = fi_load_real(bytes + OFFSETS_AT + 8 * axis, 8, false);
        if (scale == 0 || !isfinite(scale) || !isfinite(offset))
            return fi_fail(FICUS_ERROR_FORMAT,
                           "its %c has the scale %g and the offset %g (expected finite numbers, the first not 0)",
                           "xyz"[axis], scale, offset);
        file->scales[axis] = scale;
        file->offsets[axis] = offset;
    }
    return count_points(file);
}

// The lengths of variable-length records take 2 bytes before the points, and 8 after them.
static void find_crs_records(las_file *file, uint64_t at, uint64_t end, uint64_t count, size_t length_size) {
    size_t head_size = LENGTH_AT + length_size + DESCRIPTION_SIZE;
    for (; count > 0; count--) {
        bool has_head = at <= end && end - at >= head_size;
        uint64_t length = has_head ? number_at(file, at + LENGTH_AT, length_size) : 0;
        if (!has_head || length > end - at - head_size) {
            fi_send_warning(file->reader, "a variable-length record is damaged, so units that it states are left out");
            return;
        }
        const uint8_t *head = file->contents.items + at;
        if (memcmp(head + OWNER_AT, "LASF_Projection", sizeof "LASF_Projection") == 0) {
            uint64_t id = number_at(file, at + RECORD_ID_AT, 2);
            if (id == WKT_RECORD) file->wkt = (ficus_bytes){head + head_size, length};
            if (id == GEO_KEYS_RECORD) file->geo_keys = (ficus_bytes){head + head_size, length};
        }
        at += head_size + length;
    }
}

static bool says_anything(fi_crs_units units) {
    return units.horizontal > 0 || units.geographic;
}

// A file may describe its system in both ways. A flag says which counts, and the other fills in for it.
static fi_crs_units read_units(las_file *file) {
    find_crs_records(file, file->header_size, file->points_start, number_at(file, RECORD_COUNT_AT, 4), 2);
    if (file->has_long_header)
        find_crs_records(file, number_at(file, EXTENDED_RECORDS_AT, 8), file->contents.count,
                         number_at(file, EXTENDED_RECORD_COUNT_AT, 4), 8);
    fi_crs_units by_wkt = fi_units_of_wkt(file->wkt), by_keys = fi_units_of_geo_keys(file->geo_keys);
    bool prefers_wkt = number_at(file, ENCODING_AT, 2) & WKT_FLAG;
    return says_anything(by_wkt) && (prefers_wkt || !says_anything(by_keys)) ? by_wkt : by_keys;
}

static const uint8_t *point_at(const las_file *file, size_t index) {
    return file->contents.items + file->points_start + index * file->point_size;
}

// All the bits that any component has. Colors should take 16 bits, but many writers put in bytes, or nothing.
static unsigned color_bits(const las_file *file) {
    unsigned bits = 0;
    for (size_t i = 0; file->format.color_at && i < file->point_count && bits <= UINT8_MAX; i++)
        for (size_t k = 0; k < 3; k++)
            bits |= fi_load_bits(point_at(file, i) + file->format.color_at + 2 * k, 2, false);
    return bits;
}

static double coordinate(const las_file *file, const uint8_t *point, size_t axis) {
    return (int32_t)fi_load_bits(point + 4 * axis, 4, false) * file->scales[axis] + file->offsets[axis];
}

static ficus_status read_points(const las_file *file, fi_cloud *cloud) {
    unsigned bits = color_bits(file);
    // The high byte is right whether a writer widened bytes by 256 or by 257.
    size_t color_at = file->format.color_at + (bits > UINT8_MAX);
    FI_TRY(fi_reserve(&cloud->points, file->point_count));
    FI_TRY(bits ? fi_reserve(&cloud->colors, file->point_count) : fi_reserve(&cloud->intensities, file->point_count));
    for (size_t i = 0; i < file->point_count; i++) {
        const uint8_t *point = point_at(file, i), *color = point + color_at;
        if (i % POINTS_BETWEEN_REPORTS == 0) fi_send_progress(file->reader, (double)i / (double)file->point_count);
        if (point[FLAGS_AT] & file->format.withheld_flag) continue;
        cloud->points.items[cloud->points.count++] =
            (ficus_point){coordinate(file, point, 0), coordinate(file, point, 1), coordinate(file, point, 2)};
        if (bits)
            cloud->colors.items[cloud->colors.count++] = (ficus_rgba8){color[0], color[2], color[4], UINT8_MAX};
        else
            cloud->intensities.items[cloud->intensities.count++] = (float)fi_load_bits(point + INTENSITY_AT, 2, false);
    }
    if (cloud->points.count < file->point_count)
        fi_send_warning(file->reader, "%zu of %zu points are marked as withheld, and are left out",
                        file->point_count - cloud->points.count, file->point_count);
    return fi_shade_by_intensity(cloud);
}

// Degrees across and metres up would make a needle of any landscape. This is the equirectangular projection about the
// middle of the cloud, with the ellipsoid's radii of curvature there. False if the numbers cannot be degrees.
static bool project_to_metres(fi_reader *reader, fi_cloud *cloud) {
    ficus_box box = FI_EMPTY_BOX;
    for (size_t i = 0; i < cloud->points.count; i++) fi_box_add_point(&box, cloud->points.items[i]);
    if (fi_box_is_empty(&box) || box.xmin < -360 || box.xmax > 360 || box.ymin < -90 || box.ymax > 90) return false;
    ficus_point middle = fi_box_center(&box);
    double degree = M_PI / 180, sine = sin(middle.y * degree);
    double flattening = 1 - earth_eccentricity_squared * sine * sine, transverse = earth_radius / sqrt(flattening);
    double east = transverse * cos(middle.y * degree) * degree;
    double north = transverse * (1 - earth_eccentricity_squared) / flattening * degree;
    for (size_t i = 0; i < cloud->points.count; i++) {
        ficus_point *point = &cloud->points.items[i];
        point->x = (point->x - middle.x) * east;
        point->y = (point->y - middle.y) * north;
    }
    fi_send_warning(reader, "longitudes and latitudes are turned into metres east and north of %.7f, %.7f", middle.x,
                    middle.y);
    return true;
}

// Heights may have a unit of their own, and are brought to that of x and y.
static void apply_units(fi_reader *reader, fi_crs_units units, fi_cloud *cloud) {
    if (units.geographic) units.horizontal = project_to_metres(reader, cloud) ? metre : 0;
    reader->conventions.units = units.horizontal;
    reader->conventions.up = FICUS_UP_Z;
    if (units.horizontal == 0 || units.vertical == 0 || units.vertical == units.horizontal) return;
    for (size_t i = 0; i < cloud->points.count; i++) cloud->points.items[i].z *= units.vertical / units.horizontal;
}

ficus_status fi_read_las(fi_reader *reader, ficus_bytes contents) {
    las_file file = {reader, contents};
    FI_TRY(read_header(&file));
    fi_cloud cloud = {0};
    ficus_status status = read_points(&file, &cloud);
    if (status == FICUS_OK) {
        apply_units(reader, read_units(&file), &cloud);
        fi_send_cloud(reader, FI_ROOT, FI_NO_LOOK, &cloud);
    }
    fi_free_cloud(&cloud);
    return status;
}
