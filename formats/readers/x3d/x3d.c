// VRML 97 and X3D, plain or gzipped: the grouping nodes, and other files that a scene takes in.
#include "base/file.h"
#include "formats/readers/companion.h"
#include "formats/readers/inflate.h"
#include "formats/readers/x3d/geometry.h"
#include "views/arithmetic.h"

#include <ficus/matrix.h>
#include <ficus/transform.h>

// Files take each other in no deeper, so that the stack holds FI_X3D_MAX_HEIGHT nodes for each.
enum { MAX_INLINE_DEPTH = 8 };

typedef struct scene {
    fi_reader *reader;
    fi_names images;
    fi_names *inlined; // by path: `number` is the part, and `hidden` is set while the file is being read
    int inline_depth;
} scene;

static const char *const transforms = "transform cadpart hanimhumanoid hanimjoint hanimsite";
static const char *const groups =
    "group anchor billboard collision staticgroup switch lod cadassembly cadlayer cadface "
    "hanimsegment layerset layer";

// The endings of the types that make a scene move, sound or answer, or that light it and say how it is viewed.
static const char *const without_shape =
    "sensor interpolator light viewpoint viewpointgroup background info script sound fog trigger sequencer filter "
    "toggle "
    "chaser damper metadataset metadatastring metadatafloat metadatadouble metadatainteger metadataboolean "
    "material appearance texture coordinate color normal";

static ficus_status read_file(scene *s, ficus_bytes contents, uint32_t part, double *metres);
static ficus_status add_node(scene *s, fi_x3d_node *node, uint32_t parent, ficus_matrix matrix);

static ficus_matrix transform_of(const fi_x3d_node *node) {
    const ficus_vector zero = {0, 0, 0};
    ficus_vector center = fi_x3d_vector(node, "center", zero);
    ficus_matrix scale_axes = fi_x3d_rotation_in(node, "scaleOrientation");
    const ficus_matrix steps[] = {
        ficus_transform_translate(fi_add(fi_x3d_vector(node, "translation", zero), center)),
        fi_x3d_rotation_in(node, "rotation"),
        scale_axes,
        ficus_transform_scale(fi_x3d_vector(node, "scale", (ficus_vector){1, 1, 1}), (ficus_point){0, 0, 0}),
        ficus_matrix_transpose(scale_axes),
        ficus_transform_translate(fi_scale(center, -1))};
    return fi_product(steps, FI_COUNT(steps));
}

static ficus_status add_shape(scene *s, const fi_x3d_node *shape, uint32_t part) {
    const fi_x3d_node *geometry = fi_x3d_child(shape, "geometry", "");
    const fi_x3d_field *unnamed = fi_x3d_find_field(shape, "");
    for (const fi_x3d_link *link = unnamed ? unnamed->nodes : NULL; link && !geometry; link = link->next)
        if (!fi_x3d_type_ends_with(link->node, without_shape)) geometry = link->node;
    if (!geometry) return FICUS_OK;
    fi_x3d_appearance appearance;
    FI_TRY(fi_x3d_read_appearance(s->reader, &s->images, fi_x3d_child(shape, "appearance", "appearance"), &appearance));
    return fi_x3d_send_geometry(s->reader, part, geometry, &appearance);
}

// The file's own textures and files are beside it, so the reader's path stands for it while it is read.
static ficus_status read_inlined(scene *s, const char *path, fi_named *file) {
    ficus_bytes contents;
    FI_TRY(fi_read_file(path, SIZE_MAX, &contents));
    const char *outer_path = s->reader->path, *name = fi_file_name(path);
    scene inner = {.reader = s->reader, .inlined = s->inlined, .inline_depth = s->inline_depth + 1};
    double metres = 1;
    s->reader->path = path;
    file->number = fi_send_part(s->reader, name, strlen(name));
    file->hidden = true;
    ficus_status status = read_file(&inner, contents, file->number, &metres);
    file->hidden = false;
    s->reader->path = outer_path;
    if (metres * 1000 != s->reader->conventions.units)
        fi_send_warning(s->reader, "\"%s\" is read in the unit of the file that takes it in", name);
    ficus_free(contents.items);
    return status;
}

static ficus_status add_inline(scene *s, const fi_x3d_node *node, uint32_t part) {
    char url[FI_PATH_SIZE] = "", path[FI_PATH_SIZE];
    bool is_found = false;
    for (fi_scanner urls = fi_x3d_scan(node, "url"); !is_found && fi_x3d_next_string(&urls, url, sizeof url);)
        is_found = fi_find_companion(s->reader, fi_word_of(url), path);
    if (!is_found) {
        if (*url) fi_send_warning(s->reader, "the inlined file \"%s\" is missing", url);
        return FICUS_OK;
    }
    fi_named *file;
    FI_TRY(fi_look_up(s->inlined, 0, fi_word_of(path), &file));
    ficus_status status = FICUS_OK;
    if (file->hidden || s->inline_depth >= MAX_INLINE_DEPTH)
        status = fi_fail(FICUS_ERROR_LIMIT, "it takes itself in, or files nest over %d deep", MAX_INLINE_DEPTH);
    else if (!file->number)
        status = read_inlined(s, path, file);
    if (status == FICUS_ERROR_MEMORY) return status;
    if (status == FICUS_OK)
        fi_send_placement(s->reader, &(fi_placement_record){part, file->number, .matrix = FI_IDENTITY}, "");
    else
        fi_send_warning(s->reader, "the inlined file \"%s\" is left out: %s", url, ficus_last_error());
    return FICUS_OK;
}

