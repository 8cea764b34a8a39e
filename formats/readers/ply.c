// The Stanford polygon format, as text or binary in either byte order: vertices, faces, strips and edges.
#include "formats/readers/group.h"
#include "formats/readers/image.h"
#include "formats/readers/scanner.h"

#include <math.h>

typedef struct number_type {
    const char *name, *other_name;
    size_t size;
    enum { SIGNED, UNSIGNED, REAL } kind;
} number_type;

static const number_type types[] = {
    {"char", "int8", 1, SIGNED},       {"uchar", "uint8", 1, UNSIGNED}, {"short", "int16", 2, SIGNED},
    {"ushort", "uint16", 2, UNSIGNED}, {"int", "int32", 4, SIGNED},     {"uint", "uint32", 4, UNSIGNED},
    {"float", "float32", 4, REAL},     {"double", "float64", 8, REAL},
};

typedef enum meaning {
    OTHER,
    X,
    Y,
    Z,
    NX,
    NY,
    NZ,
    U,
    V,
    RED,
    GREEN,
    BLUE,
    ALPHA,
    FROM,
    TO,
    INDICES,
    UVS,
    MEANINGS
} meaning;

static const struct {
    const char *name;
    meaning meaning;
} meanings[] = {
    {"x", X},
    {"y", Y},
    {"z", Z},
    {"nx", NX},
    {"ny", NY},
    {"nz", NZ},
    {"u", U},
    {"s", U},
    {"texture_u", U},
    {"v", V},
    {"t", V},
    {"texture_v", V},
    {"red", RED},
    {"diffuse_red", RED},
    {"green", GREEN},
    {"diffuse_green", GREEN},
    {"blue", BLUE},
    {"diffuse_blue", BLUE},
    {"alpha", ALPHA},
    {"vertex1", FROM},
    {"vertex2", TO},
    {"vertex_indices", INDICES},
    {"vertex_index", INDICES},
    {"texcoord", UVS},
};

typedef struct property {
    const number_type *type, *count_type; // only a list has the second
    meaning meaning;
} property;

typedef struct element {
    fi_word name;
    size_t count, first_property, end_property;
    bool has[MEANINGS];
} element;

typedef struct ply_file {
    fi_reader *reader;
    fi_scanner scanner;
    bool binary, big_endian, has_faces;
    fi_stream_material look;
    FI_ARRAY(element) elements;
    FI_ARRAY(property) properties;
    fi_corners vertices, face;

    double values[MEANINGS]; // of the item just read
    FI_ARRAY(double) indices, uvs;
} ply_file;

static ficus_status find_type(const ply_file *file, fi_word word, const number_type **type) {
    for (*type = types; *type < types + FI_COUNT(types); ++*type)
        if (fi_word_is(word, (*type)->name) || fi_word_is(word, (*type)->other_name)) return FICUS_OK;
    *type = types;
    return fi_unexpected(&file->scanner, word, "a type such as \"float\" or \"uchar\"");
}

static ficus_status read_property(ply_file *file) {
    if (file->elements.count == 0) return fi_fail_at(&file->scanner, "a property comes before any element");
    property added = {0};
    fi_word word = fi_scan_word(&file->scanner);
    if (fi_word_is(word, "list")) {
        FI_TRY(find_type(file, fi_scan_word(&file->scanner), &added.count_type));
        word = fi_scan_word(&file->scanner);
    }
    FI_TRY(find_type(file, word, &added.type));
    word = fi_scan_word(&file->scanner);
    for (size_t i = 0; i < FI_COUNT(meanings); i++)
        if (fi_word_is(word, meanings[i].name)) added.meaning = meanings[i].meaning;
    FI_TRY(fi_push(&file->properties, added));
    element *owner = &file->elements.items[file->elements.count - 1];
    owner->end_property++;
    owner->has[added.meaning] = true;
    return FICUS_OK;
}

