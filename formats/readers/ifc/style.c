#include "formats/readers/ifc/style.h"

// The longest way to a color, from a styled representation or from the usage of a layer set, has fewer steps.
enum { MAX_STYLE_DEPTH = 12 };

// Glass is often given as wholly transparent, and should still be seen.
static const double least_opacity = 0.1;

// In the map of colors, this marks an entity that was searched and has none.
static const ficus_rgba no_color;

const ficus_rgba *fi_ifc_color(const fi_ifc *ifc, fi_step_value entity, const ficus_rgba *fallback) {
    const ficus_rgba *color = fi_map_get(&ifc->colors, fi_entity_key(entity));
    return color && color != &no_color ? color : fallback;
}

static void remember(fi_ifc *ifc, fi_map *map, fi_step_value entity, const void *value) {
    if (entity.kind == FI_STEP_ENTITY && fi_map_put(map, fi_entity_key(entity), (void *)value) != FICUS_OK)
        ifc->scratch.failed = true;
}

static const ficus_rgba *new_color(fi_arena *arena, fi_step_value rgb, size_t first, double factor, double opacity) {
    ficus_rgba color = {factor * fi_number_field(rgb, first), factor * fi_number_field(rgb, first + 1),
                        factor * fi_number_field(rgb, first + 2), fi_max(opacity, least_opacity)};
    ficus_rgba *kept = isfinite(color.r + color.g + color.b) ? fi_arena_take(arena, 1, sizeof *kept) : NULL;
    if (kept) *kept = color;
    return kept;
}

// (SurfaceColour, Transparency, DiffuseColour), where the last is a color or a factor for the first. Metals have a
// factor of 0, and should not be black.
static const ficus_rgba *shading_color(fi_ifc *ifc, fi_step_value shading) {
    bool has_diffuse = fi_is_a(fi_field(shading, 2), "IfcColourRgb");
    double factor = fi_number_field(shading, 2);
    const ficus_rgba *color = new_color(&ifc->file.arena, fi_field(shading, has_diffuse ? 2 : 0), 1,
                                        factor > 0 ? factor : 1, 1 - fi_optional_number(shading, 1, 0));
    if (!color)
        fi_send_warning(ifc->reader, "%s " FI_IFC_INVALID ": its color is left out", fi_ifc_type_of(shading).text);
    return color;
}

// The first surface color among all that a value refers to. The schemas differ in the entities on the way to it.
static const ficus_rgba *search(fi_ifc *ifc, fi_step_value value, int depth) {
    const ficus_rgba *color = fi_map_get(&ifc->colors, fi_entity_key(value));
    if (color || depth > MAX_STYLE_DEPTH) return color == &no_color ? NULL : color;
    remember(ifc, &ifc->colors, value, &no_color);
    if (FI_IS_ANY(value, "IfcSurfaceStyleShading", "IfcSurfaceStyleRendering"))
        color = shading_color(ifc, value);
    else
        for (size_t i = fi_is_a(value, "IfcStyledItem"); i < fi_field_count(value) && !color; i++)
            color = search(ifc, fi_field(value, i), depth + 1);
    if (color) remember(ifc, &ifc->colors, value, color);
    return color;
}

static void assign(fi_ifc *ifc, fi_step_value target, const ficus_rgba *color) {
    if (color && !fi_ifc_color(ifc, target, NULL)) remember(ifc, &ifc->colors, target, color);
}

// The relations that give colors. Earlier ones win, and later ones may build on them.
static const struct {
    const char *type;
    size_t targets, source; // These are attributes. The first is an entity or a list of them.
    bool searches;          // Otherwise the source has its color by now, or has none.
} relations[] = {{"IfcStyledItem", 0, 1, true},
                 {"IfcPresentationLayerWithStyle", 2, 7, true},
                 {"IfcMaterialDefinitionRepresentation", 3, 2, true},
                 {"IfcRelAssociatesMaterial", 4, 5, true},
                 {"IfcRelDefinesByType", 4, 5, false}};

void fi_ifc_find_colors(fi_ifc *ifc) {
    for (size_t r = 0; r < FI_COUNT(relations); r++) {
        for (size_t i = 0; i < ifc->file.entities.count; i++) {
            fi_step_value relation = fi_entity_at(&ifc->file, i);
            if (!fi_is_a(relation, relations[r].type)) continue;
            fi_step_value targets = fi_field(relation, relations[r].targets);
            fi_step_value source = fi_field(relation, relations[r].source);
            const ficus_rgba *color = relations[r].searches ? search(ifc, source, 0) : fi_ifc_color(ifc, source, NULL);
            assign(ifc, targets, color);
            for (size_t k = 0; targets.kind == FI_STEP_LIST && k < targets.count; k++)
                assign(ifc, fi_field(targets, k), color);
        }
    }
    for (size_t i = 0; i < ifc->file.entities.count; i++) {
        fi_step_value entity = fi_entity_at(&ifc->file, i);
        if (fi_is_a(entity, "IfcIndexedColourMap")) remember(ifc, &ifc->color_maps, fi_field(entity, 0), entity.entity);
        if (fi_is_a(entity, "IfcSurfaceStyleWithTextures"))
            fi_send_warning(ifc->reader, "IfcSurfaceStyleWithTextures " FI_IFC_UNKNOWN ": its images are left out");
    }
}

// (MappedTo, Opacity, Colours, ColourIndex).
const ficus_rgba *fi_ifc_face_color(fi_ifc *ifc, fi_step_value face_set, size_t face) {
    fi_step_value map = {.kind = FI_STEP_ENTITY, .entity = fi_map_get(&ifc->color_maps, fi_entity_key(face_set))};
    if (!map.entity) return NULL;
    fi_step_value colors = fi_field(fi_field(map, 2), 0);
    double index = fi_number_field(fi_field(map, 3), face) - 1;
    if (!fi_is_below(index, fi_field_count(colors))) return NULL;
    return new_color(&ifc->scratch, fi_field(colors, (size_t)index), 0, 1, fi_optional_number(map, 1, 1));
}
