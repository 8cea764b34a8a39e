#include "formats/readers/dxf/tables.h"

#include "formats/encoding.h"
#include "formats/readers/dxf/colors.h"

#include <ctype.h>
#include <string.h>

enum { VARIABLE = 9, EXTENDED_STRING = 1000, EXTENDED_INTEGER = 1071 };

static ficus_status add_entry(fi_dxf_tables *tables, fi_dxf_table table, fi_word name) {
    static const size_t sizes[FI_DXF_TABLE_COUNT] = {sizeof(fi_dxf_layer),      sizeof(fi_dxf_line_type),
                                                     sizeof(fi_dxf_text_style), sizeof(fi_dxf_dimension_style),
                                                     sizeof(fi_dxf_block),      sizeof(fi_dxf_column)};
    FI_TRY(fi_reserve(&tables->entries[table], tables->entries[table].count + 1));
    fi_dxf_entry *entry = calloc(1, sizes[table]);
    if (!entry) return fi_out_of_memory();
    fi_clean_name(name.text, name.length, entry->name, sizeof entry->name);
    tables->entries[table].items[tables->entries[table].count++] = entry;
    return FICUS_OK;
}

static ficus_status find_name(fi_dxf_tables *tables, uint32_t scope, fi_word name, fi_named **named) {
    char lower[1024]; // A name has at most 255 characters.
    if (name.length > sizeof lower) name.length = sizeof lower;
    for (size_t i = 0; i < name.length; i++) lower[i] = (char)tolower((unsigned char)name.text[i]);
    return fi_look_up(&tables->names, scope, (fi_word){lower, name.length}, named);
}

static void give_entry(const fi_dxf_tables *tables, fi_dxf_table table, uint32_t number, void *entry) {
    void *found = number ? tables->entries[table].items[number - 1] : NULL;
    memcpy(entry, &found, sizeof found);
}

static ficus_status find_number(fi_dxf_tables *tables, fi_dxf_table table, fi_word name, uint32_t *number) {
    FI_TRY(fi_dxf_decode(&tables->encoding, name, &tables->decoded));
    name = (fi_word){tables->decoded.items, tables->decoded.count};
    fi_named *named;
    FI_TRY(find_name(tables, table, name, &named));
    if (!named->number) {
        FI_TRY(add_entry(tables, table, name));
        named->number = (uint32_t)tables->entries[table].count;
    }
    *number = named->number;
    return FICUS_OK;
}

ficus_status fi_dxf_look_up(fi_dxf_tables *tables, fi_dxf_table table, fi_word name, void *entry) {
    uint32_t number;
    FI_TRY(find_number(tables, table, name, &number));
    give_entry(tables, table, number, entry);
    return FICUS_OK;
}

ficus_status fi_dxf_look_up_handle(fi_dxf_tables *tables, fi_dxf_table table, fi_word handle, void *entry) {
    fi_named *named;
    FI_TRY(find_name(tables, FI_DXF_TABLE_COUNT + table, handle, &named));
    give_entry(tables, table, handle.length ? named->number : 0, entry);
    return FICUS_OK;
}

ficus_status fi_dxf_look_up_text_style(fi_dxf_tables *tables, fi_dxf_tags entity, const fi_dxf_text_style **style) {
    fi_word name = fi_dxf_text(entity, FI_DXF_TEXT_STYLE);
    return fi_dxf_look_up(tables, FI_DXF_TEXT_STYLES, name.length ? name : (fi_word){"standard", strlen("standard")},
                          style);
}

static void set_units(fi_reader *reader, double code) {
    const double survey_foot = 1200 / 3.937;
    const double millimetres[] = {0,
                                  25.4,
                                  304.8,
                                  1609344,
                                  1,
                                  10,
                                  1000,
                                  1e6, // none, inch, foot, mile, mm to km
                                  25.4e-6,
                                  0.0254,
                                  914.4, // microinch, mil, yard
                                  1e-7,
                                  1e-6,
                                  1e-3,
                                  100,
                                  1e4,
                                  1e5,
                                  1e12, // angstrom to gigametre
                                  1.495978707e14,
                                  9.4607304725808e18,
                                  3.0856775814913673e19, // AU, light year, parsec
                                  survey_foot,
                                  survey_foot / 12,
                                  survey_foot * 3,
                                  survey_foot * 5280};
    if (fi_is_below(code, FI_COUNT(millimetres)))
        reader->conventions.units = millimetres[(size_t)code];
    else
        fi_send_warning(reader, "the unit $INSUNITS %g is unknown, so lengths are left as they are", code);
}

