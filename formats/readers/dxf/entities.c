#include "formats/readers/dxf/entities.h"

#include "formats/readers/dxf/colors.h"
#include "formats/readers/dxf/hatch.h"
#include "formats/readers/dxf/leaders.h"
#include "formats/readers/dxf/mtext.h"
#include "formats/readers/dxf/shapes.h"
#include "formats/readers/dxf/text.h"
#include "views/arithmetic.h"

typedef struct entity_type {
    const char *name;
    fi_dxf_draw *draw;
    bool has_thickness;
    bool is_block; // What its block has on other layers shows even if its own layer is off.
} entity_type;

static const entity_type types[] = {
    {"line", fi_dxf_draw_segment, .has_thickness = true},
    {"lwpolyline", fi_dxf_draw_light_polyline, .has_thickness = true},
    {"3dface", fi_dxf_draw_3d_face},
    {"arc", fi_dxf_draw_arc, .has_thickness = true},
    {"circle", fi_dxf_draw_arc, .has_thickness = true},
    {"ellipse", fi_dxf_draw_ellipse},
    {"point", fi_dxf_draw_point, .has_thickness = true},
    {"solid", fi_dxf_draw_solid, .has_thickness = true},
    {"trace", fi_dxf_draw_solid, .has_thickness = true},
    {"polyline", fi_dxf_draw_polyline, .has_thickness = true},
    {"3dline", fi_dxf_draw_segment},
    {"mline", fi_dxf_draw_multiline},
    {"spline", fi_dxf_draw_spline},
    {"helix", fi_dxf_draw_spline},
    {"mesh", fi_dxf_draw_mesh},
    {"hatch", fi_dxf_draw_hatch},
    {"text", fi_dxf_draw_text, .has_thickness = true},
    {"attrib", fi_dxf_draw_text, .has_thickness = true},
    {"attdef", fi_dxf_draw_text, .has_thickness = true},
    {"mtext", fi_dxf_draw_mtext},
    {"leader", fi_dxf_draw_leader},
    {"multileader", fi_dxf_draw_multileader},
    {"mleader", fi_dxf_draw_multileader},
    {"insert", fi_dxf_draw_insert, .is_block = true},
    {"dimension", fi_dxf_draw_dimension},
    {"arc_dimension", fi_dxf_draw_dimension},
    {"large_radial_dimension", fi_dxf_draw_dimension},
    {"acad_table", fi_dxf_draw_table},
};

static const entity_type *find_type(fi_word name) {
    for (size_t i = 0; i < FI_COUNT(types); i++)
        if (fi_word_is(name, types[i].name)) return &types[i];
    return NULL;
}

static bool is_one_of(fi_word word, const char *const *list) {
    for (; *list; list++)
        if (fi_word_is(word, *list)) return true;
    return false;
}

bool fi_dxf_ends_entities(const fi_dxf_record *record) {
    return is_one_of(record->type, (const char *[]){"endblk", "endsec", "block", "section", "eof", "", NULL});
}

bool fi_dxf_is_content(const fi_dxf_record *record) {
    return !is_one_of(record->type, (const char *[]){"vertex", "seqend", "viewport", NULL});
}

fi_dxf_space fi_dxf_space_of(const fi_dxf_record *entity) {
    enum { IS_ON_PAPER = 67 };
    return fi_dxf_integer(entity->tags, IS_ON_PAPER, 0) ? FI_DXF_PAPER_SPACE : FI_DXF_MODEL_SPACE;
}

static void warn_of_type(fi_reader *reader, fi_word name) {
    static const char *const acis[] = {"3dsolid",         "body",          "region",      "surface",
                                       "extrudedsurface", "loftedsurface", "nurbsurface", "planesurface",
                                       "revolvedsurface", "sweptsurface",  NULL};
    fi_send_warning(reader, "%.*s entities are left out%s", FI_SHOW(name),
                    is_one_of(name, acis) ? ", since they are ACIS data; export them as STEP or STL" : "");
}

