// AutoCAD's Drawing Exchange Format. A first pass reads the tables and finds the blocks, and a second draws. Layers and
// blocks become parts. The model space is shown, or a layout of the paper space if the model space is empty.
#include "formats/encoding.h"
#include "formats/readers/dxf/columns.h"
#include "formats/readers/dxf/entities.h"

// A block is drawn again for each set of properties that it inherits. All of that may come to this many bytes more than
// the file has, which takes some seconds.
static const size_t most_redrawn = (size_t)1 << 28;

typedef enum section { NO_SECTION, OTHER_SECTION, BLOCKS_SECTION, ENTITIES_SECTION } section;

typedef struct drawing {
    fi_reader *reader;
    fi_dxf_source source;
    fi_dxf_record record;
    fi_dxf_tables tables;
    fi_dxf_instances instances;
    fi_dxf_canvas canvas;

    section section;
    fi_dxf_block *block;              // the one that the first pass is in
    FI_ARRAY(fi_dxf_source) entities; // Each is at the start of an ENTITIES section.
    bool has_paper;                   // Those sections have entities of the paper space.
    size_t bytes_drawn;
} drawing;

static ficus_status begin_section(drawing *d) {
    fi_word name = fi_dxf_text(d->record.tags, FI_DXF_NAME);
    d->section = fi_word_is(name, "blocks")     ? BLOCKS_SECTION
                 : fi_word_is(name, "entities") ? ENTITIES_SECTION
                                                : OTHER_SECTION;
    fi_dxf_read_header(&d->tables, d->record.tags);
    return d->section == ENTITIES_SECTION ? fi_push(&d->entities, d->source) : FICUS_OK;
}

static ficus_status begin_block(drawing *d) {
    enum { EXTERNAL_PATH = 1, IS_EXTERNAL = 4 };
    fi_dxf_tags tags = d->record.tags;
    FI_TRY(fi_dxf_look_up(&d->tables, FI_DXF_BLOCKS, fi_dxf_text(tags, FI_DXF_NAME), &d->block));
    *d->block = (fi_dxf_block){.entry = d->block->entry, .source = d->source, .base = fi_dxf_point(tags, FI_DXF_POINT)};
    d->block->entry.is_defined = true;
    if (fi_dxf_integer(tags, FI_DXF_FLAGS, 0) & IS_EXTERNAL)
        d->block->external_path =
            fi_dxf_text(tags, fi_dxf_text(tags, EXTERNAL_PATH).length ? EXTERNAL_PATH : FI_DXF_NAME);
    return FICUS_OK;
}

static ficus_status survey_record(drawing *d) {
    const fi_dxf_record *record = &d->record;
    if (fi_dxf_ends_entities(record)) d->block = NULL;
    if (fi_word_is(record->type, "section")) return begin_section(d);
    if (fi_word_is(record->type, "endsec")) d->section = NO_SECTION;
    if (d->section == BLOCKS_SECTION && fi_word_is(record->type, "block")) return begin_block(d);
    if (d->block && fi_dxf_is_content(record)) {
        d->block->has_entities = true;
        d->block->inherited |= fi_dxf_inherited_by(record->tags);
    }
    if (d->section == ENTITIES_SECTION)
        d->has_paper |= fi_dxf_is_content(record) && fi_dxf_space_of(record) == FI_DXF_PAPER_SPACE;
    if (fi_word_is(record->type, "mtext")) return fi_dxf_survey_columns(&d->tables, record);
    if (d->section == BLOCKS_SECTION || d->section == ENTITIES_SECTION) return FICUS_OK;
    if (fi_word_is(record->type, "spatial_filter"))
        fi_send_warning(d->reader, "a clipped block (XCLIP) is drawn whole");
    return fi_dxf_define(&d->tables, record);
}

static ficus_status survey(drawing *d) {
    d->source.scanner.reader = NULL; // Progress is that of the second pass.
    for (;;) {
        FI_TRY(fi_dxf_read_record(&d->source, &d->record));
        if (fi_word_is(d->record.type, "eof")) return FICUS_OK;
        if (d->record.type.length == 0) break;
        FI_TRY(survey_record(d));
    }
    bool is_whole = d->section != BLOCKS_SECTION && d->section != ENTITIES_SECTION;
    return is_whole ? FICUS_OK : fi_dxf_fail(&d->source, "the file ends early (expected ENDSEC)");
}

