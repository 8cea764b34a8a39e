// Point clouds as text, a point to a line: XYZ, and PTS, in which a line with a count comes before each scan.
//
// Neither has a standard. Fields may be parted by blanks, commas or semicolons, a line may name the columns, and titles
// may come before it. xyz_columns.c decides what the columns hold.
#include "base/rgba8.h"
#include "formats/readers/cloud.h"
#include "formats/readers/xyz_columns.h"

#include <math.h>

// A file with more lines than this before its first point is something else.
enum { MOST_TITLE_LINES = 100 };

typedef struct row {
    fi_word fields[FI_MOST_COLUMNS];
    size_t count;
} row;

typedef struct xyz_file {
    fi_reader *reader;
    fi_scanner scanner;
    char separator; // a comma, a semicolon, or a space for any blanks
    bool has_names;
    size_t numeric_titles; // lines before the first point that hold numbers, and may be damaged points
    size_t column_count;   // 0 before the first point
    fi_column_layout layout;
    fi_column_survey survey;
    FI_ARRAY(float) others; // for each point, the values of the columns that `is_kept`
    bool is_kept[FI_MOST_COLUMNS];
    bool has_counts;
    double stated_count; // the sum of the counts
    fi_cloud cloud;
} xyz_file;

static bool is_padding(char c) {
    return (unsigned char)c <= ' ' || c == '"';
}

static fi_word trimmed(const char *first, const char *end) {
    while (first < end && is_padding(*first)) first++;
    while (first < end && is_padding(end[-1])) end--;
    return (fi_word){first, (size_t)(end - first)};
}

// Empty fields at the end of a line do not count.
static void split(fi_word line, char separator, row *result) {
    result->count = 0;
    const char *at = line.text, *end = at + line.length;
    while (at < end && result->count < FI_MOST_COLUMNS) {
        const char *first = at;
        if (separator == ' ')
            while (at < end && (unsigned char)*at > ' ') at++;
        else
            while (at < end && *at != separator) at++;
        fi_word field = trimmed(first, at);
        if (field.length || separator != ' ') result->fields[result->count++] = field;
        if (at < end) at++;
    }
    while (result->count && result->fields[result->count - 1].length == 0) result->count--;
}

// A comma is a decimal one when blanks alone give three fields or more, as in "1,5 2,5 0", and none has a comma at an
// end.
static char separator_of(fi_word line) {
    if (memchr(line.text, ';', line.length)) return ';';
    if (!memchr(line.text, ',', line.length)) return ' ';
    row words;
    split(line, ' ', &words);
    double value;
    for (size_t i = 0; i < words.count; i++) {
        fi_word word = words.fields[i];
        bool has_comma = memchr(word.text, ',', word.length);
        if (has_comma && (word.text[0] == ',' || !fi_parse_number(word, &value))) return ',';
    }
    return words.count >= 3 ? ' ' : ',';
}

static bool is_comment(fi_word line) {
    return line.text[0] == '#' || line.text[0] == '%' || (line.text[0] == '/' && line.text[1] == '/');
}

static bool is_number(fi_word field) {
    return fi_parse_number(field, &(double){0}) || fi_is_not_finite(field);
}

static bool read_count(xyz_file *file, const row *fields) {
    double count;
    if (fields->count != 1 || !fi_parse_number(fields->fields[0], &count) || !fi_is_below(count, SIZE_MAX))
        return false;
    file->has_counts = true;
    file->stated_count += count;
    return true;
}

// A unit that stands apart from its name, as in "X [m]", is no column.
static bool read_names(xyz_file *file, fi_word line) {
    while (line.length && strchr("#%/ ", *line.text)) line = (fi_word){line.text + 1, line.length - 1};
    row names;
    split(line, separator_of(line), &names);
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++)
        if (!names.fields[i].length || !strchr("[(", *names.fields[i].text)) names.fields[count++] = names.fields[i];
    fi_column_layout layout;
    if (!fi_layout_from_names(names.fields, count, &layout)) return false;
    file->layout = layout;
    file->column_count = count;
    return true;
}