// A Switch shows one of its children or none, and an LOD shows its first, which is the finest.
static ficus_status add_children(scene *s, const fi_x3d_node *node, uint32_t part) {
    bool is_switch = fi_word_equals(node->type, "Switch"), shows_one = is_switch || fi_word_equals(node->type, "LOD");
    double chosen = is_switch ? fi_x3d_number(node, "whichChoice", -1) : 0;
    if (fi_word_equals(node->type, "Billboard")) fi_send_warning(s->reader, "a Billboard does not turn to the viewer");
    if (fi_x3d_child(node, "skin", "")) fi_send_warning(s->reader, "the skin of a humanoid is left out");
    size_t index = 0;
    for (const fi_x3d_field *field = node->fields; field; field = field->next) {
        if (field->name.length && !fi_word_is_among(field->name, "children choice level shape skeleton layers"))
            continue;
        for (const fi_x3d_link *link = field->nodes; link; link = link->next, index++)
            if (!shows_one || (double)index == chosen) FI_TRY(add_node(s, link->node, part, FI_IDENTITY));
    }
    return FICUS_OK;
}

static ficus_status add_contents(scene *s, const fi_x3d_node *node, uint32_t part) {
    if (fi_word_equals(node->type, "Shape")) return add_shape(s, node, part);
    return fi_word_equals(node->type, "Inline") ? add_inline(s, node, part) : add_children(s, node, part);
}

// The only child of a group that has no name, or null.
static fi_x3d_node *only_child(const fi_x3d_node *node) {
    const fi_x3d_field *children = fi_x3d_find_field(node, "children");
    if (!children) children = fi_x3d_find_field(node, "");
    return !node->name.length && children && children->nodes == children->last && children->nodes
               ? children->nodes->node
               : NULL;
}

// A node becomes a part if it has a name, is used again or is moved. Otherwise its contents go into its parent's.
static ficus_status add_node(scene *s, fi_x3d_node *node, uint32_t parent, ficus_matrix matrix) {
    bool is_transform = fi_word_is_among(node->type, transforms);
    if (!is_transform && !fi_word_is_among(node->type, groups) && !fi_word_is_among(node->type, "shape inline")) {
        if (!fi_x3d_type_ends_with(node, without_shape))
            fi_send_warning(s->reader, "the node %.*s is left out", FI_SHOW(node->type));
        return FICUS_OK;
    }
    if (!fi_x3d_flag(node, "visible", true) || !fi_x3d_flag(node, "load", true)) return FICUS_OK;
    if (is_transform) matrix = fi_product((ficus_matrix[]){matrix, transform_of(node)}, 2);
    fi_x3d_node *only = fi_word_equals(node->type, "Transform") && !node->is_reused ? only_child(node) : NULL;
    if (only) return add_node(s, only, parent, matrix);
    if (!node->name.length && !node->is_reused && fi_same_bits(&matrix, &FI_IDENTITY, sizeof matrix))
        return add_contents(s, node, parent);
    if (!node->part) {
        node->part = fi_send_part(s->reader, node->name.text, node->name.length);
        FI_TRY(add_contents(s, node, node->part));
    }
    fi_send_placement(s->reader, &(fi_placement_record){parent, node->part, .matrix = matrix}, "");
    return FICUS_OK;
}

static ficus_status parse(fi_x3d_document *document, fi_scanner *scanner, ficus_bytes contents) {
    fi_scanner header = *scanner;
    fi_seek_word(&header);
    if (*header.at == '<') return fi_x3d_parse_xml(document, contents);
    fi_word format = fi_scan_word(&header), version = fi_scan_word(&header);
    if (fi_word_is(format, "#inventor") || (fi_word_is(format, "#vrml") && fi_word_is(version, "v1.0")))
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "VRML 1.0 and Inventor are not read (export VRML 97, also called 2.0)");
    if (!fi_word_is_among(format, "#vrml #x3d")) return fi_unexpected(&header, format, "\"#VRML\", \"#X3D\" or XML");
    return fi_x3d_parse_classic(document, scanner);
}

static ficus_status read_text(scene *s, ficus_bytes contents, uint32_t part, double *metres) {
    fi_scanner scanner;
    FI_TRY(fi_open_scanner(&scanner, NULL, contents));
    fi_x3d_document document = {0};
    ficus_status status = parse(&document, &scanner, contents);
    if (document.metres > 0) *metres = document.metres;
    if (s->inline_depth == 0) s->reader->conventions.units = *metres * 1000;
    if (status == FICUS_OK) status = add_children(s, &document.root, part);
    fi_x3d_free(&document);
    fi_free_names(&s->images);
    fi_close_scanner(&scanner);
    return status;
}

static ficus_status read_file(scene *s, ficus_bytes contents, uint32_t part, double *metres) {
    if (!fi_is_gzipped(contents)) return read_text(s, contents, part, metres);
    ficus_bytes text;
    FI_TRY(fi_inflate(contents, &text));
    ficus_status status = read_text(s, text, part, metres);
    ficus_free(text.items);
    return status;
}

ficus_status fi_read_x3d(fi_reader *reader, ficus_bytes contents) {
    fi_names inlined = {0};
    reader->conventions.up = FICUS_UP_Y;
    ficus_status status = read_file(&(scene){.reader = reader, .inlined = &inlined}, contents, FI_ROOT, &(double){1});
    fi_free_names(&inlined);
    return status;
}
