#include "formats/readers/dxf/markup.h"

#include "base/text.h"
#include "formats/encoding.h"
#include "formats/readers/dxf/colors.h"
#include "views/arithmetic.h"

#include <ctype.h>

enum { NO_BREAK_SPACE = 0xa0 };

typedef struct parser {
    fi_dxf_canvas *canvas;
    fi_dxf_label *label;
    const char *at; // The text is terminated.
    bool is_formatted, after_ideograph;
    fi_dxf_lettering lettering;
    fi_dxf_paragraph paragraph, first_paragraph;
    FI_ARRAY(fi_dxf_lettering) saved; // One for each open brace.
} parser;

static bool same_lettering(const fi_dxf_lettering *a, const fi_dxf_lettering *b) {
    return fi_same_bits(&a->font, &b->font, sizeof a->font) && fi_same_bits(&a->look, &b->look, sizeof a->look) &&
           a->height == b->height && a->width_factor == b->width_factor && a->oblique == b->oblique &&
           a->spacing == b->spacing && a->rise == b->rise && a->rules == b->rules;
}

static fi_dxf_token *last_token(const parser *p) {
    return &p->label->tokens.items[p->label->tokens.count - 1];
}

static ficus_status begin_token(parser *p, fi_dxf_token_kind kind) {
    fi_dxf_label *label = p->label;
    size_t known = label->letterings.count, at = label->text.count;
    if (known == 0 || !same_lettering(&label->letterings.items[known - 1], &p->lettering))
        FI_TRY(fi_push(&label->letterings, p->lettering));
    return fi_push(&label->tokens, (fi_dxf_token){kind, label->letterings.count - 1, at, at, at});
}

static ficus_status end_paragraph(parser *p, fi_dxf_token_kind kind) {
    FI_TRY(begin_token(p, kind));
    return fi_push(&p->label->paragraphs, p->paragraph);
}

static ficus_status add_character(parser *p, uint32_t code) {
    if (p->is_formatted && code == '\n') return end_paragraph(p, FI_DXF_PARAGRAPH_END);
    if (p->is_formatted && code == '\t') return begin_token(p, FI_DXF_TAB);
    if (code == '\r') return FICUS_OK;
    if (code < ' ' || (code >= 0x7f && code < NO_BREAK_SPACE)) code = ' ';
    fi_dxf_token_kind kind = code == ' ' ? FI_DXF_SPACE : FI_DXF_WORD;
    bool is_ideograph = fi_dxf_is_ideograph(code), may_break = is_ideograph || p->after_ideograph;
    p->after_ideograph = is_ideograph;
    if (p->label->tokens.count == 0 || last_token(p)->kind != kind || may_break ||
        !same_lettering(&p->label->letterings.items[last_token(p)->lettering], &p->lettering)) {
        FI_TRY(begin_token(p, kind));
        last_token(p)->may_break_before = may_break;
    }
    FI_TRY(fi_dxf_append_character(&p->label->text, code == NO_BREAK_SPACE ? ' ' : code));
    last_token(p)->end = p->label->text.count;
    return FICUS_OK;
}

// A caret and a letter stand for a control character, and a caret and a space for the caret itself.
static void resolve_carets(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        bool is_control = in[0] == '^' && in[1] >= 'A' && in[1] <= '_' && in[1] != '\\';
        bool is_escaped = is_control || (in[0] == '^' && in[1] == ' ');
        *out++ = (char)(is_control ? in[1] - '@' : in[0]);
        in += is_escaped;
    }
    *out = 0;
}

// The length of the percent code that the text begins with, or 0. The character is 0 for a code that toggles a rule.
static size_t read_percent_code(const char *text, uint32_t *character, unsigned *rule) {
    static const struct {
        char letter;
        uint32_t character;
        unsigned rule;
    } codes[] = {{'d', 0xb0},
                 {'p', 0xb1},
                 {'c', 0xd8},
                 {'%', '%'}, // degree, plus or minus, diameter
                 {'u', 0, FI_DXF_UNDERLINE},
                 {'o', 0, FI_DXF_OVERLINE},
                 {'k', 0, FI_DXF_STRIKETHROUGH}};
    if (text[0] != '%' || text[1] != '%') return 0;
    *rule = 0;
    if (strspn(text + 2, "0123456789") >= 3) {
        // AutoCAD's own fonts have the three symbols above at 127 to 129.
        *character = (uint32_t)strtoul((char[]){text[2], text[3], text[4], 0}, NULL, 10);
        if (*character >= 127 && *character <= 129) *character = codes[*character - 127].character;
        return 5;
    }
    for (size_t i = 0; i < FI_COUNT(codes); i++) {
        if (tolower((unsigned char)text[2]) != codes[i].letter) continue;
        *character = codes[i].character;
        *rule = codes[i].rule;
        return 3;
    }
    return 0;
}

