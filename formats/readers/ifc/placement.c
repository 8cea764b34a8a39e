#include "formats/readers/ifc/placement.h"

#include "formats/readers/ifc/curve.h"

// The sine of an angle below which two directions are taken for parallel: files give about nine digits.
static const double parallel_sine = 1e-9;

// Nothing is built so far away in any unit, and products of such numbers stay finite.
static const double max_coordinate = 1e15;

static ficus_vector coordinates_of(fi_ifc *ifc, fi_step_value value) {
    fi_step_value list = value.kind == FI_STEP_LIST ? value : fi_field(value, 0);
    ficus_vector v = {fi_number_field(list, 0), fi_number_field(list, 1), fi_optional_number(list, 2, 0)};
    if (fabs(v.x) + fabs(v.y) + fabs(v.z) < max_coordinate) return v;
    fi_ifc_reject(ifc, value, FI_IS_ANY(value, "IfcCartesianPoint", "IfcDirection") ? FI_IFC_INVALID : FI_IFC_UNKNOWN);
    return (ficus_vector){0, 0, 0};
}

ficus_point fi_ifc_point(fi_ifc *ifc, fi_step_value point) {
    return fi_move(FI_IFC_ORIGIN, coordinates_of(ifc, point));
}

ficus_vector fi_ifc_direction(fi_ifc *ifc, fi_step_value direction, ficus_vector fallback) {
    if (direction.kind == FI_STEP_UNSET) return fallback;
    ficus_vector unit = fi_unit(coordinates_of(ifc, direction));
    if (fi_length(unit) > 0) return unit;
    fi_ifc_reject(ifc, direction, FI_IFC_INVALID);
    return fallback;
}

ficus_matrix fi_matrix_from_axes(ficus_point origin, ficus_vector x, ficus_vector y, ficus_vector z) {
    return (ficus_matrix){
        {{x.x, y.x, z.x, origin.x}, {x.y, y.y, z.y, origin.y}, {x.z, y.z, z.z, origin.z}, {0, 0, 0, 1}}};
}

ficus_matrix fi_frame_along(ficus_point origin, ficus_vector z, ficus_vector toward_x) {
    ficus_vector y = fi_cross(z, toward_x);
    if (!(fi_length(y) > parallel_sine)) y = fi_cross(z, FI_IFC_X);
    if (!(fi_length(y) > parallel_sine)) y = fi_cross(z, FI_IFC_Y);
    y = fi_unit(y);
    return fi_matrix_from_axes(origin, fi_cross(y, z), y, z);
}

ficus_matrix fi_invert_frame(const ficus_matrix *frame) {
    ficus_matrix inverse = FI_IDENTITY;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) inverse.m[row][column] = frame->m[column][row];
        inverse.m[row][3] = -fi_dot(fi_column(frame, row), fi_column(frame, 3));
    }
    return inverse;
}

// (Axis1, Axis2, LocalOrigin, Scale), then Axis3 if it has three dimensions, then the other scales if they differ.
// Axis2 only chooses between the two sides of the other axes, and so may mirror.
static ficus_matrix operator_matrix(fi_ifc *ifc, fi_step_value op) {
    bool is_3d = fi_is_a(op, "*3D*");
    ficus_vector z = is_3d ? fi_ifc_direction(ifc, fi_field(op, 4), FI_IFC_Z) : FI_IFC_Z;
    ficus_vector second = fi_ifc_direction(ifc, fi_field(op, 1), (ficus_vector){0, 0, 0});
    ficus_vector first = fi_ifc_direction(ifc, fi_field(op, 0), is_3d ? FI_IFC_X : fi_cross(second, z));
    ficus_matrix frame = fi_frame_along(FI_IFC_ORIGIN, z, first);
    double scale = fi_optional_number(op, 3, 1);
    double y_scale = fi_optional_number(op, is_3d ? 5 : 4, scale), z_scale = fi_optional_number(op, 6, scale);
    if (fi_dot(fi_column(&frame, 1), second) < 0) y_scale = -y_scale;
    if (!(fabs(scale) + fabs(y_scale) + fabs(z_scale) < max_coordinate) || scale * y_scale * z_scale == 0)
        fi_ifc_reject(ifc, op, FI_IFC_INVALID);
    return fi_matrix_from_axes(fi_ifc_point(ifc, fi_field(op, 2)), fi_scale(fi_column(&frame, 0), scale),
                               fi_scale(fi_column(&frame, 1), y_scale), fi_scale(z, z_scale));
}

ficus_matrix fi_ifc_transform(fi_ifc *ifc, fi_step_value transform) {
    if (transform.kind == FI_STEP_UNSET) return FI_IDENTITY;
    if (fi_is_a(transform, "IfcCartesianTransformationOperator*")) return operator_matrix(ifc, transform);
    if (!FI_IS_ANY(transform, "IfcAxis2Placement3D", "IfcAxis2Placement2D", "IfcAxis1Placement")) {
        fi_ifc_reject(ifc, transform, FI_IFC_UNKNOWN);
        return FI_IDENTITY;
    }
    bool is_2d = fi_is_a(transform, "*2D");
    ficus_vector z = is_2d ? FI_IFC_Z : fi_ifc_direction(ifc, fi_field(transform, 1), FI_IFC_Z);
    ficus_vector x = fi_ifc_direction(ifc, fi_field(transform, is_2d ? 1 : 2), FI_IFC_X);
    return fi_frame_along(fi_ifc_point(ifc, fi_field(transform, 0)), z, x);
}

