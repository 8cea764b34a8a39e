// Every sweep is a loft through stations, each of which is a profile and a matrix.
#include "formats/readers/ifc/sweep.h"

#include "formats/readers/ifc/placement.h"

#include <ficus/transform.h>

// A revolution within this many radians of a whole turn is closed: files round the angle to a few digits.
static const double whole_turn_slack = 1e-4;

// At a corner that is sharper than about 170 degrees, the miter is cut short.
static const double least_miter_cosine = 0.1;

typedef struct station {
    fi_ifc_profile profile; // All those of a loft have the same numbers of contours and points.
    ficus_matrix matrix;
} station;

typedef FI_ARRAY(station) stations;

static ficus_point point_of(const station *at, size_t contour, size_t index) {
    fi_ifc_path path = at->profile.items[contour].path;
    return fi_map_point(&at->matrix, path.items[index % path.count].point);
}

static void add_cap(fi_ifc *ifc, fi_ifc_polyhedron *shape, const station *at, size_t first, size_t end, bool reversed) {
    fi_ifc_polygon polygon = {0};
    for (size_t contour = first; contour < end; contour++) {
        size_t count = at->profile.items[contour].path.count;
        fi_ifc_begin_contour(ifc, &polygon);
        for (size_t i = 0; i < count; i++)
            fi_ifc_add_corner(ifc, &polygon, point_of(at, contour, reversed ? count - 1 - i : i));
    }
    fi_ifc_add_polygon(ifc, shape, &polygon);
}

static void add_sides(fi_ifc *ifc, fi_ifc_polyhedron *shape, stations path, size_t contour) {
    fi_ifc_contour own = path.items->profile.items[contour];
    fi_ifc_polygon quad = {0};
    for (const station *at = path.items; at + 1 < path.items + path.count; at++) {
        for (size_t i = 0; i + (own.role == FI_IFC_OPEN_CURVE) < own.path.count; i++) {
            const ficus_point corners[] = {point_of(at, contour, i), point_of(at, contour, i + 1),
                                           point_of(at + 1, contour, i + 1), point_of(at + 1, contour, i)};
            fi_ifc_begin_contour(ifc, &quad);
            for (size_t k = 0; k < 4; k++) fi_ifc_add_corner(ifc, &quad, corners[k]);
            fi_ifc_add_polygon(ifc, shape, &quad);
        }
    }
}

// A ring's last station is where its first is, and it has no caps.
static fi_ifc_polyhedron loft(fi_ifc *ifc, stations path, bool is_ring) {
    fi_ifc_polyhedron shape = {0};
    if (path.count < 2 || ifc->has_rejected || ifc->scratch.failed) return shape;
    fi_ifc_profile profile = path.items->profile;
    for (size_t first = 0, end = 0; first < profile.count; first = end) {
        fi_ifc_polyhedron solid = {0};
        do add_sides(ifc, &solid, path, end++);
        while (end < profile.count && profile.items[end].role == FI_IFC_HOLE);
        if (profile.items[first].role == FI_IFC_OUTLINE && !is_ring) {
            add_cap(ifc, &solid, path.items, first, end, true);
            add_cap(ifc, &solid, &path.items[path.count - 1], first, end, false);
        }
        fi_ifc_face_outward(solid);
        fi_ifc_add_faces(ifc, &shape, solid);
    }
    return shape;
}

static fi_ifc_polyhedron loft_between(fi_ifc *ifc, station from, station to) {
    return loft(ifc, (stations){(station[]){from, to}, 2, 2}, false);
}

static ficus_matrix lifted(double z) {
    return ficus_transform_translate((ficus_vector){0, 0, z});
}

fi_ifc_polyhedron fi_ifc_prism(fi_ifc *ifc, fi_ifc_profile profile, double bottom, double top) {
    return loft_between(ifc, (station){profile, lifted(bottom)}, (station){profile, lifted(top)});
}

