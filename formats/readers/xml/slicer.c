#include "formats/readers/xml/slicer.h"

typedef struct notes_file {
    fi_reader *reader;
    fi_slicer_notes *notes;
    fi_named *object;
    bool in_volume;
    fi_triangle_range range; // of the open volume
    fi_volume_kind kind;     // likewise
} notes_file;

fi_volume_kind fi_volume_kind_from(fi_word key, fi_word value) {
    static const char *const type_keys = "volume_type slic3r.volume_type subtype";
    static const char *const modifier_flags = "modifier slic3r.modifier cura:anti_overhang_mesh cura:cutting_mesh "
                                              "cura:infill_mesh";
    if (fi_word_is_among(key, modifier_flags))
        return fi_word_is_among(value, "1 true") ? FI_VOLUME_MODIFIER : FI_VOLUME_PART;
    if (!fi_word_is_among(key, type_keys) || !value.length || fi_word_is_among(value, "modelpart normal_part"))
        return FI_VOLUME_PART;
    return fi_word_is_among(value, "negativevolume negative_part") ? FI_VOLUME_NEGATIVE : FI_VOLUME_MODIFIER;
}

void fi_warn_of_volume(fi_reader *reader, fi_volume_kind kind) {
    if (kind == FI_VOLUME_NEGATIVE)
        fi_send_warning(reader, "a slicer's negative volume is left out, and is not cut from its part");
    if (kind == FI_VOLUME_MODIFIER) fi_send_warning(reader, "a slicer's modifier or support volume is left out");
}

static ficus_status find_component(fi_slicer_notes *notes, const fi_named *object, fi_word id, fi_named **component) {
    char key[FI_NAME_SIZE];
    snprintf(key, sizeof key, "%s %.*s", object->name, FI_SHOW(id));
    return fi_look_up(&notes->components, 0, fi_word_of(key), component);
}

// In Bambu Studio and OrcaSlicer each volume is a component of its object.
static ficus_status read_component(notes_file *file, const fi_xml_tag *tag) {
    fi_volume_kind kind = fi_volume_kind_from(fi_word_of("subtype"), fi_xml_attribute(tag, "subtype"));
    fi_named *component;
    FI_TRY(find_component(file->notes, file->object, fi_xml_attribute(tag, "id"), &component));
    component->hidden = kind != FI_VOLUME_PART;
    fi_warn_of_volume(file->reader, kind);
    return FICUS_OK;
}

// In PrusaSlicer each volume is a range of its object's triangles.
static ficus_status begin_volume(notes_file *file, const fi_xml_tag *tag) {
    file->in_volume = true;
    file->kind = FI_VOLUME_PART;
    FI_TRY(fi_xml_number(tag, "firstid", &file->range.first));
    return fi_xml_number(tag, "lastid", &file->range.last);
}

static ficus_status start_element(void *context, fi_xml_tag *tag) {
    notes_file *file = context;
    if (fi_xml_is(tag, "object")) {
        FI_TRY(fi_look_up(&file->notes->objects, 0, fi_xml_attribute(tag, "id"), &file->object));
        file->object->number = (uint32_t)file->notes->ranges.count;
        file->object->count = 0;
    }
    if (!file->object) return FICUS_OK;
    if (fi_xml_is(tag, "part")) return read_component(file, tag);
    if (fi_xml_is(tag, "volume")) return begin_volume(file, tag);
    if (fi_xml_is(tag, "metadata") && file->in_volume && file->kind != FI_VOLUME_NEGATIVE) {
        fi_volume_kind kind = fi_volume_kind_from(fi_xml_attribute(tag, "key"), fi_xml_attribute(tag, "value"));
        if (kind != FI_VOLUME_PART) file->kind = kind;
    }
    return FICUS_OK;
}

static ficus_status end_element(void *context, const char *name, fi_word text) {
    (void)text;
    notes_file *file = context;
    if (!file->in_volume || strcmp(name, "volume") != 0) return FICUS_OK;
    file->in_volume = false;
    if (file->kind == FI_VOLUME_PART) return FICUS_OK;
    fi_warn_of_volume(file->reader, file->kind);
    FI_TRY(fi_push(&file->notes->ranges, file->range));
    file->object->count++;
    return FICUS_OK;
}

ficus_status fi_read_slicer_notes(fi_reader *reader, fi_package *package, fi_slicer_notes *notes) {
    static const char *const names[] = {"Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config"};
    for (size_t i = 0; i < FI_COUNT(names); i++) {
        notes_file file = {.reader = reader, .notes = notes};
        ficus_status status =
            fi_parse_packaged_xml(package, names[i], NULL, (fi_xml_handler){&file, start_element, end_element});
        if (status == FICUS_ERROR_MEMORY) return status;
        if (status == FICUS_ERROR_FORMAT)
            fi_send_warning(reader, "a slicer's modifiers may be shown as parts: %s", ficus_last_error());
    }
    return FICUS_OK;
}

ficus_status fi_slicer_object(fi_slicer_notes *notes, fi_word id, const fi_named **object) {
    fi_named *found;
    FI_TRY(fi_look_up(&notes->objects, 0, id, &found));
    *object = found;
    return FICUS_OK;
}

bool fi_slicer_prints_triangle(const fi_slicer_notes *notes, const fi_named *object, size_t triangle) {
    for (size_t i = 0; i < object->count; i++) {
        fi_triangle_range range = notes->ranges.items[object->number + i];
        if ((double)triangle >= range.first && (double)triangle <= range.last) return false;
    }
    return true;
}

ficus_status fi_slicer_prints_component(fi_slicer_notes *notes, const fi_named *object, fi_word id, bool *prints) {
    fi_named *component;
    FI_TRY(find_component(notes, object, id, &component));
    *prints = !component->hidden;
    return FICUS_OK;
}

void fi_free_slicer_notes(fi_slicer_notes *notes) {
    fi_free_names(&notes->objects);
    fi_free_names(&notes->components);
    free(notes->ranges.items);
}
