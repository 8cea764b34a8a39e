// STL, binary and text. The normals in the file are ignored: many writers leave them zero, and the corners say it all.
#include "formats/readers/group.h"
#include "formats/readers/scanner.h"

#include <string.h>

enum { TITLE_SIZE = 80, HEADER_SIZE = 84, FACETS_BETWEEN_REPORTS = 4096 };

// A binary facet is a normal and three corners, each of three floats, and then 16 bits that may hold a color.
enum { VECTOR_SIZE = 12, COLOR_AT = 48, FACET_SIZE = 50, COLOR_FLAG = 0x8000 };

typedef FI_ARRAY(ficus_point) point_list;

// Magics writes "COLOR=" and a default color in the title, and clears the flag of a facet with its own, red lowest.
// VisCAM and SolidView set the flag, and put blue lowest.
static fi_stream_material facet_material(const uint8_t *magics_color, unsigned bits) {
    double low = (bits & 31) / 31.0, middle = (bits >> 5 & 31) / 31.0, high = (bits >> 10 & 31) / 31.0;
    if (!magics_color) return fi_colored((ficus_rgba){high, middle, low, 1});
    if (bits && !(bits & COLOR_FLAG)) return fi_colored((ficus_rgba){low, middle, high, 1});
    return fi_colored((ficus_rgba){magics_color[0] / 255.0, magics_color[1] / 255.0, magics_color[2] / 255.0, 1});
}

static const uint8_t *find_magics_color(const uint8_t *title) {
    const size_t key_size = strlen("COLOR="), color_size = 4;
    for (size_t i = 0; i + key_size + color_size <= TITLE_SIZE; i++)
        if (memcmp(title + i, "COLOR=", key_size) == 0) return title + i + key_size;
    return NULL;
}

static unsigned color_bits(const uint8_t *facets, size_t index) {
    return (unsigned)fi_load_bits(facets + index * FACET_SIZE + COLOR_AT, 2, false);
}

static ficus_point load_point(const uint8_t *xyz) {
    return (ficus_point){fi_load_real(xyz, 4, false), fi_load_real(xyz + 4, 4, false), fi_load_real(xyz + 8, 4, false)};
}

static ficus_status read_binary(fi_reader *reader, const uint8_t *bytes, size_t count) {
    const uint8_t *magics_color = find_magics_color(bytes), *facets = bytes + HEADER_SIZE;
    // Most files that have colors have just one, which then belongs to the mesh and not to its corners.
    unsigned first_bits = count ? color_bits(facets, 0) : 0;
    bool is_uniform = magics_color || first_bits & COLOR_FLAG;
    for (size_t i = 1; i < count && is_uniform; i++) is_uniform = color_bits(facets, i) == first_bits;
    fi_group *group;
    FI_TRY(fi_group_for(reader, FI_ROOT, is_uniform ? facet_material(magics_color, first_bits) : FI_NO_LOOK, &group));

    for (size_t i = 0; i < count; i++) {
        ficus_point points[3];
        for (size_t k = 0; k < 3; k++) points[k] = load_point(facets + i * FACET_SIZE + (k + 1) * VECTOR_SIZE);
        unsigned bits = color_bits(facets, i);
        if (!is_uniform && (magics_color || bits & COLOR_FLAG)) {
            fi_stream_material material = facet_material(magics_color, bits);
            fi_face_corner corners[3];
            for (size_t k = 0; k < 3; k++) corners[k] = (fi_face_corner){.point = points[k], .look = material};
            FI_TRY(fi_add_face(group, corners, 3));
        } else {
            FI_TRY(fi_add_plain_face(group, points, 3));
        }
        if (i % FACETS_BETWEEN_REPORTS == 0) fi_send_progress(reader, (double)i / (double)count);
    }
    return FICUS_OK;
}