static void begin_points(xyz_file *file, const row *first) {
    // A title may speak of x and y without naming the columns.
    file->has_names = file->column_count == first->count;
    if (file->column_count && !file->has_names)
        fi_send_warning(file->reader, "a line names %zu columns and the first point has %zu, so the names are left out",
                        file->column_count, first->count);
    file->column_count = first->count;
    for (size_t i = 3; i < first->count && !file->has_names; i++) file->is_kept[i] = true;
    if (!file->has_names) {
        file->layout = (fi_column_layout){{0, 1, 2}};
        return;
    }
    for (size_t k = 0; k < 3 && file->layout.color[0] != FI_NO_COLUMN; k++) file->is_kept[file->layout.color[k]] = true;
    if (file->layout.intensity != FI_NO_COLUMN) file->is_kept[file->layout.intensity] = true;
}

// Whether the line is the first point. If not, it is a count, the names or a title.
static bool ends_preamble(xyz_file *file, fi_word line, row *fields) {
    file->separator = separator_of(line);
    split(line, file->separator, fields);
    if (!is_comment(line)) {
        if (read_count(file, fields)) return false;
        size_t numbers = 0;
        for (size_t i = 0; i < fields->count; i++) numbers += is_number(fields->fields[i]);
        if (numbers > 0 && fields->count == file->column_count) return true;
        if (numbers >= 2 && fields->count >= 3 && is_number(fields->fields[0])) return true;
        file->numeric_titles += numbers >= 2 && fields->count >= 3;
    }
    read_names(file, line);
    return false;
}

// Only what is not used, such as a description, may come and go.
static bool has_the_columns(const xyz_file *file, const row *fields) {
    for (size_t i = fields->count; i < file->column_count; i++)
        if (file->is_kept[i] && !file->survey.columns[i].has_gaps) return false;
    return fields->count <= file->column_count || !is_number(fields->fields[file->column_count]);
}

static ficus_status add_point(xyz_file *file, const row *fields) {
    if (!has_the_columns(file, fields))
        return fi_fail_at(&file->scanner, "it has %zu columns (expected %zu, as the first point has)", fields->count,
                          file->column_count);
    double values[FI_MOST_COLUMNS] = {0}, position[3] = {0};
    for (size_t i = 0; i < file->column_count; i++)
        if (i >= fields->count || !fi_parse_number(fields->fields[i], &values[i])) values[i] = NAN;
    for (size_t axis = 0; axis < 3; axis++) {
        int column = file->layout.position[axis];
        if (column == FI_NO_COLUMN) continue;
        position[axis] = values[column];
        fi_word field = (size_t)column < fields->count ? fields->fields[column] : (fi_word){0};
        if (isnan(position[axis]) && !fi_is_not_finite(field))
            return fi_unexpected(&file->scanner, field, "a coordinate");
    }
    if (isnan(position[0]) || isnan(position[1]) || isnan(position[2])) {
        file->cloud.unmeasured++;
        return FICUS_OK;
    }
    fi_survey_row(&file->survey, values, file->column_count);
    for (size_t i = 0; i < file->column_count; i++)
        if (file->is_kept[i]) FI_TRY(fi_push(&file->others, (float)values[i]));
    return fi_push(&file->cloud.points, (ficus_point){position[0], position[1], position[2]});
}

static ficus_status refuse_without_points(const xyz_file *file) {
    if (file->numeric_titles)
        return fi_fail(FICUS_ERROR_FORMAT,
                       "its lines begin with names, as a molecule's do (expected a point cloud, with x, y and z "
                       "first or a first line such as \"name x y z\")");
    return fi_fail(FICUS_ERROR_FORMAT, "it holds no points (expected lines that begin with x, y and z)");
}

