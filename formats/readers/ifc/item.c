#include "formats/readers/ifc/item.h"

#include "formats/readers/ifc/boolean.h"
#include "formats/readers/ifc/faceted.h"
#include "formats/readers/ifc/placement.h"
#include "formats/readers/ifc/style.h"
#include "formats/readers/ifc/sweep.h"

static fi_ifc_polyhedron shape_of(fi_ifc *ifc, fi_step_value item);

static fi_ifc_polyhedron sphere(fi_ifc *ifc, double radius) {
    fi_ifc_path meridian = {0};
    fi_ifc_add_arc(ifc, &meridian, FI_IFC_ORIGIN, (ficus_vector){radius, 0, 0}, (ficus_vector){0, radius, 0}, 0, M_PI);
    fi_ifc_profile half_disk = {0};
    fi_ifc_add_contour(ifc, &half_disk, meridian, FI_IFC_OUTLINE);
    return fi_ifc_revolve(ifc, half_disk, FI_IFC_ORIGIN, FI_IFC_X, 2 * M_PI);
}

// Each has a Position, and then (Radius), (Height, Radius) or (XLength, YLength, Height).
static fi_ifc_polyhedron unplaced_primitive(fi_ifc *ifc, fi_step_value item) {
    double first = fi_ifc_size(ifc, item, 1);
    if (fi_is_a(item, "IfcSphere")) return sphere(ifc, first);
    double second = fi_ifc_size(ifc, item, 2);
    if (fi_is_a(item, "*Cylinder")) return fi_ifc_prism(ifc, fi_ifc_disk(ifc, second, 0), 0, first);
    if (fi_is_a(item, "*Cone")) return fi_ifc_pyramid(ifc, fi_ifc_disk(ifc, second, 0), (ficus_point){0, 0, first});
    double height = fi_ifc_size(ifc, item, 3);
    fi_ifc_profile base = fi_ifc_rectangle(ifc, 0, 0, first, second);
    if (fi_is_a(item, "IfcBlock")) return fi_ifc_prism(ifc, base, 0, height);
    return fi_ifc_pyramid(ifc, base, (ficus_point){first / 2, second / 2, height});
}

static fi_ifc_polyhedron primitive(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_polyhedron shape = unplaced_primitive(ifc, item);
    ficus_matrix position = fi_ifc_transform(ifc, fi_field(item, 0));
    fi_ifc_transform_faces(shape, &position);
    return shape;
}

// A box in a frame's coordinates that holds `box` with room to spare, so that none of its faces comes near.
static ficus_box room_around(const ficus_box *box, const ficus_matrix *frame) {
    ficus_matrix inverse = fi_invert_frame(frame);
    ficus_box local = fi_map_box(&inverse, box);
    double spare = fi_length(fi_box_size(&local)) / 8;
    return (ficus_box){local.xmin - spare, local.xmax + spare, local.ymin - spare,
                       local.ymax + spare, local.zmin - spare, local.zmax + spare};
}

// As much of a half space as lies about `box`. It is (BaseSurface, AgreementFlag), where true means that it is behind
// the plane. A bounded one goes on with (Position, PolygonalBoundary).
static fi_ifc_polyhedron half_space(fi_ifc *ifc, fi_step_value item, const ficus_box *box) {
    fi_step_value plane = fi_field(item, 0);
    if (!fi_is_a(plane, "IfcPlane")) fi_ifc_reject(ifc, plane, "as the surface of a half space " FI_IFC_UNKNOWN);
    ficus_matrix frame = fi_ifc_transform(ifc, fi_field(plane, 0));
    ficus_box room = room_around(box, &frame);
    bool behind = fi_field_is(item, 1, "T");
    double bottom = behind ? room.zmin : fi_max(room.zmin, 0), top = behind ? fi_min(room.zmax, 0) : room.zmax;
    if (!(bottom < top)) return (fi_ifc_polyhedron){0};
    fi_ifc_polyhedron slab =
        fi_ifc_prism(ifc, fi_ifc_rectangle(ifc, room.xmin, room.ymin, room.xmax, room.ymax), bottom, top);
    fi_ifc_transform_faces(slab, &frame);
    if (!fi_is_a(item, "IfcPolygonalBoundedHalfSpace")) return slab;

    fi_ifc_profile boundary = {0};
    fi_ifc_add_contour(ifc, &boundary, fi_ifc_curve(ifc, fi_field(item, 3)), FI_IFC_OUTLINE);
    frame = fi_ifc_transform(ifc, fi_field(item, 2));
    room = room_around(box, &frame);
    fi_ifc_polyhedron column = fi_ifc_prism(ifc, boundary, room.zmin, room.zmax);
    fi_ifc_transform_faces(column, &frame);
    return fi_ifc_intersect(ifc, column, slab);
}

