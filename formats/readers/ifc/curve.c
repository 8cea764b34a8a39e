#include "formats/readers/ifc/curve.h"

#include "formats/readers/ifc/placement.h"

#include <ficus/nurbs.h>

// Trims that are closer than this many radians mean a whole turn: files round 360 degrees to a few digits.
static const double whole_turn_slack = 1e-6;

// Segments of a composite curve that miss each other by more than this part of its length do not belong together.
static const double max_gap = 0.02;

// Parameters that differ by less than this part are the same one, written with fewer digits.
static const double parameter_slack = 1e-3;

static double distance(ficus_point a, ficus_point b) {
    return fi_length(fi_between(a, b));
}

static fi_ifc_path_point last_of(fi_ifc_path path) {
    return path.count ? path.items[path.count - 1] : (fi_ifc_path_point){0};
}

static double length_of(fi_ifc_path path) {
    double length = 0;
    for (size_t i = 1; i < path.count; i++) length += distance(path.items[i - 1].point, path.items[i].point);
    return length;
}

static void add(fi_ifc *ifc, fi_ifc_path *path, fi_ifc_path_point next) {
    if (path->count == 0 || !(distance(last_of(*path).point, next.point) <= ifc->tolerance))
        fi_append(&ifc->scratch, path, next);
}

void fi_ifc_add_point(fi_ifc *ifc, fi_ifc_path *path, ficus_point point) {
    add(ifc, path, (fi_ifc_path_point){point, path->count ? last_of(*path).parameter + 1 : 0, {0, 0, 0}});
}

void fi_ifc_add_arc(fi_ifc *ifc, fi_ifc_path *path, ficus_point center, ficus_vector x, ficus_vector y, double start,
                    double sweep) {
    size_t steps = fi_ifc_arc_steps(ifc, fi_max(fi_length(x), fi_length(y)), sweep);
    double first = last_of(*path).parameter;
    for (size_t i = 0; i <= steps; i++) {
        double turned = sweep * (double)i / (double)steps, c = cos(start + turned), s = sin(start + turned);
        ficus_vector tangent = fi_unit(fi_scale(fi_subtract(fi_scale(y, c), fi_scale(x, s)), sweep));
        ficus_point point = fi_move(center, fi_add(fi_scale(x, c), fi_scale(y, s)));
        add(ifc, path, (fi_ifc_path_point){point, first + fabs(turned) / ifc->radians, tangent});
    }
}

void fi_ifc_add_fillet(fi_ifc *ifc, fi_ifc_path *path, ficus_point before, ficus_point corner, ficus_point after,
                       double radius) {
    ficus_vector in = fi_unit(fi_between(before, corner)), out = fi_unit(fi_between(corner, after));
    ficus_vector axis = fi_cross(in, out);
    double turn = atan2(fi_length(axis), fi_dot(in, out));
    double setback = fi_min(radius * tan(turn / 2), fi_min(distance(before, corner), distance(corner, after)));
    if (!(radius > 0 && setback > ifc->tolerance)) {
        fi_ifc_add_point(ifc, path, corner);
        return;
    }
    radius = setback / tan(turn / 2);
    ficus_vector outward = fi_scale(fi_cross(in, fi_unit(axis)), radius);
    ficus_point center = fi_move(corner, fi_subtract(fi_scale(in, -setback), outward));
    fi_ifc_add_arc(ifc, path, center, outward, fi_scale(in, radius), 0, turn);
}

void fi_ifc_reverse_path(fi_ifc_path path) {
    double end = last_of(path).parameter;
    for (size_t i = 0; i < path.count / 2; i++) {
        fi_ifc_path_point kept = path.items[i];
        path.items[i] = path.items[path.count - 1 - i];
        path.items[path.count - 1 - i] = kept;
    }
    for (size_t i = 0; i < path.count; i++) {
        path.items[i].parameter = end - path.items[i].parameter;
        path.items[i].tangent = fi_scale(path.items[i].tangent, -1);
    }
}

bool fi_ifc_path_is_closed(const fi_ifc *ifc, fi_ifc_path path) {
    return path.count > 2 && distance(path.items[0].point, last_of(path).point) <= ifc->tolerance;
}

