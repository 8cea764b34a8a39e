#include "formats/readers/fbx/surface.h"

#include "formats/readers/base64.h"
#include "views/arithmetic.h"

enum { WRAP_MODE_CLAMP = 1 };

static const ficus_vector zero = {0, 0, 0}, ones = {1, 1, 1};

static fi_word file_name_of(const fi_fbx_object *texture) {
    static const char *const records[] = {"RelativeFilename", "FileName", "Filename"};
    fi_word name = fi_word_of("");
    for (size_t i = 0; i < FI_COUNT(records) && !name.length; i++)
        name = fi_fbx_text_at(fi_fbx_child(texture->record, records[i]), 0);
    return name;
}

// An image is embedded once, in any one of the videos that name its file.
static const fi_fbx_record *embedded_content(const fi_fbx_file *file, const fi_fbx_object *texture) {
    const fi_fbx_object *own = fi_fbx_source(texture, "Video");
    fi_word name = file_name_of(own ? own : texture);
    for (size_t i = 0; i <= file->objects.count; i++) {
        const fi_fbx_object *video = i == 0 ? own : file->objects.items[i - 1];
        if (!video || !fi_fbx_is(video, "Video") || !fi_same_words(file_name_of(video), name)) continue;
        const fi_fbx_record *content = fi_fbx_child(video->record, "Content");
        if (fi_fbx_text_at(content, 0).length) return content;
    }
    return NULL;
}

// A text file has the image in base 64, in one string or several.
static ficus_status send_embedded(fi_fbx_file *file, const fi_fbx_record *content, fi_named *image,
                                  fi_image_record sampling) {
    fi_byte_list bytes = {0};
    ficus_status status = FICUS_OK;
    for (size_t i = 0; status == FICUS_OK && i < content->value_count; i++) {
        fi_word piece = fi_fbx_text_at(content, i);
        if (!file->is_binary) {
            status = fi_append_base64(&bytes, piece);
        } else if (piece.length && (status = fi_reserve(&bytes, bytes.count + piece.length)) == FICUS_OK) {
            memcpy(bytes.items + bytes.count, piece.text, piece.length);
            bytes.count += piece.length;
        }
    }
    if (status == FICUS_OK)
        image->number =
            fi_send_encoded_image(file->reader, image->name, (ficus_bytes){bytes.items, bytes.count}, sampling);
    free(bytes.items);
    return status;
}

static ficus_status apply_texture(fi_fbx_file *file, const fi_fbx_object *texture, fi_fbx_surface *surface) {
    fi_word name = file_name_of(texture);
    if (!name.length) {
        fi_send_warning(file->reader, "the procedural texture \"%.*s\" is left out", FI_SHOW(texture->name));
        return FICUS_OK;
    }
    fi_image_record sampling = {.clamp = fi_fbx_number(texture, "WrapModeU", 0) == WRAP_MODE_CLAMP &&
                                         fi_fbx_number(texture, "WrapModeV", 0) == WRAP_MODE_CLAMP};
    fi_named *image;
    FI_TRY(fi_look_up(&file->names, sampling.clamp ? FI_FBX_CLAMPED_IMAGES : FI_FBX_IMAGES, name, &image));
    if (image->count++ == 0) {
        const fi_fbx_record *content = embedded_content(file, texture);
        if (content) FI_TRY(send_embedded(file, content, image, sampling));
        if (!content) image->number = fi_send_image_file(file->reader, name.text, name.length, sampling);
    }
    if (!image->number) return FICUS_OK;
    surface->look.image = image->number;
    surface->look.color = (ficus_rgba){1, 1, 1, surface->look.color.a}; // the map replaces the color
    surface->uv_set = fi_fbx_string(texture, "UVSet");
    ficus_vector scale = fi_fbx_vector(texture, "Scaling", ones), offset = fi_fbx_vector(texture, "Translation", zero);
    surface->uv_map = (fi_uv_map){{scale.x, scale.y}, {offset.x, offset.y}};
    if (fi_length(fi_fbx_vector(texture, "Rotation", zero)) > 0 || fi_fbx_number(texture, "UVSwap", 0) != 0)
        fi_send_warning(file->reader, "the rotation of texture \"%.*s\" is left out", FI_SHOW(texture->name));
    return FICUS_OK;
}

