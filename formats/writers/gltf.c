// glTF 2.0 as one file: JSON with its buffer in a data URI, or GLB.
#include "formats/srgb.h"
#include "formats/writers/gltf_model.h"

enum { GL_UNSIGNED_INT = 5125, GL_FLOAT = 5126, GL_ARRAY_BUFFER = 34962, GL_ELEMENT_ARRAY_BUFFER = 34963 };
enum { GL_NEAREST = 9728, GL_LINEAR = 9729, GL_LINEAR_MIPMAP_LINEAR = 9987 };
enum { GL_REPEAT = 10497, GL_CLAMP_TO_EDGE = 33071 };
enum { GLB_HEADERS_SIZE = 28 }; // The header of the file, and those of its two chunks.
enum { GLB_MAGIC = 0x46546c67, GLB_JSON = 0x4e4f534a, GLB_BINARY = 0x4e4942 };

static const char *separator(size_t index) {
    return index ? ",\n" : "\n";
}

static void write_numbers(FILE *json, const char *key, const double *numbers, size_t count) {
    char text[FI_NUMBER_SIZE];
    fprintf(json, "\"%s\":[", key);
    for (size_t i = 0; i < count; i++) fprintf(json, "%s%s", i ? "," : "", fi_number_text(numbers[i], text));
    fputc(']', json);
}

static void write_name(FILE *json, const fi_tree_node *node) {
    if (!node->named) return;
    char number[FI_NUMBER_SIZE];
    fputs("\"name\":\"", json);
    for (const char *c = fi_id_name(node->id, number); *c; c++) {
        if ((unsigned char)*c < ' ' || *c == '"' || *c == '\\')
            fprintf(json, "\\u%04x", (unsigned)*c);
        else
            fputc(*c, json);
    }
    fputs("\",", json);
}

static void write_nodes(FILE *json, const fi_gltf_model *model) {
    for (size_t i = 0; i < model->tree.nodes.count; i++) {
        const fi_tree_node *node = &model->tree.nodes.items[i];
        fprintf(json, "%s{", separator(i));
        write_name(json, node);
        if (node->mesh) fprintf(json, "\"mesh\":%zu,", node->mesh - 1);
        for (size_t child = node->first_child; child; child = model->tree.nodes.items[child - 1].next_sibling)
            fprintf(json, "%s%zu%s", child == node->first_child ? "\"children\":[" : "", child - 1,
                    child == node->last_child ? "]," : ",");
        double columns[16];
        for (int k = 0; k < 16; k++) columns[k] = node->matrix.m[k % 4][k / 4];
        write_numbers(json, "matrix", columns, 16);
        fputc('}', json);
    }
}

static void write_primitive(FILE *json, const fi_gltf_model *model, size_t number) {
    static const char *const names[FI_GLTF_ARRAYS] = {NULL, "POSITION", "NORMAL", "COLOR_0", "TEXCOORD_0"};
    static const int modes[] = {0, 1, 4}; // These are points, lines and triangles.
    size_t shape = model->tree.primitives.items[number - 1].shape, material = model->primitive_materials[number - 1];
    size_t accessor = model->shapes.items[shape - 1].first_accessor, end = model->shapes.items[shape - 1].end_accessor;
    fprintf(json, "{\"mode\":%d,", modes[model->tree.shapes.items[shape - 1].corners - 1]);
    if (model->accessors.items[accessor].holds == FI_GLTF_INDICES) fprintf(json, "\"indices\":%zu,", accessor++);
    if (material) fprintf(json, "\"material\":%zu,", material - 1);
    fputs("\"attributes\":{", json);
    for (; accessor < end; accessor++)
        fprintf(json, "\"%s\":%zu%s", names[model->accessors.items[accessor].holds], accessor,
                accessor + 1 < end ? "," : "}}");
}

