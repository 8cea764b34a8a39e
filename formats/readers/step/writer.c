#include "formats/readers/step/writer.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool make_room(fi_step_text *text, size_t count) {
    text->failed |= fi_reserve(text, text->count + count + 1) != FICUS_OK;
    return !text->failed;
}

void fi_put_bytes(fi_step_text *text, const char *bytes, size_t count) {
    if (!make_room(text, count)) return;
    if (count) memcpy(text->items + text->count, bytes, count);
    text->count += count;
    text->items[text->count] = 0;
}

__attribute__((format(printf, 2, 0))) static void put_formatted(fi_step_text *text, const char *format,
                                                                va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t count = (size_t)vsnprintf(NULL, 0, format, arguments);
    if (make_room(text, count)) text->count += (size_t)vsnprintf(text->items + text->count, count + 1, format, again);
    va_end(again);
}

void fi_put_text(fi_step_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_formatted(text, format, arguments);
    va_end(arguments);
}

// Open CASCADE takes a doubled apostrophe before a comma for the end of the string, so it is written by its code.
void fi_put_string(fi_step_text *text, const char *string) {
    fi_put_bytes(text, "'", 1);
    for (const char *c = string; *c; c++) {
        if (*c == '\'' || *c == '\\' || (uint8_t)*c < ' ')
            fi_put_text(text, "\\X2\\%04X\\X0\\", (unsigned)*c);
        else
            fi_put_bytes(text, c, 1);
    }
    fi_put_bytes(text, "'", 1);
}

void fi_begin_step_text(fi_step_writer *out) {
    fi_put_text(&out->text,
                "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
                "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n");
}

void fi_end_step_text(fi_step_writer *out) {
    fi_put_text(&out->text, "ENDSEC;\nEND-ISO-10303-21;\n");
}

uint64_t fi_write_entity(fi_step_writer *out, const char *format, ...) {
    fi_put_text(&out->text, "#%" PRIu64 "=", ++out->last_number);
    va_list arguments;
    va_start(arguments, format);
    put_formatted(&out->text, format, arguments);
    va_end(arguments);
    fi_put_text(&out->text, ";\n");
    return out->last_number;
}

uint64_t fi_write_entity_text(fi_step_writer *out, fi_step_text *entity) {
    out->text.failed |= entity->failed;
    uint64_t number = fi_write_entity(out, "%s", entity->items ? entity->items : "");
    free(entity->items);
    return number;
}

// `kind` is LENGTH or PLANE_ANGLE. The parts of a complex entity must be in the order of the alphabet.
static uint64_t write_unit(fi_step_writer *out, const char *kind, const char *base_name, double factor) {
    const char *parts = kind[0] == 'L' ? "LENGTH_UNIT()NAMED_UNIT(*)" : "NAMED_UNIT(*)PLANE_ANGLE_UNIT()";
    uint64_t base = fi_write_entity(out, "(%sSI_UNIT(%s))", parts, base_name);
    if (factor == 1) return base;
    uint64_t measure =
        fi_write_entity(out, "%s_MEASURE_WITH_UNIT(%s_MEASURE(%#.17G),#%" PRIu64 ")", kind, kind, factor, base);
    return fi_write_entity(out, "(CONVERSION_BASED_UNIT('unit',#%" PRIu64 ")%s)", measure, parts);
}

uint64_t fi_write_context(fi_step_writer *out, double millimetres, double radians) {
    uint64_t length = write_unit(out, "LENGTH", ".MILLI.,.METRE.", millimetres);
    uint64_t angle = write_unit(out, "PLANE_ANGLE", "$,.RADIAN.", radians);
    return fi_write_entity(out,
                           "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#%" PRIu64 ",#%" PRIu64
                           "))REPRESENTATION_CONTEXT('',''))",
                           length, angle);
}

void fi_write_product(fi_step_writer *out, const char *name, uint64_t representation) {
    uint64_t field = fi_write_entity(out, "APPLICATION_CONTEXT('')");
    uint64_t stage = fi_write_entity(out, "PRODUCT_DEFINITION_CONTEXT('part definition',#%" PRIu64 ",'design')", field);
    fi_step_text text = {0};
    fi_put_text(&text, "PRODUCT('',");
    fi_put_string(&text, name);
    fi_put_text(&text, ",'',(#%" PRIu64 "))", fi_write_entity(out, "PRODUCT_CONTEXT('',#%" PRIu64 ",'')", field));
    uint64_t product = fi_write_entity_text(out, &text);
    uint64_t version = fi_write_entity(out, "PRODUCT_DEFINITION_FORMATION('','',#%" PRIu64 ")", product);
    uint64_t definition = fi_write_entity(out, "PRODUCT_DEFINITION('','',#%" PRIu64 ",#%" PRIu64 ")", version, stage);
    uint64_t shape = fi_write_entity(out, "PRODUCT_DEFINITION_SHAPE('','',#%" PRIu64 ")", definition);
    fi_write_entity(out, "SHAPE_DEFINITION_REPRESENTATION(#%" PRIu64 ",#%" PRIu64 ")", shape, representation);
}
