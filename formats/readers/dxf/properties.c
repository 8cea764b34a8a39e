#include "formats/readers/dxf/properties.h"

#include "formats/readers/dxf/colors.h"

enum { INVISIBLE = 60, TRANSPARENCY = 440 };
enum { ALPHA_BY_BLOCK = 0x01000000, HAS_ALPHA = 0x02000000 };

// Each is a bit for a property of the INSERT itself. Shifted by OF_LAYER, it is one for that of the INSERT's layer.
enum { COLOR_BIT = 1, TRANSPARENCY_BIT = 2, LINE_TYPE_BIT = 4, OF_LAYER = 3, LAYER_STATE_BIT = 64 };

static unsigned by_block(fi_dxf_tags entity) {
    bool has_true_color = fi_dxf_find(entity, FI_DXF_TRUE_COLOR);
    return (!has_true_color && fi_dxf_integer(entity, FI_DXF_COLOR, FI_DXF_BY_LAYER) == FI_DXF_BY_BLOCK ? COLOR_BIT
                                                                                                        : 0) |
           (fi_dxf_integer(entity, TRANSPARENCY, 0) == ALPHA_BY_BLOCK ? TRANSPARENCY_BIT : 0) |
           (fi_word_is(fi_dxf_text(entity, FI_DXF_LINE_TYPE), "byblock") ? LINE_TYPE_BIT : 0);
}

static unsigned by_layer(fi_dxf_tags entity) {
    bool has_true_color = fi_dxf_find(entity, FI_DXF_TRUE_COLOR);
    fi_word line_type = fi_dxf_text(entity, FI_DXF_LINE_TYPE);
    return (!has_true_color && fi_dxf_integer(entity, FI_DXF_COLOR, FI_DXF_BY_LAYER) == FI_DXF_BY_LAYER ? COLOR_BIT
                                                                                                        : 0) |
           (fi_dxf_integer(entity, TRANSPARENCY, 0) & (ALPHA_BY_BLOCK | HAS_ALPHA) ? 0 : TRANSPARENCY_BIT) |
           (line_type.length == 0 || fi_word_is(line_type, "bylayer") ? LINE_TYPE_BIT : 0);
}

static bool is_on_layer_0(fi_dxf_tags entity) {
    fi_word name = fi_dxf_text(entity, FI_DXF_LAYER);
    return name.length == 0 || fi_word_is(name, "0");
}

static void copy_appearance(fi_dxf_appearance *to, const fi_dxf_appearance *from, unsigned bits) {
    if (bits & COLOR_BIT) to->look = from->look;
    if (bits & TRANSPARENCY_BIT) to->transparency = from->transparency;
    if (bits & LINE_TYPE_BIT) to->line_type = from->line_type;
}

static const fi_dxf_line_type *unless_continuous(const fi_dxf_line_type *line_type) {
    if (!line_type || line_type->dashes.count > 0) return line_type;
    fi_word name = {line_type->entry.name, strlen(line_type->entry.name)};
    bool is_known = line_type->entry.is_defined || name.length == 0 || fi_word_is(name, "continuous") ||
                    fi_word_is(name, "bylayer");
    return is_known ? NULL : line_type;
}

static ficus_status read_own_appearance(fi_dxf_tables *tables, fi_dxf_tags entity, unsigned inherited,
                                        fi_dxf_appearance *own) {
    int alpha = fi_dxf_integer(entity, TRANSPARENCY, 0);
    own->look = fi_dxf_color(entity);
    own->transparency = alpha & HAS_ALPHA ? 1 - (alpha & 255) / 255.0 : 0;
    if (inherited & LINE_TYPE_BIT) return FICUS_OK;
    FI_TRY(fi_dxf_look_up(tables, FI_DXF_LINE_TYPES, fi_dxf_text(entity, FI_DXF_LINE_TYPE), &own->line_type));
    own->line_type = unless_continuous(own->line_type);
    return FICUS_OK;
}

ficus_status fi_dxf_resolve_properties(fi_dxf_tables *tables, fi_dxf_tags entity, const fi_dxf_properties *insert,
                                       fi_dxf_properties *properties, fi_dxf_layer **layer) {
    memset(properties, 0, sizeof *properties);
    fi_word layer_name = fi_dxf_text(entity, FI_DXF_LAYER);
    FI_TRY(fi_dxf_look_up(tables, FI_DXF_LAYERS, layer_name, layer));
    bool takes_layer = insert && is_on_layer_0(entity);
    if (takes_layer) {
        properties->of_layer = insert->of_layer;
        properties->layer_is_off = insert->layer_is_off;
    } else {
        properties->of_layer.look = (*layer)->look;
        properties->of_layer.transparency = (*layer)->transparency;
        properties->of_layer.line_type = unless_continuous((*layer)->line_type);
        properties->layer_is_off = (*layer)->is_off;
    }
    unsigned from_layer = by_layer(entity), from_block = by_block(entity);
    FI_TRY(read_own_appearance(tables, entity, from_layer | from_block, &properties->own));
    copy_appearance(&properties->own, &properties->of_layer, from_layer);
    if (insert) copy_appearance(&properties->own, &insert->own, from_block);
    // A layer that the file does not define has no color to give to a block, so the INSERT's own serves.
    if (!takes_layer && !(*layer)->entry.is_defined) properties->of_layer.look = properties->own.look;

    // The layer "Defpoints" holds the points that dimensions are attached to, and is never plotted.
    if (fi_dxf_integer(entity, INVISIBLE, 0) || fi_word_is(layer_name, "defpoints") ||
        ((*layer)->is_frozen && !takes_layer))
        *layer = NULL;
    return FICUS_OK;
}

void fi_dxf_take_by_block(fi_dxf_appearance *own, const fi_dxf_appearance *of_insert, fi_dxf_tags entity) {
    copy_appearance(own, of_insert, by_block(entity));
}

unsigned fi_dxf_inherited_by(fi_dxf_tags entity) {
    // An entity that names a block hands its whole layer on to it.
    unsigned whole_layer = (COLOR_BIT | TRANSPARENCY_BIT | LINE_TYPE_BIT) << OF_LAYER | LAYER_STATE_BIT;
    if (!is_on_layer_0(entity)) return by_block(entity);
    return by_block(entity) |
           (fi_dxf_find(entity, FI_DXF_NAME) ? whole_layer : by_layer(entity) << OF_LAYER | LAYER_STATE_BIT);
}

fi_dxf_properties fi_dxf_keep_inherited(const fi_dxf_properties *insert, unsigned inherited) {
    fi_dxf_properties kept;
    memset(&kept, 0, sizeof kept);
    copy_appearance(&kept.own, &insert->own, inherited);
    copy_appearance(&kept.of_layer, &insert->of_layer, inherited >> OF_LAYER);
    if (inherited & LAYER_STATE_BIT) kept.layer_is_off = insert->layer_is_off;
    return kept;
}
