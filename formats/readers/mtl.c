#include "formats/readers/mtl.h"

#include "base/file.h"
#include "formats/readers/companion.h"

#include <limits.h>

// The scopes of names. A material's `number` is its index plus 1, under its own name and under that in lower case.
enum { MATERIAL, LOWER_CASE_MATERIAL, IMAGE, CLAMPED_IMAGE, LIBRARY };

// A material while its statements are being read.
typedef struct definition {
    fi_reader *reader;
    fi_obj_materials *materials;
    fi_word name, color_map, opacity_map;
    fi_obj_material material;
    fi_image_record sampling;
} definition;

// Leaves alone those of the numbers that are not there.
static void scan_option_numbers(fi_scanner *scanner, double numbers[3]) {
    fi_scanner ahead = *scanner;
    double number;
    for (int i = 0; i < 3 && fi_parse_number(fi_scan_word(&ahead), &number) && !fi_line_is_over(&ahead); i++) {
        numbers[i] = number;
        *scanner = ahead;
    }
}

// The file's name comes after the options, each of which has a word or up to three numbers.
static fi_word scan_map(fi_reader *reader, fi_scanner *scanner, fi_image_record *sampling, fi_uv_map *uv_map) {
    for (;;) {
        fi_scanner ahead = *scanner;
        fi_word option = fi_scan_word(&ahead);
        if (fi_word_is_among(option, "-clamp -blendu -blendv -cc -imfchan -type -colorspace")) {
            bool is_on = fi_word_is(fi_scan_word(&ahead), "on");
            if (fi_word_is(option, "-clamp")) sampling->clamp = is_on;
        } else if (fi_word_is_among(option, "-s -o -t -mm -bm -boost -texres")) {
            bool is_scale = fi_word_is(option, "-s"), is_range = fi_word_is(option, "-mm");
            double n[3] = {is_scale, is_scale || is_range, 0};
            scan_option_numbers(&ahead, n);
            if (is_scale) uv_map->scale = (ficus_uv){n[0], n[1]};
            if (fi_word_is(option, "-o")) uv_map->offset = (ficus_uv){n[0], n[1]};
            if (reader && (is_range || fi_word_is(option, "-t")) && (n[0] != 0 || n[1] != is_range))
                fi_send_warning(reader, "the map option %.*s is left out", FI_SHOW(option));
        } else {
            scanner->comments = false; // a file's name may have a word that begins with #
            fi_word name = fi_scan_rest(scanner);
            scanner->comments = true;
            return name;
        }
        *scanner = ahead;
    }
}

static ficus_status read_color(definition *d, fi_scanner *scanner) {
    fi_scanner ahead = *scanner;
    fi_word form = fi_scan_word(&ahead);
    if (fi_word_is_among(form, "spectral xyz")) {
        fi_send_warning(d->reader, "the %.*s color of material \"%.*s\" is left out", FI_SHOW(form), FI_SHOW(d->name));
        return FICUS_OK;
    }
    ficus_rgba color = d->material.look.color;
    FI_TRY(fi_scan_number(scanner, &color.r));
    color.g = color.b = color.r;
    if (!fi_line_is_over(scanner)) FI_TRY(fi_scan_number(scanner, &color.g));
    if (!fi_line_is_over(scanner)) FI_TRY(fi_scan_number(scanner, &color.b));
    d->material.look.color = fi_clamp_color(color);
    return FICUS_OK;
}

// Writers disagree on which way `d` and `Tr` run, but none means a material to be invisible. `d` goes first.
static void read_opacity(definition *d, fi_scanner *scanner, bool is_transparency) {
    fi_word word = fi_scan_word(scanner);
    double value, *opacity = &d->material.look.color.a;
    if (fi_word_is(word, "-halo")) word = fi_scan_word(scanner);
    if (!fi_parse_number(word, &value) || value <= 0 || value >= 1) return;
    if (!is_transparency || *opacity == 1) *opacity = is_transparency ? 1 - value : value;
}

