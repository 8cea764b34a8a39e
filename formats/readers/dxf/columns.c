#include "formats/readers/dxf/columns.h"

#include <math.h>

enum { NO_COLUMNS, STATIC_COLUMNS };
enum { EXTENDED_STRING = 1000, EXTENDED_HANDLE = 1005 };

// The extended data that follows a heading, up to the next.
static fi_dxf_tags under_heading(fi_dxf_tags tags, const char *heading) {
    for (fi_dxf_tags item; fi_dxf_next_item(&tags, EXTENDED_STRING, &item);)
        if (fi_word_is(item.items[0].text, heading)) return (fi_dxf_tags){item.items + 1, item.count - 1};
    return (fi_dxf_tags){0};
}

// The settings are pairs of a code and a value. The heights come last, after their number.
static fi_dxf_columns read_extended(fi_dxf_tags tags) {
    enum { DEFINED_HEIGHT = 46, WIDTH = 48, GUTTER = 49, HEIGHTS = 50, TYPE = 75, COUNT = 76, IS_REVERSED = 78 };
    fi_dxf_tags info = under_heading(tags, "acad_mtext_column_info_begin");
    fi_dxf_tags height = under_heading(tags, "acad_mtext_defined_height_begin");
    fi_dxf_columns columns = {
        .most = 1, .height = height.count > 1 ? height.items[1].number : fi_dxf_number(tags, DEFINED_HEIGHT, 0)};
    for (size_t i = 0; i + 1 < info.count && !columns.heights.items; i += 2) {
        double code = info.items[i].number, value = info.items[i + 1].number;
        if (code == TYPE && value == NO_COLUMNS) break;
        if (code == WIDTH) columns.width = value;
        if (code == GUTTER) columns.gutter = value;
        if (code == COUNT) columns.most = value;
        if (code == IS_REVERSED) columns.is_reversed = value != 0;
        if (code == HEIGHTS) columns.heights = (fi_dxf_tags){info.items + i + 2, info.count - i - 2};
    }
    return columns;
}

static fi_dxf_columns read_embedded(fi_dxf_tags tags) {
    enum { DEFINED_HEIGHT = 41, WIDTH = 44, GUTTER = 45, HEIGHT = 46, TYPE = 71, COUNT = 72, IS_REVERSED = 74 };
    int type = fi_dxf_integer(tags, TYPE, NO_COLUMNS);
    if (type == NO_COLUMNS) return (fi_dxf_columns){0};
    fi_dxf_tags heights = fi_dxf_from(tags, HEIGHT);
    size_t count = 0;
    while (count < heights.count && heights.items[count].code == HEIGHT) count++;
    return (fi_dxf_columns){.width = fi_dxf_number(tags, WIDTH, 0),
                            .gutter = fi_dxf_number(tags, GUTTER, 0),
                            .most = type == STATIC_COLUMNS || count > 0 ? fi_dxf_number(tags, COUNT, 1) : INFINITY,
                            .height = fi_dxf_number(tags, DEFINED_HEIGHT, 0),
                            .heights = {heights.items, count},
                            .is_reversed = fi_dxf_integer(tags, IS_REVERSED, 0)};
}

static fi_dxf_tags linked_columns(const fi_dxf_record *mtext) {
    return under_heading(mtext->tags, "acad_mtext_columns_begin");
}

ficus_status fi_dxf_survey_columns(fi_dxf_tables *tables, const fi_dxf_record *mtext) {
    fi_dxf_column *column;
    fi_word handle = fi_dxf_text(mtext->tags, FI_DXF_HANDLE);
    if (handle.length) {
        FI_TRY(fi_dxf_look_up(tables, FI_DXF_COLUMNS, handle, &column));
        column->has_text =
            fi_dxf_text(mtext->tags, FI_DXF_TEXT).length || fi_dxf_text(mtext->tags, FI_DXF_MORE_TEXT).length;
    }
    double width = read_extended(mtext->tags).width;
    for (fi_dxf_tags rest = linked_columns(mtext), link; fi_dxf_next_item(&rest, EXTENDED_HANDLE, &link);) {
        FI_TRY(fi_dxf_look_up(tables, FI_DXF_COLUMNS, link.items[0].text, &column));
        column->width = width;
    }
    return FICUS_OK;
}

ficus_status fi_dxf_read_columns(fi_dxf_tables *tables, const fi_dxf_record *mtext, fi_dxf_columns *columns) {
    enum { WIDTH = 41 };
    *columns = read_embedded(mtext->embedded);
    if (columns->width > 0) return FICUS_OK;
    *columns = read_extended(mtext->tags);
    const fi_dxf_column *column;
    if (columns->width > 0) {
        FI_TRY(fi_dxf_look_up(tables, FI_DXF_COLUMNS, fi_dxf_text(linked_columns(mtext), EXTENDED_HANDLE), &column));
        if (column->has_text) columns->most = 1;
        return FICUS_OK;
    }
    // A linked column's own width is that of all the columns together.
    FI_TRY(fi_dxf_look_up(tables, FI_DXF_COLUMNS, fi_dxf_text(mtext->tags, FI_DXF_HANDLE), &column));
    *columns =
        (fi_dxf_columns){.width = column->width > 0 ? column->width : fi_dxf_number(mtext->tags, WIDTH, 0), .most = 1};
    return FICUS_OK;
}
