#include "formats/readers/ifc/profile.h"

#include "formats/readers/ifc/placement.h"
#include "formats/readers/ifc/sections.h"

// Twice the area, which is positive if the path runs counterclockwise.
static double signed_area(fi_ifc_path path) {
    double area = 0;
    for (size_t i = 2; i < path.count; i++) {
        ficus_point first = path.items[0].point;
        area += fi_cross(fi_between(first, path.items[i - 1].point), fi_between(first, path.items[i].point)).z;
    }
    return area;
}

static void orient(fi_ifc_contour contour) {
    if (contour.role != FI_IFC_OPEN_CURVE && (signed_area(contour.path) < 0) != (contour.role == FI_IFC_HOLE))
        fi_ifc_reverse_path(contour.path);
}

void fi_ifc_add_contour(fi_ifc *ifc, fi_ifc_profile *profile, fi_ifc_path path, fi_ifc_contour_role role) {
    fi_ifc_contour contour = {path, role};
    orient(contour);
    if (role != FI_IFC_OPEN_CURVE && fi_ifc_path_is_closed(ifc, path)) contour.path.count--;
    bool hole_lacks_outline = role == FI_IFC_HOLE && profile->count == 0;
    if (contour.path.count >= (role == FI_IFC_OPEN_CURVE ? 2 : 3) && !hole_lacks_outline)
        fi_append(&ifc->scratch, profile, contour);
}

static void add_ellipse(fi_ifc *ifc, fi_ifc_profile *profile, double a, double b, fi_ifc_contour_role role) {
    fi_ifc_path path = {0};
    fi_ifc_add_arc(ifc, &path, FI_IFC_ORIGIN, (ficus_vector){a, 0, 0}, (ficus_vector){0, b, 0}, 0, 2 * M_PI);
    fi_ifc_add_contour(ifc, profile, path, role);
}

fi_ifc_profile fi_ifc_disk(fi_ifc *ifc, double radius, double inner_radius) {
    fi_ifc_profile profile = {0};
    add_ellipse(ifc, &profile, radius, radius, FI_IFC_OUTLINE);
    if (inner_radius > 0 && inner_radius < radius) add_ellipse(ifc, &profile, inner_radius, inner_radius, FI_IFC_HOLE);
    return profile;
}

fi_ifc_profile fi_ifc_rectangle(fi_ifc *ifc, double left, double bottom, double right, double top) {
    const ficus_point corners[] = {{left, bottom, 0}, {right, bottom, 0}, {right, top, 0}, {left, top, 0}};
    fi_ifc_path path = {0};
    for (size_t i = 0; i < FI_COUNT(corners); i++) fi_ifc_add_point(ifc, &path, corners[i]);
    fi_ifc_profile profile = {0};
    fi_ifc_add_contour(ifc, &profile, path, FI_IFC_OUTLINE);
    return profile;
}

static fi_ifc_profile transformed(fi_ifc_profile profile, ficus_matrix matrix) {
    for (size_t i = 0; i < profile.count; i++) {
        fi_ifc_path path = profile.items[i].path;
        for (size_t k = 0; k < path.count; k++) path.items[k].point = fi_map_point(&matrix, path.items[k].point);
        orient(profile.items[i]);
    }
    return profile;
}

// (ProfileType, ProfileName, Curve, Thickness).
static fi_ifc_profile center_line_profile(fi_ifc *ifc, fi_step_value definition) {
    fi_ifc_path center = fi_ifc_curve(ifc, fi_field(definition, 2));
    double half = fi_ifc_size(ifc, definition, 3) / 2;
    fi_ifc_path right = fi_ifc_offset_path(ifc, center, -half), left = fi_ifc_offset_path(ifc, center, half);
    for (size_t i = left.count; i-- > 0;) fi_ifc_add_point(ifc, &right, left.items[i].point);
    fi_ifc_profile profile = {0};
    fi_ifc_add_contour(ifc, &profile, right, FI_IFC_OUTLINE);
    return profile;
}

// These have a Position as their third attribute, and their measures after it.
static fi_ifc_profile parameterized_profile(fi_ifc *ifc, fi_step_value definition) {
    fi_ifc_profile profile = {0};
    if (FI_IS_ANY(definition, "IfcCircleProfileDef", "IfcCircleHollowProfileDef")) {
        double radius = fi_ifc_size(ifc, definition, 3);
        profile = fi_ifc_disk(ifc, radius, radius - fi_optional_number(definition, 4, radius));
    } else if (fi_is_a(definition, "IfcEllipseProfileDef")) {
        add_ellipse(ifc, &profile, fi_ifc_size(ifc, definition, 3), fi_ifc_size(ifc, definition, 4), FI_IFC_OUTLINE);
    } else {
        profile = fi_ifc_section(ifc, definition);
    }
    return transformed(profile, fi_ifc_transform(ifc, fi_field(definition, 2)));
}

// Every definition begins with (ProfileType, ProfileName).
static fi_ifc_profile profile_of(fi_ifc *ifc, fi_step_value definition) {
    fi_step_value third = fi_field(definition, 2), fourth = fi_field(definition, 3);
    fi_ifc_profile profile = {0};
    if (FI_IS_ANY(definition, "IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids")) {
        fi_ifc_add_contour(ifc, &profile, fi_ifc_curve(ifc, third), FI_IFC_OUTLINE);
        for (size_t i = 0; i < fi_field_count(fourth); i++)
            fi_ifc_add_contour(ifc, &profile, fi_ifc_curve(ifc, fi_field(fourth, i)), FI_IFC_HOLE);
    } else if (fi_is_a(definition, "IfcArbitraryOpenProfileDef")) {
        fi_ifc_add_contour(ifc, &profile, fi_ifc_curve(ifc, third), FI_IFC_OPEN_CURVE);
    } else if (fi_is_a(definition, "IfcCenterLineProfileDef")) {
        profile = center_line_profile(ifc, definition);
    } else if (fi_is_a(definition, "IfcCompositeProfileDef")) {
        for (size_t i = 0; i < fi_field_count(third); i++) {
            fi_ifc_profile member = fi_ifc_read_profile(ifc, fi_field(third, i));
            for (size_t k = 0; k < member.count; k++) fi_append(&ifc->scratch, &profile, member.items[k]);
        }
    } else if (fi_is_a(definition, "IfcDerivedProfileDef")) {
        profile = transformed(fi_ifc_read_profile(ifc, third), fi_ifc_transform(ifc, fourth));
    } else if (fi_is_a(definition, "IfcMirroredProfileDef")) {
        ficus_matrix mirror = fi_matrix_from_axes(FI_IFC_ORIGIN, fi_scale(FI_IFC_X, -1), FI_IFC_Y, FI_IFC_Z);
        profile = transformed(fi_ifc_read_profile(ifc, third), mirror);
    } else {
        profile = parameterized_profile(ifc, definition);
    }
    return profile;
}

fi_ifc_profile fi_ifc_read_profile(fi_ifc *ifc, fi_step_value definition) {
    if (!fi_ifc_enter(ifc, definition)) return (fi_ifc_profile){0};
    fi_ifc_profile profile = profile_of(ifc, definition);
    fi_ifc_leave(ifc);
    if (profile.count == 0) fi_ifc_reject(ifc, definition, FI_IFC_INVALID);
    return ifc->has_rejected ? (fi_ifc_profile){0} : profile;
}