static ficus_status read_header_line(ply_file *file, fi_word keyword) {
    fi_scanner *scanner = &file->scanner;
    if (fi_word_is(keyword, "property")) return read_property(file);
    fi_word word = fi_scan_word(scanner);
    if (fi_word_is(keyword, "element")) {
        element added = {word, 0, file->properties.count, file->properties.count, {0}};
        FI_TRY(fi_scan_below(scanner, "a count", UINT32_MAX, &added.count));
        return fi_push(&file->elements, added);
    }
    if (fi_word_is(keyword, "format")) {
        file->big_endian = fi_word_is(word, "binary_big_endian");
        file->binary = file->big_endian || fi_word_is(word, "binary_little_endian");
        if (!file->binary && !fi_word_is(word, "ascii"))
            return fi_unexpected(scanner, word, "\"ascii\", \"binary_little_endian\" or \"binary_big_endian\"");
    } else if (fi_word_is(keyword, "comment") && fi_word_is(word, "texturefile") && !file->look.image) {
        fi_word name = fi_scan_rest(scanner);
        file->look.image = fi_send_image_file(file->reader, name.text, name.length, (fi_image_record){0});
    }
    return FICUS_OK;
}

static ficus_status read_header(ply_file *file) {
    fi_scanner *scanner = &file->scanner;
    fi_seek_word(scanner);
    fi_word keyword = fi_scan_word(scanner);
    if (!fi_word_is(keyword, "ply")) return fi_unexpected(scanner, keyword, "\"ply\"");
    while (fi_next_line(scanner)) {
        keyword = fi_scan_word(scanner);
        if (fi_word_is(keyword, "end_header")) {
            fi_next_line(scanner);
            return FICUS_OK;
        }
        FI_TRY(read_header_line(file, keyword));
    }
    return fi_unexpected(scanner, (fi_word){0}, "\"end_header\"");
}

// Scanners write NaN for what they could not measure, which matters only in a coordinate or an index.
static ficus_status read_number(ply_file *file, const number_type *type, bool essential, double *value) {
    fi_scanner *scanner = &file->scanner;
    if (!file->binary) {
        if (!fi_seek_word(scanner) || essential) return fi_scan_number(scanner, value);
        if (!fi_parse_number(fi_scan_word(scanner), value)) *value = 0;
        return FICUS_OK;
    }
    if ((size_t)(scanner->end - scanner->at) < type->size)
        return fi_fail(FICUS_ERROR_FORMAT, "the file ends before the data that its header promises");
    if (type->kind == REAL) {
        *value = fi_load_real(scanner->at, type->size, file->big_endian);
        if (!essential && !isfinite(*value)) *value = 0;
    } else {
        double range = (double)(UINT64_C(1) << 8 * type->size);
        *value = (double)fi_load_bits(scanner->at, type->size, file->big_endian);
        if (type->kind == SIGNED && *value >= range / 2) *value -= range;
    }
    scanner->at += type->size;
    return FICUS_OK;
}

static ficus_status read_list(ply_file *file, const property *list) {
    double count, value;
    FI_TRY(read_number(file, list->count_type, true, &count));
    if (!fi_is_below(count, UINT32_MAX)) return fi_fail(FICUS_ERROR_FORMAT, "a list has the length %g", count);
    for (size_t i = 0; i < (size_t)count; i++) {
        FI_TRY(read_number(file, list->type, list->meaning == INDICES, &value));
        if (list->meaning == INDICES) FI_TRY(fi_push(&file->indices, value));
        if (list->meaning == UVS) FI_TRY(fi_push(&file->uvs, value));
    }
    return FICUS_OK;
}

static ficus_status read_item(ply_file *file, const element *kind) {
    file->indices.count = file->uvs.count = 0;
    for (size_t i = kind->first_property; i < kind->end_property; i++) {
        const property *next = &file->properties.items[i];
        meaning is = next->meaning;
        if (next->count_type) {
            FI_TRY(read_list(file, next));
            continue;
        }
        FI_TRY(read_number(file, next->type, (is >= X && is <= Z) || is == FROM || is == TO, &file->values[is]));
        if (is >= RED && is <= ALPHA && next->type->kind != REAL)
            file->values[is] /= next->type->size == 2 ? 65535 : 255;
    }
    if (file->binary || fi_line_is_over(&file->scanner)) return FICUS_OK;
    return fi_unexpected(&file->scanner, fi_scan_word(&file->scanner), "no more numbers than the header lists");
}

