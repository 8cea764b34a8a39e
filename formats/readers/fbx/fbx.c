// Autodesk's FBX, versions 6 and 7, as text or binary: the tree of models, what is hidden, and the axes and units.
#include "formats/readers/fbx/deform.h"
#include "formats/readers/fbx/mesh.h"
#include "formats/readers/fbx/pose.h"
#include "views/arithmetic.h"

// The mesh or the lines of a model, or null. In version 6 a model is usually its own geometry.
static const fi_fbx_object *geometry_of(fi_fbx_file *file, const fi_fbx_object *model) {
    const fi_fbx_object *geometry = fi_fbx_source(model, "Geometry");
    if (!geometry) geometry = model;
    if (fi_word_is_among(geometry->subtype, "mesh line")) return geometry;
    if (geometry != model ||
        fi_word_is_among(model->subtype, "nurb nurbs nurbssurface nurbscurve trimnurbssurface patch"))
        fi_send_warning(file->reader, "geometry of type %.*s is left out", FI_SHOW(geometry->subtype));
    return NULL;
}

// Models share a part when they have the same geometry, materials and geometric transform.
static ficus_status find_shared_part(fi_fbx_file *file, const fi_fbx_object *model, const fi_fbx_object *geometry,
                                     fi_named **shared) {
    struct {
        ficus_matrix geometric;
        uint64_t sources;
    } key = {fi_fbx_geometric_transform(model), FI_KEY(geometry)};
    for (const fi_fbx_link *link = model->links; link; link = link->next)
        if (fi_fbx_is(link->source, "Material") || fi_fbx_is(link->source, "Texture"))
            key.sources = fi_hash(fi_hash(key.sources) ^ FI_KEY(link->source));
    FI_TRY(fi_look_up(&file->names, FI_FBX_SHARED_PARTS, (fi_word){(const char *)&key, sizeof key}, shared));
    if ((*shared)->number) return FICUS_OK;
    fi_word name = geometry->name.length ? geometry->name : geometry->parent->name;
    (*shared)->number = fi_send_part(file->reader, name.text, name.length);
    return fi_fbx_send_geometry(file, model, geometry, (*shared)->number);
}

static bool is_hidden(const fi_fbx_object *model, bool parent_is_hidden) {
    return fi_fbx_number(model, "Visibility", 1) <= 0 || fi_fbx_number(model, "Show", 1) == 0 ||
           model->in_hidden_layer || (parent_is_hidden && fi_fbx_number(model, "Visibility Inheritance", 1) != 0);
}

static ficus_status add_model(fi_fbx_file *file, const fi_fbx_object *model, fi_placement_record placement,
                              bool parent_is_hidden);

// The children of a group of levels of detail are alternatives, with the finest first.
static ficus_status add_children(fi_fbx_file *file, const fi_fbx_object *model, uint32_t part, bool hidden) {
    for (const fi_fbx_link *link = model->links; link; link = link->next) {
        fi_fbx_object *child = link->source;
        if (!fi_fbx_is(child, "Model") || child->parent != model || child->is_placed) continue;
        child->is_placed = true;
        FI_TRY(add_model(file, child, (fi_placement_record){.part = part, .matrix = child->pose->local}, hidden));
        if (fi_word_is(model->subtype, "lodgroup")) break;
    }
    return FICUS_OK;
}

