#include "formats/readers/step/part21.h"

#include "formats/encoding.h"
#include "formats/readers/exchange.h"
#include "formats/readers/step/strings.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// No schema nests lists half as deep.
enum { MAX_LIST_NESTING = 16 };

static const fi_step_value unset;

static size_t name_length(const char *text) {
    const char *at = text;
    while (((*at | ' ') >= 'a' && (*at | ' ') <= 'z') || (*at >= '0' && *at <= '9') || *at == '_' || *at == '!') at++;
    return (size_t)(at - text);
}

static const char *parse_entity_number(const char *at, uint64_t *number) {
    for (*number = 0; *at >= '0' && *at <= '9'; at++) *number = *number * 10 + (uint64_t)(*at - '0');
    return at;
}

static int compare_numbers(const void *a, const void *b) {
    uint64_t left = ((const fi_step_entity *)a)->number, right = ((const fi_step_entity *)b)->number;
    return (left > right) - (left < right);
}

static ficus_status find_entities(fi_step_file *file) {
    bool sorted = true;
    uint64_t previous = 0;
    for (const char *line = (const char *)file->text.items, *end; (end = strchr(line, '\n')); line = end + 1) {
        if (strncmp(line, "END-ISO-10303-21", strlen("END-ISO-10303-21")) == 0) break;
        fi_step_entity entity = {.file = file};
        const char *at = *line == '#' ? parse_entity_number(line + 1, &entity.number) : line;
        if (*at != '=' || end - line > INT32_MAX) continue;
        entity.type = (fi_word){at + 1, name_length(at + 1)};
        sorted &= entity.number >= previous;
        previous = entity.number;
        FI_TRY(fi_push(&file->entities, entity));
    }
    if (!sorted) qsort(file->entities.items, file->entities.count, sizeof *file->entities.items, compare_numbers);
    return FICUS_OK;
}

ficus_status fi_open_step_file(fi_step_file *file, ficus_bytes contents) {
    *file = (fi_step_file){0};
    ficus_bytes decoded = {0};
    if (fi_text_needs_decoding(contents)) {
        FI_TRY(ficus_decode_text(contents, &decoded));
        contents = decoded;
    }
    ficus_status status = fi_check_step(contents);
    if (status == FICUS_OK) status = fi_tidy_step(contents, &file->text);
    ficus_free(decoded.items);
    FI_TRY(status);
    file->code_page = fi_guess_code_page((const char *)file->text.items);
    return find_entities(file);
}

void fi_close_step_file(fi_step_file *file) {
    ficus_free(file->text.items);
    free(file->entities.items);
    fi_arena_clear(&file->arena);
}

fi_step_value fi_entity_at(const fi_step_file *file, size_t index) {
    assert(index < file->entities.count);
    return (fi_step_value){.kind = FI_STEP_ENTITY, .entity = &file->entities.items[index]};
}

// The items of the lists that are open lie on a stack, until each list's length is known.
typedef struct parser {
    fi_step_file *file;
    const char *at;
    FI_ARRAY(fi_step_value) stack;
} parser;

static bool parse_list(parser *p, int depth, fi_step_value *list);

static bool parse_reference(parser *p, fi_step_value *value) {
    fi_step_entity key;
    p->at = parse_entity_number(p->at + 1, &key.number);
    fi_step_entity *entity =
        bsearch(&key, p->file->entities.items, p->file->entities.count, sizeof key, compare_numbers);
    *value = entity ? (fi_step_value){.kind = FI_STEP_ENTITY, .entity = entity}
                    : (fi_step_value){.kind = FI_STEP_DANGLING, .file = p->file};
    return true;
}

static bool parse_text(parser *p, fi_step_kind kind, const char *end, fi_step_value *value) {
    if (*end != *p->at) return false;
    *value = (fi_step_value){.kind = kind, .count = (uint32_t)(end - p->at - 1), .text = p->at + 1};
    p->at = end + 1;
    return true;
}

static bool parse_typed_value(parser *p, int depth, fi_step_value *value) {
    fi_step_entity *entity = fi_arena_take(&p->file->arena, 1, sizeof *entity);
    if (!entity) return false;
    *entity = (fi_step_entity){.type = {p->at, name_length(p->at)}, .file = p->file};
    *value = (fi_step_value){.kind = FI_STEP_ENTITY, .entity = entity};
    p->at += entity->type.length;
    return parse_list(p, depth, &entity->attributes);
}