// Some writers give every vertex an alpha of 0 and mean nothing by it.
static fi_stream_material item_look(const ply_file *file, const element *kind) {
    const double *values = file->values;
    if (!kind->has[RED]) return FI_NO_LOOK;
    return fi_colored((ficus_rgba){values[RED], values[GREEN], values[BLUE], values[ALPHA] > 0 ? values[ALPHA] : 1});
}

static ficus_status add_corner(ply_file *file, const element *kind, double index) {
    if (!fi_is_below(index, file->vertices.count))
        return fi_fail(FICUS_ERROR_FORMAT, "a %.*s names vertex %g of %zu", FI_SHOW(kind->name), index,
                       file->vertices.count);
    fi_face_corner corner = file->vertices.items[(size_t)index];
    size_t uv = 2 * file->face.count;
    if (uv + 1 < file->uvs.count) corner.uv = (ficus_uv){file->uvs.items[uv], file->uvs.items[uv + 1]};
    if (kind->has[RED]) corner.look = item_look(file, kind);
    file->has_faces = true;
    return fi_push(&file->face, corner);
}

// An index of -1 begins a new strip.
static ficus_status add_strips(ply_file *file, const element *kind, fi_group *group) {
    const double *indices = file->indices.items;
    for (size_t i = 0, run = 0; i < file->indices.count; i++) {
        run = indices[i] == -1 ? 0 : run + 1;
        if (run < 3) continue;
        file->face.count = 0;
        FI_TRY(add_corner(file, kind, indices[run % 2 ? i - 2 : i - 1]));
        FI_TRY(add_corner(file, kind, indices[run % 2 ? i - 1 : i - 2]));
        FI_TRY(add_corner(file, kind, indices[i]));
        FI_TRY(fi_add_face(group, file->face.items, 3));
    }
    return FICUS_OK;
}

static ficus_status add_item(ply_file *file, const element *kind, fi_group *group) {
    const double *values = file->values;
    file->face.count = 0;
    if (fi_word_is(kind->name, "vertex"))
        return fi_push(&file->vertices, (fi_face_corner){{values[X], values[Y], values[Z]},
                                                         {values[NX], values[NY], values[NZ]},
                                                         {values[U], values[V]},
                                                         item_look(file, kind)});
    if (fi_word_is(kind->name, "tristrips")) return add_strips(file, kind, group);
    if (fi_word_is(kind->name, "face")) {
        for (size_t i = 0; i < file->indices.count; i++) FI_TRY(add_corner(file, kind, file->indices.items[i]));
    } else if (fi_word_is(kind->name, "edge") && kind->has[FROM] && kind->has[TO]) {
        FI_TRY(add_corner(file, kind, values[FROM]));
        FI_TRY(add_corner(file, kind, values[TO]));
        FI_TRY(fi_group_for(file->reader, FI_ROOT, file->face.items->look, &group));
    }
    return fi_add_face(group, file->face.items, file->face.count);
}

static ficus_status read_all(ply_file *file) {
    FI_TRY(read_header(file));
    fi_group *group;
    FI_TRY(fi_group_for(file->reader, FI_ROOT, file->look, &group));
    const fi_scanner *scanner = &file->scanner;
    for (size_t e = 0; e < file->elements.count; e++) {
        const element *kind = &file->elements.items[e];
        for (int i = 0; i < MEANINGS; i++) file->values[i] = 0;
        for (size_t i = 0; i < kind->count && kind->end_property > kind->first_property; i++) {
            FI_TRY(read_item(file, kind));
            FI_TRY(add_item(file, kind, group));
            fi_send_progress(file->reader,
                             (double)(scanner->at - scanner->start) / (double)(scanner->end - scanner->start));
        }
    }
    for (size_t i = 0; !file->has_faces && i < file->vertices.count; i++)
        FI_TRY(fi_add_point(group, &file->vertices.items[i]));
    return FICUS_OK;
}

ficus_status fi_read_ply(fi_reader *reader, ficus_bytes contents) {
    ply_file file = {.reader = reader};
    FI_TRY(fi_open_scanner(&file.scanner, NULL, contents));
    ficus_status status = read_all(&file);
    free(file.elements.items);
    free(file.properties.items);
    free(file.vertices.items);
    free(file.face.items);
    free(file.indices.items);
    free(file.uvs.items);
    fi_close_scanner(&file.scanner);
    return status;
}
