// The Additive Manufacturing File format (ISO/ASTM 52915), plain or zipped: objects, volumes, colors, materials and
// constellations. Materials and objects may be defined after they are used, so parts are placed at the end.
#include "formats/readers/group.h"
#include "formats/readers/xml/slicer.h"
#include "views/arithmetic.h"

#include <ficus/transform.h>
#include <ficus/vector.h>

// The scopes of ids. Objects and constellations share one: `number` is the part, and `count` how often it is placed.
enum { OBJECTS, MATERIALS };

// The element whose <color> and <metadata> are being read. Each encloses those after it, up to VOLUME and TRIANGLE.
typedef enum owner { DOCUMENT, MATERIAL, CONSTELLATION, OBJECT, VERTEX, VOLUME, TRIANGLE, OWNER_COUNT } owner;

// A volume in its object, or an instance in its constellation.
typedef struct placement {
    fi_named *parent, *child; // `child` is null for a volume
    uint32_t volume;
    const fi_named *material;
    fi_stream_material look; // it goes before the material's, as the object's goes after
    ficus_matrix matrix;
} placement;

typedef struct amf_file {
    fi_reader *reader;
    fi_names ids;
    FI_ARRAY(fi_named *) objects; // and constellations, in the file's order
    FI_ARRAY(placement) placements;

    owner owner;
    fi_stream_material looks[OWNER_COUNT];
    char names[OWNER_COUNT][FI_NAME_SIZE], metadata_type[64];
    fi_named *defined; // the open object, constellation or material
    size_t first_volume;
    placement placement;
    fi_volume_kind volume_kind;
    fi_group *group; // of the open volume, from its first triangle on
    fi_corners vertices;
    double numbers[16]; // by the index of the element's name in `number_names`
    bool has_formula, has_curves, has_textures;
} amf_file;

static const char *const number_names[] = {"x", "y", "z",      "v1",     "v2",     "v3", "r",  "g",
                                           "b", "a", "deltax", "deltay", "deltaz", "rx", "ry", "rz"};
enum { X, Y, Z, V1, R = 6, G, B, A, DELTA_X, DELTA_Y, DELTA_Z, ROTATE_X, ROTATE_Y, ROTATE_Z };

static void enter(amf_file *file, owner entered) {
    file->owner = entered;
    file->looks[entered] = FI_NO_LOOK;
    file->names[entered][0] = 0;
}

static ficus_status read_units(amf_file *file, fi_word unit) {
    static const struct {
        const char *names;
        double millimetres;
    } units[] = {
        {"millimeter", 1}, {"inch", 25.4}, {"feet foot", 304.8}, {"meter", 1000}, {"micron micrometer", 0.001}};
    for (size_t i = 0; i < FI_COUNT(units); i++) {
        if (unit.length && !fi_word_is_among(unit, units[i].names)) continue;
        file->reader->conventions.units = units[i].millimetres;
        return FICUS_OK;
    }
    return fi_xml_bad_value("unit", unit, "millimeter, inch, feet, meter or micron");
}

static ficus_status begin_definition(amf_file *file, const fi_xml_tag *tag, owner entered) {
    enter(file, entered);
    file->vertices.count = 0;
    file->first_volume = file->placements.count;
    return fi_look_up(&file->ids, entered == MATERIAL ? MATERIALS : OBJECTS, fi_xml_attribute(tag, "id"),
                      &file->defined);
}

static ficus_status begin_placement(amf_file *file, const fi_xml_tag *tag) {
    bool is_volume = fi_xml_is(tag, "volume");
    fi_named *named;
    FI_TRY(fi_look_up(&file->ids, is_volume ? MATERIALS : OBJECTS,
                      fi_xml_attribute(tag, is_volume ? "materialid" : "objectid"), &named));
    file->placement = (placement){.parent = file->defined, .matrix = FI_IDENTITY};
    file->volume_kind = FI_VOLUME_PART;
    file->group = NULL;
    if (is_volume) {
        enter(file, VOLUME);
        file->placement.material = named;
    } else {
        file->placement.child = named;
        named->count++;
        memset(file->numbers, 0, sizeof file->numbers);
    }
    return FICUS_OK;
}

static int number_index(const char *name) {
    for (int i = 0; i < (int)FI_COUNT(number_names); i++)
        if (strcmp(name, number_names[i]) == 0) return i;
    return -1;
}