static void prepare_pen(fi_dxf_canvas *canvas, const entity_type *type, fi_dxf_tags tags) {
    enum { LINE_TYPE_SCALE = 48 };
    fi_dxf_pen *pen = &canvas->pen;
    const fi_dxf_appearance *own = &canvas->properties.own;
    double of_drawing = canvas->tables->line_type_scale, of_entity = fi_dxf_number(tags, LINE_TYPE_SCALE, 1);
    pen->look = fi_dxf_with_opacity(own->look, 1 - own->transparency);
    pen->line_type = own->line_type;
    pen->line_type_scale = (of_drawing > 0 ? of_drawing : 1) * (of_entity > 0 ? of_entity : 1);
    pen->plane = FI_IDENTITY;
    pen->thickness = (ficus_vector){0, 0, 0};
    double thickness = type->has_thickness ? fi_dxf_number(tags, FI_DXF_THICKNESS, 0) : 0;
    if (thickness != 0) {
        ficus_matrix plane = fi_dxf_plane(fi_dxf_vector(tags, FI_DXF_EXTRUSION));
        pen->thickness = fi_scale(fi_column(&plane, 2), thickness);
    }
    canvas->path.count = canvas->vertices.count = 0;
}

// The part is named as the layer's first entity spells it.
static ficus_status begin_layer(fi_dxf_canvas *canvas, fi_dxf_tags entity, fi_dxf_layer *layer) {
    fi_dxf_string *name = &canvas->tables->decoded;
    FI_TRY(fi_dxf_decode(&canvas->tables->encoding, fi_dxf_text(entity, FI_DXF_LAYER), name));
    layer->part = fi_send_child(canvas->reader, FI_ROOT, name->items, name->count);
    return FICUS_OK;
}

// The entity before, to which the ATTRIB entities that follow it belong.
typedef struct owner {
    bool is_hidden;
    fi_dxf_appearance appearance;
} owner;

static ficus_status resolve_properties(fi_dxf_canvas *canvas, const fi_dxf_record *entity, const owner *of_attribute,
                                       fi_dxf_layer **layer) {
    FI_TRY(fi_dxf_resolve_properties(canvas->tables, entity->tags, canvas->insert, &canvas->properties, layer));
    if (of_attribute) fi_dxf_take_by_block(&canvas->properties.own, &of_attribute->appearance, entity->tags);
    return FICUS_OK;
}

static ficus_status draw_entity(fi_dxf_canvas *canvas, const fi_dxf_record *entity, fi_dxf_space space,
                                const fi_dxf_instance *instance, owner *last) {
    bool is_attribute = fi_word_is(entity->type, "attrib");
    if (is_attribute && last->is_hidden) return FICUS_OK;
    if (!is_attribute) {
        last->is_hidden = true;
        canvas->instances->grid = (fi_dxf_grid){1, 1};
        if (space != FI_DXF_EITHER_SPACE && space != fi_dxf_space_of(entity)) return FICUS_OK;
    }
    fi_dxf_layer *layer;
    FI_TRY(resolve_properties(canvas, entity, is_attribute ? last : NULL, &layer));
    const entity_type *type = find_type(entity->type);
    if (!layer || (canvas->properties.layer_is_off && !(type && type->is_block))) return FICUS_OK;
    if (!is_attribute) *last = (owner){false, canvas->properties.own};
    if (!type) {
        warn_of_type(canvas->reader, entity->type);
        return FICUS_OK;
    }
    if (!instance && !layer->part) FI_TRY(begin_layer(canvas, entity->tags, layer));
    canvas->pen.part = instance ? instance->part : layer->part;
    prepare_pen(canvas, type, entity->tags);
    if (is_attribute) FI_TRY(fi_dxf_follow_grid(canvas));
    return type->draw(canvas, entity);
}

ficus_status fi_dxf_draw_entities(fi_dxf_canvas *canvas, fi_dxf_source source, fi_dxf_space space,
                                  const fi_dxf_instance *instance, size_t *size) {
    const char *start = source.scanner.at;
    source.is_strict = true;
    source.scanner.reader = canvas->reader;
    canvas->source = &source;
    canvas->insert = instance ? &instance->inherited : NULL;
    fi_dxf_record entity = {0};
    owner last = {.is_hidden = space == FI_DXF_PAPER_SPACE};
    ficus_status status;
    while ((status = fi_dxf_read_record(&source, &entity)) == FICUS_OK && !fi_dxf_ends_entities(&entity)) {
        if (fi_dxf_is_content(&entity)) status = draw_entity(canvas, &entity, space, instance, &last);
        if (status != FICUS_OK) break;
    }
    *size = (size_t)(source.scanner.at - start);
    canvas->source = NULL;
    free(entity.storage.items);
    return status;
}
