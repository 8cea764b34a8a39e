#include "formats/readers/mtl.h"

#include "base/file.h"
#include "formats/readers/image.h"

#include <limits.h>
#include <string.h>

enum { MATERIAL, IMAGE, CLAMPED_IMAGE, LIBRARY }; // scopes of names

// The file's name comes after options, each with a word or up to three numbers.
static ficus_status read_map(fi_reader *reader, fi_scanner *scanner, fi_names *materials, fi_stream_material *look) {
    fi_image_record sampling = {0};
    while (!fi_line_is_over(scanner) && *scanner->at == '-') {
        bool is_clamp = fi_word_is(fi_scan_word(scanner), "-clamp");
        if (fi_word_is(fi_scan_word(scanner), "on") && is_clamp) sampling.clamp = true;
        for (fi_scanner ahead = *scanner; fi_parse_number(fi_scan_word(&ahead), &(double){0});) *scanner = ahead;
    }
    fi_named *image;
    FI_TRY(fi_look_up(materials, sampling.clamp ? CLAMPED_IMAGE : IMAGE, fi_scan_rest(scanner), &image));
    if (!image->look.image) image->look.image = fi_send_image_file(reader, image->name, image->length, sampling);
    look->image = image->look.image;
    return FICUS_OK;
}

static ficus_status read_statement(fi_reader *reader, fi_scanner *scanner, fi_names *materials,
                                   fi_stream_material *look) {
    fi_word keyword = fi_scan_word(scanner);
    ficus_rgba color = look->color;
    if (fi_word_is(keyword, "kd")) {
        FI_TRY(fi_scan_number(scanner, &color.r));
        color.g = color.b = color.r;
        if (!fi_line_is_over(scanner)) FI_TRY(fi_scan_number(scanner, &color.g));
        if (!fi_line_is_over(scanner)) FI_TRY(fi_scan_number(scanner, &color.b));
    } else if (fi_word_is(keyword, "d") || fi_word_is(keyword, "tr")) {
        // Writers disagree on which way these run, but none means a material to be invisible.
        double value;
        if (!fi_parse_number(fi_scan_word(scanner), &value)) return FICUS_OK;
        if (value > 0 && value < 1) color.a = fi_word_is(keyword, "d") ? value : color.a < 1 ? color.a : 1 - value;
    } else {
        return fi_word_is(keyword, "map_kd") ? read_map(reader, scanner, materials, look) : FICUS_OK;
    }
    look->color = fi_clamp_color(color);
    return FICUS_OK;
}

ficus_status fi_read_mtl(fi_reader *reader, ficus_bytes contents, fi_names *materials) {
    fi_scanner scanner;
    FI_TRY(fi_open_scanner(&scanner, NULL, contents));
    scanner.comments = true;
    fi_named *material = NULL;
    ficus_status status = FICUS_OK;
    for (; status == FICUS_OK && fi_seek_word(&scanner); fi_next_line(&scanner)) {
        fi_scanner ahead = scanner;
        ahead.comments = false;
        if (fi_word_is(fi_scan_word(&ahead), "newmtl")) {
            status = fi_look_up(materials, MATERIAL, fi_scan_rest(&ahead), &material);
            if (status == FICUS_OK) material->look = fi_colored((ficus_rgba){1, 1, 1, 1});
        } else if (material) {
            status = read_statement(reader, &scanner, materials, &material->look);
        }
    }
    fi_close_scanner(&scanner);
    return status;
}

static ficus_status read_library(fi_reader *reader, fi_word name, fi_names *materials, bool *found) {
    fi_named *library;
    FI_TRY(fi_look_up(materials, LIBRARY, name, &library));
    char path[PATH_MAX];
    fi_path_beside(reader, name.text, name.length, path, sizeof path);
    ficus_bytes contents;
    if (!library->count && fi_read_file(path, INT_MAX, &contents) == FICUS_OK) {
        library->count = 1;
        ficus_status status = fi_read_mtl(reader, contents, materials);
        ficus_free(contents.items);
        if (status == FICUS_ERROR_MEMORY) return status;
        if (status != FICUS_OK) fi_send_warning(reader, "\"%s\", %s", fi_file_name(path), ficus_last_error());
    }
    *found |= library->count;
    return FICUS_OK;
}

// The line is one name with spaces in it, or several names, or the name that the library had before both were renamed.
ficus_status fi_read_libraries(fi_reader *reader, fi_scanner *line, fi_names *materials) {
    fi_scanner words = *line;
    fi_word whole = fi_scan_rest(line);
    bool found = false;
    FI_TRY(read_library(reader, whole, materials, &found));
    if (found) return FICUS_OK;
    while (!fi_line_is_over(&words)) FI_TRY(read_library(reader, fi_scan_word(&words), materials, &found));
    if (found) return FICUS_OK;

    char twin[PATH_MAX];
    const char *own = fi_file_name(reader->path), *dot = strrchr(own, '.');
    snprintf(twin, sizeof twin, "%.*s.mtl", (int)(dot ? dot - own : 0), own);
    FI_TRY(read_library(reader, (fi_word){twin, strlen(twin)}, materials, &found));
    if (!found) fi_send_warning(reader, "material library \"%.*s\" is missing", FI_SHOW(whole));
    return FICUS_OK;
}

ficus_status fi_find_material(fi_names *materials, fi_word name, fi_named **material) {
    return fi_look_up(materials, MATERIAL, name, material);
}
