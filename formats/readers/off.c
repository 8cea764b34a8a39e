// Geomview's Object File Format, with the ST, C and N prefixes and colors for faces.
#include "formats/readers/group.h"
#include "formats/readers/scanner.h"

#include <string.h>

typedef struct off_file {
    fi_scanner scanner;
    bool has_uvs, has_colors, has_normals;
    bool has_unread_numbers, has_indexed_colors;
    fi_corners vertices, face;
} off_file;

static bool take_prefix(fi_word *word, const char *prefix) {
    size_t length = strlen(prefix);
    if (word->length < length || memcmp(word->text, prefix, length) != 0) return false;
    *word = (fi_word){word->text + length, word->length - length};
    return true;
}

// The keyword is optional, and some writers leave no space after it.
static ficus_status read_keyword(off_file *file) {
    fi_seek_word(&file->scanner);
    fi_word keyword = fi_scan_word(&file->scanner), rest = keyword;
    file->has_uvs = take_prefix(&rest, "ST");
    file->has_colors = take_prefix(&rest, "C");
    file->has_normals = take_prefix(&rest, "N");
    if (!take_prefix(&rest, "OFF") && !fi_parse_number(keyword, &(double){0}))
        return fi_unexpected(&file->scanner, keyword, "\"OFF\", \"COFF\", \"NOFF\" or \"STOFF\"");
    file->scanner.at = rest.text;
    fi_seek_word(&file->scanner);
    fi_scanner ahead = file->scanner;
    if (fi_word_is(fi_scan_word(&ahead), "binary"))
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "binary OFF is not read (export OFF as text, or PLY)");
    return FICUS_OK;
}

// Whole numbers run to 255 and others to 1, but "1 0 0" is taken for red.
static fi_stream_material look_of(const double *numbers, size_t count) {
    if (count < 3) return FI_NO_LOOK;
    double top = 1;
    for (size_t i = 0; i < count; i++)
        if (numbers[i] > 1) top = 255;
    double opacity = count == 3 ? 1 : numbers[3] > 1 ? numbers[3] / top : numbers[3];
    return fi_colored((ficus_rgba){numbers[0] / top, numbers[1] / top, numbers[2] / top, opacity});
}

// Many writers give the vertices colors without the C prefix. Normals without their prefix would have negative numbers.
static bool is_color(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (numbers[i] < 0 || numbers[i] > 255) return false;
    return count >= 3;
}

static ficus_status read_numbers(fi_scanner *scanner, double *numbers, size_t most, size_t *count) {
    for (*count = 0; *count < most && !fi_line_is_over(scanner); ++*count)
        FI_TRY(fi_scan_number(scanner, &numbers[*count]));
    return FICUS_OK;
}

static ficus_status read_vertex(off_file *file) {
    fi_scanner *scanner = &file->scanner;
    fi_face_corner vertex = {0};
    fi_seek_word(scanner);
    FI_TRY(fi_scan_xyz(scanner, &vertex.point.x, &vertex.point.y, &vertex.point.z));
    if (file->has_normals) FI_TRY(fi_scan_xyz(scanner, &vertex.normal.x, &vertex.normal.y, &vertex.normal.z));
    double numbers[6];
    size_t count;
    FI_TRY(read_numbers(scanner, numbers, file->has_uvs ? 6 : 4, &count));
    if (file->has_uvs && count >= 2) {
        count -= 2;
        vertex.uv = (ficus_uv){numbers[count], numbers[count + 1]};
    }
    if (file->has_colors || is_color(numbers, count))
        vertex.look = look_of(numbers, count);
    else
        file->has_unread_numbers |= count > 0;
    fi_scan_rest(scanner);
    return fi_push(&file->vertices, vertex);
}

static ficus_status read_face(off_file *file, fi_group *group) {
    fi_scanner *scanner = &file->scanner;
    size_t size, index, count;
    fi_seek_word(scanner);
    FI_TRY(fi_scan_below(scanner, "a count of corners", UINT32_MAX, &size));
    for (file->face.count = 0; file->face.count < size;) {
        fi_seek_word(scanner);
        FI_TRY(fi_scan_below(scanner, "a vertex index", file->vertices.count, &index));
        FI_TRY(fi_push(&file->face, file->vertices.items[index]));
    }
    double color[4];
    FI_TRY(read_numbers(scanner, color, 4, &count));
    fi_scan_rest(scanner);
    file->has_indexed_colors |= count == 1;
    for (size_t i = 0; count >= 3 && i < size; i++) file->face.items[i].look = look_of(color, count);
    return fi_add_face(group, file->face.items, size);
}

static ficus_status read_all(fi_reader *reader, off_file *file) {
    size_t vertices, faces;
    FI_TRY(read_keyword(file));
    FI_TRY(fi_scan_below(&file->scanner, "a count of vertices", UINT32_MAX, &vertices));
    FI_TRY(fi_scan_below(&file->scanner, "a count of faces", UINT32_MAX, &faces));
    fi_scan_rest(&file->scanner);
    fi_group *group;
    FI_TRY(fi_group_for(reader, FI_ROOT, FI_NO_LOOK, &group));
    for (size_t i = 0; i < vertices; i++) FI_TRY(read_vertex(file));
    if (file->has_unread_numbers) {
        fi_send_warning(reader, "the numbers after the vertices' coordinates are not colors, and are left out");
        for (size_t i = 0; i < vertices; i++) file->vertices.items[i].look = FI_NO_LOOK;
    }
    for (size_t i = 0; i < faces; i++) FI_TRY(read_face(file, group));
    if (file->has_indexed_colors) fi_send_warning(reader, "colors given as indices into a color map are left out");
    for (size_t i = 0; faces == 0 && i < vertices; i++) FI_TRY(fi_add_point(group, &file->vertices.items[i]));
    return FICUS_OK;
}

ficus_status fi_read_off(fi_reader *reader, ficus_bytes contents) {
    off_file file = {0};
    FI_TRY(fi_open_scanner(&file.scanner, reader, contents));
    file.scanner.comments = true;
    ficus_status status = read_all(reader, &file);
    free(file.vertices.items);
    free(file.face.items);
    fi_close_scanner(&file.scanner);
    return status;
}
