#include "formats/readers/dxf_entity.h"

#include "views/arithmetic.h"

static bool holds_number(int code) {
    return (code >= 10 && code < 100) || (code >= 210 && code < 240) || code == FI_DXF_TRUE_COLOR;
}

static ficus_status read_value(fi_scanner *scanner, fi_dxf_value *value) {
    fi_word code = fi_scan_word(scanner);
    double number;
    if (!fi_parse_number(code, &number) || !fi_is_below(number, 10000))
        return fi_unexpected(scanner, code, "a group code");
    fi_next_line(scanner);
    *value = (fi_dxf_value){.code = (int)number, .text = fi_scan_rest(scanner)};
    if (holds_number(value->code) && !fi_parse_number(value->text, &value->number))
        return fi_unexpected(scanner, value->text, "a finite number");
    fi_next_line(scanner);
    return FICUS_OK;
}

ficus_status fi_dxf_read_entity(fi_scanner *scanner, fi_dxf_entity *entity) {
    entity->type = (fi_word){"", 0};
    entity->values.count = 0;
    while (!fi_word_is(entity->type, "eof") && fi_seek_word(scanner)) {
        const char *before = scanner->at;
        fi_dxf_value value = {0};
        FI_TRY(read_value(scanner, &value));
        if (value.code == 0 && entity->type.length) {
            scanner->at = before;
            break;
        }
        if (value.code == 0) entity->type = value.text;
        if (value.code != 0) FI_TRY(fi_push(&entity->values, value));
    }
    return FICUS_OK;
}

static const fi_dxf_value *find(const fi_dxf_entity *entity, int code) {
    for (size_t i = 0; i < entity->values.count; i++)
        if (entity->values.items[i].code == code) return &entity->values.items[i];
    return NULL;
}

double fi_dxf_number(const fi_dxf_entity *entity, int code, double fallback) {
    const fi_dxf_value *value = find(entity, code);
    return value ? value->number : fallback;
}

int fi_dxf_integer(const fi_dxf_entity *entity, int code, int fallback) {
    double number = fi_dxf_number(entity, code, fallback);
    return fabs(number) <= INT32_MAX ? (int)number : 0;
}

fi_word fi_dxf_text(const fi_dxf_entity *entity, int code) {
    const fi_dxf_value *value = find(entity, code);
    return value ? value->text : (fi_word){"", 0};
}

ficus_point fi_dxf_point(const fi_dxf_entity *entity, int code) {
    return (ficus_point){fi_dxf_number(entity, code, 0), fi_dxf_number(entity, code + 10, 0),
                         fi_dxf_number(entity, code + 20, 0)};
}

// The format's "arbitrary axis algorithm".
ficus_matrix fi_dxf_plane(const fi_dxf_entity *entity) {
    ficus_vector z = fi_unit(fi_between((ficus_point){0, 0, 0}, fi_dxf_point(entity, FI_DXF_EXTRUSION)));
    if (fi_length(z) == 0) return FI_IDENTITY;
    bool near_z = fabs(z.x) < 1.0 / 64 && fabs(z.y) < 1.0 / 64;
    ficus_vector x = fi_unit(fi_cross((ficus_vector){0, near_z, !near_z}, z)), y = fi_cross(z, x);
    return (ficus_matrix){{{x.x, y.x, z.x, 0}, {x.y, y.y, z.y, 0}, {x.z, y.z, z.z, 0}, {0, 0, 0, 1}}};
}

static double hue_component(double hue, double offset, double saturation) {
    double k = fmod(offset + hue / 60, 6);
    return 1 - saturation * fi_clamp(fi_min(k, 4 - k), 0, 1);
}

// Indices 1 to 6 go round the hues. From 10 to 249, the tens give the hue, and the units five values, full and pale.
static fi_stream_material indexed_look(int index) {
    static const double values[] = {1, 0.8, 0.6, 0.5, 0.3};
    if (index < 1 || index == 7 || index > 255) return FI_NO_LOOK;
    double grey = index == 8 ? 0.5 : index == 9 ? 0.75 : 0.2 + 0.16 * (index - 250);
    if (index == 8 || index == 9 || index >= 250) return fi_colored((ficus_rgba){grey, grey, grey, 1});
    int degrees = index < 7 ? 60 * (index - 1) : 15 * (index / 10 - 1);
    double value = index < 7 ? 1 : values[index % 10 / 2], saturation = index > 7 && index % 2 ? 0.5 : 1;
    return fi_colored((ficus_rgba){value * hue_component(degrees, 5, saturation),
                                   value * hue_component(degrees, 3, saturation),
                                   value * hue_component(degrees, 1, saturation), 1});
}

fi_stream_material fi_dxf_look(const fi_dxf_entity *entity) {
    int bits = fi_dxf_integer(entity, FI_DXF_TRUE_COLOR, -1);
    if (bits < 0) return indexed_look(abs(fi_dxf_integer(entity, FI_DXF_COLOR, 0)));
    return fi_colored((ficus_rgba){(bits >> 16 & 255) / 255.0, (bits >> 8 & 255) / 255.0, (bits & 255) / 255.0, 1});
}
