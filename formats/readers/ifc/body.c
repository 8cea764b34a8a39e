#include "formats/readers/ifc/body.h"

#include "formats/readers/ifc/boolean.h"
#include "formats/readers/ifc/placement.h"
#include "formats/readers/ifc/style.h"
#include "formats/readers/ifc/weld.h"

// The attributes of an IfcProduct and of an IfcShapeRepresentation.
enum { OBJECT_PLACEMENT = 5, REPRESENTATION = 6 };
enum { CONTEXT, IDENTIFIER, REPRESENTATION_TYPE, ITEMS };

bool fi_ifc_has_representation(fi_step_value entity) {
    return FI_IS_ANY(fi_field(entity, REPRESENTATION), "IfcProductDefinitionShape", "IfcProductRepresentation");
}

static bool field_is_any(fi_step_value value, size_t index, const char *const *words) {
    for (; *words; words++)
        if (fi_field_is(value, index, *words)) return true;
    return false;
}

// How well a representation serves as the body, or 0 if it is something else. Not every program fills in the names.
static int rank_of(fi_step_value representation) {
    static const char *const other_names[] = {"Axis",     "FootPrint", "Box", "Annotation", "Clearance", "Reference",
                                              "Lighting", "Profile",   "CoG", "Plan",       "Outline",   NULL};
    static const char *const other_types[] = {"Curve*", "Annotation*", "*CurveSet", "Point*", "BoundingBox",
                                              "Edge",   "Vertex",      "Segment",   NULL};
    if (fi_field_count(fi_field(representation, ITEMS)) == 0) return 0;
    bool is_other = field_is_any(representation, REPRESENTATION_TYPE, other_types);
    if (fi_field_is(representation, IDENTIFIER, "Body")) return is_other ? 1 : 4;
    if (is_other || field_is_any(representation, IDENTIFIER, other_names)) return 0;
    return fi_field_is(representation, IDENTIFIER, "Body*") ? 3 : 2;
}

static fi_step_value representations_of(fi_step_value product) {
    return fi_field(fi_field(product, REPRESENTATION), 2);
}

static fi_step_value best_representation(fi_step_value product) {
    fi_step_value all = representations_of(product), best = {0};
    for (size_t i = 0; i < fi_field_count(all); i++)
        if (rank_of(fi_field(all, i)) > rank_of(best)) best = fi_field(all, i);
    return best;
}

bool fi_ifc_has_body(fi_step_value product) {
    return rank_of(best_representation(product)) > 0;
}

// A body may be spread over several representations. Those in other contexts are the same body at another scale.
static bool belongs_to_body(fi_step_value representation, fi_step_value best) {
    return rank_of(best) > 0 && rank_of(representation) == rank_of(best) &&
           fi_entity_key(fi_field(representation, CONTEXT)) == fi_entity_key(fi_field(best, CONTEXT));
}

void fi_ifc_add_opening(fi_ifc *ifc, fi_ifc_polyhedra *cutters, fi_step_value opening, const ficus_matrix *from_world) {
    static const char loss[] = "an opening is not cut";
    ficus_matrix to_world = fi_ifc_object_placement(ifc, fi_field(opening, OBJECT_PLACEMENT));
    if (fi_ifc_report(ifc, loss)) return;
    fi_step_value all = representations_of(opening), best = best_representation(opening);
    size_t first = cutters->count;
    for (size_t i = 0; i < fi_field_count(all); i++) {
        fi_step_value items = fi_field(fi_field(all, i), ITEMS);
        for (size_t k = 0; belongs_to_body(fi_field(all, i), best) && k < fi_field_count(items); k++)
            fi_ifc_add_item(ifc, cutters, fi_field(items, k), fi_multiply(from_world, &to_world), NULL, loss);
    }
    for (size_t i = first; i < cutters->count; i++) fi_ifc_face_outward(cutters->items[i]);
}

static void send_solids(fi_ifc *ifc, uint32_t part, fi_step_value item, const ficus_rgba *color,
                        fi_ifc_polyhedra cutters) {
    fi_ifc_polyhedra solids = {0};
    fi_ifc_add_item(ifc, &solids, item, FI_IDENTITY, color, "it is left out");
    for (size_t i = 0; i < solids.count; i++) {
        if (cutters.count > 0) fi_ifc_face_outward(solids.items[i]);
        fi_ifc_send_faces(ifc, part, fi_ifc_subtract(ifc, solids.items[i], cutters.items, cutters.count));
    }
}

// A part is known only once it is complete, so a representation that maps itself ends at the limit of nesting.
static uint32_t mapped_part(fi_ifc_bodies *bodies, fi_step_value representation) {
    uint32_t part = (uint32_t)(uintptr_t)fi_map_get(&bodies->mapped_parts, fi_entity_key(representation));
    if (part || !fi_ifc_enter(bodies->ifc, representation)) return part;
    part = fi_send_part(bodies->ifc->reader, "", 0);
    fi_ifc_send_representation(bodies, part, representation);
    fi_ifc_leave(bodies->ifc);
    if (fi_map_put(&bodies->mapped_parts, fi_entity_key(representation), (void *)(uintptr_t)part) != FICUS_OK)
        bodies->ifc->scratch.failed = true;
    return part;
}

// An element with openings cannot share its shape with others.
static void send_item(fi_ifc_bodies *bodies, uint32_t part, fi_step_value item, const ficus_rgba *color,
                      fi_ifc_polyhedra cutters) {
    fi_ifc *ifc = bodies->ifc;
    if (!fi_is_a(item, "IfcMappedItem") || cutters.count > 0) {
        send_solids(ifc, part, item, color, cutters);
        return;
    }
    fi_placement_record placement = {.part = part, .matrix = fi_ifc_mapping(ifc, item)};
    placement.child = mapped_part(bodies, fi_field(fi_field(item, 0), 1));
    color = fi_ifc_color(ifc, item, color);
    if (color) placement.look = fi_colored(*color);
    if (!fi_ifc_report(ifc, "it is left out") && placement.child) fi_send_placement(ifc->reader, &placement, "");
}

static void send_items(fi_ifc_bodies *bodies, uint32_t part, fi_step_value representation, const ficus_rgba *color,
                       fi_ifc_polyhedra cutters) {
    fi_step_value items = fi_field(representation, ITEMS);
    for (size_t i = 0; i < fi_field_count(items); i++)
        send_item(bodies, part, fi_field(items, i), fi_ifc_color(bodies->ifc, representation, color), cutters);
}

void fi_ifc_send_item(fi_ifc_bodies *bodies, uint32_t part, fi_step_value item) {
    send_item(bodies, part, item, NULL, (fi_ifc_polyhedra){0});
}

void fi_ifc_send_representation(fi_ifc_bodies *bodies, uint32_t part, fi_step_value representation) {
    send_items(bodies, part, representation, NULL, (fi_ifc_polyhedra){0});
}

void fi_ifc_send_body(fi_ifc_bodies *bodies, uint32_t part, fi_step_value product, fi_ifc_polyhedra cutters) {
    fi_step_value all = representations_of(product), best = best_representation(product);
    for (size_t i = 0; i < fi_field_count(all); i++)
        if (belongs_to_body(fi_field(all, i), best))
            send_items(bodies, part, fi_field(all, i), fi_ifc_color(bodies->ifc, product, NULL), cutters);
}
