// The 3D Manufacturing Format: an object for each mesh and each assembly, in a ZIP package. Plain colors are base
// materials, which every reader knows, and vertex colors are color groups of the materials extension.
#include "formats/conventions.h"
#include "formats/encoding.h"
#include "formats/writers/3mf_mesh.h"
#include "formats/writers/zip.h"

#include <math.h>

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define MODEL_PART "3D/3dmodel.model"

enum { LONGEST_NAME = 256 };

// The tree works out a node's matrix from two in world coordinates, so equal placements differ by rounding. Entries
// below this share of the largest are taken for zero, and the rest are written with 12 digits, which hides that.
static const double rounding_noise = 1e-12;

typedef struct assembly {
    char *xml;
    size_t id;
} assembly;

typedef struct model_part {
    fi_writer *writer;
    fi_tree tree;
    const char *unit;
    size_t last_id;                      // Of the resources written so far.
    size_t *mesh_objects, *node_objects; // The id of the object for each mesh and node, or 0 if it is empty.
    size_t node;                         // The position of the node that is being written.
    FI_ARRAY(assembly) assemblies;
    fi_map assembly_index; // From the hash of an assembly's XML to its position plus 1.
} model_part;

// XML cannot hold control characters, U+FFFE or U+FFFF, even as references.
static void write_name(FILE *xml, const fi_tree_node *node) {
    if (!node->named) return;
    char number[FI_NUMBER_SIZE], clean[LONGEST_NAME];
    const char *name = fi_id_name(node->id, number);
    fi_clean_name(name, strlen(name), clean, sizeof clean);
    fputs(" name=\"", xml);
    for (const char *c = clean; *c; c++) {
        if (strncmp(c, "\xef\xbf\xbe", 3) == 0 || strncmp(c, "\xef\xbf\xbf", 3) == 0)
            c += 2;
        else if (strchr("<>&\"", *c))
            fprintf(xml, "&#%d;", *c);
        else
            fputc(*c, xml);
    }
    fputc('"', xml);
}

// 3MF multiplies row vectors, so its rows are our columns.
static void write_transform(FILE *xml, const ficus_matrix *matrix) {
    double largest = 0;
    for (int i = 0; i < 9; i++) largest = fmax(largest, fabs(matrix->m[i % 3][i / 3]));
    for (int i = 0; i < 12; i++) {
        double entry = matrix->m[i % 3][i / 3];
        fprintf(xml, "%s%.12g", i ? " " : " transform=\"", fabs(entry) > rounding_noise * largest ? entry : 0);
    }
    fputc('"', xml);
}

static void write_colors(FILE *xml, const fi_3mf_mesh *mesh, size_t id) {
    const ficus_rgba8 *colors = fi_table_items(&mesh->colors);
    const char *group = mesh->has_gradients ? "m:colorgroup" : "basematerials";
    fprintf(xml, "<%s id=\"%zu\">\n", group, id);
    for (size_t i = 0; i < mesh->colors.count; i++) {
        char code[sizeof "#RRGGBBAA"];
        snprintf(code, sizeof code, "#%02X%02X%02X%02X", colors[i].r, colors[i].g, colors[i].b, colors[i].a);
        if (mesh->has_gradients)
            fprintf(xml, "<m:color color=\"%s\"/>\n", code);
        else
            fprintf(xml, "<base name=\"%s\" displaycolor=\"%s\"/>\n", code, code);
    }
    fprintf(xml, "</%s>\n", group);
}