// The first or second axis of an IfcVirtualGridIntersection (IntersectingAxes, OffsetDistances). An offset is to the
// left of the axis.
static fi_ifc_path offset_axis(fi_ifc *ifc, fi_step_value intersection, size_t index) {
    fi_step_value axis = fi_field(fi_field(intersection, 0), index);
    fi_ifc_path path = fi_ifc_curve(ifc, fi_field(axis, 1));
    double offset = fi_optional_number(fi_field(intersection, 1), index, 0);
    return fi_ifc_offset_path(ifc, path, fi_field_is(axis, 2, "F") ? -offset : offset);
}

// Axes may stop short of one another, so this takes the crossing of two segments' lines that is least beyond them.
static ficus_point grid_point(fi_ifc *ifc, fi_step_value intersection) {
    fi_ifc_path a = offset_axis(ifc, intersection, 0), b = offset_axis(ifc, intersection, 1);
    ficus_point best = FI_IFC_ORIGIN;
    double least = INFINITY;
    for (size_t i = 1; i < a.count; i++) {
        for (size_t k = 1; k < b.count; k++) {
            ficus_point p = a.items[i - 1].point, q = b.items[k - 1].point;
            ficus_vector u = fi_between(p, a.items[i].point), v = fi_between(q, b.items[k].point);
            double s = fi_cross(fi_between(p, q), v).z / fi_cross(u, v).z;
            double t = fi_cross(fi_between(p, q), u).z / fi_cross(u, v).z;
            double beyond = fabs(s - fi_clamp(s, 0, 1)) * fi_length(u) + fabs(t - fi_clamp(t, 0, 1)) * fi_length(v);
            if (!(beyond < least)) continue;
            least = beyond;
            best = fi_move(p, fi_scale(u, s));
        }
    }
    best.z = fi_optional_number(fi_field(intersection, 1), 2, 0);
    if (!(least + fabs(best.z) < max_coordinate)) fi_ifc_reject(ifc, intersection, FI_IFC_INVALID);
    return best;
}

// The grid that has an axis among its UAxes, VAxes or WAxes.
static fi_step_value grid_of(fi_ifc *ifc, fi_step_value axis) {
    for (size_t i = 0; i < ifc->grids.count; i++)
        for (size_t list = 7; list <= 9; list++)
            for (size_t k = 0; k < fi_field_count(fi_field(ifc->grids.items[i], list)); k++)
                if (fi_entity_key(fi_field(fi_field(ifc->grids.items[i], list), k)) == fi_entity_key(axis))
                    return ifc->grids.items[i];
    return (fi_step_value){0};
}

// (PlacementLocation, PlacementRefDirection), after a PlacementRelTo since IFC 4.3.
static ficus_matrix grid_placement(fi_ifc *ifc, fi_step_value placement, fi_step_value *parent) {
    size_t first = fi_field_count(placement) > 2;
    fi_step_value location = fi_field(placement, first), toward = fi_field(placement, first + 1);
    *parent = fi_field(grid_of(ifc, fi_field(fi_field(location, 0), 0)), 5);
    ficus_point origin = grid_point(ifc, location);
    ficus_vector x = fi_is_a(toward, "IfcVirtualGridIntersection") ? fi_between(origin, grid_point(ifc, toward))
                                                                   : fi_ifc_direction(ifc, toward, FI_IFC_X);
    return fi_frame_along(origin, FI_IFC_Z, x);
}

ficus_matrix fi_ifc_object_placement(fi_ifc *ifc, fi_step_value placement) {
    if (placement.kind == FI_STEP_UNSET || !fi_ifc_enter(ifc, placement)) return FI_IDENTITY;
    fi_step_value parent = fi_field(placement, 0);
    ficus_matrix own = FI_IDENTITY;
    if (fi_is_a(placement, "IfcLocalPlacement"))
        own = fi_ifc_transform(ifc, fi_field(placement, 1));
    else if (fi_is_a(placement, "IfcGridPlacement"))
        own = grid_placement(ifc, placement, &parent);
    else if (fi_is_a(placement, "IfcLinearPlacement") && fi_is_a(fi_field(placement, 2), "IfcAxis2Placement3D"))
        own = fi_ifc_transform(ifc, fi_field(placement, 2)); // It is the CartesianPosition.
    else
        fi_ifc_reject(ifc, placement, FI_IFC_UNKNOWN);
    ficus_matrix above = fi_ifc_object_placement(ifc, parent);
    fi_ifc_leave(ifc);
    return fi_multiply(&above, &own);
}