// Takes one character, or the percent code for one. Gives 0 for a code that stands for none.
static uint32_t take_character(parser *p) {
    uint32_t code;
    unsigned rule;
    size_t length = read_percent_code(p->at, &code, &rule);
    if (length) p->lettering.rules ^= rule;
    p->at += length ? length : fi_get_utf8((const uint8_t *)p->at, fi_text_length(p->at, 4), &code);
    return code;
}

// A fraction of whole numbers reads as well on the line, where it can also be searched for.
static ficus_status add_inline_fraction(parser *p, size_t length) {
    const fi_dxf_string *text = &p->label->text;
    if (text->count && isdigit((unsigned char)text->items[text->count - 1])) FI_TRY(add_character(p, NO_BREAK_SPACE));
    for (size_t i = 0; i < length; i++)
        FI_TRY(add_character(p, isdigit((unsigned char)p->at[i]) ? (uint32_t)p->at[i] : '/'));
    p->at += length + 1;
    return FICUS_OK;
}

// \Supper^lower; has no bar between the two words, and \Supper/lower; and \Supper#lower; have one.
static ficus_status add_stack(parser *p) {
    size_t above = strspn(p->at, "0123456789");
    size_t below = above && p->at[above] && strchr("^/#", p->at[above]) ? strspn(p->at + above + 1, "0123456789") : 0;
    if (below && p->at[above + 1 + below] == ';') return add_inline_fraction(p, above + 1 + below);
    FI_TRY(begin_token(p, FI_DXF_STACK));
    fi_dxf_token *stack = last_token(p);
    fi_dxf_string *text = &p->label->text;
    bool is_divided = false;
    while (*p->at && *p->at != ';') {
        if (!is_divided && strchr("^/#", *p->at)) {
            is_divided = true;
            stack->has_bar = *p->at++ != '^';
            stack->middle = text->count;
            continue;
        }
        if (p->at[0] == '\\' && p->at[1]) p->at++;
        uint32_t code = take_character(p);
        if (code) FI_TRY(fi_dxf_append_character(text, code < ' ' ? ' ' : code));
    }
    stack->end = text->count;
    if (!is_divided) stack->kind = FI_DXF_WORD;
    p->at += *p->at == ';';
    return FICUS_OK;
}

static double take_number(parser *p, double fallback) {
    size_t length = strspn(p->at, "+-0123456789.");
    if (length && (p->at[length] == 'e' || p->at[length] == 'E') && p->at[length + 1] == '-')
        length += 2 + strspn(p->at + length + 2, "0123456789");
    double value;
    bool is_number = fi_parse_number((fi_word){p->at, length}, &value);
    p->at += length;
    return is_number ? value : fallback;
}

// A size is absolute, or relative if an x follows it.
static void take_size(parser *p, double *size) {
    double value = fabs(take_number(p, 0));
    if (*p->at == 'x' || *p->at == 'X') {
        value *= *size;
        p->at++;
    }
    if (value > 0 && isfinite(value)) *size = value;
}

// \fArial|b1|i0|c0|p34;
static void take_font(parser *p) {
    fi_dxf_font *font = &p->lettering.font;
    size_t length = strcspn(p->at, "|;,");
    if (length) fi_dxf_set_font_family(font, (fi_word){p->at, length});
    font->is_bold = font->is_italic = false;
    for (p->at += length; *p->at && *p->at != ';'; p->at++) {
        font->is_bold |= strncmp(p->at, "|b1", 3) == 0;
        font->is_italic |= strncmp(p->at, "|i1", 3) == 0;
    }
}

// \pxi-3,l3,qc,t3,c6; where a star resets a setting. Centered and right tabs are taken for left ones.
static void take_paragraph_settings(parser *p) {
    fi_dxf_paragraph *paragraph = &p->paragraph;
    for (bool in_tabs = false; *p->at && *p->at != ';';) {
        if (in_tabs && (isdigit((unsigned char)*p->at) || *p->at == '.')) {
            float tab = (float)fi_min(take_number(p, 0), INT32_MAX);
            if (paragraph->tab_count < FI_DXF_MOST_TABS) paragraph->tabs[paragraph->tab_count++] = tab;
            continue;
        }
        char setting = *p->at++;
        if (in_tabs) continue;
        if (setting == 'i') paragraph->first_indent = take_number(p, 0);
        if (setting == 'l') paragraph->left_indent = take_number(p, 0);
        if (setting == 'r') paragraph->right_indent = take_number(p, 0);
        if (setting == 'q' && *p->at && *p->at != ';') {
            char how = *p->at++;
            paragraph->alignment = how == '*' ? p->first_paragraph.alignment : how == 'c' ? 0.5 : how == 'r' ? 1 : 0;
        }
        in_tabs = setting == 't';
        if (in_tabs) paragraph->tab_count = 0;
    }
}

