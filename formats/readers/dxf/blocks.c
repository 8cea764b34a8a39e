#include "formats/readers/dxf/blocks.h"

#include "views/arithmetic.h"

// One INSERT may make this many copies. The placements of a whole drawing take about a gigabyte at their limit.
enum { MOST_COPIES = 1000000, MOST_PLACEMENTS = 2000000 };

// A larger grid is placed as rows of one part, so that it costs the sum of its sides instead of their product.
enum { MOST_PLAIN_COPIES = 1024 };

static const fi_dxf_grid one_copy = {1, 1};

static ficus_status place_line(fi_dxf_canvas *canvas, fi_placement_record placement, int count, ficus_vector step) {
    canvas->instances->placements += (size_t)count;
    if (canvas->instances->placements > MOST_PLACEMENTS)
        return fi_fail(FICUS_ERROR_LIMIT, "its INSERT entities place more than %d blocks", MOST_PLACEMENTS);
    ficus_vector first = fi_column(&placement.matrix, 3);
    for (int i = 0; i < count; i++) {
        ficus_vector at = fi_add(first, fi_scale(step, i));
        placement.matrix.m[0][3] = at.x;
        placement.matrix.m[1][3] = at.y;
        placement.matrix.m[2][3] = at.z;
        fi_send_placement(canvas->reader, &placement, "");
    }
    return FICUS_OK;
}

static ficus_status place_grid(fi_dxf_canvas *canvas, uint32_t child, ficus_matrix matrix, const fi_dxf_grid *grid) {
    fi_placement_record placement = {.part = canvas->pen.part, .child = child, .matrix = matrix};
    if (grid->rows > 1 && grid->columns > 1 && grid->rows * grid->columns > MOST_PLAIN_COPIES) {
        placement.part = fi_send_part(canvas->reader, "row", strlen("row"));
        FI_TRY(place_line(canvas, placement, grid->columns, grid->column_step));
        fi_placement_record row = {.part = canvas->pen.part, .child = placement.part, .matrix = FI_IDENTITY};
        return place_line(canvas, row, grid->rows, grid->row_step);
    }
    for (int row = 0; row < grid->rows; row++) {
        FI_TRY(place_line(canvas, placement, grid->columns, grid->column_step));
        placement.matrix.m[0][3] += grid->row_step.x;
        placement.matrix.m[1][3] += grid->row_step.y;
        placement.matrix.m[2][3] += grid->row_step.z;
    }
    return FICUS_OK;
}

static ficus_status find_part(fi_dxf_canvas *canvas, const fi_dxf_block *block, uint32_t *part) {
    fi_dxf_instances *instances = canvas->instances;
    fi_dxf_properties inherited = fi_dxf_keep_inherited(&canvas->properties, block->inherited);
    uint64_t key = fi_hash_bytes(&inherited, sizeof inherited, FI_KEY(block));
    for (size_t place; (place = (uintptr_t)fi_map_get(&instances->places, key)); key++) {
        const fi_dxf_instance *known = &instances->list.items[place - 1];
        *part = known->part;
        if (known->block == block && fi_same_bits(&known->inherited, &inherited, sizeof inherited)) return FICUS_OK;
    }
    *part = fi_send_part(canvas->reader, block->entry.name, strlen(block->entry.name));
    FI_TRY(fi_push(&instances->list, (fi_dxf_instance){block, inherited, *part}));
    return fi_map_put(&instances->places, key, (void *)(uintptr_t)instances->list.count);
}

static ficus_status place_copies(fi_dxf_canvas *canvas, const fi_dxf_block *block, ficus_point point, double angle,
                                 ficus_vector scale, const fi_dxf_grid *grid) {
    if (!block->entry.is_defined)
        fi_send_warning(canvas->reader, "block \"%s\" is not defined, and is left out", block->entry.name);
    else if (block->external_path.length && !block->has_entities)
        fi_send_warning(canvas->reader, "the external reference \"%.*s\" is left out", FI_SHOW(block->external_path));
    if (!block->has_entities) return FICUS_OK;
    double c = cos(angle), s = sin(angle);
    ficus_matrix turn = {{{c * scale.x, -s * scale.y, 0, point.x},
                          {s * scale.x, c * scale.y, 0, point.y},
                          {0, 0, scale.z, point.z},
                          {0, 0, 0, 1}}};
    ficus_matrix from_base = {
        {{1, 0, 0, -block->base.x}, {0, 1, 0, -block->base.y}, {0, 0, 1, -block->base.z}, {0, 0, 0, 1}}};
    ficus_matrix in_plane = fi_multiply(&turn, &from_base);
    uint32_t part;
    FI_TRY(find_part(canvas, block, &part));
    canvas->pen.marks++;
    return place_grid(canvas, part, fi_multiply(&canvas->pen.plane, &in_plane), grid);
}