// The texture on one of these properties of a material, or null. Of a layered texture it is the first layer.
static const fi_fbx_object *texture_on(fi_fbx_file *file, const fi_fbx_object *material, const char *properties) {
    for (const fi_fbx_link *link = material->links; link; link = link->next) {
        const fi_fbx_object *source = link->source;
        if (!fi_word_is_among(link->property, properties)) continue;
        if (fi_fbx_is(source, "Texture")) return source;
        if (!fi_fbx_is(source, "LayeredTexture")) continue;
        if (source->links != source->last_link)
            fi_send_warning(file->reader, "only the first layer of texture \"%.*s\" is shown", FI_SHOW(source->name));
        return fi_fbx_source(source, "Texture");
    }
    return NULL;
}

// The physically based materials of Maya and 3ds Max keep their color in a property of their own.
static ficus_vector color_of(const fi_fbx_object *material) {
    static const char *const base_colors[] = {"Maya|baseColor", "Maya|base_color", "3dsMax|Parameters|base_color",
                                              "3dsMax|main|basecolor", "3dsMax|main|baseColor"};
    for (size_t i = 0; i < FI_COUNT(base_colors); i++)
        if (fi_fbx_has_own(material, base_colors[i])) return fi_fbx_vector(material, base_colors[i], ones);
    const ficus_vector gray = {0.8, 0.8, 0.8}; // the format's default
    return fi_scale(fi_fbx_vector(material, "DiffuseColor", gray), fi_fbx_number(material, "DiffuseFactor", 1));
}

// Writers disagree on which way transparency runs, but none means a material to be invisible.
static double opacity_of(const fi_fbx_object *material) {
    ficus_vector filter = fi_fbx_vector(material, "TransparentColor", zero);
    double opacity = 1 - fi_fbx_number(material, "TransparencyFactor", 0) * (filter.x + filter.y + filter.z) / 3;
    if (fi_fbx_has_own(material, "Opacity")) opacity = fi_fbx_number(material, "Opacity", 1);
    return opacity > 0 ? opacity : 1;
}

static ficus_status apply_material(fi_fbx_file *file, const fi_fbx_object *material, fi_fbx_surface *surface) {
    ficus_vector color = color_of(material);
    surface->look = fi_colored((ficus_rgba){color.x, color.y, color.z, opacity_of(material)});
    const fi_fbx_object *map = texture_on(file, material,
                                          "diffusecolor diffuse maya|basecolor maya|tex_color_map "
                                          "3dsmax|parameters|base_color_map 3dsmax|main|base_color_map");
    const fi_fbx_object *mask = texture_on(file, material, "transparentcolor transparencyfactor");
    if (mask && !(map && fi_same_words(file_name_of(map), file_name_of(mask))))
        fi_send_warning(file->reader, "the transparency map of material \"%.*s\" is left out", FI_SHOW(material->name));
    return map ? apply_texture(file, map, surface) : FICUS_OK;
}

ficus_status fi_fbx_surface_of(fi_fbx_file *file, fi_fbx_object *object, const fi_fbx_surface **surface) {
    if (!object->made) {
        object->made = fi_arena_take(&file->arena, 1, sizeof *object->made);
        if (!object->made) return fi_out_of_memory();
        *object->made = (fi_fbx_surface){fi_colored((ficus_rgba){1, 1, 1, 1}), fi_word_of(""), FI_SAME_UVS};
        if (fi_fbx_is(object, "Material"))
            FI_TRY(apply_material(file, object, object->made));
        else
            FI_TRY(apply_texture(file, object, object->made));
    }
    *surface = object->made;
    return FICUS_OK;
}