// fi_fbx_pose_models has limited how deep this recurses.
static ficus_status add_model(fi_fbx_file *file, const fi_fbx_object *model, fi_placement_record placement,
                              bool parent_is_hidden) {
    fi_reader *reader = file->reader;
    bool hidden = is_hidden(model, parent_is_hidden);
    const fi_fbx_object *geometry = geometry_of(file, model);
    if (geometry && hidden) {
        fi_send_warning(reader, "the hidden object \"%.*s\" is left out", FI_SHOW(model->name));
        geometry = NULL;
    }
    fi_named *shared = NULL;
    if (geometry && geometry != model && geometry->model_count > 1 && !fi_fbx_is_skinned(geometry))
        FI_TRY(find_shared_part(file, model, geometry, &shared));
    bool is_only_an_instance =
        shared && !fi_fbx_source(model, "Model") &&
        fi_same_words(model->name, geometry->name.length ? geometry->name : geometry->parent->name);
    placement.child = is_only_an_instance ? shared->number : fi_send_part(reader, model->name.text, model->name.length);
    fi_send_placement(reader, &placement, "");
    if (shared && !is_only_an_instance)
        fi_send_placement(reader, &(fi_placement_record){placement.child, shared->number, .matrix = FI_IDENTITY}, "");
    if (geometry && !shared) FI_TRY(fi_fbx_send_geometry(file, model, geometry, placement.child));
    return add_children(file, model, placement.child, hidden);
}

// Notes the units and the up axis. Returns what makes that axis point up and the axes right-handed, where they are not.
static ficus_matrix take_conventions(fi_fbx_file *file) {
    static const ficus_up_axis up_axes[] = {FICUS_UP_X, FICUS_UP_Y, FICUS_UP_Z};
    const fi_fbx_object *settings = &file->settings;
    double stated_up = fi_fbx_number(settings, "UpAxis", 1), front = fi_fbx_number(settings, "FrontAxis", -1);
    int up = fi_is_below(stated_up, 3) ? (int)stated_up : 1;
    double centimetres = fi_fbx_number(settings, "UnitScaleFactor", 1);
    file->reader->conventions.up = up_axes[up];
    file->reader->conventions.units = centimetres > 0 ? fi_tidy_units(10 * centimetres) : 0;

    ficus_matrix correction = FI_IDENTITY;
    bool is_upside_down = fi_fbx_number(settings, "UpAxisSign", 1) < 0;
    int other = fi_is_below(front, 3) && (int)front != up ? (int)front : (up + 1) % 3;
    if (is_upside_down) correction.m[up][up] = correction.m[other][other] = -1;
    if ((double)other != front) return correction;
    double handedness = (other == (up + 1) % 3 ? 1 : -1) * (is_upside_down ? -1 : 1) *
                        fi_fbx_number(settings, "FrontAxisSign", 1) * fi_fbx_number(settings, "CoordAxisSign", 1);
    if (handedness < 0) correction.m[other][other] *= -1;
    return correction;
}

static ficus_status read_scene(fi_fbx_file *file) {
    FI_TRY(fi_fbx_connect(file));
    FI_TRY(fi_fbx_pose_models(file));
    ficus_matrix correction = take_conventions(file);
    for (size_t i = 0; i < file->objects.count; i++) {
        const fi_fbx_object *model = file->objects.items[i];
        fi_send_progress(file->reader, (double)i / (double)file->objects.count);
        if (!fi_fbx_is(model, "Model") || model->parent) continue;
        fi_placement_record placement = {.part = FI_ROOT, .matrix = fi_multiply(&correction, &model->pose->local)};
        FI_TRY(add_model(file, model, placement, false));
    }
    return FICUS_OK;
}

ficus_status fi_read_fbx(fi_reader *reader, ficus_bytes contents) {
    fi_fbx_file file = {.reader = reader, .is_binary = fi_fbx_is_binary(contents)};
    fi_fbx_builder builder = {.arena = &file.arena};
    fi_scanner scanner = {0};
    if (!file.is_binary) FI_TRY(fi_open_scanner(&scanner, NULL, contents));
    ficus_status status = file.is_binary ? fi_fbx_parse_binary(&builder, contents, &file.root)
                                         : fi_fbx_parse_text(&builder, &scanner, &file.root);
    free(builder.values.items);
    free(builder.numbers.items);
    if (status == FICUS_OK) status = read_scene(&file);
    fi_close_scanner(&scanner);
    fi_free_names(&file.names);
    free(file.objects.items);
    fi_arena_clear(&file.arena);
    return status;
}
