#include "formats/readers/dxf/tags.h"

#include "views/arithmetic.h"

#include <string.h>

enum { EMBEDDED_OBJECT = 101, LEADER_TEXT = 304, FIRST_EXTENDED_CODE = 1000, CODE_LIMIT = 10000 };

typedef enum value_type { STRING, CHUNK, BOOLEAN, INT16, INT32, INT64, REAL } value_type;

static value_type type_of(int code) {
    static const struct {
        int last;
        value_type type;
    } ranges[] = {{9, STRING},   {59, REAL},     {79, INT16},   {99, INT32},    {109, STRING}, {149, REAL},
                  {159, STRING}, {169, INT64},   {179, INT16},  {209, STRING},  {239, REAL},   {269, STRING},
                  {289, INT16},  {299, BOOLEAN}, {309, STRING}, {319, CHUNK},   {369, STRING}, {389, INT16},
                  {399, STRING}, {409, INT16},   {419, STRING}, {429, INT32},   {439, STRING}, {459, INT32},
                  {469, REAL},   {1003, STRING}, {1004, CHUNK}, {1009, STRING}, {1059, REAL},  {1070, INT16},
                  {1071, INT32}};
    for (size_t i = 0; i < FI_COUNT(ranges); i++)
        if (code <= ranges[i].last) return ranges[i].type;
    return STRING;
}

ficus_status fi_dxf_open(fi_dxf_source *source, fi_reader *reader, ficus_bytes contents) {
    static const char sentinel[] = "AutoCAD Binary DXF\r\n\x1a";
    *source = (fi_dxf_source){0};
    FI_TRY(fi_open_scanner(&source->scanner, reader, contents));
    fi_scanner *scanner = &source->scanner;
    if (strncmp(scanner->start, "AC10", 4) == 0) {
        fi_close_scanner(scanner);
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "it is a DWG file under another name; export it as DXF");
    }
    if (strncmp(scanner->start, sentinel, strcspn(sentinel, "\r")) != 0) return FICUS_OK;
    if ((size_t)(scanner->end - scanner->start) < sizeof sentinel + 2) {
        fi_close_scanner(scanner);
        return fi_fail(FICUS_ERROR_FORMAT, "the binary DXF file ends early");
    }
    // Up to R12 a code takes one byte, or 255 and then two. The first tag is a comment (999) or a section (0).
    scanner->at += sizeof sentinel;
    const uint8_t *first = (const uint8_t *)scanner->at;
    source->code_size = first[0] == UINT8_MAX || (first[0] == 0 && first[1] != 0) ? 1 : 2;
    return FICUS_OK;
}

void fi_dxf_name_place(const fi_dxf_source *source) {
    if (source->code_size)
        fi_set_error("byte %td of the binary file: %s", source->scanner.at - source->scanner.start, ficus_last_error());
    else
        fi_name_line(&source->scanner);
}

static ficus_status take_bytes(fi_dxf_source *source, size_t size, const char **bytes) {
    if (size > (size_t)(source->scanner.end - source->scanner.at)) return fi_dxf_fail(source, "it ends early");
    *bytes = source->scanner.at;
    source->scanner.at += size;
    return FICUS_OK;
}

static ficus_status take_bits(fi_dxf_source *source, size_t size, uint64_t *bits) {
    const char *bytes;
    FI_TRY(take_bytes(source, size, &bytes));
    *bits = fi_load_bits(bytes, size, false);
    return FICUS_OK;
}

static ficus_status read_binary_number(fi_dxf_source *source, value_type type, fi_dxf_tag *tag) {
    static const size_t sizes[] = {[BOOLEAN] = 1, [INT16] = 2, [INT32] = 4, [INT64] = 8, [REAL] = 8};
    const char *bytes;
    FI_TRY(take_bytes(source, sizes[type], &bytes));
    uint64_t bits = fi_load_bits(bytes, sizes[type], false);
    if (type == REAL)
        tag->number = fi_load_real(bytes, sizes[type], false);
    else
        tag->number = type == INT16 ? (int16_t)bits : type == INT32 ? (int32_t)bits : (double)(int64_t)bits;
    if (isfinite(tag->number)) return FICUS_OK;
    tag->number = 0;
    return source->is_strict && tag->code < FIRST_EXTENDED_CODE ? fi_dxf_fail(source, "a number is not finite")
                                                                : FICUS_OK;
}

static ficus_status read_binary_tag(fi_dxf_source *source, fi_dxf_tag *tag) {
    uint64_t code;
    FI_TRY(take_bits(source, source->code_size, &code));
    if (source->code_size == 1 && code == UINT8_MAX) FI_TRY(take_bits(source, 2, &code));
    if (code >= CODE_LIMIT) return fi_dxf_fail(source, "found %d (expected a group code)", (int)code);
    *tag = (fi_dxf_tag){.code = (int)code, .text = {"", 0}};
    value_type type = type_of(tag->code);
    if (type == STRING) {
        tag->text.length = strlen(source->scanner.at);
        return take_bytes(source, tag->text.length + 1, &tag->text.text);
    }
    if (type != CHUNK) return read_binary_number(source, type, tag);
    uint64_t size;
    FI_TRY(take_bits(source, 1, &size));
    return take_bytes(source, size, &tag->text.text);
}