fi_ifc_path fi_ifc_offset_path(fi_ifc *ifc, fi_ifc_path path, double offset) {
    fi_ifc_path moved = {0};
    bool closed = fi_ifc_path_is_closed(ifc, path);
    for (size_t i = 0; i < path.count && path.count > 1; i++) {
        size_t last = path.count - 1;
        size_t before = i > 0 ? i - 1 : closed ? last - 1 : 0, after = i < last ? i : closed ? 0 : last - 1;
        ficus_vector in = fi_unit(fi_between(path.items[before].point, path.items[before + 1].point));
        ficus_vector out = fi_unit(fi_between(path.items[after].point, path.items[after + 1].point));
        ficus_vector miter = fi_scale(fi_cross(FI_IFC_Z, fi_add(in, out)), offset / (1 + fi_dot(in, out)));
        fi_ifc_add_point(ifc, &moved, fi_move(path.items[i].point, miter));
    }
    return moved;
}

static fi_ifc_path_point point_at(fi_ifc_path path, double parameter) {
    size_t i = 1;
    while (i + 1 < path.count && path.items[i].parameter < parameter) i++;
    fi_ifc_path_point a = path.items[i - 1], b = path.items[i];
    double t = fi_clamp((parameter - a.parameter) / (b.parameter - a.parameter), 0, 1);
    return (fi_ifc_path_point){fi_lerp(a.point, b.point, t), parameter,
                               t == 0   ? a.tangent
                               : t == 1 ? b.tangent
                                        : (ficus_vector){0, 0, 0}};
}

static fi_ifc_path part_between(fi_ifc *ifc, fi_ifc_path path, double from, double to) {
    fi_ifc_path part = {0};
    if (path.count < 2) return part;
    double low = fi_min(from, to), high = fi_max(from, to);
    add(ifc, &part, point_at(path, low));
    for (size_t i = 0; i < path.count; i++)
        if (path.items[i].parameter > low && path.items[i].parameter < high) add(ifc, &part, path.items[i]);
    add(ifc, &part, point_at(path, high));
    if (from > to) fi_ifc_reverse_path(part);
    return part;
}

static double nearest_parameter(fi_ifc_path path, ficus_point point) {
    double nearest = INFINITY, parameter = NAN;
    for (size_t i = 1; i < path.count; i++) {
        fi_ifc_path_point a = path.items[i - 1], b = path.items[i];
        ficus_vector along = fi_between(a.point, b.point);
        double t = fi_clamp(fi_dot(fi_between(a.point, point), along) / fi_dot(along, along), 0, 1);
        double away = distance(point, fi_lerp(a.point, b.point, t));
        if (!(away < nearest)) continue;
        nearest = away;
        parameter = a.parameter + t * (b.parameter - a.parameter);
    }
    return parameter;
}

// One end of a trimmed curve. The point is preferred where there are both, since it does not depend on the unit of
// angle, which files often get wrong.
typedef struct trim {
    bool has_point;
    ficus_point point;
    double parameter;
} trim;

static trim trim_of(fi_ifc *ifc, fi_step_value choices) {
    trim end = {.parameter = NAN};
    for (size_t i = 0; i < fi_field_count(choices); i++) {
        if (fi_is_a(fi_field(choices, i), "IfcCartesianPoint")) {
            end.has_point = true;
            end.point = fi_ifc_point(ifc, fi_field(choices, i));
        } else {
            end.parameter = fi_number_field(choices, i);
        }
    }
    return end;
}

// IfcCircle (Position, Radius) or IfcEllipse (Position, SemiAxis1, SemiAxis2).
static fi_ifc_path conic_between(fi_ifc *ifc, fi_step_value conic, const trim ends[2], bool forward) {
    ficus_matrix frame = fi_ifc_transform(ifc, fi_field(conic, 0)), inverse = fi_invert_frame(&frame);
    double a = fi_ifc_size(ifc, conic, 1), b = fi_is_a(conic, "IfcEllipse") ? fi_ifc_size(ifc, conic, 2) : a;
    double angles[2];
    for (int i = 0; i < 2; i++) {
        ficus_point local = fi_map_point(&inverse, ends[i].point);
        angles[i] = ends[i].has_point ? atan2(local.y / b, local.x / a) : ends[i].parameter * ifc->radians;
    }
    double sweep = fmod(forward ? angles[1] - angles[0] : angles[0] - angles[1], 2 * M_PI);
    if (sweep < 0) sweep += 2 * M_PI;
    if (sweep < whole_turn_slack || sweep > 2 * M_PI - whole_turn_slack) sweep = 2 * M_PI;
    fi_ifc_path path = {0};
    fi_ifc_add_arc(ifc, &path, fi_map_point(&frame, FI_IFC_ORIGIN), fi_scale(fi_column(&frame, 0), a),
                   fi_scale(fi_column(&frame, 1), b), angles[0], forward ? sweep : -sweep);
    return path;
}