static void take_color(parser *p, bool is_true_color) {
    const fi_dxf_canvas *canvas = p->canvas;
    int value = (int)fi_clamp(take_number(p, FI_DXF_BY_LAYER), 0, INT32_MAX);
    fi_stream_material look = fi_dxf_indexed_color(value);
    if (is_true_color) // Here red is in the lowest byte.
        look = fi_dxf_true_color((value & 255) << 16 | (value & 0xff00) | (value >> 16 & 255));
    else if (value == FI_DXF_BY_LAYER)
        look = canvas->properties.of_layer.look;
    else if (value == FI_DXF_BY_BLOCK)
        look = canvas->properties.own.look;
    p->lettering.look = fi_dxf_with_opacity(look, 1 - canvas->properties.own.transparency);
}

// Returns false for a letter that begins no setting.
static bool take_setting(parser *p, char letter) {
    const double usual_advance = 0.8; // in heights; tracking multiplies it
    fi_dxf_lettering *lettering = &p->lettering;
    switch (letter) {
    case 'A': lettering->rise = fi_clamp(take_number(p, 0), 0, 2) / 2; break;
    case 'C':
    case 'c': take_color(p, letter == 'c'); break;
    case 'F':
    case 'f': take_font(p); break;
    case 'H': take_size(p, &lettering->height); break;
    case 'W': take_size(p, &lettering->width_factor); break;
    case 'Q': lettering->oblique = fmod(take_number(p, 0), 360) * M_PI / 180; break;
    case 'T': {
        double tracking = 1 + lettering->spacing / usual_advance;
        take_size(p, &tracking);
        lettering->spacing = (fi_clamp(tracking, 0.75, 4) - 1) * usual_advance; // These are AutoCAD's bounds.
        break;
    }
    case 'p': take_paragraph_settings(p); break;
    default: return false;
    }
    p->at += *p->at == ';';
    return true;
}

static ficus_status follow_backslash(parser *p) {
    static const char rule_letters[] = "LKOlko"; // Capitals begin the rules, in the order of their bits.
    char letter = p->at[1];
    p->at += 2;
    const char *rule = strchr(rule_letters, letter);
    if (rule) {
        unsigned bit = 1u << (rule - rule_letters) % 3;
        p->lettering.rules = isupper((unsigned char)letter) ? p->lettering.rules | bit : p->lettering.rules & ~bit;
        return FICUS_OK;
    }
    if (letter == 'P' || letter == 'X') return end_paragraph(p, FI_DXF_PARAGRAPH_END);
    if (letter == 'N') return end_paragraph(p, FI_DXF_COLUMN_END);
    if (letter == 'S') return add_stack(p);
    if (letter == '~') return add_character(p, NO_BREAK_SPACE);
    if (strchr("\\{}", letter)) return add_character(p, (uint32_t)letter);
    if (take_setting(p, letter)) return FICUS_OK;
    p->at--; // AutoCAD shows what it does not know.
    return add_character(p, '\\');
}

static ficus_status parse(parser *p) {
    while (*p->at) {
        if (p->is_formatted && p->at[0] == '\\' && p->at[1]) {
            FI_TRY(follow_backslash(p));
        } else if (p->is_formatted && *p->at == '{') {
            FI_TRY(fi_push(&p->saved, p->lettering));
            p->at++;
        } else if (p->is_formatted && *p->at == '}') {
            if (p->saved.count) p->lettering = p->saved.items[--p->saved.count];
            p->at++;
        } else {
            uint32_t code = take_character(p);
            if (code) FI_TRY(add_character(p, code));
        }
    }
    return end_paragraph(p, FI_DXF_PARAGRAPH_END);
}

ficus_status fi_dxf_parse_label(fi_dxf_canvas *canvas, fi_word raw, const fi_dxf_lettering *lettering,
                                const fi_dxf_paragraph *paragraph, fi_dxf_label *label) {
    fi_dxf_string *decoded = &canvas->tables->decoded;
    FI_TRY(fi_dxf_append(&label->text, "", 0));
    FI_TRY(fi_dxf_decode(&canvas->tables->encoding, raw, decoded));
    resolve_carets(decoded->items);
    parser p = {
        .canvas = canvas, .label = label, .at = decoded->items, .is_formatted = paragraph, .lettering = *lettering};
    if (paragraph) p.paragraph = p.first_paragraph = *paragraph;
    ficus_status status = parse(&p);
    free(p.saved.items);
    return status;
}

void fi_dxf_free_label(fi_dxf_label *label) {
    free(label->text.items);
    free(label->tokens.items);
    free(label->letterings.items);
    free(label->paragraphs.items);
}
