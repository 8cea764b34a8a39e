#include "formats/readers/ifc/sections.h"

#include <assert.h>

typedef struct corner {
    double x, y, radius;
} corner;

// Most sections give one half of their corners, from which the other half follows.
typedef enum symmetry { WHOLE, MIRRORED_IN_X, MIRRORED_IN_Y, HALF_TURN } symmetry;

enum { MAX_CORNERS = 12 };

typedef struct section {
    fi_ifc *ifc;
    fi_step_value definition;
    fi_ifc_profile profile;
} section;

static void add_contour(section *s, fi_ifc_contour_role role, symmetry kind, const corner *given, size_t count) {
    size_t total = kind == WHOLE ? count : 2 * count;
    assert(total <= MAX_CORNERS);
    ficus_point points[MAX_CORNERS];
    double radii[MAX_CORNERS];
    for (size_t i = 0; i < total; i++) {
        corner c = given[i < count ? i : kind == HALF_TURN ? i - count : total - 1 - i];
        if (i >= count && kind != MIRRORED_IN_Y) c.x = -c.x;
        if (i >= count && kind != MIRRORED_IN_X) c.y = -c.y;
        points[i] = (ficus_point){c.x, c.y, 0};
        radii[i] = c.radius;
    }
    fi_ifc_path path = {0};
    for (size_t i = 0; i < total; i++)
        fi_ifc_add_fillet(s->ifc, &path, points[(i + total - 1) % total], points[i], points[(i + 1) % total], radii[i]);
    fi_ifc_add_contour(s->ifc, &s->profile, path, role);
}

#define ADD(s, role, kind, ...)                                                                                        \
    add_contour(s, role, kind, (corner[]){__VA_ARGS__}, sizeof((corner[]){__VA_ARGS__}) / sizeof(corner))

// Measures are counted from the first after Position.
static double size(const section *s, size_t index) {
    return fi_ifc_size(s->ifc, s->definition, 3 + index);
}

static double optional(const section *s, size_t index) {
    return fi_optional_number(s->definition, 3 + index, 0);
}

static double slope(const section *s, size_t index) {
    return tan(optional(s, index) * s->ifc->radians);
}

// (XDim, YDim), then (RoundingRadius) or (WallThickness, InnerFilletRadius, OuterFilletRadius).
static void rectangle(section *s) {
    bool hollow = fi_is_a(s->definition, "*Hollow*");
    double x = size(s, 0) / 2, y = size(s, 1) / 2, outer = fi_min(optional(s, hollow ? 4 : 2), fi_min(x, y));
    ADD(s, FI_IFC_OUTLINE, MIRRORED_IN_X, {x, -y, outer}, {x, y, outer});
    if (!hollow) return;
    x -= size(s, 2);
    y -= size(s, 2);
    double inner = fi_min(optional(s, 3), fi_min(x, y));
    if (x > 0 && y > 0) ADD(s, FI_IFC_HOLE, MIRRORED_IN_X, {x, -y, inner}, {x, y, inner});
}

// (BottomXDim, TopXDim, YDim, TopXOffset). The middle of its bottom is below the origin.
static void trapezium(section *s) {
    double x = size(s, 0) / 2, y = size(s, 2) / 2, left = optional(s, 3) - x;
    ADD(s, FI_IFC_OUTLINE, WHOLE, {-x, -y, 0}, {x, -y, 0}, {left + size(s, 1), y, 0}, {left, y, 0});
}

// A sloped flange has its stated thickness halfway between the middle of the web and its tip.
typedef struct flange {
    double half_width, thickness, fillet, edge_radius, slope;
} flange;

static double thickness_at(flange f, double x) {
    return f.thickness + f.slope * (f.half_width / 2 - x);
}

// (OverallWidth, OverallDepth, WebThickness, FlangeThickness, FilletRadius), then (FlangeEdgeRadius, FlangeSlope). An
// asymmetric one goes on with (TopFlangeWidth, TopFlangeThickness, TopFlangeFilletRadius), and since IFC4 with the
// edge radius and slope of the bottom flange and of the top one.
static void i_shape(section *s) {
    double y = size(s, 1) / 2, web = size(s, 2) / 2;
    flange low = {size(s, 0) / 2, size(s, 3), optional(s, 4), optional(s, 5), slope(s, 6)}, high = low;
    if (fi_is_a(s->definition, "IfcAsymmetric*")) {
        bool has_slopes = fi_field_count(s->definition) > 12;
        low.edge_radius = has_slopes ? optional(s, 8) : 0;
        low.slope = slope(s, 9);
        high = (flange){size(s, 5) / 2, optional(s, 6) > 0 ? optional(s, 6) : low.thickness, optional(s, 7),
                        optional(s, 10), slope(s, 11)};
    }
    ADD(s, FI_IFC_OUTLINE, MIRRORED_IN_X, {low.half_width, -y, 0},
        {low.half_width, thickness_at(low, low.half_width) - y, low.edge_radius},
        {web, thickness_at(low, web) - y, low.fillet}, {web, y - thickness_at(high, web), high.fillet},
        {high.half_width, y - thickness_at(high, high.half_width), high.edge_radius}, {high.half_width, y, 0});
}

