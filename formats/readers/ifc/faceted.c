#include "formats/readers/ifc/faceted.h"

#include "formats/readers/ifc/advanced.h"
#include "formats/readers/ifc/curve.h"
#include "formats/readers/ifc/placement.h"
#include "formats/readers/ifc/style.h"
#include "formats/readers/ifc/weld.h"

// An IfcFaceBound is (Bound, Orientation), and its IfcPolyLoop has a list of points.
static void add_bound(fi_ifc *ifc, fi_ifc_polygon *polygon, fi_step_value bound) {
    fi_step_value points = fi_field(fi_field(bound, 0), 0);
    size_t count = fi_field_count(points);
    bool reversed = fi_field_is(bound, 1, "F");
    if (count == 0) fi_ifc_reject(ifc, bound, FI_IFC_INVALID);
    fi_ifc_begin_contour(ifc, polygon);
    for (size_t i = 0; i < count; i++)
        fi_ifc_add_corner(ifc, polygon, fi_ifc_point(ifc, fi_field(points, reversed ? count - 1 - i : i)));
}

// The outer bound goes first, since it tells which way the face turns.
static void add_face(fi_ifc *ifc, fi_ifc_polyhedron *shape, fi_ifc_polygon *polygon, fi_step_value face) {
    fi_step_value bounds = fi_field(face, 0);
    size_t count = fi_field_count(bounds), outer = 0, first = shape->count;
    if (count == 0) fi_ifc_reject(ifc, face, FI_IFC_INVALID);
    while (outer < count && !fi_is_a(fi_field(bounds, outer), "IfcFaceOuterBound")) outer++;
    for (size_t i = 0; i < count; i++) add_bound(ifc, polygon, fi_field(bounds, (outer + i) % count));
    fi_ifc_add_polygon(ifc, shape, polygon);
    fi_ifc_paint(*shape, first, fi_ifc_color(ifc, face, NULL));
}

static bool has_edge_loops(fi_step_value faces) {
    for (size_t i = 0; i < fi_field_count(faces); i++)
        if (FI_IS_ANY(fi_field(fi_field(fi_field(fi_field(faces, i), 0), 0), 0), "IfcEdgeLoop", "IfcVertexLoop"))
            return true;
    return false;
}

// A lone face is taken for a shell of one.
fi_ifc_polyhedron fi_ifc_shell(fi_ifc *ifc, fi_step_value item) {
    bool is_shell = FI_IS_ANY(item, "*Shell", "IfcConnectedFaceSet"), is_closed = fi_is_a(item, "IfcClosedShell");
    fi_step_value faces = is_shell ? fi_field(item, 0) : (fi_step_value){FI_STEP_LIST, 1, .items = &item};
    fi_ifc_polyhedron shape = {0};
    fi_ifc_polygon polygon = {0};
    if (has_edge_loops(faces))
        shape = fi_ifc_advanced_shell(ifc, faces, is_closed);
    else
        for (size_t i = 0; i < fi_field_count(faces); i++) add_face(ifc, &shape, &polygon, fi_field(faces, i));
    if (is_closed && !ifc->has_rejected) fi_ifc_orient_shell(ifc, shape);
    fi_ifc_paint(shape, 0, fi_ifc_color(ifc, item, NULL));
    return shape;
}

// (Outer, Voids).
fi_ifc_polyhedron fi_ifc_brep(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_polyhedron shape = fi_ifc_shell(ifc, fi_field(item, 0));
    for (size_t i = 0; i < fi_field_count(fi_field(item, 1)); i++) {
        fi_ifc_polyhedron cavity = fi_ifc_shell(ifc, fi_field(fi_field(item, 1), i));
        fi_ifc_flip_faces(cavity);
        fi_ifc_add_faces(ifc, &shape, cavity);
    }
    return shape;
}

fi_ifc_polyhedron fi_ifc_surface_model(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_polyhedron shape = {0};
    for (size_t i = 0; i < fi_field_count(fi_field(item, 0)); i++)
        fi_ifc_add_faces(ifc, &shape, fi_ifc_shell(ifc, fi_field(fi_field(item, 0), i)));
    return shape;
}