static ficus_status read_text_tag(fi_dxf_source *source, fi_dxf_tag *tag) {
    fi_scanner *scanner = &source->scanner;
    fi_word code = fi_scan_word(scanner);
    double number;
    if (!fi_parse_number(code, &number) || !fi_is_below(number, CODE_LIMIT))
        return fi_unexpected(scanner, code, "a group code");
    fi_next_line(scanner);
    *tag = (fi_dxf_tag){.code = (int)number};
    // A long label is cut into pieces at any character, so a space at the end of one counts.
    if (tag->code == FI_DXF_TEXT || tag->code == FI_DXF_MORE_TEXT || tag->code == LEADER_TEXT)
        tag->text = (fi_word){scanner->at, strcspn(scanner->at, "\r\n")};
    else
        tag->text = fi_scan_rest(scanner);
    if (type_of(tag->code) >= BOOLEAN && !fi_parse_number(tag->text, &tag->number)) {
        if (source->is_strict && tag->code < FIRST_EXTENDED_CODE)
            return fi_unexpected(scanner, tag->text, "a finite number");
        tag->number = 0;
    }
    fi_next_line(scanner);
    return FICUS_OK;
}

static bool has_more(fi_dxf_source *source) {
    return source->code_size ? source->scanner.at < source->scanner.end : fi_seek_word(&source->scanner);
}

ficus_status fi_dxf_read_record(fi_dxf_source *source, fi_dxf_record *record) {
    record->type = (fi_word){"", 0};
    record->storage.count = 0;
    FI_TRY(fi_reserve(&record->storage, 1));
    while (!fi_word_is(record->type, "eof") && has_more(source)) {
        const char *before = source->scanner.at;
        fi_dxf_tag tag = {0};
        FI_TRY(source->code_size ? read_binary_tag(source, &tag) : read_text_tag(source, &tag));
        if (tag.code == 0 && record->type.length) {
            source->scanner.at = before;
            break;
        }
        if (tag.code == 0) record->type = tag.text;
        if (tag.code != 0 && record->type.length) FI_TRY(fi_push(&record->storage, tag));
    }
    fi_dxf_tags all = {record->storage.items, record->storage.count};
    record->tags = fi_dxf_before(all, EMBEDDED_OBJECT);
    record->embedded = fi_dxf_from(all, EMBEDDED_OBJECT);
    return FICUS_OK;
}

const fi_dxf_tag *fi_dxf_find(fi_dxf_tags tags, int code) {
    for (size_t i = 0; i < tags.count; i++)
        if (tags.items[i].code == code) return &tags.items[i];
    return NULL;
}

double fi_dxf_number(fi_dxf_tags tags, int code, double fallback) {
    const fi_dxf_tag *tag = fi_dxf_find(tags, code);
    return tag ? tag->number : fallback;
}

int fi_dxf_integer(fi_dxf_tags tags, int code, int fallback) {
    double number = fi_dxf_number(tags, code, fallback);
    return fabs(number) <= INT32_MAX ? (int)number : 0;
}

double fi_dxf_radians(fi_dxf_tags tags, int code) {
    return fmod(fi_dxf_number(tags, code, 0), 360) * M_PI / 180;
}

fi_word fi_dxf_text(fi_dxf_tags tags, int code) {
    const fi_dxf_tag *tag = fi_dxf_find(tags, code);
    return tag ? tag->text : (fi_word){"", 0};
}

ficus_point fi_dxf_point(fi_dxf_tags tags, int code) {
    return (ficus_point){fi_dxf_number(tags, code, 0), fi_dxf_number(tags, code + 10, 0),
                         fi_dxf_number(tags, code + 20, 0)};
}

ficus_vector fi_dxf_vector(fi_dxf_tags tags, int code) {
    return fi_between((ficus_point){0, 0, 0}, fi_dxf_point(tags, code));
}

fi_dxf_tags fi_dxf_before(fi_dxf_tags tags, int code) {
    const fi_dxf_tag *tag = fi_dxf_find(tags, code);
    return tag ? (fi_dxf_tags){tags.items, (size_t)(tag - tags.items)} : tags;
}

fi_dxf_tags fi_dxf_from(fi_dxf_tags tags, int code) {
    size_t skipped = fi_dxf_before(tags, code).count;
    return (fi_dxf_tags){skipped ? tags.items + skipped : tags.items, tags.count - skipped};
}

bool fi_dxf_next_item(fi_dxf_tags *rest, int code, fi_dxf_tags *item) {
    *item = fi_dxf_from(*rest, code);
    if (item->count == 0) return false;
    *rest = fi_dxf_from((fi_dxf_tags){item->items + 1, item->count - 1}, code);
    item->count -= rest->count;
    return true;
}

fi_dxf_tags fi_dxf_extended_data(fi_dxf_tags tags, const char *application) {
    enum { APPLICATION = 1001 };
    for (fi_dxf_tags data; fi_dxf_next_item(&tags, APPLICATION, &data);)
        if (fi_word_is(data.items[0].text, application)) return data;
    return (fi_dxf_tags){0};
}

// This is the format's "arbitrary axis algorithm", which also sets the bound of 1/64.
ficus_matrix fi_dxf_plane(ficus_vector extrusion) {
    ficus_vector z = fi_unit(extrusion);
    if (!(fi_length(z) > 0)) return FI_IDENTITY;
    bool near_z = fabs(z.x) < 1.0 / 64 && fabs(z.y) < 1.0 / 64;
    ficus_vector x = fi_unit(fi_cross((ficus_vector){0, near_z, !near_z}, z)), y = fi_cross(z, x);
    return (ficus_matrix){{{x.x, y.x, z.x, 0}, {x.y, y.y, z.y, 0}, {x.z, y.z, z.z, 0}, {0, 0, 0, 1}}};
}
