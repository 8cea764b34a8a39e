#include "formats/readers/step/shapes.h"

#include "formats/readers/step/strings.h"

#include <inttypes.h>

// Representations of one shape, and the definition that they belong to, make a set of a union-find forest.
typedef struct shape_set {
    struct shape_set *parent;
    bool has_product, has_exact; // These hold for the whole set at its root.
} shape_set;

typedef struct survey {
    fi_reader *reader;
    fi_step_edits *edits;
    fi_step_file *file;
    fi_map sets;  // From a representation or a definition.
    fi_map owned; // The solids that are in a representation.
    FI_ARRAY(fi_step_value) representations, solids;
    fi_step_value context; // The first geometric one.
    bool has_products, has_relative_placements;
} survey;

static shape_set *set_of(survey *s, fi_step_value entity) {
    shape_set *set = fi_map_get(&s->sets, fi_entity_key(entity));
    if (!set && (set = fi_arena_take(&s->file->arena, 1, sizeof *set))) {
        set->parent = set;
        if (fi_map_put(&s->sets, fi_entity_key(entity), set) != FICUS_OK) s->file->arena.failed = true;
    }
    for (; set && set->parent != set; set = set->parent) set->parent = set->parent->parent;
    return set;
}

static void join(survey *s, fi_step_value a, fi_step_value b, bool has_product) {
    if (a.kind != FI_STEP_ENTITY || b.kind != FI_STEP_ENTITY) return;
    shape_set *first = set_of(s, a), *second = set_of(s, b);
    if (!first || !second) return;
    second->parent = first;
    first->has_product |= second->has_product || has_product;
}

static bool is_exact_body(fi_step_value item) {
    return FI_IS_ANY(item, "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP", "*_BASED_SURFACE_MODEL") ||
           fi_as_a(item, "MANIFOLD_SOLID_BREP").kind == FI_STEP_ENTITY;
}

// A relationship is (name, description, rep_1, rep_2). With a transformation it is a complex entity, and places one
// shape in another.
static void note(survey *s, fi_step_value entity) {
    fi_arena *arena = &s->file->arena;
    if (fi_is_a(entity, "SHAPE_DEFINITION_REPRESENTATION")) {
        s->has_products = true;
        join(s, fi_field(entity, 0), fi_field(entity, 1), true);
    } else if (FI_IS_ANY(entity, "SHAPE_REPRESENTATION_RELATIONSHIP", "REPRESENTATION_RELATIONSHIP")) {
        join(s, fi_field(entity, 2), fi_field(entity, 3), false);
    } else if (FI_IS_ANY(entity, "REPRESENTATION_MAP", "PROPERTY_DEFINITION_REPRESENTATION")) {
        join(s, entity, fi_field(entity, 1), true);
    } else if (FI_IS_ANY(entity, "*SHAPE_REPRESENTATION", "TESSELLATED_SHAPE_REPRESENTATION*")) {
        fi_append(arena, &s->representations, entity);
    } else if (FI_IS_ANY(entity, "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP", "*_BASED_SURFACE_MODEL",
                         "TESSELLATED_SOLID")) {
        fi_append(arena, &s->solids, entity);
    } else if (fi_is_a(entity, "")) {
        const char *first_part = entity.entity->type.text + 1;
        if (strncmp(first_part, "BOUNDED_", strlen("BOUNDED_")) == 0) return; // Splines are many, and long to parse.
        if (!s->context.kind && fi_as_a(entity, "GLOBAL_UNIT_ASSIGNED_CONTEXT").kind) s->context = entity;
        s->has_relative_placements |= fi_as_a(entity, "*_WITH_TRANSFORMATION").kind == FI_STEP_ENTITY;
    }
}

// A representation is (name, items, context).
static void note_items(survey *s, fi_step_value representation) {
    fi_step_value items = fi_field(representation, 1);
    shape_set *set = set_of(s, representation);
    for (size_t i = 0; set && i < fi_field_count(items); i++) {
        fi_step_value item = fi_field(items, i);
        set->has_exact |= is_exact_body(item);
        if (fi_map_put(&s->owned, fi_entity_key(item), s) != FICUS_OK) s->file->arena.failed = true;
        if (!is_exact_body(item) && !fi_is_tessellation(item) &&
            FI_IS_ANY(item, "*SOLID*", "BOOLEAN_RESULT", "BLOCK", "SPHERE", "TORUS", "RIGHT_*", "TESSELLATED_WIRE",
                      "TESSELLATED_CURVE_SET", "TESSELLATED_POINT_SET", "*POINT_CLOUD*", "SHELL_BASED_WIREFRAME_MODEL"))
            fi_send_warning(s->reader, "%.*s is not read: it is left out", FI_SHOW(item.entity->type));
    }
}

