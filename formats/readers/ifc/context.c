#include "formats/readers/ifc/context.h"

#include <assert.h>
#include <string.h>

enum {
    MAX_DEPTH = 200,      // Real files nest a few dozen entities deep at most, and the C stack holds far more.
    MAX_VISITS_EACH = 64, // An item that reads each entity of the file so often on average would never end.
    MAX_ARC_STEPS = 2000  // It bounds what a tiny tolerance can cost.
};

void fi_ifc_reject(fi_ifc *ifc, fi_step_value entity, const char *reason) {
    if (ifc->has_rejected) return;
    ifc->has_rejected = true;
    ifc->rejected = entity;
    ifc->reason = entity.kind == FI_STEP_ENTITY ? reason : "is missing";
}

bool fi_ifc_report(fi_ifc *ifc, const char *result) {
    if (!ifc->has_rejected) return false;
    fi_send_warning(ifc->reader, "%s %s: %s", fi_ifc_type_of(ifc->rejected).text, ifc->reason, result);
    ifc->has_rejected = false;
    return true;
}

bool fi_ifc_enter(fi_ifc *ifc, fi_step_value entity) {
    if (ifc->depth == 0) ifc->visits = 0;
    if (ifc->depth >= MAX_DEPTH || ++ifc->visits > MAX_VISITS_EACH * ifc->file.entities.count)
        fi_ifc_reject(ifc, entity, "refers to itself or is nested too deeply");
    if (ifc->has_rejected || ifc->scratch.failed) return false;
    ifc->depth++;
    return true;
}

void fi_ifc_leave(fi_ifc *ifc) {
    assert(ifc->depth > 0);
    ifc->depth--;
}

double fi_ifc_size(fi_ifc *ifc, fi_step_value entity, size_t index) {
    double size = fi_number_field(entity, index);
    if (size > 0) return size;
    fi_ifc_reject(ifc, entity, FI_IFC_INVALID);
    return 1;
}

// As for STEP, a curve turns by half of the option's angle in a step, and by default strays a thousandth of its size.
size_t fi_ifc_arc_steps(const fi_ifc *ifc, double radius, double angle) {
    const fi_reader *reader = ifc->reader;
    double millimetres = reader->file_units > 0 ? reader->file_units : ifc->millimetres;
    double sagitta = reader->tolerance > 0 ? reader->tolerance / millimetres : fabs(radius * angle) / 1000;
    double step = fi_min(2 * acos(1 - fi_min(fi_max(sagitta, ifc->tolerance) / fabs(radius), 1)), reader->angle / 2);
    const double rounding = 1e-6; // Without it, a quarter turn could take ten steps of 10 degrees.
    double steps = ceil(fabs(angle) / step - rounding);
    return steps >= 1 ? (size_t)fi_min(steps, MAX_ARC_STEPS) : 1;
}

// The words of which the names of elements and of geometry are made.
static const char words[] =
    " Ifc Accessory Actuator Advanced Air Alarm Alignment Anchor Annotation Appliance Arbitrary Area Assembly Audio"
    " Axis Bar Base Based Beam Bearing Bezier Block Board Boiler Boolean Bound Boundary Bounded Bounding Box Brep "
    "Bridge"
    " Building Built Burner Cable Carrier Cartesian Case Center Chamber Chiller Chimney Circle Circular Civil Clipping"
    " Closed Clothoid Coil Column Communications Component Composite Compressor Condenser Cone Connection Control"
    " Controller Conversion Course Covering Csg Curtain Curve Cylinder Cylindrical Damper Def Derived Device Direction"
    " Discrete Disk Distribution Door Duct Earthworks Edge Electric Electrical Element Elemented Ellipse Energy Engine"
    " Equipment Exchanger Extruded Extrusion Face Faceted Facility Fan Fastener Feature Fill Filter Fire Fitting Fixed"
    " Fixture Flight Flow Footing Furnishing Furniture Generator Geographic Geometric Gradient Grid Half Heat Heater"
    " Hollow Horizontal Indexed Instrument Item Junction Kerb Knots Lamp Light Line Linear List Local Loop Mapped"
    " Mechanical Member Mesh Meter Model Motor Moving Of Offset Open Opening Operator Outlet Part Pavement Pile Pipe"
    " Placement Planar Plane Plate Point Poly Polygonal Polyline Port Profile Protective Proxy Pump Pyramid Rail "
    "Railing"
    " Railway Ramp Rational Rectangle Rectangular Reference Referent Reinforcing Representation Result Revolution"
    " Revolved Right Road Roof Rounded Sanitary Sectioned Segment Segmented Sensor Set Shading Shape Shell Sign Signal"
    " Site Slab Solid Space Sphere Spine Spline Stair Standard Storage Storey Structural Suppression Surface Swept"
    " Switching System Tank Tapered Tendon Terminal Text Texture Track Transformation Transformer Transport Treatment"
    " Triangulated Trimmed Unitary Valve Vertex Virtual Visual Voids Wall Waste Window With Zone ";

// The longest of the words that `text` begins with, or an empty one.
static fi_word leading_word(fi_word text) {
    fi_word best = {words, 0};
    for (const char *word = words + 1; *word; word = strchr(word, ' ') + 1) {
        size_t same = 0;
        while (same < text.length && word[same] != ' ' && (word[same] | ' ') == (text.text[same] | ' ')) same++;
        if (word[same] == ' ' && same > best.length) best = (fi_word){word, same};
    }
    return best;
}

// Letters that belong to no known word stay in capitals.
fi_ifc_type_name fi_ifc_type_of(fi_step_value entity) {
    if (entity.kind != FI_STEP_ENTITY || fi_is_a(entity, "")) return (fi_ifc_type_name){"an entity"};
    fi_ifc_type_name name = {{0}};
    fi_word type = entity.entity->type;
    if (type.length >= sizeof name.text) type.length = sizeof name.text - 1;
    memcpy(name.text, type.text, type.length);
    for (size_t at = 0; at < type.length;) {
        fi_word word = leading_word((fi_word){type.text + at, type.length - at});
        memcpy(name.text + at, word.text, word.length);
        at += word.length ? word.length : 1;
    }
    return name;
}
