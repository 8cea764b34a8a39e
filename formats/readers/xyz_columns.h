// What the columns of a text point cloud hold: by their names where a line gives them, and otherwise by their numbers.
#ifndef FICUS_FORMATS_READERS_XYZ_COLUMNS_H
#define FICUS_FORMATS_READERS_XYZ_COLUMNS_H

#include "formats/readers/scanner.h"

// Later columns are passed over.
enum { FI_MOST_COLUMNS = 32 };

enum { FI_NO_COLUMN = -1 };

// Columns count from 0.
typedef struct fi_column_layout {
    int position[3]; // z may have no column
    int color[3];    // all or none have one
    int intensity;
} fi_column_layout;

// What is known of each column from the rows so far. A zeroed survey has seen none.
typedef struct fi_column_survey {
    size_t rows;
    struct {
        double least, most;
        bool has_fractions, has_gaps; // a gap is a field that is not a number
        bool breaks_unit_length;      // somewhere it and the next two are neither a unit vector nor zero
    } columns[FI_MOST_COLUMNS];
    double first_value;
    bool breaks_numbering; // the first column does not count up by one
} fi_column_survey;

// False if the names include no x and y.
bool fi_layout_from_names(const fi_word *names, size_t count, fi_column_layout *layout);

// A gap is NaN.
void fi_survey_row(fi_column_survey *survey, const double *values, size_t count);

// Warns where the numbers leave a doubt. In a PTS file the intensity is known to come before the color.
fi_column_layout fi_layout_from_survey(fi_reader *reader, const fi_column_survey *survey, size_t count, bool is_pts);

// See fi_color_range. The layout has a color.
double fi_surveyed_color_range(const fi_column_survey *survey, const fi_column_layout *layout);

#endif