static ficus_status start_element(void *context, fi_xml_tag *tag) {
    amf_file *file = context;
    fi_word name = fi_word_of(tag->name);
    if (number_index(tag->name) >= 0 || fi_word_is_among(name, "coordinates vertices mesh")) return FICUS_OK;
    if (fi_xml_is(tag, "vertex") && file->owner == OBJECT) {
        enter(file, VERTEX);
        file->numbers[X] = file->numbers[Y] = file->numbers[Z] = NAN;
    } else if (fi_xml_is(tag, "triangle") && file->owner == VOLUME) {
        enter(file, TRIANGLE);
        for (int i = 0; i < 3; i++) file->numbers[V1 + i] = NAN;
    } else if (fi_word_is_among(name, "color colour")) {
        file->numbers[R] = file->numbers[G] = file->numbers[B] = 0;
        file->numbers[A] = 1;
    } else if (fi_xml_is(tag, "metadata")) {
        snprintf(file->metadata_type, sizeof file->metadata_type, "%s", fi_xml_attribute(tag, "type").text);
    } else if (fi_xml_is(tag, "amf")) {
        return read_units(file, fi_xml_attribute(tag, "unit"));
    } else if (file->owner == DOCUMENT && fi_word_is_among(name, "object material constellation")) {
        owner entered = fi_xml_is(tag, "object") ? OBJECT : fi_xml_is(tag, "material") ? MATERIAL : CONSTELLATION;
        return begin_definition(file, tag, entered);
    } else if (fi_xml_is(tag, file->owner == OBJECT ? "volume" : "instance") &&
               (file->owner == OBJECT || file->owner == CONSTELLATION)) {
        return begin_placement(file, tag);
    } else {
        tag->skip = true;
        bool is_curve = fi_word_is_among(name, "normal edge"),
             is_texture = fi_word_is_among(name, "texture texmap map");
        file->has_curves |= is_curve;
        file->has_textures |= is_texture;
        if (!is_curve && !is_texture && !fi_xml_is(tag, "printable"))
            fi_send_warning(file->reader, "the element <%s> is left out", tag->name);
    }
    return FICUS_OK;
}

static ficus_status end_number(amf_file *file, int index, fi_word text) {
    if (fi_parse_number(text, &file->numbers[index])) return FICUS_OK;
    if (index < R || index > A) return fi_xml_bad_value(number_names[index], text, "a finite number");
    file->numbers[index] = 1;
    file->has_formula = true;
    return FICUS_OK;
}

// The standard makes <a> the transparency, but writers give the opacity, so either extreme is taken for opaque.
static void end_color(amf_file *file) {
    const double *n = file->numbers;
    file->looks[file->owner] = fi_colored((ficus_rgba){n[R], n[G], n[B], n[A] > 0 ? n[A] : 1});
}

static void end_metadata(amf_file *file, fi_word text) {
    fi_word type = fi_word_of(file->metadata_type);
    if (fi_word_is(type, "name")) snprintf(file->names[file->owner], FI_NAME_SIZE, "%.*s", (int)text.length, text.text);
    fi_volume_kind kind = fi_volume_kind_from(type, text);
    if (kind != FI_VOLUME_PART && file->volume_kind != FI_VOLUME_NEGATIVE) file->volume_kind = kind;
}

static ficus_status end_vertex(amf_file *file) {
    const double *n = file->numbers;
    file->owner = OBJECT;
    if (isnan(n[X] + n[Y] + n[Z])) return fi_fail(FICUS_ERROR_FORMAT, "a vertex lacks a coordinate");
    return fi_push(&file->vertices, (fi_face_corner){.point = {n[X], n[Y], n[Z]}, .look = file->looks[VERTEX]});
}

static ficus_status end_triangle(amf_file *file) {
    file->owner = VOLUME;
    if (!file->group) {
        const char *name = *file->names[VOLUME] ? file->names[VOLUME] : file->names[OBJECT];
        file->placement.volume = fi_send_part(file->reader, name, strlen(name));
        FI_TRY(fi_group_for(file->reader, file->placement.volume, file->looks[VOLUME], &file->group));
    }
    fi_face_corner corners[3];
    for (int i = 0; i < 3; i++) {
        double index = file->numbers[V1 + i];
        if (!fi_is_below(index, file->vertices.count))
            return fi_fail(FICUS_ERROR_FORMAT, "v%d is %g (expected the index of a vertex)", i + 1, index);
        corners[i] = file->vertices.items[(size_t)index];
        if (file->looks[TRIANGLE].has_color) corners[i].look = file->looks[TRIANGLE];
    }
    return fi_add_face(file->group, corners, 3);
}

static ficus_status end_volume(amf_file *file) {
    file->owner = OBJECT;
    file->placement.look = file->looks[VOLUME];
    fi_warn_of_volume(file->reader, file->volume_kind);
    if (file->group && file->volume_kind == FI_VOLUME_PART) FI_TRY(fi_push(&file->placements, file->placement));
    return fi_send_groups(file->reader);
}