// IfcLine (Pnt, Dir), where Dir is an IfcVector (Orientation, Magnitude).
static fi_ifc_path line_between(fi_ifc *ifc, fi_step_value line, const trim ends[2]) {
    ficus_point origin = fi_ifc_point(ifc, fi_field(line, 0));
    ficus_vector direction = fi_ifc_direction(ifc, fi_field(fi_field(line, 1), 0), FI_IFC_X);
    double magnitude = fi_number_field(fi_field(line, 1), 1);
    ficus_point points[2];
    for (int i = 0; i < 2; i++)
        points[i] =
            ends[i].has_point ? ends[i].point : fi_move(origin, fi_scale(direction, magnitude * ends[i].parameter));
    fi_ifc_path path = {0};
    add(ifc, &path, (fi_ifc_path_point){.point = points[0]});
    add(ifc, &path, (fi_ifc_path_point){.point = points[1], .parameter = distance(points[0], points[1]) / magnitude});
    return path;
}

static fi_ifc_path curve_between(fi_ifc *ifc, fi_step_value basis, const trim ends[2], bool forward) {
    if (FI_IS_ANY(basis, "IfcCircle", "IfcEllipse")) return conic_between(ifc, basis, ends, forward);
    if (fi_is_a(basis, "IfcLine")) return line_between(ifc, basis, ends);
    fi_ifc_path whole = fi_ifc_curve(ifc, basis);
    double parameters[2];
    for (int i = 0; i < 2; i++)
        parameters[i] = ends[i].has_point ? nearest_parameter(whole, ends[i].point) : ends[i].parameter;
    if (isnan(parameters[0] + parameters[1])) fi_ifc_reject(ifc, basis, FI_IFC_INVALID);
    if (!fi_ifc_path_is_closed(ifc, whole) || (forward ? parameters[0] < parameters[1] : parameters[0] > parameters[1]))
        return part_between(ifc, whole, parameters[0], parameters[1]);

    // The way from one end to the other leads over the place where the curve closes.
    double first = whole.items[0].parameter, last = last_of(whole).parameter;
    fi_ifc_path path = part_between(ifc, whole, parameters[0], forward ? last : first);
    fi_ifc_path rest = part_between(ifc, whole, forward ? first : last, parameters[1]);
    for (size_t i = 0; i < rest.count; i++) fi_ifc_add_point(ifc, &path, rest.items[i].point);
    return path;
}

static double distance_to_ends(ficus_point point, fi_ifc_path path) {
    return fi_min(distance(point, path.items[0].point), distance(point, last_of(path).point));
}

// Each IfcCompositeCurveSegment is (Transition, SameSense, ParentCurve). Files get the sense wrong often enough that a
// segment is turned round when its other end fits better.
static fi_ifc_path join_segments(fi_ifc *ifc, fi_step_value curve, bool *has_gap) {
    fi_ifc_path path = {0};
    fi_step_value segments = fi_field(curve, 0);
    double widest_gap = 0;
    for (size_t i = 0; i < fi_field_count(segments); i++) {
        fi_step_value segment = fi_field(segments, i);
        if (!fi_is_a(segment, "*CompositeCurveSegment")) fi_ifc_reject(ifc, segment, FI_IFC_UNKNOWN);
        fi_ifc_path next = fi_ifc_curve(ifc, fi_field(segment, 2));
        if (next.count == 0) continue;
        if (fi_field_is(segment, 1, "F")) fi_ifc_reverse_path(next);
        if (i == 1 && path.count > 0 &&
            distance_to_ends(path.items[0].point, next) + ifc->tolerance < distance_to_ends(last_of(path).point, next))
            fi_ifc_reverse_path(path);
        fi_ifc_path_point end = last_of(path);
        if (path.count > 0) {
            if (distance(end.point, last_of(next).point) + ifc->tolerance < distance(end.point, next.items[0].point))
                fi_ifc_reverse_path(next);
            widest_gap = fi_max(widest_gap, distance(end.point, next.items[0].point));
        }
        for (size_t k = 0; k < next.count; k++) {
            fi_ifc_path_point point = next.items[k];
            point.parameter += end.parameter - next.items[0].parameter;
            add(ifc, &path, point);
        }
    }
    *has_gap = widest_gap > max_gap * length_of(path);
    return path;
}

// Some files declare radians and write degrees, or the reverse. It shows where arcs meet only in the other unit.
static fi_ifc_path composite_curve(fi_ifc *ifc, fi_step_value curve) {
    bool has_gap;
    fi_ifc_path path = join_segments(ifc, curve, &has_gap);
    if (!has_gap) return path;
    double declared = ifc->radians;
    ifc->radians = declared == 1 ? M_PI / 180 : 1;
    fi_ifc_path other = join_segments(ifc, curve, &has_gap);
    ifc->radians = declared;
    fi_send_warning(ifc->reader, "IfcCompositeCurve has segments that do not meet: %s",
                    has_gap ? "they are joined straight" : "they do with another unit of angle, which is taken");
    return has_gap ? path : other;
}

