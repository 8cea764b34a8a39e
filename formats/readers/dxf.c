// AutoCAD's text exchange format. Layers and blocks become parts; model space alone is read.
#include "formats/readers/dxf_shapes.h"
#include "formats/readers/names.h"
#include "views/arithmetic.h"

#include <string.h>

enum { LAYERS, BLOCKS, SKIPPED_TYPES }; // scopes of names
enum { BY_LAYER = 256, MAX_COPIES = 1000000 };

typedef struct dxf_file {
    fi_reader *reader;
    fi_scanner scanner;
    fi_dxf_entity entity;
    fi_dxf_canvas canvas;
    fi_names names;
    bool in_drawing; // in the section of blocks or of entities
    uint32_t block;  // the part that takes the entities of the block being read, or 0
} dxf_file;

static void read_units(dxf_file *file) {
    static const double units[] = {0,      25.4,  304.8, 1609344, 1,    10,  1000, 1e6, 25.4e-6,
                                   0.0254, 914.4, 1e-7,  1e-6,    1e-3, 100, 1e4,  1e5};
    const fi_dxf_value *values = file->entity.values.items;
    for (size_t i = 0; i + 1 < file->entity.values.count; i++)
        if (fi_word_is(values[i].text, "$insunits") && fi_is_below(values[i + 1].number, FI_COUNT(units)))
            file->reader->conventions.units = units[(size_t)values[i + 1].number];
}

// Names are the same in either case.
static ficus_status look_up(dxf_file *file, uint32_t scope, fi_word name, fi_named **entry) {
    char lower[256];
    if (name.length > sizeof lower) name.length = sizeof lower;
    for (size_t i = 0; i < name.length; i++)
        lower[i] = name.text[i] >= 'A' && name.text[i] <= 'Z' ? name.text[i] - 'A' + 'a' : name.text[i];
    return fi_look_up(&file->names, scope, (fi_word){lower, name.length}, entry);
}

// A layer that is off has a negative color.
static ficus_status define_layer(dxf_file *file) {
    enum { FROZEN = 1 };
    fi_named *layer;
    FI_TRY(look_up(file, LAYERS, fi_dxf_text(&file->entity, FI_DXF_NAME), &layer));
    layer->look = fi_dxf_look(&file->entity);
    layer->hidden =
        fi_dxf_integer(&file->entity, FI_DXF_COLOR, 0) < 0 || fi_dxf_integer(&file->entity, FI_DXF_FLAGS, 0) & FROZEN;
    return FICUS_OK;
}

// A block can be used before it is defined.
static ficus_status find_block(dxf_file *file, uint32_t *part) {
    fi_word name = fi_dxf_text(&file->entity, FI_DXF_NAME);
    fi_named *block;
    FI_TRY(look_up(file, BLOCKS, name, &block));
    if (!block->number) block->number = fi_send_part(file->reader, name.text, name.length);
    *part = block->number;
    return FICUS_OK;
}

static ficus_matrix translation(double x, double y, double z) {
    return (ficus_matrix){{{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}}};
}

// Where the base point is not the origin, the entities go into a part of their own that is moved to make it so.
static ficus_status begin_block(dxf_file *file) {
    FI_TRY(find_block(file, &file->block));
    ficus_point base = fi_dxf_point(&file->entity, FI_DXF_POINT);
    if (base.x == 0 && base.y == 0 && base.z == 0) return FICUS_OK;
    fi_placement_record moved = {.part = file->block,
                                 .child = fi_send_part(file->reader, "", 0),
                                 .matrix = translation(-base.x, -base.y, -base.z)};
    fi_send_placement(file->reader, &moved, "");
    file->block = moved.child;
    return FICUS_OK;
}

static ficus_status insert_block(fi_dxf_canvas *canvas, const fi_dxf_entity *entity, uint32_t block) {
    double angle = fi_dxf_number(entity, 50, 0) * M_PI / 180, c = cos(angle), s = sin(angle);
    ficus_point at = fi_dxf_point(entity, FI_DXF_POINT);
    ficus_matrix plane = fi_dxf_plane(entity),
                 turn = {{{c, -s, 0, at.x}, {s, c, 0, at.y}, {0, 0, 1, at.z}, {0, 0, 0, 1}}};
    ficus_matrix frame = fi_multiply(&plane, &turn);
    double columns = fi_max(fi_dxf_integer(entity, 70, 1), 1), rows = fi_max(fi_dxf_integer(entity, 71, 1), 1);
    if (columns * rows > MAX_COPIES)
        return fi_fail_at(canvas->scanner, "an INSERT makes %.0f copies (the limit is %d)", columns * rows, MAX_COPIES);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            ficus_matrix copy =
                translation(column * fi_dxf_number(entity, 44, 0), row * fi_dxf_number(entity, 45, 0), 0);
            for (int k = 0; k < 3; k++) copy.m[k][k] = fi_dxf_number(entity, 41 + k, 1);
            fi_send_placement(canvas->reader,
                              &(fi_placement_record){canvas->part, block, canvas->look, fi_multiply(&frame, &copy)},
                              "");
        }
    }
    return FICUS_OK;
}

