#include "formats/readers/ifc/advanced.h"

#include "formats/readers/ifc/curve.h"
#include "formats/readers/ifc/placement.h"
#include "formats/readers/ifc/style.h"
#include "formats/readers/step/writer.h"

#include <inttypes.h>

// An entity is written when all that it refers to has been, so each is first gathered in a text of its own.
typedef struct translator {
    fi_ifc *ifc;
    fi_step_writer out;
    fi_map numbers;      // From the vertices and edges, which faces share, to their numbers in STEP.
    ficus_matrix matrix; // It is the Position of the swept surface whose curve is being written.
} translator;

// In these patterns, a digit after "@" stands for that attribute of the IFC entity, counted in hexadecimal from 0.
static const char *const patterns[][2] = {
    {"IfcFaceOuterBound", "FACE_OUTER_BOUND('',@0,@1)"},
    {"IfcFaceBound", "FACE_BOUND('',@0,@1)"},
    {"IfcEdgeLoop", "EDGE_LOOP('',@0)"},
    {"IfcVertexLoop", "VERTEX_LOOP('',@0)"},
    {"IfcPolyLoop", "POLY_LOOP('',@0)"},
    {"IfcOrientedEdge", "ORIENTED_EDGE('',*,*,@2,@3)"},
    {"IfcEdgeCurve", "EDGE_CURVE('',@0,@1,@2,@3)"},
    {"IfcVertexPoint", "VERTEX_POINT('',@0)"},
    {"IfcVector", "VECTOR('',@0,@1)"},
    {"IfcLine", "LINE('',@0,@1)"},
    {"IfcCircle", "CIRCLE('',@0,@1)"},
    {"IfcEllipse", "ELLIPSE('',@0,@1,@2)"},
    {"IfcPolyline", "POLYLINE('',@0)"},
    {"IfcTrimmedCurve", "TRIMMED_CURVE('',@0,@1,@2,@3,@4)"},
    {"IfcBSplineCurveWithKnots", "B_SPLINE_CURVE_WITH_KNOTS('',@0,@1,.UNSPECIFIED.,.U.,.U.,@5,@6,.UNSPECIFIED.)"},
    {"IfcRationalBSplineCurveWithKnots",
     "(BOUNDED_CURVE()B_SPLINE_CURVE(@0,@1,.UNSPECIFIED.,.U.,.U.)B_SPLINE_CURVE_WITH_KNOTS(@5,@6,.UNSPECIFIED.)CURVE()"
     "GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(@8)REPRESENTATION_ITEM(''))"},
    {"IfcPlane", "PLANE('',@0)"},
    {"IfcCylindricalSurface", "CYLINDRICAL_SURFACE('',@0,@1)"},
    {"IfcSphericalSurface", "SPHERICAL_SURFACE('',@0,@1)"},
    {"IfcToroidalSurface", "TOROIDAL_SURFACE('',@0,@1,@2)"},
    {"IfcBSplineSurfaceWithKnots",
     "B_SPLINE_SURFACE_WITH_KNOTS('',@0,@1,@2,.UNSPECIFIED.,.U.,.U.,.U.,@7,@8,@9,@a,.UNSPECIFIED.)"},
    {"IfcRationalBSplineSurfaceWithKnots",
     "(BOUNDED_SURFACE()B_SPLINE_SURFACE(@0,@1,@2,.UNSPECIFIED.,.U.,.U.,.U.)"
     "B_SPLINE_SURFACE_WITH_KNOTS(@7,@8,@9,@a,.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()"
     "RATIONAL_B_SPLINE_SURFACE(@c)REPRESENTATION_ITEM('')SURFACE())"}};

static uint64_t translate(translator *t, fi_step_value entity);

// Whole numbers are written without a point, which STEP's reader takes for integers and for reals alike.
static void put_value(translator *t, fi_step_text *text, fi_step_value value) {
    if (value.kind == FI_STEP_NUMBER) {
        fi_put_text(text, "%.17G", value.number);
    } else if (value.kind == FI_STEP_ENUMERATION) {
        fi_put_text(text, ".%.*s.", (int)value.count, value.text);
    } else if (value.kind == FI_STEP_LIST) {
        for (size_t i = 0; i < value.count; i++) {
            fi_put_text(text, i ? "," : "(");
            put_value(t, text, fi_field(value, i));
        }
        fi_put_text(text, value.count ? ")" : "()");
    } else if (fi_is_a(value, "IfcParameterValue")) {
        fi_put_text(text, "PARAMETER_VALUE(%#.17G)", fi_number_field(value, 0));
    } else {
        fi_put_text(text, "#%" PRIu64, translate(t, value));
    }
}