fi_ifc_polyhedron fi_ifc_pyramid(fi_ifc *ifc, fi_ifc_profile profile, ficus_point apex) {
    const ficus_vector zero = {0, 0, 0};
    return loft_between(ifc, (station){profile, FI_IDENTITY},
                        (station){profile, fi_matrix_from_axes(apex, zero, zero, zero)});
}

// Reads a profile whose points must answer to those of `first`. A derived profile that mirrors would not do.
static fi_ifc_profile matching_profile(fi_ifc *ifc, fi_step_value item, fi_ifc_profile first,
                                       fi_step_value definition) {
    fi_ifc_profile other = fi_ifc_read_profile(ifc, definition);
    bool matches = other.count == first.count;
    for (size_t i = 0; matches && i < first.count; i++)
        matches = other.items[i].path.count == first.items[i].path.count;
    if (!matches) fi_ifc_reject(ifc, item, "with profiles of unlike outlines " FI_IFC_UNKNOWN);
    return matches ? other : first;
}

// A tapered solid has its EndSweptArea as the fifth attribute.
static fi_ifc_profile end_profile(fi_ifc *ifc, fi_step_value item, fi_ifc_profile start) {
    return fi_is_a(item, "*Tapered") ? matching_profile(ifc, item, start, fi_field(item, 4)) : start;
}

// All but swept disks have a Position as the second attribute.
static fi_ifc_polyhedron positioned(fi_ifc *ifc, fi_step_value item, fi_ifc_polyhedron shape) {
    ficus_matrix position = fi_ifc_transform(ifc, fi_field(item, 1));
    fi_ifc_transform_faces(shape, &position);
    return shape;
}

// (SweptArea, Position, ExtrudedDirection, Depth).
fi_ifc_polyhedron fi_ifc_extrusion(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_profile profile = fi_ifc_read_profile(ifc, fi_field(item, 0));
    ficus_vector offset = fi_scale(fi_ifc_direction(ifc, fi_field(item, 2), FI_IFC_Z), fi_number_field(item, 3));
    if (!(fi_length(offset) > 0)) fi_ifc_reject(ifc, item, FI_IFC_INVALID);
    station end = {end_profile(ifc, item, profile), ficus_transform_translate(offset)};
    return positioned(ifc, item, loft_between(ifc, (station){profile, FI_IDENTITY}, end));
}

static fi_ifc_profile blend(fi_ifc *ifc, fi_ifc_profile from, fi_ifc_profile to, double t) {
    if (from.items == to.items) return from;
    fi_ifc_profile between = {0};
    for (size_t i = 0; i < from.count; i++) {
        fi_ifc_contour contour = {.role = from.items[i].role};
        for (size_t k = 0; k < from.items[i].path.count; k++) {
            ficus_point point = fi_lerp(from.items[i].path.items[k].point, to.items[i].path.items[k].point, t);
            fi_append(&ifc->scratch, &contour.path, (fi_ifc_path_point){.point = point});
        }
        fi_append(&ifc->scratch, &between, contour);
    }
    return between;
}

static fi_ifc_polyhedron revolve(fi_ifc *ifc, fi_ifc_profile from, fi_ifc_profile to, ficus_point base,
                                 ficus_vector axis, double angle) {
    double radius = 0;
    for (size_t i = 0; i < from.count; i++)
        for (size_t k = 0; k < from.items[i].path.count; k++)
            radius = fi_max(radius, fi_length(fi_cross(axis, fi_between(base, from.items[i].path.items[k].point))));
    bool is_ring = fabs(angle) > 2 * M_PI - whole_turn_slack && from.items == to.items;
    if (is_ring) angle = 2 * M_PI;
    size_t steps = fi_ifc_arc_steps(ifc, radius, angle);
    stations path = {0};
    for (size_t i = 0; i <= steps; i++) {
        double t = (double)i / (double)steps;
        station next = {blend(ifc, from, to, t), FI_IDENTITY};
        if (ficus_transform_rotate(axis, angle * t, base, &next.matrix) == FICUS_OK)
            fi_append(&ifc->scratch, &path, next);
    }
    return loft(ifc, path, is_ring);
}

