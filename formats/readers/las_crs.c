#include "formats/readers/las_crs.h"

#include "formats/readers/scanner.h"

#include <math.h>

// GeoTIFF's keys, and the value of the first for a geographic system.
enum { MODEL_TYPE = 1024, PROJECTED_SYSTEM = 3072, LINEAR_UNITS = 3076, VERTICAL_UNITS = 4099 };
enum { GEOGRAPHIC_MODEL = 2 };

// The directory's head and each of its keys are four 16-bit words.
enum { KEY_SIZE = 8 };

static const double metre = 1000;

// By its EPSG code.
static double unit_length(unsigned code) {
    switch (code) {
    case 9001: return metre;
    case 9002: return 304.8;
    case 9003: return metre * 1200 / 3937; // the US survey foot
    case 9036: return 1000 * metre;
    default: return 0;
    }
}

// The unit of most EPSG systems takes their database to tell, but these are the UTM zones of ETRS89, NAD83 and WGS 84.
static bool is_utm(unsigned code) {
    return (code >= 25828 && code <= 25838) || (code >= 26901 && code <= 26923) || (code >= 32601 && code <= 32660) ||
           (code >= 32701 && code <= 32760);
}

fi_crs_units fi_units_of_geo_keys(ficus_bytes directory) {
    fi_crs_units units = {0};
    for (size_t at = KEY_SIZE; at + KEY_SIZE <= directory.count; at += KEY_SIZE) {
        const uint8_t *entry = directory.items + at;
        unsigned key = (unsigned)fi_load_bits(entry, 2, false), value = (unsigned)fi_load_bits(entry + 6, 2, false);
        bool is_held_elsewhere = fi_load_bits(entry + 2, 2, false) != 0;
        if (is_held_elsewhere) continue;
        if (key == MODEL_TYPE) units.geographic = value == GEOGRAPHIC_MODEL;
        if (key == PROJECTED_SYSTEM && is_utm(value) && units.horizontal == 0) units.horizontal = metre;
        if (key == LINEAR_UNITS) units.horizontal = unit_length(value);
        if (key == VERTICAL_UNITS) units.vertical = unit_length(value);
    }
    return units;
}

// Whose unit a UNIT gives, which the node around it decides.
typedef enum unit_owner { NOBODY, HORIZONTAL, VERTICAL } unit_owner;

// Real descriptions nest about six deep.
enum { DEEPEST = 32 };

typedef struct wkt_node {
    unit_owner owner;
    bool is_unit;
    size_t commas; // so far
} wkt_node;

static bool is_either(fi_word keyword, const char *version_1, const char *version_2) {
    return fi_word_is(keyword, version_1) || fi_word_is(keyword, version_2);
}

static wkt_node open_node(fi_word keyword, const wkt_node *parent) {
    if (is_either(keyword, "projcs", "projcrs") || is_either(keyword, "local_cs", "engcrs") ||
        fi_word_is(keyword, "geoccs"))
        return (wkt_node){HORIZONTAL};
    if (is_either(keyword, "vert_cs", "vertcrs") || fi_word_is(keyword, "vertcs")) return (wkt_node){VERTICAL};
    bool is_unit = is_either(keyword, "unit", "lengthunit");
    return (wkt_node){is_unit || fi_word_is(keyword, "axis") ? parent->owner : NOBODY, is_unit};
}

static bool is_delimiter(char c) {
    return c <= ' ' || strchr("[](),\"", c);
}

// The text is nodes of the form KEYWORD[item, ...], and a unit is UNIT["name", metres].
fi_crs_units fi_units_of_wkt(ficus_bytes text) {
    fi_crs_units units = {0};
    wkt_node nodes[DEEPEST] = {{NOBODY}}, *node = nodes;
    bool quoted = false, has_geographic = false, has_projected = false;
    fi_word word = {0};
    for (const char *at = (const char *)text.items, *end = at + text.count; at < end && *at; at++) {
        quoted ^= *at == '"';
        if (quoted) continue;
        if (!is_delimiter(*at)) {
            if (!word.length || word.text + word.length != at) word = (fi_word){at, 0};
            word.length++;
            continue;
        }
        bool opens = *at == '[' || *at == '(', closes = *at == ']' || *at == ')';
        if (!opens && !closes && *at != ',') continue;
        double metres;
        if (node->is_unit && node->commas == 1 && fi_parse_number(word, &metres) && metres > 0 &&
            isfinite(metres * metre)) {
            if (node->owner == HORIZONTAL) units.horizontal = metres * metre;
            if (node->owner == VERTICAL) units.vertical = metres * metre;
        }
        node->commas += *at == ',';
        if (closes && node > nodes) node--;
        if (opens) {
            if (node == nodes + DEEPEST - 1) return (fi_crs_units){0};
            node[1] = open_node(word, node);
            node++;
            has_geographic |= is_either(word, "geogcs", "geogcrs");
            has_projected |= node->owner == HORIZONTAL;
        }
        word.length = 0;
    }
    units.geographic = has_geographic && !has_projected;
    return units;
}