// An instance is turned about x, then y, then z, by degrees, and then moved.
static ficus_status end_instance(amf_file *file) {
    const double *n = file->numbers, degree = FICUS_PI / 180;
    const ficus_matrix steps[] = {ficus_transform_translate((ficus_vector){n[DELTA_X], n[DELTA_Y], n[DELTA_Z]}),
                                  ficus_transform_rotate_z(n[ROTATE_Z] * degree),
                                  ficus_transform_rotate_y(n[ROTATE_Y] * degree),
                                  ficus_transform_rotate_x(n[ROTATE_X] * degree)};
    file->placement.matrix = fi_product(steps, FI_COUNT(steps));
    return fi_push(&file->placements, file->placement);
}

// An object of one volume is that volume's part.
static ficus_status end_definition(amf_file *file) {
    owner ended = file->owner;
    file->owner = DOCUMENT;
    file->defined->look = file->looks[ended];
    if (ended == MATERIAL) return FICUS_OK;
    bool has_one_volume = ended == OBJECT && file->placements.count == file->first_volume + 1;
    file->defined->number = has_one_volume ? file->placements.items[file->first_volume].volume
                                           : fi_send_part(file->reader, file->names[ended], strlen(file->names[ended]));
    return fi_push(&file->objects, file->defined);
}

static ficus_status end_element(void *context, const char *name, fi_word text) {
    amf_file *file = context;
    int index = number_index(name);
    if (index >= 0) return end_number(file, index, text);
    if (strcmp(name, "vertex") == 0) return end_vertex(file);
    if (strcmp(name, "triangle") == 0) return end_triangle(file);
    if (strcmp(name, "volume") == 0) return end_volume(file);
    if (strcmp(name, "instance") == 0) return end_instance(file);
    if (fi_word_is_among(fi_word_of(name), "object material constellation")) return end_definition(file);
    if (fi_word_is_among(fi_word_of(name), "color colour")) end_color(file);
    if (strcmp(name, "metadata") == 0) end_metadata(file, text);
    return FICUS_OK;
}

// A placement's color is inherited by the triangles that have none. What no constellation holds stands in the root.
static ficus_status send_placements(amf_file *file) {
    for (size_t i = 0; i < file->placements.count; i++) {
        placement *p = &file->placements.items[i];
        if (p->child) continue;
        if (!p->look.has_color) p->look = p->material->look;
        if (p->parent->number == p->volume && p->look.has_color) p->parent->look = p->look;
    }
    for (size_t i = 0; i < file->placements.count; i++) {
        const placement *p = &file->placements.items[i];
        fi_placement_record record = {p->parent->number, p->volume, p->look, p->matrix};
        if (p->child) record = (fi_placement_record){p->parent->number, p->child->number, p->child->look, p->matrix};
        if (!record.child)
            return fi_fail(FICUS_ERROR_FORMAT, "an instance names the missing object %s", p->child->name);
        if (p->child || record.child != record.part) fi_send_placement(file->reader, &record, "");
    }
    for (size_t i = 0; i < file->objects.count; i++) {
        const fi_named *object = file->objects.items[i];
        if (object->count == 0)
            fi_send_placement(file->reader, &(fi_placement_record){FI_ROOT, object->number, object->look, FI_IDENTITY},
                              "");
    }
    return FICUS_OK;
}

static ficus_status parse(amf_file *file, ficus_bytes contents) {
    fi_xml_handler handler = {file, start_element, end_element};
    if (!fi_is_package(contents)) return fi_parse_xml(contents, handler);
    fi_package *package;
    FI_TRY(fi_open_package(contents, &package));
    const char *name = fi_find_in_package(package, "amf");
    ficus_status status = name ? fi_parse_packaged_xml(package, name, file->reader, handler)
                               : fi_fail(FICUS_ERROR_FORMAT, "the archive holds no AMF file");
    fi_close_package(package);
    return status;
}

ficus_status fi_read_amf(fi_reader *reader, ficus_bytes contents) {
    amf_file file = {.reader = reader};
    reader->conventions.up = FICUS_UP_Z;
    ficus_status status = parse(&file, contents);
    if (status == FICUS_OK) status = send_placements(&file);
    if (file.has_formula) fi_send_warning(reader, "colors that are given by formulas are left out");
    if (file.has_curves) fi_send_warning(reader, "curved triangles are shown flat");
    if (file.has_textures) fi_send_warning(reader, "textures are left out");
    fi_free_names(&file.ids);
    free(file.objects.items);
    free(file.placements.items);
    free(file.vertices.items);
    return status;
}