static void add_arc_through(fi_ifc *ifc, fi_ifc_path *path, ficus_point a, ficus_point b, ficus_point c) {
    ficus_vector u = fi_between(a, b), v = fi_between(a, c), normal = fi_cross(u, v);
    if (fi_length(normal) <= ifc->tolerance * fi_length(v)) {
        fi_ifc_add_point(ifc, path, a);
        fi_ifc_add_point(ifc, path, c);
        return;
    }
    ficus_vector inward = fi_cross(fi_subtract(fi_scale(v, fi_dot(u, u)), fi_scale(u, fi_dot(v, v))), normal);
    ficus_vector x = fi_scale(inward, -0.5 / fi_dot(normal, normal)), y = fi_cross(fi_unit(normal), x);
    ficus_point center = fi_move(a, fi_scale(x, -1));
    double sweep = atan2(fi_dot(fi_between(center, c), y), fi_dot(fi_between(center, c), x));
    fi_ifc_add_arc(ifc, path, center, x, y, 0, sweep > 0 ? sweep : sweep + 2 * M_PI);
}

static ficus_point indexed_point(fi_ifc *ifc, fi_step_value curve, fi_step_value indices, size_t i) {
    fi_step_value points = fi_field(fi_field(curve, 0), 0);
    double index = fi_number_field(indices, i) - 1;
    if (fi_is_below(index, fi_field_count(points))) return fi_ifc_point(ifc, fi_field(points, (size_t)index));
    fi_ifc_reject(ifc, curve, FI_IFC_INVALID);
    return FI_IFC_ORIGIN;
}

static fi_ifc_path polyline(fi_ifc *ifc, fi_step_value points) {
    fi_ifc_path path = {0};
    for (size_t i = 0; i < fi_field_count(points); i++)
        add(ifc, &path, (fi_ifc_path_point){.point = fi_ifc_point(ifc, fi_field(points, i)), .parameter = (double)i});
    return path;
}

// (Points, Segments), where a segment is an IfcLineIndex or an IfcArcIndex.
static fi_ifc_path indexed_curve(fi_ifc *ifc, fi_step_value curve) {
    fi_step_value segments = fi_field(curve, 1);
    if (fi_field_count(segments) == 0) return polyline(ifc, fi_field(fi_field(curve, 0), 0));
    fi_ifc_path path = {0};
    for (size_t i = 0; i < fi_field_count(segments); i++) {
        fi_step_value indices = fi_field(fi_field(segments, i), 0);
        if (fi_is_a(fi_field(segments, i), "IfcArcIndex"))
            add_arc_through(ifc, &path, indexed_point(ifc, curve, indices, 0), indexed_point(ifc, curve, indices, 1),
                            indexed_point(ifc, curve, indices, 2));
        else
            for (size_t k = 0; k < fi_field_count(indices); k++)
                fi_ifc_add_point(ifc, &path, indexed_point(ifc, curve, indices, k));
    }
    return path;
}

// (Degree, ControlPointsList, CurveForm, ClosedCurve, SelfIntersect, KnotMultiplicities, Knots, KnotSpec, WeightsData).
static fi_ifc_path spline(fi_ifc *ifc, fi_step_value curve) {
    enum { STEPS_IN_A_SPAN = 8 }; // A span seldom turns by more than a right angle.
    FI_ARRAY(ficus_point) points = {0};
    FI_ARRAY(double) knots = {0}, weights = {0};
    fi_step_value controls = fi_field(curve, 1), repeats = fi_field(curve, 5);
    for (size_t i = 0; i < fi_field_count(controls); i++) {
        fi_append(&ifc->scratch, &points, fi_ifc_point(ifc, fi_field(controls, i)));
        if (fi_has_field(curve, 8)) fi_append(&ifc->scratch, &weights, fi_number_field(fi_field(curve, 8), i));
    }
    for (size_t i = 0; i < fi_field_count(repeats); i++)
        for (int k = 0; k < FICUS_MAX_NURBS_ORDER && k < fi_number_field(repeats, i); k++)
            fi_append(&ifc->scratch, &knots, fi_number_field(fi_field(curve, 6), i));
    double degree = fi_number_field(curve, 0);
    ficus_nurbs_curve nurbs = {.order = fi_is_below(degree, FICUS_MAX_NURBS_ORDER) ? (int)degree + 1 : 1,
                               .points = {points.items, points.count},
                               .weights = {weights.items, weights.count},
                               .knots = {knots.items, knots.count}};
    fi_ifc_path path = {0};
    if (!knots.items || knots.count != points.count + (size_t)nurbs.order) return path;
    for (size_t span = (size_t)nurbs.order - 1; span < points.count && !ifc->has_rejected; span++) {
        int steps = nurbs.order == 2 ? 1 : STEPS_IN_A_SPAN;
        for (int i = 0; i <= steps; i++) {
            double from = knots.items[span], to = knots.items[span + 1];
            fi_ifc_path_point next = {.parameter = i == steps ? to : from + (to - from) * i / steps};
            if (ficus_nurbs_curve_point(&nurbs, next.parameter, &next.point, NULL) != FICUS_OK)
                fi_ifc_reject(ifc, curve, FI_IFC_INVALID);
            add(ifc, &path, next);
        }
    }
    return path;
}

