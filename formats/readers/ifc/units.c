#include "formats/readers/ifc/units.h"

// In millimetres. It is far below the thinnest sheet in a building, and a little over the precision of 0.01 that most
// programs declare, so that faces which are just that far apart do not fall on both sides of it.
static const double tolerance = 0.013;

enum { MAX_CONVERSIONS = 8 }; // A mile may be given in yards, and those in feet, but no chain is this long.

// In metres or radians, or NaN. An IfcSIUnit is (Dimensions, UnitType, Prefix, Name), and the fourth attribute of an
// IfcConversionBasedUnit is (ValueComponent, UnitComponent).
static double size_of(fi_step_value unit) {
    static const struct {
        const char *name;
        double factor;
    } prefixes[] = {{"KILO", 1e3},   {"HECTO", 1e2},  {"DECA", 1e1},   {"DECI", 1e-1},
                    {"CENTI", 1e-2}, {"MILLI", 1e-3}, {"MICRO", 1e-6}, {"NANO", 1e-9}};
    double size = 1;
    for (int i = 0; i < MAX_CONVERSIONS && fi_is_a(unit, "IfcConversionBasedUnit*"); i++) {
        size *= fi_number_field(fi_field(unit, 3), 0);
        unit = fi_field(fi_field(unit, 3), 1);
    }
    if (!fi_is_a(unit, "IfcSIUnit")) return NAN;
    for (size_t i = 0; i < FI_COUNT(prefixes); i++)
        if (fi_field_is(unit, 2, prefixes[i].name)) return size * prefixes[i].factor;
    return fi_has_field(unit, 2) ? NAN : size;
}

// The project's UnitsInContext, or else the first assignment in the file.
static fi_step_value find_assignment(const fi_step_file *file) {
    fi_step_value first = {0};
    for (size_t i = 0; i < file->entities.count; i++) {
        fi_step_value entity = fi_entity_at(file, i);
        if (fi_is_a(entity, "IfcProject") && fi_has_field(entity, 8)) return fi_field(entity, 8);
        if (first.kind == FI_STEP_UNSET && fi_is_a(entity, "IfcUnitAssignment")) first = entity;
    }
    return first;
}

// Rounding to twelve digits makes a foot 304.8 millimetres, and not 304.79999999999995.
static double rounded(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.12g", value);
    return strtod(text, NULL);
}

void fi_ifc_read_units(fi_ifc *ifc) {
    fi_step_value units = fi_field(find_assignment(&ifc->file), 0);
    double metres = NAN;
    ifc->radians = 1;
    for (size_t i = fi_field_count(units); i-- > 0;) {
        if (fi_field_is(fi_field(units, i), 1, "LENGTHUNIT")) metres = size_of(fi_field(units, i));
        if (fi_field_is(fi_field(units, i), 1, "PLANEANGLEUNIT")) ifc->radians = size_of(fi_field(units, i));
    }
    // Files round a degree to as few as three digits, with which an arc would miss the line that it should meet.
    const double degree = M_PI / 180, degree_slack = 5e-3;
    if (fabs(ifc->radians / degree - 1) < degree_slack) ifc->radians = degree;
    if (!isnormal(ifc->radians) || ifc->radians < 0) {
        fi_send_warning(ifc->reader, "the unit of angle cannot be read: radians are assumed");
        ifc->radians = 1;
    }
    ifc->millimetres = rounded(1000 * metres);
    if (!isnormal(ifc->millimetres) || ifc->millimetres < 0) {
        if (ifc->reader->file_units == 0)
            fi_send_warning(ifc->reader, "no unit of length is given: metres are assumed");
        ifc->millimetres = 1000;
    }
    ifc->tolerance = tolerance / (ifc->reader->file_units > 0 ? ifc->reader->file_units : ifc->millimetres);
}