void fi_dxf_read_header(fi_dxf_tables *tables, fi_dxf_tags header) {
    for (fi_dxf_tags variable; fi_dxf_next_item(&header, VARIABLE, &variable);) {
        if (variable.count < 2) continue;
        fi_word name = variable.items[0].text;
        const fi_dxf_tag *value = &variable.items[1];
        if (fi_word_is(name, "$insunits")) set_units(tables->encoding.reader, value->number);
        if (fi_word_is(name, "$dwgcodepage")) fi_dxf_set_code_page(&tables->encoding, value->text);
        if (fi_word_is(name, "$ltscale")) tables->line_type_scale = value->number;
        if (fi_word_is(name, "$textsize")) tables->text_height = value->number;
        // From R2007 on, strings are UTF-8.
        if (fi_word_is(name, "$acadver") && value->text.length >= 6 && memcmp(value->text.text, "AC1021", 6) >= 0)
            tables->encoding.is_utf8 = true;
    }
}

// A layer that is off has a negative color.
static ficus_status define_layer(fi_dxf_tables *tables, fi_dxf_tags tags, void *entry) {
    enum { FROZEN = 1, HAS_ALPHA = 0x02000000 };
    fi_dxf_layer *layer = entry;
    layer->look = fi_dxf_color(tags);
    layer->is_off = fi_dxf_integer(tags, FI_DXF_COLOR, 0) < 0;
    layer->is_frozen = fi_dxf_integer(tags, FI_DXF_FLAGS, 0) & FROZEN;
    int alpha = fi_dxf_integer(fi_dxf_extended_data(tags, "accmtransparency"), EXTENDED_INTEGER, 0);
    layer->transparency = alpha & HAS_ALPHA ? 1 - (alpha & 255) / 255.0 : 0;
    return fi_dxf_look_up(tables, FI_DXF_LINE_TYPES, fi_dxf_text(tags, FI_DXF_LINE_TYPE), &layer->line_type);
}

static ficus_status define_line_type(__attribute__((unused)) fi_dxf_tables *tables, fi_dxf_tags tags, void *entry) {
    enum { LENGTH = 49, ELEMENT_KIND = 74 };
    fi_dxf_line_type *line_type = entry;
    line_type->dashes.count = 0;
    for (fi_dxf_tags element; fi_dxf_next_item(&tags, LENGTH, &element);) {
        FI_TRY(fi_push(&line_type->dashes, element.items[0].number));
        line_type->has_symbols |= fi_dxf_integer(element, ELEMENT_KIND, 0) != 0;
    }
    return FICUS_OK;
}

void fi_dxf_set_font_family(fi_dxf_font *font, fi_word name) {
    static const struct {
        const char *file, *family;
    } files[] = {{"arialn", "Arial Narrow"},
                 {"arialbd", "Arial"},
                 {"times", "Times New Roman"},
                 {"cour", "Courier New"},
                 {"consola", "monospace"},
                 {"monotxt", "monospace"},
                 {"txt", ""},
                 {"standard", ""}};
    const char *dot = memchr(name.text, '.', name.length);
    fi_word stem = {name.text, dot ? (size_t)(dot - name.text) : name.length};
    if (dot && fi_word_is((fi_word){dot, name.length - stem.length}, ".shx") && !fi_word_is(stem, "monotxt"))
        stem.length = 0;
    for (size_t i = 0; i < FI_COUNT(files); i++)
        if (fi_word_is(stem, files[i].file)) stem = (fi_word){files[i].family, strlen(files[i].family)};
    // Other characters have a meaning in a fontconfig pattern.
    memset(font->family, 0, sizeof font->family);
    for (size_t i = 0, used = 0; i < stem.length && used + 1 < sizeof font->family; i++)
        if (isalnum((unsigned char)stem.text[i]) || (stem.text[i] == ' ' && used > 0))
            font->family[used++] = stem.text[i];
}