static ficus_status read_lines(xyz_file *file) {
    fi_scanner *scanner = &file->scanner;
    row fields;
    for (size_t titles = 0;; titles++) {
        if (!fi_seek_word(scanner) || titles > MOST_TITLE_LINES) return refuse_without_points(file);
        if (ends_preamble(file, fi_scan_line(scanner), &fields)) break;
    }
    if (file->numeric_titles)
        fi_send_warning(file->reader,
                        "%zu lines before the first point hold numbers but do not begin with one, and are left out",
                        file->numeric_titles);
    begin_points(file, &fields);
    FI_TRY(add_point(file, &fields));
    while (fi_seek_word(scanner)) {
        fi_word line = fi_scan_line(scanner);
        split(line, file->separator, &fields);
        if (is_comment(line) || fields.count == 0 || (file->has_counts && read_count(file, &fields))) continue;
        FI_TRY(add_point(file, &fields));
    }
    return FICUS_OK;
}

// Where a column's value is among those that are kept for each point.
static size_t kept_before(const xyz_file *file, size_t column) {
    size_t count = 0;
    for (size_t i = 0; i < column; i++) count += file->is_kept[i];
    return count;
}

static ficus_status color_points(xyz_file *file) {
    fi_cloud *cloud = &file->cloud;
    const fi_column_layout *layout = &file->layout;
    size_t stride = kept_before(file, file->column_count), count = cloud->points.count;
    if (layout->color[0] != FI_NO_COLUMN) {
        double range = fi_surveyed_color_range(&file->survey, layout);
        size_t at[3];
        for (size_t k = 0; k < 3; k++) at[k] = kept_before(file, (size_t)layout->color[k]);
        bool has_gaps = false;
        for (size_t k = 0; k < 3; k++) has_gaps |= file->survey.columns[layout->color[k]].has_gaps;
        if (has_gaps) fi_send_warning(file->reader, "some components of colors are not numbers, and are taken as 0");
        for (size_t i = 0; i < count; i++) {
            const float *values = file->others.items + i * stride;
            ficus_rgba color = {values[at[0]] / range, values[at[1]] / range, values[at[2]] / range, 1};
            FI_TRY(fi_push(&cloud->colors, fi_pack_rgba(color)));
        }
    } else if (layout->intensity != FI_NO_COLUMN) {
        size_t at = kept_before(file, (size_t)layout->intensity);
        for (size_t i = 0; i < count; i++) FI_TRY(fi_push(&cloud->intensities, file->others.items[i * stride + at]));
    }
    return fi_shade_by_intensity(cloud);
}

static ficus_status read_all(xyz_file *file, bool is_pts) {
    FI_TRY(read_lines(file));
    size_t count = file->cloud.points.count + file->cloud.unmeasured;
    if (file->has_counts && file->stated_count != (double)count)
        fi_send_warning(file->reader, "it states %.0f points and holds %zu", file->stated_count, count);
    if (!file->has_names) file->layout = fi_layout_from_survey(file->reader, &file->survey, file->column_count, is_pts);
    FI_TRY(color_points(file));
    fi_send_cloud(file->reader, FI_ROOT, FI_NO_LOOK, &file->cloud);
    return FICUS_OK;
}

static ficus_status read_text_cloud(fi_reader *reader, ficus_bytes contents, bool is_pts) {
    xyz_file file = {.reader = reader};
    FI_TRY(fi_open_scanner(&file.scanner, reader, contents));
    ficus_status status = read_all(&file, is_pts);
    free(file.others.items);
    fi_free_cloud(&file.cloud);
    fi_close_scanner(&file.scanner);
    return status;
}

ficus_status fi_read_xyz(fi_reader *reader, ficus_bytes contents) {
    return read_text_cloud(reader, contents, false);
}

ficus_status fi_read_pts(fi_reader *reader, ficus_bytes contents) {
    return read_text_cloud(reader, contents, true);
}