// The object has the first color, and only triangles of another say so.
static void write_geometry(FILE *xml, const fi_3mf_mesh *mesh, size_t colors_id) {
    const ficus_point *points = fi_table_items(&mesh->points);
    char x[FI_NUMBER_SIZE], y[FI_NUMBER_SIZE], z[FI_NUMBER_SIZE];
    fputs("<mesh><vertices>\n", xml);
    for (size_t i = 0; i < mesh->points.count; i++)
        fprintf(xml, "<vertex x=\"%s\" y=\"%s\" z=\"%s\"/>\n", fi_number_text(points[i].x, x),
                fi_number_text(points[i].y, y), fi_number_text(points[i].z, z));
    fputs("</vertices><triangles>\n", xml);
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        const uint32_t *v = mesh->triangles.items[i].vertices, *p = mesh->triangles.items[i].colors;
        bool is_even = p[0] == p[1] && p[0] == p[2];
        fprintf(xml, "<triangle v1=\"%u\" v2=\"%u\" v3=\"%u\"", v[0], v[1], v[2]);
        if (p[0] != 0 || !is_even) fprintf(xml, " pid=\"%zu\" p1=\"%u\"", colors_id, p[0]);
        if (!is_even) fprintf(xml, " p2=\"%u\" p3=\"%u\"", p[1], p[2]);
        fputs("/>\n", xml);
    }
    fputs("</triangles></mesh>", xml);
}

// An object holds either a mesh or components, so the mesh of a node with children is a component without a name.
static ficus_status write_mesh_object(FILE *xml, model_part *part, size_t position) {
    const fi_tree_node *node = &part->tree.nodes.items[part->tree.meshes.items[position]];
    fi_3mf_mesh mesh = {0};
    ficus_status status = fi_weld_3mf_mesh(part->writer, &part->tree, node, &mesh);
    if (status == FICUS_OK && mesh.triangles.count > 0) {
        size_t colors_id = mesh.has_colors ? ++part->last_id : 0;
        if (colors_id) write_colors(xml, &mesh, colors_id);
        part->mesh_objects[position] = ++part->last_id;
        fprintf(xml, "<object id=\"%zu\" type=\"model\"", part->last_id);
        if (!node->first_child) write_name(xml, node);
        if (colors_id) fprintf(xml, " pid=\"%zu\" pindex=\"0\"", colors_id);
        fputc('>', xml);
        write_geometry(xml, &mesh, colors_id);
        fputs("</object>\n", xml);
    }
    fi_free_3mf_mesh(&mesh);
    return status;
}

// Writes all of an assembly's object that comes after its id, or nothing if it has no components.
static ficus_status write_components(FILE *xml, void *context) {
    const model_part *part = context;
    const fi_tree_node *nodes = part->tree.nodes.items, *node = &nodes[part->node];
    size_t own = node->mesh ? part->mesh_objects[node->mesh - 1] : 0, child = node->first_child;
    while (child && !part->node_objects[child - 1]) child = nodes[child - 1].next_sibling;
    if (!own && !child) return FICUS_OK;
    write_name(xml, node);
    fputs("><components>\n", xml);
    if (own) fprintf(xml, "<component objectid=\"%zu\"/>\n", own);
    for (; child; child = nodes[child - 1].next_sibling) {
        if (!part->node_objects[child - 1]) continue;
        fprintf(xml, "<component objectid=\"%zu\"", part->node_objects[child - 1]);
        write_transform(xml, &nodes[child - 1].matrix);
        fputs("/>\n", xml);
    }
    fputs("</components></object>\n", xml);
    return FICUS_OK;
}

// Instances of an assembly come out as the same text, and share one object. Takes `*text` if it is new.
static ficus_status find_assembly(FILE *xml, model_part *part, char **text, size_t *id) {
    uint64_t key = fi_hash_bytes(*text, strlen(*text), 0);
    for (size_t found; (found = (uintptr_t)fi_map_get(&part->assembly_index, key)); key++) {
        *id = part->assemblies.items[found - 1].id;
        if (strcmp(part->assemblies.items[found - 1].xml, *text) == 0) return FICUS_OK;
    }
    *id = ++part->last_id;
    fprintf(xml, "<object id=\"%zu\" type=\"model\"%s", *id, *text);
    FI_TRY(fi_push(&part->assemblies, (assembly){*text, *id}));
    *text = NULL;
    return fi_map_put(&part->assembly_index, key, (void *)(uintptr_t)part->assemblies.count);
}