// A solid is of more use uncut than left out, so an operand that cannot be read is only warned of.
static fi_ifc_polyhedron second_operand(fi_ifc *ifc, fi_step_value result, const ficus_box *first_box) {
    fi_step_value operand = fi_field(result, 2);
    fi_ifc_polyhedron shape =
        fi_is_a(operand, "*HalfSpace*") ? half_space(ifc, operand, first_box) : shape_of(ifc, operand);
    if (fi_ifc_report(ifc, "a Boolean operation is left out")) return (fi_ifc_polyhedron){0};
    fi_ifc_face_outward(shape);
    return shape;
}

// (Operator, FirstOperand, SecondOperand). A plate with many holes is a long chain of first operands, which is followed
// in a loop. Differences that follow one another are cut in one go.
static fi_ifc_polyhedron boolean_result(fi_ifc *ifc, fi_step_value item) {
    FI_ARRAY(fi_step_value) chain = {0};
    const ficus_rgba *color = NULL;
    for (; fi_is_a(item, "IfcBoolean*") && !ifc->has_rejected && !ifc->scratch.failed; item = fi_field(item, 1)) {
        if (chain.count == ifc->file.entities.count) fi_ifc_reject(ifc, item, "refers to itself");
        fi_append(&ifc->scratch, &chain, item);
        color = fi_ifc_color(ifc, item, color);
    }
    fi_ifc_polyhedron solid = shape_of(ifc, item);
    fi_ifc_face_outward(solid);
    fi_ifc_polyhedra cutters = {0};
    ficus_box box = fi_ifc_bounds(solid);
    for (size_t i = chain.count; i-- > 0 && !ifc->has_rejected;) {
        fi_ifc_polyhedron operand = second_operand(ifc, chain.items[i], &box);
        if (fi_field_is(chain.items[i], 0, "DIFFERENCE")) {
            fi_append(&ifc->scratch, &cutters, operand);
            continue;
        }
        solid = fi_ifc_subtract(ifc, solid, cutters.items, cutters.count);
        cutters.count = 0;
        solid = fi_field_is(chain.items[i], 0, "UNION") ? fi_ifc_unite(ifc, solid, operand)
                                                        : fi_ifc_intersect(ifc, solid, operand);
        box = fi_ifc_bounds(solid);
    }
    fi_ifc_paint(solid, 0, color);
    return fi_ifc_subtract(ifc, solid, cutters.items, cutters.count);
}

static fi_ifc_polyhedron csg_solid(fi_ifc *ifc, fi_step_value item) {
    return shape_of(ifc, fi_field(item, 0));
}

typedef fi_ifc_polyhedron builder(fi_ifc *ifc, fi_step_value item);

static builder *builder_for(fi_step_value item) {
    static const struct {
        builder *build;
        const char *types[8];
    } kinds[] = {
        {fi_ifc_extrusion, {"IfcExtrudedAreaSolid", "IfcExtrudedAreaSolidTapered", "IfcSurfaceOfLinearExtrusion"}},
        {fi_ifc_revolution, {"IfcRevolvedAreaSolid", "IfcRevolvedAreaSolidTapered", "IfcSurfaceOfRevolution"}},
        {fi_ifc_swept_disk, {"IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal"}},
        {fi_ifc_swept_area, {"IfcSurfaceCurveSweptAreaSolid", "IfcFixedReferenceSweptAreaSolid"}},
        {fi_ifc_sectioned_spine, {"IfcSectionedSpine"}},
        {fi_ifc_brep, {"IfcFacetedBrep", "IfcFacetedBrepWithVoids", "IfcAdvancedBrep", "IfcAdvancedBrepWithVoids"}},
        {fi_ifc_surface_model, {"IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"}},
        {fi_ifc_shell,
         {"IfcClosedShell", "IfcOpenShell", "IfcConnectedFaceSet", "IfcFace", "IfcFaceSurface", "IfcAdvancedFace"}},
        {fi_ifc_face_set, {"IfcTriangulatedFaceSet", "IfcTriangulatedIrregularNetwork", "IfcPolygonalFaceSet"}},
        {fi_ifc_bounded_plane, {"IfcCurveBoundedPlane"}},
        {primitive,
         {"IfcBlock", "IfcRectangularPyramid", "IfcRightCircularCylinder", "IfcRightCircularCone", "IfcSphere"}},
        {boolean_result, {"IfcBooleanResult", "IfcBooleanClippingResult"}},
        {csg_solid, {"IfcCsgSolid"}}};
    for (size_t i = 0; i < FI_COUNT(kinds); i++)
        if (fi_is_any_of(item, kinds[i].types)) return kinds[i].build;
    return NULL;
}