fi_ifc_polyhedron fi_ifc_revolve(fi_ifc *ifc, fi_ifc_profile profile, ficus_point base, ficus_vector axis,
                                 double angle) {
    return revolve(ifc, profile, profile, base, axis, angle);
}

// (SweptArea, Position, Axis, Angle). A surface has no angle, and goes all the way round.
fi_ifc_polyhedron fi_ifc_revolution(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_profile profile = fi_ifc_read_profile(ifc, fi_field(item, 0));
    ficus_matrix axis = fi_ifc_transform(ifc, fi_field(item, 2));
    double angle = fi_is_a(item, "IfcSurfaceOf*") ? 2 * M_PI : fi_number_field(item, 3) * ifc->radians;
    if (!(fabs(angle) > 0)) fi_ifc_reject(ifc, item, FI_IFC_INVALID);
    return positioned(ifc, item,
                      revolve(ifc, profile, end_profile(ifc, item, profile), fi_map_point(&axis, FI_IFC_ORIGIN),
                              fi_column(&axis, 2), angle));
}

// What keeps a profile from spinning about its directrix.
typedef struct guide {
    enum {
        LEAST_TWIST, // The profile's x axis is carried along by parallel transport.
        TOWARD,      // It is as near to the direction as it can be.
        ACROSS       // It is square to the direction.
    } kind;
    ficus_vector direction;
} guide;

static ficus_vector segment_direction(fi_ifc_path path, size_t index) {
    return fi_unit(fi_between(path.items[index].point, path.items[index + 1].point));
}

// Moves a vector along `direction` into the plane with that normal.
static ficus_vector slide(ficus_vector v, ficus_vector direction, ficus_vector normal) {
    double cosine = fi_max(fi_dot(direction, normal), least_miter_cosine);
    return fi_subtract(v, fi_scale(direction, fi_dot(v, normal) / cosine));
}

// Whether a point of the profile goes backward, as it does on the inside of a bend that is too tight for it.
static bool crosses_itself(const fi_ifc *ifc, stations path) {
    for (size_t i = 1; i < path.count; i++) {
        const station *from = &path.items[i - 1], *to = &path.items[i];
        ficus_vector forward = fi_unit(fi_subtract(fi_column(&to->matrix, 3), fi_column(&from->matrix, 3)));
        for (size_t contour = 0; contour < to->profile.count; contour++)
            for (size_t k = 0; k < to->profile.items[contour].path.count; k++)
                if (fi_dot(fi_between(point_of(from, contour, k), point_of(to, contour, k)), forward) < -ifc->tolerance)
                    return true;
    }
    return false;
}

// The profile is square to each segment, and lies in the miter plane where two of them meet.
static fi_ifc_polyhedron sweep(fi_ifc *ifc, fi_ifc_profile profile, fi_ifc_path directrix, guide by) {
    stations path = {0};
    bool is_ring = fi_ifc_path_is_closed(ifc, directrix);
    ficus_vector x = FI_IFC_X;
    for (size_t i = 0, last = directrix.count - 1; i < directrix.count && last > 0; i++) {
        ficus_vector in = segment_direction(directrix, i > 0 ? i - 1 : is_ring ? last - 1 : 0);
        ficus_vector out = segment_direction(directrix, i < last ? i : is_ring ? 0 : last - 1);
        ficus_vector normal = fi_unit(fi_add(in, out)), tangent = directrix.items[i].tangent;
        if (!is_ring && (i == 0 || i == last) && fi_length(tangent) > 0) in = normal = tangent;
        if (by.kind != LEAST_TWIST) x = by.kind == TOWARD ? by.direction : fi_cross(in, by.direction);
        ficus_matrix frame = fi_frame_along(directrix.items[i].point, in, x);
        x = slide(fi_column(&frame, 0), in, normal);
        ficus_vector y = slide(fi_column(&frame, 1), in, normal);
        fi_append(&ifc->scratch, &path,
                  (station){profile, fi_matrix_from_axes(directrix.items[i].point, x, y, normal)});
    }
    if (is_ring && path.count > 0) path.items[path.count - 1] = path.items[0];
    // A disk looks right all the same, since its overlap stays inside the bend.
    if (by.kind != LEAST_TWIST && crosses_itself(ifc, path))
        fi_send_warning(ifc->reader, "a swept area solid crosses itself at a bend: its profile may be turned wrongly");
    return loft(ifc, path, is_ring);
}

