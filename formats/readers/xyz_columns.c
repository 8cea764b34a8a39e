#include "formats/readers/xyz_columns.h"

#include "base/scalar.h"
#include "formats/readers/cloud.h"

#include <math.h>

// Allows for normals that are written with two decimals.
static const double squared_length_tolerance = 0.02;

// Fewer rows may count up by chance, as those of a small grid do.
enum { LEAST_NUMBERED_ROWS = 10 };

static const fi_column_layout no_columns = {
    {FI_NO_COLUMN, FI_NO_COLUMN, FI_NO_COLUMN}, {FI_NO_COLUMN, FI_NO_COLUMN, FI_NO_COLUMN}, FI_NO_COLUMN};

// Drops a unit, as in "X[m]" or "Z (ft)".
static fi_word bare_name(fi_word name) {
    size_t length = 0;
    while (length < name.length && !strchr("[( ", name.text[length])) length++;
    return (fi_word){name.text, length};
}

bool fi_layout_from_names(const fi_word *names, size_t count, fi_column_layout *layout) {
    *layout = no_columns;
    const struct {
        int *column;
        const char *names[3];
    } known[] = {
        {&layout->position[0], {"x", "easting", "east"}},
        {&layout->position[1], {"y", "northing", "north"}},
        {&layout->position[2], {"z", "elevation", "height"}},
        {&layout->color[0], {"r", "red", "rf"}},
        {&layout->color[1], {"g", "green", "gf"}},
        {&layout->color[2], {"b", "blue", "bf"}},
        {&layout->intensity, {"i", "intensity", "reflectance"}},
    };
    // The first name of each is the surest, so that "z" counts before a "height" above the ground.
    for (size_t choice = 0; choice < FI_COUNT(known->names); choice++)
        for (size_t k = 0; k < FI_COUNT(known); k++)
            for (size_t i = 0; i < count && *known[k].column == FI_NO_COLUMN; i++)
                if (fi_word_is(bare_name(names[i]), known[k].names[choice])) *known[k].column = (int)i;
    if (layout->color[1] == FI_NO_COLUMN || layout->color[2] == FI_NO_COLUMN) layout->color[0] = FI_NO_COLUMN;
    return layout->position[0] != FI_NO_COLUMN && layout->position[1] != FI_NO_COLUMN;
}

void fi_survey_row(fi_column_survey *survey, const double *values, size_t count) {
    if (survey->rows == 0) survey->first_value = values[0];
    survey->breaks_numbering |= values[0] != survey->first_value + (double)survey->rows;
    for (size_t i = 0; i < count; i++) {
        double value = values[i];
        if (survey->rows == 0) {
            survey->columns[i].least = INFINITY;
            survey->columns[i].most = -INFINITY;
        }
        survey->columns[i].least = fi_min(value, survey->columns[i].least);
        survey->columns[i].most = fi_max(value, survey->columns[i].most);
        survey->columns[i].has_gaps |= isnan(value);
        survey->columns[i].has_fractions |= !fi_is_below(fabs(value), UINT32_MAX);
        if (i + 2 >= count || survey->columns[i].breaks_unit_length) continue;
        double square = value * value + values[i + 1] * values[i + 1] + values[i + 2] * values[i + 2];
        survey->columns[i].breaks_unit_length = square != 0 && fabs(square - 1) > squared_length_tolerance;
    }
    survey->rows++;
}

// Colors are fractions up to 1, or whole numbers of up to 16 bits.
static bool could_be_color(const fi_column_survey *survey, size_t first) {
    double most = 0;
    bool has_fractions = false;
    for (size_t i = first; i < first + 3; i++) {
        if (survey->columns[i].has_gaps || survey->columns[i].least < 0) return false;
        most = fi_max(most, survey->columns[i].most);
        has_fractions |= survey->columns[i].has_fractions;
    }
    return most > 0 && most <= (has_fractions ? 1 : UINT16_MAX);
}

static bool is_constant(const fi_column_survey *survey, size_t column) {
    return !(survey->columns[column].least < survey->columns[column].most);
}

static bool exceeds_bytes(const fi_column_survey *survey, size_t column) {
    return survey->columns[column].most > UINT8_MAX;
}

// Of four columns that could all be colors, whether the first is the intensity rather than the red.
static bool starts_with_intensity(fi_reader *reader, const fi_column_survey *survey, size_t first) {
    size_t last = first + 3;
    bool inner_exceeds = exceeds_bytes(survey, first + 1) || exceeds_bytes(survey, first + 2);
    if (exceeds_bytes(survey, first) != exceeds_bytes(survey, last))
        return exceeds_bytes(survey, last) == inner_exceeds;
    if (is_constant(survey, first) != is_constant(survey, last)) return is_constant(survey, first);
    fi_send_warning(reader,
                    "columns %zu to %zu are taken as intensity, red, green and blue; a first line such as \"x y z r g "
                    "b i\" would settle it",
                    first + 1, last + 1);
    return true;
}

fi_column_layout fi_layout_from_survey(fi_reader *reader, const fi_column_survey *survey, size_t count, bool is_pts) {
    fi_column_layout layout = no_columns;
    for (int axis = 0; axis < 3; axis++) layout.position[axis] = axis;
    if ((count == 4 || count == 5) && survey->rows >= LEAST_NUMBERED_ROWS && !survey->breaks_numbering)
        fi_send_warning(reader, "the first column counts up like point numbers, but is taken as x; a first line such "
                                "as \"n x y z\" would settle it");

    // Normals come last, or straight after the position.
    size_t first = 3, end = count;
    if (end - first >= 3 && !survey->columns[end - 3].breaks_unit_length)
        end -= 3;
    else if (end - first >= 3 && !survey->columns[first].breaks_unit_length)
        first += 3;

    bool color_first = end - first >= 3 && could_be_color(survey, first);
    bool color_second = end - first >= 4 && could_be_color(survey, first + 1);
    if (color_first && color_second) color_first = !is_pts && !starts_with_intensity(reader, survey, first);
    if (color_first || color_second) {
        for (int k = 0; k < 3; k++) layout.color[k] = (int)first + !color_first + k;
    } else if (first < end && !survey->columns[first].has_gaps) {
        layout.intensity = (int)first;
    }
    size_t left_over = end - first - (layout.color[0] == FI_NO_COLUMN ? 0 : 3);
    if (left_over >= 3)
        fi_send_warning(reader,
                        "%zu of the %zu columns are not understood, and are left out; a first line such as \"x y z r g "
                        "b\" would name them",
                        left_over - (layout.intensity != FI_NO_COLUMN), count);
    return layout;
}

double fi_surveyed_color_range(const fi_column_survey *survey, const fi_column_layout *layout) {
    double most = 0;
    for (int k = 0; k < 3; k++) most = fi_max(survey->columns[layout->color[k]].most, most);
    // Text does not show the type: 1 may be a fraction written without its point.
    return fi_color_range(most, false);
}