static bool parse_value(parser *p, int depth, fi_step_value *value) {
    switch (*p->at) {
    case '$':
    case '*':
        p->at++;
        *value = unset;
        return true;
    case '#': return parse_reference(p, value);
    case '(': return parse_list(p, depth, value);
    case '\'': return parse_text(p, FI_STEP_STRING, fi_end_of_step_string(p->at + 1), value);
    case '"': return parse_text(p, FI_STEP_STRING, p->at + 1 + name_length(p->at + 1), value);
    default: break;
    }
    if (p->at[0] == '.' && p->at[1] >= 'A')
        return parse_text(p, FI_STEP_ENUMERATION, p->at + 1 + name_length(p->at + 1), value);
    if (*p->at >= 'A') return parse_typed_value(p, depth, value);
    fi_word word = {p->at, strcspn(p->at, ",)\n")};
    p->at += word.length;
    *value = (fi_step_value){.kind = FI_STEP_NUMBER};
    return fi_parse_number(word, &value->number);
}

// The parts of a complex entity have no commas between them, so commas are optional.
static bool parse_list(parser *p, int depth, fi_step_value *list) {
    if (*p->at != '(' || depth > MAX_LIST_NESTING) return false;
    size_t first = p->stack.count;
    for (p->at++; *p->at != ')'; p->at += *p->at == ',') {
        fi_step_value item = unset;
        if (*p->at != ',' && !parse_value(p, depth + 1, &item)) return false;
        if (fi_push(&p->stack, item) != FICUS_OK) p->file->arena.failed = true;
    }
    p->at++;
    size_t count = p->stack.count - first;
    fi_step_value *items = fi_arena_take(&p->file->arena, count, sizeof *items);
    if (!items) return false;
    if (count) memcpy(items, p->stack.items + first, count * sizeof *items);
    p->stack.count = first;
    *list = (fi_step_value){.kind = FI_STEP_LIST, .count = (uint32_t)count, .items = items};
    return true;
}

static fi_step_value fields_of(fi_step_value value) {
    if (value.kind != FI_STEP_ENTITY) return value.kind == FI_STEP_LIST ? value : unset;
    fi_step_entity *entity = value.entity;
    if (entity->attributes.kind == FI_STEP_LIST) return entity->attributes;
    parser p = {.file = entity->file, .at = entity->type.text + entity->type.length};
    if (!parse_list(&p, 0, &entity->attributes) || *p.at != ';') {
        entity->attributes = (fi_step_value){.kind = FI_STEP_LIST};
        if (!entity->file->misspelled) entity->file->misspelled = entity->number;
    }
    free(p.stack.items);
    return entity->attributes;
}

size_t fi_field_count(fi_step_value value) {
    return fields_of(value).count;
}

fi_step_value fi_field(fi_step_value value, size_t index) {
    fi_step_value fields = fields_of(value);
    if (index >= fields.count) return unset;
    if (fields.items[index].kind != FI_STEP_DANGLING) return fields.items[index];
    fields.items[index].file->has_dangling = true;
    return unset;
}

double fi_optional_number(fi_step_value value, size_t index, double fallback) {
    fi_step_value field = fi_field(value, index);
    if (field.kind == FI_STEP_UNSET) return fallback;
    if (field.kind == FI_STEP_ENTITY && field.entity->number == 0) field = fi_field(field, 0);
    return field.kind == FI_STEP_NUMBER ? field.number : NAN;
}

double fi_number_field(fi_step_value value, size_t index) {
    return fi_optional_number(value, index, NAN);
}

static bool matches(fi_word word, const char *pattern) {
    bool open_start = *pattern == '*';
    pattern += open_start;
    size_t length = strlen(pattern);
    bool open_end = length > 0 && pattern[length - 1] == '*';
    length -= open_end;
    if (word.length < length) return false;
    size_t slack = word.length - length;
    for (size_t start = open_end ? 0 : slack; start <= (open_start ? slack : 0); start++) {
        size_t same = 0;
        while (same < length && (word.text[start + same] | ' ') == (pattern[same] | ' ')) same++;
        if (same == length) return true;
    }
    return false;
}

bool fi_is_a(fi_step_value value, const char *type) {
    return value.kind == FI_STEP_ENTITY && matches(value.entity->type, type);
}

bool fi_is_any_of(fi_step_value value, const char *const *types) {
    for (; *types; types++)
        if (fi_is_a(value, *types)) return true;
    return false;
}

bool fi_field_is(fi_step_value value, size_t index, const char *enumeration) {
    fi_step_value field = fi_field(value, index);
    bool has_text = field.kind == FI_STEP_ENUMERATION || field.kind == FI_STEP_STRING;
    return has_text && matches((fi_word){field.text, field.count}, enumeration);
}

fi_step_value fi_as_a(fi_step_value value, const char *type) {
    if (fi_is_a(value, type)) return value;
    for (size_t i = 0; fi_is_a(value, "") && i < fi_field_count(value); i++)
        if (fi_is_a(fi_field(value, i), type)) return fi_field(value, i);
    return unset;
}