static fi_ifc_path rounded(fi_ifc *ifc, fi_ifc_path path, double radius) {
    fi_ifc_path result = {0};
    for (size_t i = 0; i < path.count; i++) {
        ficus_point corner = path.items[i].point;
        ficus_point before = path.items[i - (i > 0)].point, after = path.items[i + (i + 1 < path.count)].point;
        // A segment between two corners has room for half of each fillet.
        fi_ifc_add_fillet(ifc, &result, i > 1 ? fi_lerp(before, corner, 0.5) : before, corner,
                          i + 2 < path.count ? fi_lerp(corner, after, 0.5) : after, radius);
    }
    return result;
}

// (Directrix, Radius, InnerRadius, StartParam, EndParam), and a FilletRadius if it is polygonal.
fi_ifc_polyhedron fi_ifc_swept_disk(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_path directrix =
        fi_ifc_directrix(ifc, fi_field(item, 0), fi_number_field(item, 3), fi_number_field(item, 4));
    if (fi_has_field(item, 5)) directrix = rounded(ifc, directrix, fi_number_field(item, 5));
    fi_ifc_profile disk = fi_ifc_disk(ifc, fi_ifc_size(ifc, item, 1), fi_optional_number(item, 2, 0));
    return sweep(ifc, disk, directrix, (guide){.kind = LEAST_TWIST});
}

// The profile's x axis follows a fixed direction, or the normal of the surface on which the directrix lies.
static guide guide_of(fi_ifc *ifc, fi_step_value reference) {
    if (fi_is_a(reference, "IfcDirection")) return (guide){TOWARD, fi_ifc_direction(ifc, reference, FI_IFC_X)};
    if (fi_is_a(reference, "IfcPlane")) {
        ficus_matrix position = fi_ifc_transform(ifc, fi_field(reference, 0));
        return (guide){TOWARD, fi_column(&position, 2)};
    }
    if (!fi_is_a(reference, "IfcSurfaceOfLinearExtrusion"))
        fi_ifc_reject(ifc, reference, "as the reference of a sweep " FI_IFC_UNKNOWN);
    ficus_matrix position = fi_ifc_transform(ifc, fi_field(reference, 1));
    return (guide){ACROSS, fi_map_vector(&position, fi_ifc_direction(ifc, fi_field(reference, 2), FI_IFC_Z))};
}

// (SweptArea, Position, Directrix, StartParam, EndParam), and then a FixedReference or a ReferenceSurface.
fi_ifc_polyhedron fi_ifc_swept_area(fi_ifc *ifc, fi_step_value item) {
    fi_ifc_profile profile = fi_ifc_read_profile(ifc, fi_field(item, 0));
    fi_ifc_path directrix =
        fi_ifc_directrix(ifc, fi_field(item, 2), fi_number_field(item, 3), fi_number_field(item, 4));
    return positioned(ifc, item, sweep(ifc, profile, directrix, guide_of(ifc, fi_field(item, 5))));
}

// (SpineCurve, CrossSections, CrossSectionPositions). The standard leaves open how to go from a section to the next.
fi_ifc_polyhedron fi_ifc_sectioned_spine(fi_ifc *ifc, fi_step_value item) {
    fi_step_value sections = fi_field(item, 1);
    fi_ifc_profile first = fi_ifc_read_profile(ifc, fi_field(sections, 0));
    stations path = {0};
    for (size_t i = 0; i < fi_field_count(sections); i++) {
        station next = {matching_profile(ifc, item, first, fi_field(sections, i)),
                        fi_ifc_transform(ifc, fi_field(fi_field(item, 2), i))};
        fi_append(&ifc->scratch, &path, next);
    }
    fi_send_warning(ifc->reader, "IfcSectionedSpine is drawn straight from each section to the next");
    return loft(ifc, path, false);
}