static ficus_status read_statement(definition *d, fi_scanner *scanner) {
    fi_word keyword = fi_scan_word(scanner);
    if (fi_word_is(keyword, "kd")) return read_color(d, scanner);
    if (fi_word_is_among(keyword, "d tr")) read_opacity(d, scanner, fi_word_is(keyword, "tr"));
    if (fi_word_is(keyword, "map_kd")) d->color_map = scan_map(d->reader, scanner, &d->sampling, &d->material.uv_map);
    if (fi_word_is(keyword, "map_d")) d->opacity_map = scan_map(NULL, scanner, &(fi_image_record){0}, &(fi_uv_map){0});
    if (fi_word_is_among(keyword, "disp map_disp decal"))
        fi_send_warning(d->reader, "the %.*s map of material \"%.*s\" is left out", FI_SHOW(keyword), FI_SHOW(d->name));
    return FICUS_OK;
}

// Maya writes a black color where it means the map to replace it.
static ficus_status apply_color_map(definition *d) {
    fi_named *image;
    FI_TRY(fi_look_up(&d->materials->names, d->sampling.clamp ? CLAMPED_IMAGE : IMAGE, d->color_map, &image));
    if (image->count++ == 0) image->number = fi_send_image_file(d->reader, image->name, image->length, d->sampling);
    ficus_rgba *color = &d->material.look.color;
    d->material.look.image = image->number;
    if (color->r + color->g + color->b == 0) *color = (ficus_rgba){1, 1, 1, color->a};
    return FICUS_OK;
}

static ficus_status find_lower_case(fi_obj_materials *materials, fi_word name, fi_named **entry) {
    char lower[FI_NAME_SIZE];
    size_t length = name.length < sizeof lower ? name.length : sizeof lower;
    for (size_t i = 0; i < length; i++) lower[i] = fi_to_lower(name.text[i]);
    return fi_look_up(&materials->names, LOWER_CASE_MATERIAL, (fi_word){lower, length}, entry);
}

static ficus_status finish_definition(definition *d) {
    if (!d->name.text) return FICUS_OK;
    if (d->color_map.length) FI_TRY(apply_color_map(d));
    if (d->opacity_map.length && !fi_same_words(d->opacity_map, d->color_map))
        fi_send_warning(d->reader, "the opacity map of material \"%.*s\" is left out", FI_SHOW(d->name));
    fi_named *exact, *lower;
    FI_TRY(fi_look_up(&d->materials->names, MATERIAL, d->name, &exact));
    FI_TRY(find_lower_case(d->materials, d->name, &lower));
    FI_TRY(fi_push(&d->materials->defined, d->material));
    exact->number = lower->number = (uint32_t)d->materials->defined.count;
    return FICUS_OK;
}

// A statement that is not understood costs only itself.
static ficus_status read_definitions(fi_reader *reader, fi_scanner *scanner, fi_obj_materials *materials) {
    definition d = {0};
    for (; fi_seek_word(scanner); fi_next_line(scanner)) {
        fi_scanner ahead = *scanner;
        ahead.comments = false;
        if (fi_word_is(fi_scan_word(&ahead), "newmtl")) {
            FI_TRY(finish_definition(&d));
            d = (definition){reader, materials, fi_unquoted(fi_scan_rest(&ahead)),
                             .material = {fi_colored((ficus_rgba){1, 1, 1, 1}), FI_SAME_UVS}};
        } else if (d.name.text && read_statement(&d, scanner) != FICUS_OK) {
            fi_send_warning(reader, "material \"%.*s\", %s", FI_SHOW(d.name), ficus_last_error());
        }
    }
    return finish_definition(&d);
}