// Some writers pad the file, and some never go back to fill in the count.
static ficus_status read_miscounted(fi_reader *reader, const uint8_t *bytes, size_t stated, size_t room) {
    if (stated > room)
        return fi_fail(FICUS_ERROR_FORMAT, "it is cut short or not STL: it states %zu facets and has room for %zu",
                       stated, room);
    bool is_padding = true;
    for (size_t at = stated * FACET_SIZE; at < room * FACET_SIZE && is_padding; at++)
        is_padding = bytes[HEADER_SIZE + at] <= ' ';
    if (stated && !is_padding)
        fi_send_warning(reader, "it states %zu facets and has room for %zu; what follows them is left out", stated,
                        room);
    return read_binary(reader, bytes, stated ? stated : room);
}

static fi_word next_word(fi_scanner *scanner) {
    fi_seek_word(scanner);
    return fi_scan_word(scanner);
}

static ficus_status read_facet(fi_scanner *scanner, point_list *corners) {
    fi_word word = next_word(scanner);
    if (fi_word_is(word, "normal"))
        for (int i = 0; i < 4 && !fi_word_is(word, "outer"); i++) word = next_word(scanner);
    if (!fi_word_is(word, "outer") || !fi_word_is(word = next_word(scanner), "loop"))
        return fi_unexpected(scanner, word, "\"outer loop\"");
    corners->count = 0;
    while (fi_word_is(word = next_word(scanner), "vertex")) {
        ficus_point corner;
        FI_TRY(fi_scan_xyz(scanner, &corner.x, &corner.y, &corner.z));
        FI_TRY(fi_push(corners, corner));
    }
    if (corners->count < 3) return fi_unexpected(scanner, word, "\"vertex\"");
    if (!fi_word_is(word, "endloop")) return fi_unexpected(scanner, word, "\"endloop\"");
    return fi_word_is(word = next_word(scanner), "endfacet") ? FICUS_OK : fi_unexpected(scanner, word, "\"endfacet\"");
}

static ficus_status read_solid(fi_reader *reader, fi_scanner *scanner, point_list *corners) {
    fi_word word = fi_scan_word(scanner);
    if (!fi_word_is(word, "solid")) return fi_unexpected(scanner, word, "\"solid\"");
    fi_word name = fi_scan_rest(scanner);
    fi_group *group;
    FI_TRY(fi_group_for(reader, fi_send_child(reader, FI_ROOT, name.text, name.length), FI_NO_LOOK, &group));
    while (fi_word_is(word = next_word(scanner), "facet")) {
        FI_TRY(read_facet(scanner, corners));
        FI_TRY(fi_add_plain_face(group, corners->items, corners->count));
    }
    if (!fi_word_is(word, "endsolid") && !fi_word_is(word, "end"))
        return fi_unexpected(scanner, word, "\"facet\" or \"endsolid\"");
    fi_scan_rest(scanner);
    return FICUS_OK;
}

// Binary files may begin with "solid" too, but their count of facets holds a zero byte unless it is enormous.
static bool is_text(fi_scanner scanner) {
    size_t size = (size_t)(scanner.end - scanner.start);
    return size < HEADER_SIZE || (!memchr(scanner.start, 0, HEADER_SIZE) && fi_word_is(next_word(&scanner), "solid"));
}

ficus_status fi_read_stl(fi_reader *reader, ficus_bytes contents) {
    size_t room = 0, stated = 0;
    if (contents.count >= HEADER_SIZE) {
        room = (contents.count - HEADER_SIZE) / FACET_SIZE;
        stated = fi_load_bits(contents.items + TITLE_SIZE, 4, false);
        if (contents.count == HEADER_SIZE + stated * FACET_SIZE) return read_binary(reader, contents.items, stated);
    }
    fi_scanner scanner;
    ficus_status status = fi_open_scanner(&scanner, reader, contents);
    if (status == FICUS_OK && is_text(scanner)) {
        point_list corners = {0};
        while (status == FICUS_OK && fi_seek_word(&scanner)) status = read_solid(reader, &scanner, &corners);
        free(corners.items);
    } else if (contents.count >= HEADER_SIZE) {
        status = read_miscounted(reader, contents.items, stated, room);
    }
    fi_close_scanner(&scanner);
    return status;
}