static uint64_t write_pattern(translator *t, const char *pattern, fi_step_value entity) {
    fi_step_text text = {0};
    for (const char *at = pattern; *at;) {
        size_t length = strcspn(at, "@");
        fi_put_bytes(&text, at, length);
        at += length;
        if (!*at) break;
        put_value(t, &text, fi_field(entity, at[1] <= '9' ? at[1] - '0' : at[1] - 'a' + 10));
        at += 2;
    }
    return fi_write_entity_text(&t->out, &text);
}

static uint64_t write_point(translator *t, ficus_point local) {
    ficus_point p = fi_map_point(&t->matrix, local);
    return fi_write_entity(&t->out, "CARTESIAN_POINT('',(%#.17G,%#.17G,%#.17G))", p.x, p.y, p.z);
}

static uint64_t write_direction(translator *t, ficus_vector local) {
    ficus_vector v = fi_map_vector(&t->matrix, local);
    return fi_write_entity(&t->out, "DIRECTION('',(%#.17G,%#.17G,%#.17G))", v.x, v.y, v.z);
}

static uint64_t write_placement(translator *t, fi_step_value placement) {
    ficus_matrix frame = fi_ifc_transform(t->ifc, placement);
    uint64_t origin = write_point(t, fi_map_point(&frame, FI_IFC_ORIGIN)), z = write_direction(t, fi_column(&frame, 2));
    if (fi_is_a(placement, "IfcAxis1Placement"))
        return fi_write_entity(&t->out, "AXIS1_PLACEMENT('',#%" PRIu64 ",#%" PRIu64 ")", origin, z);
    return fi_write_entity(&t->out, "AXIS2_PLACEMENT_3D('',#%" PRIu64 ",#%" PRIu64 ",#%" PRIu64 ")", origin, z,
                           write_direction(t, fi_column(&frame, 0)));
}

// A profile must lie in the xy plane, and be extruded out of it. Some versions of Revit give the curve and the
// direction where they end up instead, and a Position besides.
static bool is_placed_already(fi_ifc *ifc, fi_step_value surface) {
    fi_ifc_path path = fi_ifc_curve(ifc, fi_field(fi_field(surface, 0), 2));
    for (size_t i = 0; i < path.count; i++)
        if (fabs(path.items[i].point.z) > ifc->tolerance) return true;
    return fi_is_a(surface, "*Extrusion") && fi_ifc_direction(ifc, fi_field(surface, 2), FI_IFC_Z).z == 0;
}

// IFC sweeps a profile in a Position, and STEP sweeps a curve where it is.
static uint64_t write_swept_surface(translator *t, fi_step_value surface) {
    if (!fi_is_a(fi_field(surface, 0), "IfcArbitrary*"))
        fi_ifc_reject(t->ifc, surface, "of this profile " FI_IFC_UNKNOWN);
    if (!is_placed_already(t->ifc, surface)) t->matrix = fi_ifc_transform(t->ifc, fi_field(surface, 1));
    uint64_t curve = translate(t, fi_field(fi_field(surface, 0), 2)), axis = translate(t, fi_field(surface, 2));
    t->matrix = FI_IDENTITY;
    if (fi_is_a(surface, "*Revolution"))
        return fi_write_entity(&t->out, "SURFACE_OF_REVOLUTION('',#%" PRIu64 ",#%" PRIu64 ")", curve, axis);
    return fi_write_entity(&t->out, "SURFACE_OF_LINEAR_EXTRUSION('',#%" PRIu64 ",#%" PRIu64 ")", curve,
                           fi_write_entity(&t->out, "VECTOR('',#%" PRIu64 ",1.)", axis));
}

// A curve without a pattern goes as a polyline. Anything that is no curve is rejected on the way.
static uint64_t write_polyline(translator *t, fi_step_value curve) {
    fi_ifc_path path = fi_ifc_curve(t->ifc, curve);
    fi_step_text text = {0};
    for (size_t i = 0; i < path.count; i++)
        fi_put_text(&text, "%s#%" PRIu64, i ? "," : "POLYLINE('',(", write_point(t, path.items[i].point));
    fi_put_text(&text, "))");
    return fi_write_entity_text(&t->out, &text);
}

