// The 3D Manufacturing Format: the core, colors from the materials extension, and the production extension's parts in
// separate model files.
#include "formats/readers/group.h"
#include "formats/readers/names.h"
#include "views/arithmetic.h"

#include <expat.h>
#include <string.h>
#include <unzip.h>

// Expat 2.9 deprecates the function that counts in a long.
#if XML_MAJOR_VERSION == 2 && XML_MINOR_VERSION < 9
#define XML_GetCurrentLineNumber64 XML_GetCurrentLineNumber
#endif

enum { FILE_NAMES }; // the first scope of names; each model file has two more, for its objects and its colors

typedef struct package {
    fi_reader *reader;
    fi_names names;
    uint32_t scopes;
    FI_ARRAY(fi_stream_material) colors; // of all groups; a group's entry has the first of its own in `number`
    char root[256];
} package;

typedef struct document document;
typedef ficus_status element_function(document *d, const char *name, const char **attributes);

struct document {
    package *package;
    unzFile zip;
    XML_Parser parser;
    element_function *start;
    ficus_status status;
    bool is_root;
    uint32_t scope, part;
    fi_named *colors, *object_colors;
    fi_stream_material look; // of the object
    FI_ARRAY(ficus_point) vertices;
    fi_group *group;
};

// Expat puts the namespace and a space before a name.
static const char *local_name(const char *name) {
    const char *space = strrchr(name, ' ');
    return space ? space + 1 : name;
}

static fi_word attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (strcmp(local_name(attributes[0]), name) != 0) continue;
        fi_word value = {attributes[1] + strspn(attributes[1], " "), 0};
        for (value.length = strlen(value.text); value.length && value.text[value.length - 1] == ' ';) value.length--;
        return value;
    }
    return (fi_word){"", 0};
}

static ficus_status bad_attribute(const char *name, fi_word value, const char *expected) {
    return fi_fail(FICUS_ERROR_FORMAT, "%s is \"%.*s\" (expected %s)", name, FI_SHOW(value), expected);
}

static ficus_status number_attribute(const char **attributes, const char *name, double *number) {
    fi_word value = attribute(attributes, name);
    return fi_parse_number(value, number) ? FICUS_OK : bad_attribute(name, value, "a finite number");
}

static void on_start(void *context, const char *name, const char **attributes) {
    document *d = context;
    if (d->status == FICUS_OK) d->status = d->start(d, local_name(name), attributes);
    if (d->status != FICUS_OK) XML_StopParser(d->parser, false);
}

static ficus_status parse_open_file(document *d, const char *name, double size) {
    for (double done = 0;;) {
        enum { CHUNK = 1 << 16 };
        void *buffer = XML_GetBuffer(d->parser, CHUNK);
        if (!buffer) return fi_out_of_memory();
        int got = unzReadCurrentFile(d->zip, buffer, CHUNK);
        if (got < 0 || (got == 0 && unzCloseCurrentFile(d->zip) != UNZ_OK))
            return fi_fail(FICUS_ERROR_FORMAT, "%s is damaged", name);
        if (XML_ParseBuffer(d->parser, got, got == 0) != XML_STATUS_OK) {
            if (d->status == FICUS_OK)
                d->status = fi_fail(FICUS_ERROR_FORMAT, "%s", XML_ErrorString(XML_GetErrorCode(d->parser)));
            return fi_fail(d->status, "%s, line %lu: %s", name, (unsigned long)XML_GetCurrentLineNumber64(d->parser),
                           ficus_last_error());
        }
        if (got == 0) return FICUS_OK;
        done += got;
        if (d->scope) fi_send_progress(d->package->reader, fi_min(done / size, 1) * 0.9);
    }
}