static ficus_status define_text_style(__attribute__((unused)) fi_dxf_tables *tables, fi_dxf_tags tags, void *entry) {
    enum { FONT_FILE = 3, HEIGHT = 40, WIDTH_FACTOR = 41, OBLIQUE = 50 };
    enum { VERTICAL = 4, ITALIC = 0x01000000, BOLD = 0x02000000 };
    fi_dxf_text_style *style = entry;
    fi_dxf_tags true_type = fi_dxf_extended_data(tags, "acad");
    fi_word family = fi_dxf_text(true_type, EXTENDED_STRING);
    fi_dxf_set_font_family(&style->font, family.length ? family : fi_dxf_text(tags, FONT_FILE));
    style->font.is_bold = fi_dxf_integer(true_type, EXTENDED_INTEGER, 0) & BOLD;
    style->font.is_italic = fi_dxf_integer(true_type, EXTENDED_INTEGER, 0) & ITALIC;
    style->height = fi_dxf_number(tags, HEIGHT, 0);
    style->width_factor = fi_dxf_number(tags, WIDTH_FACTOR, 1);
    style->oblique = fi_dxf_radians(tags, OBLIQUE);
    style->is_vertical = fi_dxf_integer(tags, FI_DXF_FLAGS, 0) & VERTICAL;
    return FICUS_OK;
}

static ficus_status define_dimension_style(__attribute__((unused)) fi_dxf_tables *tables, fi_dxf_tags tags,
                                           void *entry) {
    enum { SCALE = 40, ARROW_SIZE = 41 };
    const double default_arrow_size = 0.18; // AutoCAD leaves a variable out when it has its default.
    fi_dxf_dimension_style *style = entry;
    style->scale = fi_dxf_number(tags, SCALE, 1);
    style->arrow_size = fi_dxf_number(tags, ARROW_SIZE, default_arrow_size);
    return FICUS_OK;
}

ficus_status fi_dxf_define(fi_dxf_tables *tables, const fi_dxf_record *record) {
    static const struct {
        const char *type;
        ficus_status (*define)(fi_dxf_tables *tables, fi_dxf_tags tags, void *entry);
    } kinds[] = {{"layer", define_layer},
                 {"ltype", define_line_type},
                 {"style", define_text_style},
                 {"dimstyle", define_dimension_style},
                 {"block_record", NULL}};
    for (fi_dxf_table table = 0; table < FI_COUNT(kinds); table++) {
        if (!fi_word_is(record->type, kinds[table].type)) continue;
        fi_named *handle;
        FI_TRY(find_name(tables, FI_DXF_TABLE_COUNT + table, fi_dxf_text(record->tags, FI_DXF_HANDLE), &handle));
        FI_TRY(find_number(tables, table, fi_dxf_text(record->tags, FI_DXF_NAME), &handle->number));
        if (!kinds[table].define) return FICUS_OK; // A block is defined in a section of its own.
        fi_dxf_entry *entry = tables->entries[table].items[handle->number - 1];
        entry->is_defined = true;
        return kinds[table].define(tables, record->tags, entry);
    }
    return FICUS_OK;
}

void fi_dxf_free_tables(fi_dxf_tables *tables) {
    for (size_t i = 0; i < tables->entries[FI_DXF_LINE_TYPES].count; i++)
        free(((fi_dxf_line_type *)tables->entries[FI_DXF_LINE_TYPES].items[i])->dashes.items);
    for (fi_dxf_table table = 0; table < FI_DXF_TABLE_COUNT; table++) {
        for (size_t i = 0; i < tables->entries[table].count; i++) free(tables->entries[table].items[i]);
        free(tables->entries[table].items);
    }
    fi_free_names(&tables->names);
    free(tables->decoded.items);
}