bool fi_ifc_is_known_item(fi_step_value item) {
    return builder_for(item);
}

static bool is_finite(fi_ifc_polyhedron shape) {
    for (size_t i = 0; i < shape.count; i++) {
        const fi_ifc_face *face = &shape.items[i];
        if (!isfinite(fi_length(fi_ifc_area_vector(face->points, face->count)))) return false;
    }
    return true;
}

// Only a Boolean operation can rightly leave nothing.
static fi_ifc_polyhedron shape_of(fi_ifc *ifc, fi_step_value item) {
    builder *build = builder_for(item);
    if (!build) fi_ifc_reject(ifc, item, FI_IFC_UNKNOWN);
    if (!build || !fi_ifc_enter(ifc, item)) return (fi_ifc_polyhedron){0};
    fi_ifc_polyhedron shape = build(ifc, item);
    fi_ifc_leave(ifc);
    if (!is_finite(shape) || (shape.count == 0 && build != boolean_result && build != csg_solid))
        fi_ifc_reject(ifc, item, FI_IFC_INVALID);
    fi_ifc_paint(shape, 0, fi_ifc_color(ifc, item, NULL));
    return ifc->has_rejected ? (fi_ifc_polyhedron){0} : shape;
}

// It is (MappingSource, MappingTarget), and the source is (MappingOrigin, MappedRepresentation).
ficus_matrix fi_ifc_mapping(fi_ifc *ifc, fi_step_value mapped_item) {
    fi_step_value source = fi_field(mapped_item, 0);
    if (!fi_is_a(fi_field(source, 1), "*Representation")) fi_ifc_reject(ifc, mapped_item, FI_IFC_INVALID);
    ficus_matrix origin = fi_ifc_transform(ifc, fi_field(source, 0));
    ficus_matrix target = fi_ifc_transform(ifc, fi_field(mapped_item, 1));
    return fi_multiply(&target, &origin);
}

void fi_ifc_add_item(fi_ifc *ifc, fi_ifc_polyhedra *shapes, fi_step_value item, ficus_matrix matrix,
                     const ficus_rgba *color, const char *loss) {
    color = fi_ifc_color(ifc, item, color);
    fi_step_value members = fi_field(item, 0);
    if (fi_is_a(item, "IfcMappedItem")) {
        ficus_matrix mapping = fi_ifc_mapping(ifc, item);
        matrix = fi_multiply(&matrix, &mapping);
        color = fi_ifc_color(ifc, fi_field(members, 1), color);
        members = fi_field(fi_field(members, 1), 3);
    }
    if (!FI_IS_ANY(item, "IfcMappedItem", "IfcGeometricSet")) {
        fi_ifc_polyhedron shape = shape_of(ifc, item);
        fi_ifc_transform_faces(shape, &matrix);
        fi_ifc_paint(shape, 0, color);
        if (is_finite(shape))
            fi_append(&ifc->scratch, shapes, shape);
        else
            fi_ifc_reject(ifc, item, FI_IFC_INVALID);
    } else if (fi_ifc_enter(ifc, item)) {
        for (size_t i = 0; i < fi_field_count(members); i++)
            fi_ifc_add_item(ifc, shapes, fi_field(members, i), matrix, color, loss);
        fi_ifc_leave(ifc);
    }
    fi_ifc_report(ifc, loss);
}
