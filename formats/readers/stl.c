// STL, binary and text. The normals in the file are ignored: many writers leave them zero, and the corners say it all.
#include "formats/readers/group.h"
#include "formats/readers/scanner.h"

#include <string.h>

enum { TITLE_SIZE = 80, HEADER_SIZE = 84, FACET_SIZE = 50, COLOR_FLAG = 0x8000 };

// Magics writes "COLOR=" and a default color in the title, and clears the flag of a facet with its own, red lowest.
// VisCAM and SolidView set the flag, and put blue lowest.
static fi_stream_material facet_look(const uint8_t *magics_color, unsigned bits) {
    double low = (bits & 31) / 31.0, middle = (bits >> 5 & 31) / 31.0, high = (bits >> 10 & 31) / 31.0;
    if (!magics_color) return bits & COLOR_FLAG ? fi_colored((ficus_rgba){high, middle, low, 1}) : FI_NO_LOOK;
    if (bits && !(bits & COLOR_FLAG)) return fi_colored((ficus_rgba){low, middle, high, 1});
    return fi_colored((ficus_rgba){magics_color[0] / 255.0, magics_color[1] / 255.0, magics_color[2] / 255.0, 1});
}

static ficus_status read_binary(fi_reader *reader, const uint8_t *bytes, size_t count) {
    const uint8_t *magics_color = NULL;
    for (size_t i = 0; i + 10 <= TITLE_SIZE; i++)
        if (memcmp(bytes + i, "COLOR=", 6) == 0) magics_color = bytes + i + 6;
    fi_group *group;
    FI_TRY(fi_group_for(reader, FI_ROOT, FI_NO_LOOK, &group));
    for (size_t i = 0; i < count; i++) {
        const uint8_t *facet = bytes + HEADER_SIZE + i * FACET_SIZE;
        fi_stream_material look = facet_look(magics_color, (unsigned)fi_load_bits(facet + 48, 2, false));
        fi_face_corner corners[3];
        for (size_t k = 0; k < 3; k++) {
            const uint8_t *xyz = facet + 12 + 12 * k;
            ficus_point point = {fi_load_real(xyz, 4, false), fi_load_real(xyz + 4, 4, false),
                                 fi_load_real(xyz + 8, 4, false)};
            corners[k] = (fi_face_corner){.point = point, .look = look};
        }
        FI_TRY(fi_add_face(group, corners, 3));
        fi_send_progress(reader, (double)i / (double)count);
    }
    return FICUS_OK;
}

static fi_word next_word(fi_scanner *scanner) {
    fi_seek_word(scanner);
    return fi_scan_word(scanner);
}

static ficus_status read_facet(fi_scanner *scanner, fi_corners *corners) {
    fi_word word = next_word(scanner);
    if (fi_word_is(word, "normal"))
        for (int i = 0; i < 4 && !fi_word_is(word, "outer"); i++) word = next_word(scanner);
    if (!fi_word_is(word, "outer") || !fi_word_is(word = next_word(scanner), "loop"))
        return fi_unexpected(scanner, word, "\"outer loop\"");
    corners->count = 0;
    while (fi_word_is(word = next_word(scanner), "vertex")) {
        fi_face_corner corner = {0};
        FI_TRY(fi_scan_xyz(scanner, &corner.point.x, &corner.point.y, &corner.point.z));
        FI_TRY(fi_push(corners, corner));
    }
    if (corners->count < 3) return fi_unexpected(scanner, word, "\"vertex\"");
    if (!fi_word_is(word, "endloop")) return fi_unexpected(scanner, word, "\"endloop\"");
    return fi_word_is(word = next_word(scanner), "endfacet") ? FICUS_OK : fi_unexpected(scanner, word, "\"endfacet\"");
}

static ficus_status read_solid(fi_reader *reader, fi_scanner *scanner, fi_corners *corners) {
    fi_word word = fi_scan_word(scanner);
    if (!fi_word_is(word, "solid")) return fi_unexpected(scanner, word, "\"solid\"");
    fi_word name = fi_scan_rest(scanner);
    fi_group *group;
    FI_TRY(fi_group_for(reader, fi_send_child(reader, FI_ROOT, name.text, name.length), FI_NO_LOOK, &group));
    while (fi_word_is(word = next_word(scanner), "facet")) {
        FI_TRY(read_facet(scanner, corners));
        FI_TRY(fi_add_face(group, corners->items, corners->count));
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
        fi_corners corners = {0};
        while (status == FICUS_OK && fi_seek_word(&scanner)) status = read_solid(reader, &scanner, &corners);
        free(corners.items);
    } else if (contents.count >= HEADER_SIZE) {
        // Some writers pad the file, and some never go back to fill in the count.
        status = stated <= room
                     ? read_binary(reader, contents.items, stated ? stated : room)
                     : fi_fail(FICUS_ERROR_FORMAT,
                               "it is cut short or not STL: it states %zu facets and has room for %zu", stated, room);
    }
    fi_close_scanner(&scanner);
    return status;
}