typedef struct face_set {
    fi_step_value item, points;
    fi_step_value point_numbers; // The PnIndex, through which indices go if the set has one.
    fi_ifc_polygon polygon;
} face_set;

static void add_loop(fi_ifc *ifc, face_set *set, fi_step_value indices) {
    fi_ifc_begin_contour(ifc, &set->polygon);
    if (fi_field_count(indices) == 0) fi_ifc_reject(ifc, set->item, FI_IFC_INVALID);
    for (size_t i = 0; i < fi_field_count(indices); i++) {
        double index = fi_number_field(indices, i) - 1;
        if (fi_is_below(index, fi_field_count(set->point_numbers)))
            index = fi_number_field(set->point_numbers, (size_t)index) - 1;
        if (fi_is_below(index, fi_field_count(set->points)))
            fi_ifc_add_corner(ifc, &set->polygon, fi_ifc_point(ifc, fi_field(set->points, (size_t)index)));
        else
            fi_ifc_reject(ifc, set->item, FI_IFC_INVALID);
    }
}

// A triangulated set is (Coordinates, Normals, Closed, CoordIndex, PnIndex), and an irregular network has Flags after
// those. A polygonal set is (Coordinates, Closed, Faces, PnIndex). Where the first IFC4 had NormalIndex, a list of
// lists, its addenda have PnIndex.
fi_ifc_polyhedron fi_ifc_face_set(fi_ifc *ifc, fi_step_value item) {
    bool is_polygonal = fi_is_a(item, "IfcPolygonalFaceSet");
    fi_step_value faces = fi_field(item, is_polygonal ? 2 : 3), numbers = fi_field(item, is_polygonal ? 3 : 4);
    face_set set = {.item = item, .points = fi_field(fi_field(item, 0), 0)};
    if (fi_field(numbers, 0).kind == FI_STEP_NUMBER) set.point_numbers = numbers;
    fi_ifc_polyhedron shape = {0};
    for (size_t i = 0; i < fi_field_count(faces); i++) {
        if (fi_number_field(fi_field(item, 5), i) < 0) continue; // The flag makes a hole of the triangle.
        fi_step_value face = fi_field(faces, i);
        add_loop(ifc, &set, is_polygonal ? fi_field(face, 0) : face);
        for (size_t k = 0; is_polygonal && k < fi_field_count(fi_field(face, 1)); k++)
            add_loop(ifc, &set, fi_field(fi_field(face, 1), k));
        size_t first = shape.count;
        fi_ifc_add_polygon(ifc, &shape, &set.polygon);
        fi_ifc_paint(shape, first, fi_ifc_color(ifc, face, fi_ifc_face_color(ifc, item, i)));
    }
    if (!ifc->has_rejected && (fi_field_is(item, 1, "T") || fi_field_is(item, 2, "T"))) fi_ifc_orient_shell(ifc, shape);
    return shape;
}

// IfcCurveBoundedPlane is (BasisSurface, OuterBoundary, InnerBoundaries).
fi_ifc_polyhedron fi_ifc_bounded_plane(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_polygon polygon = {0};
    fi_step_value holes = fi_field(item, 2);
    for (size_t i = 0; i <= fi_field_count(holes); i++) {
        fi_ifc_path path = fi_ifc_curve(ifc, i == 0 ? fi_field(item, 1) : fi_field(holes, i - 1));
        fi_ifc_begin_contour(ifc, &polygon);
        for (size_t k = fi_ifc_path_is_closed(ifc, path); k < path.count; k++)
            fi_ifc_add_corner(ifc, &polygon, path.items[k].point);
    }
    fi_ifc_polyhedron shape = {0};
    fi_ifc_add_polygon(ifc, &shape, &polygon);
    ficus_matrix position = fi_ifc_transform(ifc, fi_field(fi_field(item, 0), 0));
    fi_ifc_transform_faces(shape, &position);
    return shape;
}