// A dimension's lines and text are a block of their own, already in place.
static ficus_status place_block(dxf_file *file) {
    fi_dxf_canvas *canvas = &file->canvas;
    uint32_t block;
    FI_TRY(find_block(file, &block));
    if (fi_word_is(file->entity.type, "insert")) return insert_block(canvas, &file->entity, block);
    fi_send_placement(file->reader, &(fi_placement_record){canvas->part, block, canvas->look, FI_IDENTITY}, "");
    return FICUS_OK;
}

static ficus_status skip_entity(dxf_file *file) {
    static const char *const harmless[] = {"seqend", "vertex", "attdef", "viewport"};
    fi_word type = file->entity.type;
    for (size_t i = 0; i < FI_COUNT(harmless); i++)
        if (fi_word_is(type, harmless[i])) return FICUS_OK;
    fi_named *skipped;
    FI_TRY(look_up(file, SKIPPED_TYPES, type, &skipped));
    if (skipped->count++ == 0) fi_send_warning(file->reader, "%.*s entities are left out", FI_SHOW(type));
    return FICUS_OK;
}

// Within a block, layer 0 stands for the layer that the block is inserted on, so its color is inherited.
static ficus_status read_drawn_entity(dxf_file *file) {
    const fi_dxf_entity *entity = &file->entity;
    fi_word layer_name = fi_dxf_text(entity, FI_DXF_LAYER);
    fi_named *layer;
    FI_TRY(look_up(file, LAYERS, layer_name, &layer));
    bool inherits = file->block && fi_word_is(layer_name, "0");
    // The layer "Defpoints" holds the points that dimensions are attached to, and is never plotted.
    bool invisible = fi_dxf_integer(entity, 60, 0) || fi_word_is(layer_name, "defpoints");
    bool on_paper = fi_dxf_integer(entity, 67, 0);
    if ((layer->hidden && !inherits) || invisible || on_paper) return FICUS_OK;
    fi_dxf_draw *draw = fi_dxf_drawer(entity->type);
    if (!draw && !fi_word_is(entity->type, "insert") && !fi_word_is(entity->type, "dimension"))
        return skip_entity(file);

    fi_dxf_canvas *canvas = &file->canvas;
    if (!file->block && !layer->number)
        layer->number = fi_send_child(file->reader, FI_ROOT, layer_name.text, layer_name.length);
    canvas->part = file->block ? file->block : layer->number;
    canvas->look = fi_dxf_look(entity);
    if (!canvas->look.has_color && !inherits && fi_dxf_integer(entity, FI_DXF_COLOR, BY_LAYER) == BY_LAYER)
        canvas->look = layer->look;
    if (!draw) return place_block(file);
    canvas->corners.count = canvas->points.count = canvas->weights.count = canvas->knots.count = 0;
    FI_TRY(fi_group_for(file->reader, canvas->part, canvas->look, &canvas->group));
    return draw(canvas, entity);
}

static ficus_status follow_entity(dxf_file *file) {
    fi_word type = file->entity.type;
    if (fi_word_is(type, "section")) {
        fi_word name = fi_dxf_text(&file->entity, FI_DXF_NAME);
        file->in_drawing = fi_word_is(name, "blocks") || fi_word_is(name, "entities");
        read_units(file);
    } else if (fi_word_is(type, "endsec") || fi_word_is(type, "endblk")) {
        file->in_drawing &= fi_word_is(type, "endblk");
        file->block = 0;
    } else if (file->in_drawing) {
        return fi_word_is(type, "block") ? begin_block(file) : read_drawn_entity(file);
    }
    return fi_word_is(type, "layer") ? define_layer(file) : FICUS_OK;
}

static ficus_status read_all(dxf_file *file) {
    for (;;) {
        FI_TRY(fi_dxf_read_entity(&file->scanner, &file->entity));
        if (file->entity.type.length == 0 && file->in_drawing)
            return fi_unexpected(&file->scanner, file->entity.type, "ENDSEC");
        if (file->entity.type.length == 0 || fi_word_is(file->entity.type, "eof")) return FICUS_OK;
        FI_TRY(follow_entity(file));
    }
}

ficus_status fi_read_dxf(fi_reader *reader, ficus_bytes contents) {
    if (strncmp((const char *)contents.items, "AutoCAD Binary DXF", 18) == 0)
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "it is binary DXF (save it as text DXF)");
    dxf_file file = {.reader = reader};
    file.canvas = (fi_dxf_canvas){.reader = reader, .scanner = &file.scanner};
    reader->conventions.up = FICUS_UP_Z;
    FI_TRY(fi_open_scanner(&file.scanner, reader, contents));
    ficus_status status = read_all(&file);
    free(file.entity.values.items);
    fi_dxf_free_canvas(&file.canvas);
    fi_free_names(&file.names);
    fi_close_scanner(&file.scanner);
    return status;
}