static void write_meshes(FILE *json, const fi_gltf_model *model) {
    for (size_t i = 0; i < model->tree.meshes.count; i++) {
        const fi_tree_node *node = &model->tree.nodes.items[model->tree.meshes.items[i]];
        fprintf(json, "%s{", separator(i));
        write_name(json, node);
        fputs("\"primitives\":[", json);
        for (size_t p = node->first_primitive; p; p = model->tree.primitives.items[p - 1].next) {
            write_primitive(json, model, p);
            fputs(p == node->last_primitive ? "]}" : ",", json);
        }
    }
}

static void write_materials(FILE *json, const fi_gltf_model *model) {
    static const char *const modes[] = {
        [FI_ALPHA_OPAQUE] = "OPAQUE", [FI_ALPHA_MASK] = "MASK", [FI_ALPHA_BLEND] = "BLEND"};
    const fi_gltf_material *materials = fi_table_items(&model->materials);
    if (model->materials.count) fputs("],\n\"materials\":[", json);
    for (size_t i = 0; i < model->materials.count; i++) {
        ficus_rgba c = materials[i].color;
        fprintf(json, "%s{\"doubleSided\":true,\"alphaMode\":\"%s\",\"pbrMetallicRoughness\":{", separator(i),
                modes[materials[i].alpha]);
        write_numbers(json, "baseColorFactor", (double[]){fi_from_srgb(c.r), fi_from_srgb(c.g), fi_from_srgb(c.b), c.a},
                      4);
        if (materials[i].texture) fprintf(json, ",\"baseColorTexture\":{\"index\":%u}", materials[i].texture - 1);
        fputs(",\"metallicFactor\":0,\"roughnessFactor\":0.5}}", json);
    }
}

// Each texture has an image and a sampler of its own. The buffer views of the images follow those of the accessors.
static void write_textures(FILE *json, const fi_gltf_model *model) {
    if (model->textures.count == 0) return;
    fputs("],\n\"textures\":[", json);
    for (size_t i = 0; i < model->textures.count; i++)
        fprintf(json, "%s{\"source\":%zu,\"sampler\":%zu}", separator(i), i, i);
    fputs("],\n\"images\":[", json);
    for (size_t i = 0; i < model->textures.count; i++)
        fprintf(json, "%s{\"mimeType\":\"image/png\",\"bufferView\":%zu}", separator(i), model->accessors.count + i);
    fputs("],\n\"samplers\":[", json);
    for (size_t i = 0; i < model->textures.count; i++) {
        const ficus_texture *source = model->textures.items[i].source;
        int wrap = source->clamp ? GL_CLAMP_TO_EDGE : GL_REPEAT;
        fprintf(json, "%s{\"magFilter\":%d,\"minFilter\":%d,\"wrapS\":%d,\"wrapT\":%d}", separator(i),
                source->nearest ? GL_NEAREST : GL_LINEAR, source->nearest ? GL_NEAREST : GL_LINEAR_MIPMAP_LINEAR, wrap,
                wrap);
    }
}

static void write_accessors(FILE *json, const fi_gltf_model *model) {
    static const char *const types[FI_GLTF_ARRAYS] = {"SCALAR", "VEC3", "VEC3", "VEC4", "VEC2"};
    for (size_t i = 0; i < model->accessors.count; i++) {
        const fi_gltf_accessor *a = &model->accessors.items[i];
        fprintf(json, "%s{\"bufferView\":%zu,\"componentType\":%d,\"type\":\"%s\",\"count\":%zu", separator(i), i,
                a->holds == FI_GLTF_INDICES ? GL_UNSIGNED_INT : GL_FLOAT, types[a->holds], a->count);
        if (a->holds == FI_GLTF_POSITION)
            fprintf(json, ",\"min\":[%.9g,%.9g,%.9g],\"max\":[%.9g,%.9g,%.9g]", (float)a->box.xmin, (float)a->box.ymin,
                    (float)a->box.zmin, (float)a->box.xmax, (float)a->box.ymax, (float)a->box.zmax);
        fputc('}', json);
    }
}