static uint64_t write_any(translator *t, fi_step_value entity) {
    if (fi_is_a(entity, "IfcCartesianPoint")) return write_point(t, fi_ifc_point(t->ifc, entity));
    if (fi_is_a(entity, "IfcDirection")) return write_direction(t, fi_ifc_direction(t->ifc, entity, FI_IFC_Z));
    if (fi_is_a(entity, "IfcAxis*")) return write_placement(t, entity);
    if (fi_is_a(entity, "IfcSurfaceOf*")) return write_swept_surface(t, entity);
    if (FI_IS_ANY(entity, "IfcSurfaceCurve", "IfcIntersectionCurve", "IfcSeamCurve", "IfcRectangularTrimmedSurface"))
        return translate(t, fi_field(entity, 0));
    for (size_t i = 0; i < FI_COUNT(patterns); i++)
        if (fi_is_a(entity, patterns[i][0])) return write_pattern(t, patterns[i][1], entity);
    return write_polyline(t, entity);
}

static uint64_t translate(translator *t, fi_step_value entity) {
    uint64_t number = (uintptr_t)fi_map_get(&t->numbers, fi_entity_key(entity));
    if (number || !fi_ifc_enter(t->ifc, entity)) return number;
    number = write_any(t, entity);
    fi_ifc_leave(t->ifc);
    if (FI_IS_ANY(entity, "IfcVertexPoint", "IfcEdgeCurve") &&
        fi_map_put(&t->numbers, fi_entity_key(entity), (void *)(uintptr_t)number) != FICUS_OK)
        t->ifc->scratch.failed = true;
    return number;
}

// A face is (Bounds, FaceSurface, SameSense), and is named by its place in the shell.
static void write_shell(translator *t, fi_step_value faces, bool is_closed) {
    fi_step_text shell = {0};
    fi_put_text(&shell, "%s_SHELL('',(", is_closed ? "CLOSED" : "OPEN");
    for (size_t i = 0; i < fi_field_count(faces); i++) {
        char pattern[64];
        snprintf(pattern, sizeof pattern, "ADVANCED_FACE('%zu',@0,@1,@2)", i);
        fi_put_text(&shell, "%s#%" PRIu64, i ? "," : "", write_pattern(t, pattern, fi_field(faces, i)));
    }
    fi_put_text(&shell, "))");
    uint64_t model =
        fi_write_entity(&t->out, "SHELL_BASED_SURFACE_MODEL('',(#%" PRIu64 "))", fi_write_entity_text(&t->out, &shell));
    uint64_t context = fi_write_context(&t->out, t->ifc->millimetres, t->ifc->radians);
    fi_write_product(&t->out, "",
                     fi_write_entity(&t->out, "SHAPE_REPRESENTATION('',(#%" PRIu64 "),#%" PRIu64 ")", model, context));
}

typedef struct collector {
    fi_ifc *ifc;
    fi_step_value faces;
    bool *is_meshed; // For each face.
    fi_ifc_polyhedron shape;
} collector;

static void collect(void *context, size_t face, const ficus_point corners[3]) {
    collector *c = context;
    if (face >= fi_field_count(c->faces)) return;
    c->is_meshed[face] = true;
    size_t first = c->shape.count;
    ficus_point points[3];
    for (int i = 0; i < 3; i++)
        points[i] = fi_move(FI_IFC_ORIGIN, fi_scale(fi_between(FI_IFC_ORIGIN, corners[i]), 1 / c->ifc->millimetres));
    fi_ifc_add_face(c->ifc, &c->shape, points, 3);
    fi_ifc_paint(c->shape, first, fi_ifc_color(c->ifc, fi_field(c->faces, face), NULL));
}

fi_ifc_polyhedron fi_ifc_advanced_shell(fi_ifc *ifc, fi_step_value faces, bool is_closed) {
    if (!ifc->mesher)
        fi_ifc_reject(ifc, fi_field(faces, 0), "needs a build of Ficus with Open CASCADE (libocct-data-exchange-dev)");
    translator t = {.ifc = ifc, .matrix = FI_IDENTITY};
    fi_begin_step_text(&t.out);
    write_shell(&t, faces, is_closed);
    fi_end_step_text(&t.out);
    collector c = {ifc, faces, fi_arena_take(&ifc->scratch, fi_field_count(faces), sizeof(bool)), {0}};
    ifc->scratch.failed |= t.out.text.failed;
    if (ifc->mesher && c.is_meshed && !ifc->has_rejected && !ifc->scratch.failed) {
        ifc->mesher(ifc->reader, t.out.text.items, ifc->millimetres, collect, &c);
        for (size_t i = 0; i < fi_field_count(faces); i++)
            if (!c.is_meshed[i]) fi_send_warning(ifc->reader, "IfcAdvancedFace could not be meshed: it is left out");
    }
    free(t.out.text.items);
    fi_map_free(&t.numbers);
    return c.shape;
}