static void adopt(survey *s, fi_step_value named, uint64_t representation) {
    fi_write_product(&s->edits->additions, fi_step_string(s->file, fi_field(named, 0)), representation);
    if (s->has_products || s->has_relative_placements)
        fi_send_warning(s->reader, "a solid belongs to no product: it is shown in its own coordinates");
}

// Open CASCADE reads the placeholders of a plain shape representation.
static ficus_status swap_tessellations(survey *s, fi_step_value representation, fi_tessellations *tessellations) {
    fi_step_value items = fi_field(representation, 1), context = fi_field(representation, 2);
    if (context.kind != FI_STEP_ENTITY) return FICUS_OK;
    fi_step_text text = {0};
    ficus_status status = FICUS_OK;
    fi_put_text(&text, "SHAPE_REPRESENTATION('',(");
    for (size_t i = 0, written = 0; i < fi_field_count(items) && status == FICUS_OK; i++) {
        fi_step_value item = fi_field(items, i);
        if (fi_is_tessellation(item)) status = fi_swap_tessellation(tessellations, s->edits, item);
        if (item.kind == FI_STEP_ENTITY) fi_put_text(&text, "%s#%" PRIu64, written++ ? "," : "", item.entity->number);
    }
    fi_put_text(&text, "),#%" PRIu64 ")", context.entity->number);
    fi_replace_entity(s->edits, representation, &text);
    return status;
}

// A tessellated solid or shell has a link to the exact one from which it was made as its third attribute.
static ficus_status mend_representation(survey *s, fi_step_value representation, fi_tessellations *tessellations) {
    shape_set *set = set_of(s, representation);
    if (!set) return FICUS_OK;
    bool has_body = false, has_tessellation = false;
    for (size_t i = 0; i < fi_field_count(fi_field(representation, 1)); i++) {
        fi_step_value item = fi_field(fi_field(representation, 1), i);
        has_body |= is_exact_body(item) || (!s->has_products && fi_is_a(item, "GEOMETRIC_*SET"));
        has_tessellation |= fi_is_tessellation(item) && !set->has_exact && fi_field(item, 2).kind != FI_STEP_ENTITY;
    }
    if (has_tessellation) FI_TRY(swap_tessellations(s, representation, tessellations));
    if (set->has_product || !(has_body || has_tessellation)) return FICUS_OK;
    set->has_product = true;
    adopt(s, representation, representation.entity->number);
    return FICUS_OK;
}

// Beside products, a solid in no representation is an operand of some other or is left over.
static ficus_status mend_solid(survey *s, fi_step_value solid, fi_tessellations *tessellations) {
    if (s->has_products || fi_map_get(&s->owned, fi_entity_key(solid))) return FICUS_OK;
    if (fi_is_tessellation(solid)) FI_TRY(fi_swap_tessellation(tessellations, s->edits, solid));
    fi_step_writer *out = &s->edits->additions;
    if (!s->context.kind) fi_send_warning(s->reader, "no unit of length is given: millimetres are assumed");
    uint64_t context = s->context.kind ? s->context.entity->number : fi_write_context(out, 1, 1);
    adopt(s, solid,
          fi_write_entity(out, "SHAPE_REPRESENTATION('',(#%" PRIu64 "),#%" PRIu64 ")", solid.entity->number, context));
    return FICUS_OK;
}

static ficus_status mend(survey *s, fi_tessellations *tessellations) {
    for (size_t i = 0; i < s->file->entities.count; i++) note(s, fi_entity_at(s->file, i));
    for (size_t i = 0; i < s->representations.count; i++) note_items(s, s->representations.items[i]);
    for (size_t i = 0; i < s->representations.count; i++)
        FI_TRY(mend_representation(s, s->representations.items[i], tessellations));
    for (size_t i = 0; i < s->solids.count; i++) FI_TRY(mend_solid(s, s->solids.items[i], tessellations));
    for (size_t i = 0; i < s->file->entities.count; i++)
        if (fi_is_tessellation(fi_entity_at(s->file, i))) return fi_take_tessellated_faces(tessellations, s->edits);
    return FICUS_OK;
}

ficus_status fi_mend_step_shapes(fi_reader *reader, fi_step_edits *edits, fi_tessellations *tessellations) {
    survey s = {.reader = reader, .edits = edits, .file = edits->file};
    ficus_status status = mend(&s, tessellations);
    fi_map_free(&s.sets);
    fi_map_free(&s.owned);
    return status == FICUS_OK && s.file->arena.failed ? fi_out_of_memory() : status;
}