static void write_buffer_views(FILE *json, const fi_gltf_model *model) {
    for (size_t i = 0; i < model->accessors.count; i++) {
        const fi_gltf_accessor *a = &model->accessors.items[i];
        fprintf(json, "%s{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu,\"target\":%d}", separator(i), a->offset,
                a->size, a->holds == FI_GLTF_INDICES ? GL_ELEMENT_ARRAY_BUFFER : GL_ARRAY_BUFFER);
    }
    for (size_t i = 0; i < model->textures.count; i++)
        fprintf(json, ",\n{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu}", model->textures.items[i].offset,
                model->textures.items[i].size);
}

static void write_base64(FILE *json, const uint8_t *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        uint32_t bits = 0;
        char group[4];
        for (size_t i = 0; i < 3; i++) bits = bits << 8 | (at + i < size ? bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++) group[i] = at + i <= size ? digits[bits >> (18 - 6 * i) & 63] : '=';
        fwrite(group, 1, 4, json);
    }
}

static void write_json(FILE *json, const fi_gltf_model *model, bool embed) {
    fputs("{\"asset\":{\"version\":\"2.0\",\"generator\":\"Ficus\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],"
          "\n\"nodes\":[",
          json);
    write_nodes(json, model);
    fputs("],\n\"meshes\":[", json);
    write_meshes(json, model);
    write_materials(json, model);
    write_textures(json, model);
    fputs("],\n\"accessors\":[", json);
    write_accessors(json, model);
    fputs("],\n\"bufferViews\":[", json);
    write_buffer_views(json, model);
    fprintf(json, "],\n\"buffers\":[{\"byteLength\":%zu", model->buffer.count);
    if (embed) {
        fputs(",\"uri\":\"data:application/octet-stream;base64,", json);
        write_base64(json, model->buffer.items, model->buffer.count);
        fputc('"', json);
    }
    fputs("}]}\n", json);
}

static void write_words(FILE *stream, size_t first, size_t second) {
    uint8_t bytes[8];
    fi_store_bits((uint32_t)first, bytes);
    fi_store_bits((uint32_t)second, bytes + 4);
    fwrite(bytes, 1, sizeof bytes, stream);
}

static ficus_status write_container(FILE *stream, const char *json, size_t length, const fi_gltf_model *model) {
    size_t padding = -length % 4, total = GLB_HEADERS_SIZE + length + padding + model->buffer.count;
    if (total > UINT32_MAX)
        return fi_fail(FICUS_ERROR_LIMIT, "it would take %zu bytes (GLB holds at most 4 GiB)", total);
    uint8_t size[4];
    fi_store_bits((uint32_t)total, size);
    write_words(stream, GLB_MAGIC, 2);
    fwrite(size, 1, sizeof size, stream);
    write_words(stream, length + padding, GLB_JSON);
    fwrite(json, 1, length, stream);
    fwrite("   ", 1, padding, stream);
    write_words(stream, model->buffer.count, GLB_BINARY);
    fwrite(model->buffer.items, 1, model->buffer.count, stream);
    return FICUS_OK;
}

static ficus_status write_json_chunk(FILE *json, void *model) {
    write_json(json, model, false);
    return FICUS_OK;
}

static ficus_status write_binary(fi_writer *writer, fi_gltf_model *model) {
    char *text;
    size_t length;
    ficus_status status = fi_collect_text(write_json_chunk, model, &text, &length);
    if (status == FICUS_OK) status = write_container(writer->stream, text, length, model);
    free(text);
    return status;
}

ficus_status fi_write_gltf(fi_writer *writer) {
    fi_gltf_model model = {0};
    ficus_status status = fi_gather_gltf(writer, &model);
    if (status == FICUS_OK) write_json(writer->stream, &model, true);
    fi_free_gltf(&model);
    return status;
}

ficus_status fi_write_glb(fi_writer *writer) {
    fi_gltf_model model = {0};
    ficus_status status = fi_gather_gltf(writer, &model);
    if (status == FICUS_OK) status = write_binary(writer, &model);
    fi_free_gltf(&model);
    return status;
}