// An archive can have one file open at a time, so each document opens its own.
static ficus_status parse(document *d, const char *name) {
    d->zip = unzOpen64(d->package->reader->path);
    d->parser = XML_ParserCreateNS(NULL, ' ');
    name += *name == '/';
    unz_file_info64 info;
    ficus_status status;
    if (!d->parser) {
        status = fi_out_of_memory();
    } else if (!d->zip) {
        status = fi_fail(FICUS_ERROR_FORMAT, "it is not a ZIP archive, or is cut short");
    } else if (unzLocateFile(d->zip, name, 2) != UNZ_OK || unzOpenCurrentFile(d->zip) != UNZ_OK ||
               unzGetCurrentFileInfo64(d->zip, &info, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK) {
        status = fi_fail(FICUS_ERROR_NOT_FOUND, "the archive has no %s", name);
    } else {
        XML_SetUserData(d->parser, d);
        XML_SetStartElementHandler(d->parser, on_start);
        status = parse_open_file(d, name, (double)info.uncompressed_size);
    }
    XML_ParserFree(d->parser);
    if (d->zip) unzClose(d->zip);
    free(d->vertices.items);
    return status;
}

static ficus_status read_units(document *d, fi_word unit) {
    static const struct {
        const char *name;
        double millimetres;
    } units[] = {{"", 1},        {"millimeter", 1}, {"micron", 0.001}, {"centimeter", 10},
                 {"inch", 25.4}, {"foot", 304.8},   {"meter", 1000}};
    for (size_t i = 0; i < FI_COUNT(units); i++) {
        if (!fi_word_is(unit, units[i].name)) continue;
        d->package->reader->conventions.units = units[i].millimetres;
        return FICUS_OK;
    }
    return bad_attribute("unit", unit, "micron, millimeter, centimeter, inch, foot or meter");
}

static ficus_status begin_colors(document *d, const char **attributes) {
    FI_TRY(fi_look_up(&d->package->names, d->scope + 1, attribute(attributes, "id"), &d->colors));
    d->colors->number = (uint32_t)d->package->colors.count;
    d->colors->count = 0;
    return FICUS_OK;
}

// Slicers write an alpha of 0 for materials that they mean to be seen.
static ficus_status add_color(document *d, fi_word text) {
    if (!d->colors) return FICUS_OK;
    fi_stream_material look = FI_NO_LOOK;
    if (*text.text == '#' && (text.length == 7 || text.length == 9)) {
        unsigned long bits = strtoul(text.text + 1, NULL, 16) << (text.length == 7 ? 8 : 0);
        look = fi_colored((ficus_rgba){(bits >> 24 & 255) / 255.0, (bits >> 16 & 255) / 255.0,
                                       (bits >> 8 & 255) / 255.0, bits & 255 ? (bits & 255) / 255.0 : 1});
    }
    FI_TRY(fi_push(&d->package->colors, look));
    d->colors->count++;
    return FICUS_OK;
}

static fi_stream_material color_at(const document *d, const fi_named *colors, fi_word index,
                                   fi_stream_material fallback) {
    double value;
    if (!fi_parse_number(index, &value) || !fi_is_below(value, colors->count)) return fallback;
    return d->package->colors.items[colors->number + (size_t)value];
}

static ficus_status begin_object(document *d, const char **attributes) {
    package *p = d->package;
    fi_named *object;
    FI_TRY(fi_look_up(&p->names, d->scope, attribute(attributes, "id"), &object));
    FI_TRY(fi_look_up(&p->names, d->scope + 1, attribute(attributes, "pid"), &d->object_colors));
    fi_word name = attribute(attributes, "name");
    d->part = object->number = fi_send_part(p->reader, name.text, name.length);
    d->look = color_at(d, d->object_colors, attribute(attributes, "pindex"), FI_NO_LOOK);
    d->vertices.count = 0;
    return fi_group_for(p->reader, d->part, d->look, &d->group);
}

static ficus_status add_vertex(document *d, const char **attributes) {
    ficus_point point;
    FI_TRY(number_attribute(attributes, "x", &point.x));
    FI_TRY(number_attribute(attributes, "y", &point.y));
    FI_TRY(number_attribute(attributes, "z", &point.z));
    return fi_push(&d->vertices, point);
}

static ficus_status add_triangle(document *d, const char **attributes) {
    static const char *const vertex_names[] = {"v1", "v2", "v3"}, *const color_names[] = {"p1", "p2", "p3"};
    if (!d->group) return fi_fail(FICUS_ERROR_FORMAT, "a triangle is outside any object");
    fi_named *colors = d->object_colors;
    fi_word group = attribute(attributes, "pid");
    if (group.length) FI_TRY(fi_look_up(&d->package->names, d->scope + 1, group, &colors));
    fi_face_corner corners[3];
    for (size_t i = 0; i < 3; i++) {
        fi_word value = attribute(attributes, vertex_names[i]);
        double index;
        if (!fi_parse_number(value, &index) || !fi_is_below(index, d->vertices.count))
            return bad_attribute(vertex_names[i], value, "the index of a vertex");
        fi_stream_material look =
            color_at(d, colors, attribute(attributes, color_names[i]), i ? corners[0].look : d->look);
        corners[i] = (fi_face_corner){.point = d->vertices.items[(size_t)index], .look = look};
    }
    return fi_add_face(d->group, corners, 3);
}

// Twelve numbers, column by column.
static ficus_status read_transform(fi_word text, ficus_matrix *matrix) {
    *matrix = FI_IDENTITY;
    fi_scanner scanner = {.start = text.text, .at = text.text, .end = text.text + text.length};
    for (int i = 0; i < 12 && text.length; i++)
        if (!fi_parse_number(fi_scan_word(&scanner), &matrix->m[i % 3][i / 3]))
            return bad_attribute("transform", text, "12 numbers");
    return FICUS_OK;
}

static element_function start_model_element;

static ficus_status read_model(package *p, fi_word name, bool is_root, uint32_t *scope) {
    fi_named *file;
    FI_TRY(fi_look_up(&p->names, FILE_NAMES, name, &file));
    bool is_new = file->number == 0;
    if (is_new) file->number = p->scopes += 2;
    *scope = file->number;
    document d = {.package = p, .start = start_model_element, .is_root = is_root, .scope = *scope};
    return is_new ? parse(&d, file->name) : FICUS_OK;
}

static ficus_status place_object(document *d, uint32_t parent, const char **attributes) {
    fi_word path = attribute(attributes, "path"), id = attribute(attributes, "objectid");
    uint32_t scope = d->scope;
    if (path.length && d->is_root) FI_TRY(read_model(d->package, path, false, &scope));
    fi_named *object;
    FI_TRY(fi_look_up(&d->package->names, scope, id, &object));
    if (!object->number) return bad_attribute("objectid", id, "the id of an earlier object");
    fi_placement_record placement = {.part = parent, .child = object->number};
    FI_TRY(read_transform(attribute(attributes, "transform"), &placement.matrix));
    fi_send_placement(d->package->reader, &placement, "");
    return FICUS_OK;
}

static ficus_status start_model_element(document *d, const char *name, const char **attributes) {
    if (strcmp(name, "triangle") == 0) return add_triangle(d, attributes);
    if (strcmp(name, "vertex") == 0) return add_vertex(d, attributes);
    if (strcmp(name, "base") == 0) return add_color(d, attribute(attributes, "displaycolor"));
    if (strcmp(name, "color") == 0) return add_color(d, attribute(attributes, "color"));
    if (strcmp(name, "basematerials") == 0 || strcmp(name, "colorgroup") == 0) return begin_colors(d, attributes);
    if (strcmp(name, "object") == 0) return begin_object(d, attributes);
    if (strcmp(name, "component") == 0) return place_object(d, d->part, attributes);
    if (strcmp(name, "item") == 0 && d->is_root) return place_object(d, FI_ROOT, attributes);
    if (strcmp(name, "model") == 0 && d->is_root) return read_units(d, attribute(attributes, "unit"));
    if (strcmp(name, "texture2d") == 0 || strcmp(name, "beamlattice") == 0)
        fi_send_warning(d->package->reader, "a %s is left out", name);
    return FICUS_OK;
}

static ficus_status start_relationship(document *d, const char *name, const char **attributes) {
    const char *type = strrchr(attribute(attributes, "Type").text, '/');
    if (strcmp(name, "Relationship") == 0 && type && strcmp(type, "/3dmodel") == 0)
        snprintf(d->package->root, sizeof d->package->root, "%s", attribute(attributes, "Target").text);
    return FICUS_OK;
}

ficus_status fi_read_3mf(fi_reader *reader, ficus_bytes contents) {
    (void)contents; // MiniZip reads the file itself
    package p = {.reader = reader, .root = "/3D/3dmodel.model"};
    reader->conventions.up = FICUS_UP_Z;
    ficus_status status = parse(&(document){.package = &p, .start = start_relationship}, "_rels/.rels");
    if (status == FICUS_OK || status == FICUS_ERROR_NOT_FOUND)
        status = read_model(&p, (fi_word){p.root, strlen(p.root)}, true, &(uint32_t){0});
    fi_free_names(&p.names);
    free(p.colors.items);
    return status;
}