static ficus_status write_node_object(FILE *xml, model_part *part) {
    const fi_tree_node *node = &part->tree.nodes.items[part->node];
    if (!node->first_child) {
        part->node_objects[part->node] = part->mesh_objects[node->mesh - 1];
        return FICUS_OK;
    }
    char *text;
    size_t length;
    ficus_status status = fi_collect_text(write_components, part, &text, &length);
    if (status == FICUS_OK && length > 0) status = find_assembly(xml, part, &text, &part->node_objects[part->node]);
    free(text);
    return status;
}

// An object must be defined before it is used, so the nodes are written from the last to the root.
static ficus_status write_model(FILE *xml, void *context) {
    model_part *part = context;
    fprintf(xml,
            XML_DECLARATION "<model unit=\"%s\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\" "
                            "xmlns:m=\"http://schemas.microsoft.com/3dmanufacturing/material/2015/02\">\n"
                            "<metadata name=\"Application\">Ficus</metadata>\n<resources>\n",
            part->unit);
    for (size_t i = 0; i < part->tree.meshes.count; i++) FI_TRY(write_mesh_object(xml, part, i));
    for (part->node = part->tree.nodes.count; part->node-- > 0;) FI_TRY(write_node_object(xml, part));
    if (!part->node_objects[0]) return fi_nothing_to_write();
    fprintf(xml, "</resources>\n<build><item objectid=\"%zu\"", part->node_objects[0]);
    write_transform(xml, &part->tree.root_matrix);
    fputs("/></build>\n</model>\n", xml);
    return FICUS_OK;
}

static ficus_status write_package(FILE *stream, const char *model, size_t length) {
    static const char types[] = XML_DECLARATION
        "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">"
        "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
        "<Default Extension=\"model\" ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/>"
        "</Types>\n";
    static const char relationships[] =
        XML_DECLARATION "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                        "<Relationship Id=\"model\" Target=\"/" MODEL_PART "\" "
                        "Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/></Relationships>\n";
    const fi_zip_entry entries[] = {{"[Content_Types].xml", types, sizeof types - 1},
                                    {"_rels/.rels", relationships, sizeof relationships - 1},
                                    {MODEL_PART, model, length}};
    return fi_write_zip(stream, entries, FI_COUNT(entries));
}

// A unit that 3MF has no name for becomes a scale on the whole build.
static void choose_conventions(model_part *part, const ficus_export_options *options) {
    static const struct {
        const char *name;
        double millimetres;
    } units[] = {{"micron", 0.001}, {"centimeter", 10}, {"inch", 25.4}, {"foot", 304.8}, {"meter", 1000}};
    double scale = options->units;
    part->unit = "millimeter";
    for (size_t i = 0; i < FI_COUNT(units); i++) {
        if (units[i].millimetres != options->units) continue;
        part->unit = units[i].name;
        scale = 1;
    }
    part->tree.root_matrix = fi_conversion(scale, options->up, FICUS_UP_Z);
}

static ficus_status write_file(fi_writer *writer, model_part *part) {
    choose_conventions(part, &writer->options);
    FI_TRY(fi_gather_tree(writer, &part->tree));
    part->mesh_objects = calloc(part->tree.meshes.count, sizeof *part->mesh_objects);
    part->node_objects = calloc(part->tree.nodes.count, sizeof *part->node_objects);
    if (!part->mesh_objects || !part->node_objects) return fi_out_of_memory();
    char *model;
    size_t length;
    ficus_status status = fi_collect_text(write_model, part, &model, &length);
    if (status == FICUS_OK) status = write_package(writer->stream, model, length);
    free(model);
    return status;
}

ficus_status fi_write_3mf(fi_writer *writer) {
    model_part part = {.writer = writer, .tree.only_triangles = true};
    ficus_status status = write_file(writer, &part);
    for (size_t i = 0; i < part.assemblies.count; i++) free(part.assemblies.items[i].xml);
    free(part.assemblies.items);
    fi_map_free(&part.assembly_index);
    free(part.mesh_objects);
    free(part.node_objects);
    fi_free_tree(&part.tree);
    return status;
}