// (Depth, FlangeWidth, WebThickness, FlangeThickness, FilletRadius, FlangeEdgeRadius, WebEdgeRadius, WebSlope,
// FlangeSlope).
static void t_shape(section *s) {
    double y = size(s, 0) / 2, web = size(s, 2) / 2, taper = slope(s, 7);
    flange f = {size(s, 1) / 2, size(s, 3), optional(s, 4), optional(s, 5), slope(s, 8)};
    double root = y - thickness_at(f, web);
    ADD(s, FI_IFC_OUTLINE, MIRRORED_IN_X, {web - taper * y, -y, optional(s, 6)}, {web + taper * root, root, f.fillet},
        {f.half_width, y - thickness_at(f, f.half_width), f.edge_radius}, {f.half_width, y, 0});
}

// (Depth, Width, Thickness, FilletRadius, EdgeRadius, LegSlope). Without a width its legs are equal.
static void l_shape(section *s) {
    double y = size(s, 0) / 2, x = optional(s, 1) > 0 ? optional(s, 1) / 2 : y, t = size(s, 2);
    double edge = optional(s, 4), taper = slope(s, 5);
    ADD(s, FI_IFC_OUTLINE, WHOLE, {-x, -y, 0}, {x, -y, 0}, {x, t - taper * x - y, edge},
        {t + taper * (y - t) - x, t + taper * (x - t) - y, optional(s, 3)}, {t - taper * y - x, y, edge}, {-x, y, 0});
}

// (Depth, FlangeWidth, WebThickness, FlangeThickness, FilletRadius, EdgeRadius, FlangeSlope).
static void u_shape(section *s) {
    double y = size(s, 0) / 2, x = size(s, 1) / 2, web = size(s, 2), t = size(s, 3), taper = slope(s, 6);
    ADD(s, FI_IFC_OUTLINE, MIRRORED_IN_Y, {-x, -y, 0}, {x, -y, 0}, {x, t - taper * x - y, optional(s, 5)},
        {web - x, t + taper * (x - web) - y, optional(s, 4)});
}

// (Depth, Width, WallThickness, Girth, InternalFilletRadius).
static void c_shape(section *s) {
    double y = size(s, 0) / 2, x = size(s, 1) / 2, t = size(s, 2), lip = size(s, 3) - y;
    double inner = optional(s, 4), outer = inner > 0 ? inner + t : 0;
    ADD(s, FI_IFC_OUTLINE, MIRRORED_IN_Y, {-x, -y, outer}, {x, -y, outer}, {x, lip, 0}, {x - t, lip, 0},
        {x - t, t - y, inner}, {t - x, t - y, inner});
}

// (Depth, FlangeWidth, WebThickness, FlangeThickness, FilletRadius, EdgeRadius).
static void z_shape(section *s) {
    double y = size(s, 0) / 2, web = size(s, 2) / 2, x = size(s, 1) - web, t = size(s, 3);
    ADD(s, FI_IFC_OUTLINE, HALF_TURN, {-web, -y, 0}, {x, -y, 0}, {x, t - y, optional(s, 5)},
        {web, t - y, optional(s, 4)});
}

fi_ifc_profile fi_ifc_section(fi_ifc *ifc, fi_step_value definition) {
    static const struct {
        const char *type;
        void (*build)(section *s);
    } kinds[] = {{"*RectangleProfileDef", rectangle},   {"IfcRectangleHollowProfileDef", rectangle},
                 {"IfcTrapeziumProfileDef", trapezium}, {"*IShapeProfileDef", i_shape},
                 {"IfcTShapeProfileDef", t_shape},      {"IfcLShapeProfileDef", l_shape},
                 {"IfcUShapeProfileDef", u_shape},      {"IfcCShapeProfileDef", c_shape},
                 {"IfcZShapeProfileDef", z_shape}};
    section s = {.ifc = ifc, .definition = definition};
    for (size_t i = 0; i < FI_COUNT(kinds); i++) {
        if (!fi_is_a(definition, kinds[i].type)) continue;
        kinds[i].build(&s);
        return s.profile;
    }
    fi_ifc_reject(ifc, definition, FI_IFC_UNKNOWN);
    return s.profile;
}