ficus_status fi_read_mtl(fi_reader *reader, ficus_bytes contents, fi_obj_materials *materials) {
    fi_scanner scanner;
    FI_TRY(fi_open_scanner(&scanner, NULL, contents));
    scanner.comments = true;
    ficus_status status = read_definitions(reader, &scanner, materials);
    fi_close_scanner(&scanner);
    return status;
}

static ficus_status read_library(fi_reader *reader, fi_word name, fi_obj_materials *materials, bool *found) {
    char path[FI_PATH_SIZE];
    *found = fi_find_companion(reader, name, path);
    if (!*found) return FICUS_OK;
    fi_named *library;
    FI_TRY(fi_look_up(&materials->names, LIBRARY, fi_word_of(path), &library));
    if (library->count++) return FICUS_OK;
    ficus_bytes contents;
    ficus_status status = fi_read_file(path, INT_MAX, &contents);
    if (status == FICUS_OK) {
        const char *model_path = reader->path; // a library names its images from its own folder
        reader->path = path;
        reader->outer_path = model_path;
        status = fi_read_mtl(reader, contents, materials);
        reader->path = model_path;
        reader->outer_path = NULL;
        ficus_free(contents.items);
    }
    if (status == FICUS_ERROR_MEMORY) return status;
    if (status != FICUS_OK) fi_send_warning(reader, "\"%s\", %s", fi_file_name(path), ficus_last_error());
    return FICUS_OK;
}

// The next name of a line, which has spaces in it only if it is in quotes.
static fi_word scan_library_name(fi_scanner *line) {
    fi_word name = fi_scan_word(line);
    while (*name.text == '"' && (name.length == 1 || name.text[name.length - 1] != '"') && fi_scan_word(line).length)
        name.length = (size_t)(line->at - name.text);
    return name;
}

// The line is one name with spaces in it, or several names, or the name that the library had before both were renamed.
ficus_status fi_read_libraries(fi_reader *reader, fi_scanner *line, fi_obj_materials *materials) {
    fi_scanner names = *line;
    fi_word whole = fi_scan_rest(line), missing = {0};
    bool found, found_some = false;
    FI_TRY(read_library(reader, whole, materials, &found));
    if (found) return FICUS_OK;
    while (!fi_line_is_over(&names)) {
        fi_word name = scan_library_name(&names);
        FI_TRY(read_library(reader, name, materials, &found));
        found_some |= found;
        if (!found) missing = name;
    }
    if (!found_some) {
        char twin[FI_PATH_SIZE];
        const char *own = fi_file_name(reader->path), *dot = strrchr(own, '.');
        snprintf(twin, sizeof twin, "%.*s.mtl", (int)(dot ? dot - own : 0), own);
        FI_TRY(read_library(reader, fi_word_of(twin), materials, &found));
        missing = found ? (fi_word){0} : whole;
    }
    if (missing.length) fi_send_warning(reader, "material library \"%.*s\" is missing", FI_SHOW(fi_unquoted(missing)));
    materials->lacks_library |= missing.length > 0;
    return FICUS_OK;
}

ficus_status fi_find_material(fi_reader *reader, fi_obj_materials *materials, fi_word name, fi_obj_material *material) {
    fi_named *exact, *lower;
    name = fi_unquoted(name);
    FI_TRY(fi_look_up(&materials->names, MATERIAL, name, &exact));
    FI_TRY(find_lower_case(materials, name, &lower));
    uint32_t number = exact->number ? exact->number : lower->number;
    *material = number ? materials->defined.items[number - 1] : (fi_obj_material){FI_NO_LOOK, FI_SAME_UVS};
    bool means_none = name.length == 0 || fi_word_is_among(name, "(null) none default");
    if (!number && materials->defined.count && !materials->lacks_library && !means_none && exact->count++ == 0)
        fi_send_warning(reader, "material \"%.*s\" is not in its library", FI_SHOW(name));
    return FICUS_OK;
}

void fi_free_materials(fi_obj_materials *materials) {
    fi_free_names(&materials->names);
    free(materials->defined.items);
}
