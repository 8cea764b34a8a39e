// The TEXT, ATTRIB and MTEXT entities of DXF, without their fonts and formatting.
#include "formats/encoding.h"
#include "formats/readers/dxf_shapes.h"
#include "views/arithmetic.h"

#include <ctype.h>
#include <string.h>

enum { MAX_TEXT = 4096 };

typedef struct plain_text {
    char bytes[MAX_TEXT];
    size_t length;
} plain_text;

static void append(plain_text *text, const char *bytes, size_t length) {
    if (length >= MAX_TEXT - text->length) length = MAX_TEXT - 1 - text->length;
    memcpy(text->bytes + text->length, bytes, length);
    text->bytes[text->length += length] = 0;
}

// "%%d" and its like. These two return how many bytes they took.
static size_t append_symbol(plain_text *text, const char *code) {
    int letter = tolower((unsigned char)code[2]);
    const char *symbol = letter == 'd'   ? "\xc2\xb0"
                         : letter == 'p' ? "\xc2\xb1"
                         : letter == 'c' ? "\xc3\x98"
                         : letter == '%' ? "%"
                                         : "";
    append(text, symbol, strlen(symbol));
    return 3;
}

static size_t append_escape(plain_text *text, const char *code, bool formatted) {
    if (strncmp(code, "\\U+", 3) == 0 && strspn(code + 3, "0123456789abcdefABCDEF") >= 4) {
        unsigned long unit = strtoul((char[]){code[3], code[4], code[5], code[6], 0}, NULL, 16);
        ficus_bytes utf8;
        if (ficus_decode_text((ficus_bytes){(uint8_t[]){0xfe, 0xff, unit >> 8, unit & 255}, 4}, &utf8) != FICUS_OK)
            return 7;
        append(text, (const char *)utf8.items, strlen((const char *)utf8.items));
        ficus_free(utf8.items);
        return 7;
    }
    if (!formatted || !code[1]) {
        append(text, code, 1);
        return 1;
    }
    if (strchr("ACcFfHpQSTW", code[1])) { // these run to a semicolon, and S holds a fraction
        size_t length = strcspn(code, ";");
        for (size_t i = 2; code[1] == 'S' && i < length; i++) append(text, strchr("^#", code[i]) ? "/" : &code[i], 1);
        return length + (code[length] == ';');
    }
    if (!strchr("LlOoKk", code[1])) append(text, code[1] == 'P' ? "\n" : code[1] == '~' ? " " : &code[1], 1);
    return 2;
}

// A long paragraph comes in pieces with code 3 before its last with code 1.
static void read_plain_text(const fi_dxf_entity *entity, bool formatted, plain_text *text) {
    plain_text raw = {.length = 0};
    for (size_t i = 0; i < entity->values.count; i++) {
        const fi_dxf_value *value = &entity->values.items[i];
        if (value->code == FI_DXF_TEXT || (formatted && value->code == 3))
            append(&raw, value->text.text, value->text.length);
        if (value->code == FI_DXF_TEXT) break;
    }
    for (const char *at = raw.bytes; *at;) {
        if (at[0] == '%' && at[1] == '%' && at[2]) {
            at += append_symbol(text, at);
        } else if (*at == '\\') {
            at += append_escape(text, at, formatted);
        } else {
            if (!formatted || !strchr("{}", *at)) append(text, at, 1);
            at++;
        }
    }
}

static void send_line(fi_dxf_canvas *canvas, fi_text_record *record, const char *line, size_t length) {
    char clean[MAX_TEXT];
    fi_clean_name(line, length, clean, sizeof clean);
    record->part = canvas->part;
    record->look = canvas->look;
    if (*clean && record->height > 0) fi_send_text(canvas->reader, record, clean);
}

static void turn_in_plane(const ficus_matrix *plane, double degrees, fi_text_record *record) {
    double c = cos(degrees * M_PI / 180), s = sin(degrees * M_PI / 180);
    record->x = fi_map_vector(plane, (ficus_vector){c, s, 0});
    record->y = fi_map_vector(plane, (ficus_vector){-s, c, 0});
}

// Text that is not left-aligned on its base line is anchored at a second point, unless it is fitted between the two.
ficus_status fi_dxf_draw_text(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    enum { LEFT, CENTER, RIGHT, MIDDLE = 4, INVISIBLE = 1 };
    static const ficus_vertical_align verticals[] = {FICUS_VERTICAL_BASE, FICUS_VERTICAL_BOTTOM, FICUS_VERTICAL_HALF,
                                                     FICUS_VERTICAL_CAP};
    bool is_attribute = fi_word_is(entity->type, "attrib");
    if (is_attribute && fi_dxf_integer(entity, FI_DXF_FLAGS, 0) & INVISIBLE) return FICUS_OK;
    int across = fi_dxf_integer(entity, 72, LEFT),
        up = across == MIDDLE ? 2 : fi_dxf_integer(entity, is_attribute ? 74 : 73, 0) & 3;
    fi_text_record record = {
        .height = fi_dxf_number(entity, 40, 0), .horizontal = FICUS_HORIZONTAL_LEFT, .vertical = verticals[up]};
    if (across == CENTER || across == MIDDLE) record.horizontal = FICUS_HORIZONTAL_CENTER;
    if (across == RIGHT) record.horizontal = FICUS_HORIZONTAL_RIGHT;
    ficus_matrix plane = fi_dxf_plane(entity);
    bool second = record.horizontal != FICUS_HORIZONTAL_LEFT || up != 0;
    record.point = fi_map_point(&plane, fi_dxf_point(entity, FI_DXF_POINT + second));
    turn_in_plane(&plane, fi_dxf_number(entity, 50, 0), &record);
    plain_text text = {.length = 0};
    read_plain_text(entity, false, &text);
    send_line(canvas, &record, text.bytes, text.length);
    return FICUS_OK;
}

// The attachment runs from 1 at the top left to 9 at the bottom right. Lines break only where the text says so.
ficus_status fi_dxf_draw_paragraph(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    int attachment = (int)fi_clamp(fi_dxf_number(entity, 71, 1), 1, 9) - 1, row = attachment / 3;
    fi_text_record record = {.height = fi_dxf_number(entity, 40, 0),
                             .horizontal = FICUS_HORIZONTAL_LEFT + attachment % 3,
                             .vertical = FICUS_VERTICAL_CAP};
    ficus_matrix plane = fi_dxf_plane(entity);
    turn_in_plane(&plane, fi_dxf_number(entity, 50, 0), &record);
    ficus_vector along = fi_unit(fi_between((ficus_point){0, 0, 0}, fi_dxf_point(entity, FI_DXF_POINT + 1)));
    ficus_vector upward = fi_cross(fi_column(&plane, 2), along);
    if (fi_length(upward) > 0.5) {
        record.x = along;
        record.y = upward;
    }
    plain_text text = {.length = 0};
    read_plain_text(entity, true, &text);
    double pitch = record.height * 5 / 3 * fi_dxf_number(entity, 44, 1), extent = record.height;
    for (size_t i = 0; i < text.length; i++) extent += text.bytes[i] == '\n' ? pitch : 0;
    record.point = fi_move(fi_dxf_point(entity, FI_DXF_POINT), fi_scale(record.y, extent * row / 2));
    for (size_t at = 0; at < text.length;) {
        size_t length = strcspn(text.bytes + at, "\n");
        send_line(canvas, &record, text.bytes + at, length);
        record.point = fi_move(record.point, fi_scale(record.y, -pitch));
        at += length + 1;
    }
    return FICUS_OK;
}