ficus_status fi_dxf_place_block(fi_dxf_canvas *canvas, const fi_dxf_block *block, ficus_point point, double angle,
                                ficus_vector scale) {
    return place_copies(canvas, block, point, angle, scale, &one_copy);
}

static ficus_status find_block(fi_dxf_canvas *canvas, const fi_dxf_record *entity, const fi_dxf_block **block) {
    return fi_dxf_look_up(canvas->tables, FI_DXF_BLOCKS, fi_dxf_text(entity->tags, FI_DXF_NAME), block);
}

// Copies that are no distance apart count as one.
static int count_copies(fi_dxf_tags tags, int count_code, double spacing) {
    int count = fi_dxf_integer(tags, count_code, 1);
    return count > 1 && spacing != 0 ? count : 1;
}

ficus_status fi_dxf_draw_insert(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { X_SCALE = 41, Y_SCALE, Z_SCALE, COLUMN_SPACING, ROW_SPACING, ROTATION = 50, COLUMNS = 70, ROWS = 71 };
    fi_dxf_tags tags = entity->tags;
    double angle = fi_dxf_radians(tags, ROTATION), c = cos(angle), s = sin(angle);
    double across = fi_dxf_number(tags, COLUMN_SPACING, 0), up = fi_dxf_number(tags, ROW_SPACING, 0);
    fi_dxf_enter_plane(canvas, entity);
    fi_dxf_grid grid = {count_copies(tags, COLUMNS, across), count_copies(tags, ROWS, up),
                        fi_map_vector(&canvas->pen.plane, (ficus_vector){c * across, s * across, 0}),
                        fi_map_vector(&canvas->pen.plane, (ficus_vector){-s * up, c * up, 0})};
    double copies = (double)grid.columns * grid.rows;
    if (copies > MOST_COPIES)
        return fi_dxf_fail(canvas->source, "an INSERT makes %.0f copies (the limit is %d)", copies, MOST_COPIES);
    canvas->instances->grid = grid;
    // Programs for flat drawings write a z scale of 0, which AutoCAD takes for 1.
    ficus_vector scale = {fi_dxf_number(tags, X_SCALE, 1), fi_dxf_number(tags, Y_SCALE, 1),
                          fi_dxf_number(tags, Z_SCALE, 1)};
    if (scale.z == 0) scale.z = 1;
    const fi_dxf_block *block;
    FI_TRY(find_block(canvas, entity, &block));
    return place_copies(canvas, block, fi_dxf_point(tags, FI_DXF_POINT), angle, scale, &grid);
}

ficus_status fi_dxf_follow_grid(fi_dxf_canvas *canvas) {
    const fi_dxf_grid *grid = &canvas->instances->grid;
    if (grid->columns * grid->rows <= 1) return FICUS_OK;
    uint32_t part = fi_send_part(canvas->reader, "attribute", strlen("attribute"));
    FI_TRY(place_grid(canvas, part, FI_IDENTITY, grid));
    canvas->pen.part = part;
    return FICUS_OK;
}

static ficus_status place_own_block(fi_dxf_canvas *canvas, const fi_dxf_record *entity, ficus_point point,
                                    double angle) {
    const fi_dxf_block *block;
    FI_TRY(find_block(canvas, entity, &block));
    if (block->has_entities) return fi_dxf_place_block(canvas, block, point, angle, (ficus_vector){1, 1, 1});
    fi_send_warning(canvas->reader, "%.*s entities that have no block with their lines and text are left out",
                    FI_SHOW(entity->type));
    return FICUS_OK;
}

// The block is already in place, unless the dimension is a moved copy of another.
ficus_status fi_dxf_draw_dimension(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { OFFSET = 12 };
    ficus_matrix plane = fi_dxf_plane(fi_dxf_vector(entity->tags, FI_DXF_EXTRUSION));
    return place_own_block(canvas, entity, fi_map_point(&plane, fi_dxf_point(entity->tags, OFFSET)), 0);
}

ficus_status fi_dxf_draw_table(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { DIRECTION = 11 };
    ficus_vector direction = fi_dxf_vector(entity->tags, DIRECTION);
    fi_dxf_enter_plane(canvas, entity);
    const ficus_matrix *plane = &canvas->pen.plane;
    double angle = atan2(fi_dot(direction, fi_column(plane, 1)), fi_dot(direction, fi_column(plane, 0)));
    return place_own_block(canvas, entity, fi_dxf_point(entity->tags, FI_DXF_POINT), angle);
}

void fi_dxf_free_instances(fi_dxf_instances *instances) {
    free(instances->list.items);
    fi_map_free(&instances->places);
}