static ficus_status draw(drawing *d, fi_dxf_source source, fi_dxf_space space, const fi_dxf_instance *instance) {
    size_t size;
    FI_TRY(fi_dxf_draw_entities(&d->canvas, source, space, instance, &size));
    d->bytes_drawn += size;
    size_t file_size = (size_t)(source.scanner.end - source.scanner.start);
    if (d->bytes_drawn <= 2 * file_size + most_redrawn) return FICUS_OK;
    return fi_fail(FICUS_ERROR_LIMIT, "its blocks are inserted in too many different colors and line types");
}

static ficus_status draw_sections(drawing *d, fi_dxf_space space) {
    for (size_t i = 0; i < d->entities.count; i++) FI_TRY(draw(d, d->entities.items[i], space, NULL));
    return FICUS_OK;
}

// Each space has a block, such as "*Model_Space" or "*Paper_Space0". The layouts that are not current are in theirs.
static const fi_dxf_block *block_of_space(const drawing *d, size_t index, const char *space) {
    const fi_dxf_block *block = (const fi_dxf_block *)d->tables.entries[FI_DXF_BLOCKS].items[index];
    const char *name = block->entry.name;
    bool is_space = (*name == '*' || *name == '$') && strlen(name + 1) >= strlen(space) &&
                    fi_same_but_for_case((fi_word){name + 1, strlen(space)}, fi_word_of(space));
    return is_space && block->has_entities ? block : NULL;
}

static ficus_status draw_spaces(drawing *d) {
    const size_t *marks = &d->canvas.pen.marks, blocks = d->tables.entries[FI_DXF_BLOCKS].count;
    FI_TRY(draw_sections(d, FI_DXF_MODEL_SPACE));
    for (size_t i = 0; i < blocks; i++) {
        const fi_dxf_block *model = block_of_space(d, i, "model_space");
        if (model) FI_TRY(draw(d, model->source, FI_DXF_EITHER_SPACE, NULL));
    }
    const char *left_out = *marks ? "a layout of the paper space is left out, since the model space is shown"
                                  : "a layout of the paper space is left out, since another is shown";
    if (d->has_paper && *marks) fi_send_warning(d->reader, "%s", left_out);
    if (d->has_paper && !*marks) FI_TRY(draw_sections(d, FI_DXF_PAPER_SPACE));
    for (size_t i = 0; i < blocks; i++) {
        const fi_dxf_block *layout = block_of_space(d, i, "paper_space");
        if (layout && *marks) fi_send_warning(d->reader, "%s", left_out);
        if (layout && !*marks) FI_TRY(draw(d, layout->source, FI_DXF_EITHER_SPACE, NULL));
    }
    return FICUS_OK;
}

static ficus_status read_drawing(drawing *d) {
    const fi_scanner *text = &d->source.scanner;
    // Many programs write UTF-8 whatever the version and the code page. Text in a code page is hardly ever valid as
    // that.
    d->tables.encoding.is_utf8 = fi_is_utf8(text->start, (size_t)(text->end - text->start));
    FI_TRY(fi_dxf_create_fonts(&d->canvas.fonts));
    FI_TRY(survey(d));
    FI_TRY(draw_spaces(d));
    for (size_t i = 0; i < d->instances.list.count; i++) {
        fi_dxf_instance instance = d->instances.list.items[i]; // The list grows meanwhile.
        FI_TRY(draw(d, instance.block->source, FI_DXF_EITHER_SPACE, &instance));
    }
    return FICUS_OK;
}

ficus_status fi_read_dxf(fi_reader *reader, ficus_bytes contents) {
    drawing d = {.reader = reader, .tables.encoding.reader = reader};
    d.canvas = (fi_dxf_canvas){.reader = reader, .tables = &d.tables, .instances = &d.instances, .pen.reader = reader};
    reader->conventions.up = FICUS_UP_Z;
    FI_TRY(fi_dxf_open(&d.source, reader, contents));
    ficus_status status = read_drawing(&d);
    fi_dxf_free_fonts(d.canvas.fonts);
    fi_dxf_free_pen(&d.canvas.pen);
    free(d.canvas.path.items);
    free(d.canvas.vertices.items);
    free(d.canvas.vertex.storage.items);
    fi_dxf_free_instances(&d.instances);
    fi_dxf_free_tables(&d.tables);
    free(d.entities.items);
    free(d.record.storage.items);
    fi_close_scanner(&d.source.scanner);
    return status;
}