static bool is_composite(fi_step_value curve) {
    return FI_IS_ANY(curve, "IfcCompositeCurve*", "Ifc2DCompositeCurve", "*BoundaryCurve");
}

static fi_ifc_path path_of(fi_ifc *ifc, fi_step_value curve) {
    if (fi_is_a(curve, "IfcPolyline")) return polyline(ifc, fi_field(curve, 0));
    if (fi_is_a(curve, "IfcIndexedPolyCurve")) return indexed_curve(ifc, curve);
    if (is_composite(curve)) return composite_curve(ifc, curve);
    if (FI_IS_ANY(curve, "IfcCircle", "IfcEllipse")) return conic_between(ifc, curve, (trim[2]){{0}}, true);
    if (fi_is_a(curve, "*BSplineCurveWithKnots")) return spline(ifc, curve);
    if (FI_IS_ANY(curve, "IfcSurfaceCurve", "IfcIntersectionCurve", "IfcSeamCurve"))
        return fi_ifc_curve(ifc, fi_field(curve, 0));
    if (fi_is_a(curve, "IfcOffsetCurve2D"))
        return fi_ifc_offset_path(ifc, fi_ifc_curve(ifc, fi_field(curve, 0)), fi_number_field(curve, 1));
    if (fi_is_a(curve, "IfcLine")) // A file that leaves one untrimmed means the length of its vector.
        return line_between(ifc, curve, (trim[]){{.parameter = 0}, {.parameter = 1}});
    if (fi_is_a(curve, "IfcTrimmedCurve")) {
        trim ends[] = {trim_of(ifc, fi_field(curve, 1)), trim_of(ifc, fi_field(curve, 2))};
        return curve_between(ifc, fi_field(curve, 0), ends, !fi_field_is(curve, 3, "F"));
    }
    fi_ifc_reject(ifc, curve, FI_IFC_UNKNOWN);
    return (fi_ifc_path){0};
}

fi_ifc_path fi_ifc_curve(fi_ifc *ifc, fi_step_value curve) {
    if (!fi_ifc_enter(ifc, curve)) return (fi_ifc_path){0};
    fi_ifc_path path = path_of(ifc, curve);
    fi_ifc_leave(ifc);
    if (path.count == 0 || !isfinite(length_of(path))) fi_ifc_reject(ifc, curve, FI_IFC_INVALID);
    return ifc->has_rejected ? (fi_ifc_path){0} : path;
}

static bool is_about(double value, double other) {
    return fabs(value - other) <= parameter_slack * fabs(other);
}

// Programs disagree on the parameter of a curve that has several segments. For the whole of one they write 0 to 1, to
// the number of segments or to its length, as well as what the standard asks for.
fi_ifc_path fi_ifc_directrix(fi_ifc *ifc, fi_step_value curve, double start, double end) {
    if (FI_IS_ANY(curve, "IfcCircle", "IfcEllipse", "IfcLine") && !isnan(start + end))
        return curve_between(ifc, curve, (trim[]){{.parameter = start}, {.parameter = end}}, true);
    fi_ifc_path path = fi_ifc_curve(ifc, curve);
    if (path.count < 2 || FI_IS_ANY(curve, "IfcTrimmedCurve", "IfcIndexedPolyCurve")) return path;
    if (isnan(start)) start = path.items[0].parameter;
    if (isnan(end)) end = last_of(path).parameter;
    bool means_whole = end == 1 || is_about(end, length_of(path)) || is_about(end, last_of(path).parameter) ||
                       (is_composite(curve) && end == (double)fi_field_count(fi_field(curve, 0)));
    return start == 0 && means_whole ? path : part_between(ifc, path, start, end);
}
