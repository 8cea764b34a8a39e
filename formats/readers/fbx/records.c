#include "formats/readers/fbx/records.h"

#include "formats/readers/inflate.h"

// No property has more values than this, so numbers beyond it can only be part of an array.
enum { MAX_NUMBERS_AS_VALUES = 12 };

ficus_status fi_fbx_add_value(fi_fbx_builder *builder, fi_fbx_value value) {
    if (!value.text.text) FI_TRY(fi_push(&builder->numbers, value.number));
    bool is_kept = value.text.text || builder->values.count < MAX_NUMBERS_AS_VALUES;
    return is_kept ? fi_push(&builder->values, value) : FICUS_OK;
}

ficus_status fi_fbx_make_record(fi_fbx_builder *builder, fi_word name, fi_fbx_record **record) {
    size_t value_count = builder->values.count, number_count = builder->numbers.count;
    fi_fbx_record *made = fi_arena_take(builder->arena, 1, sizeof *made);
    fi_fbx_value *values = fi_arena_take(builder->arena, value_count, sizeof *values);
    double *numbers = fi_arena_take(builder->arena, number_count, sizeof *numbers);
    if (!made || !values || !numbers) return fi_out_of_memory();
    if (value_count) memcpy(values, builder->values.items, value_count * sizeof *values);
    if (number_count) memcpy(numbers, builder->numbers.items, number_count * sizeof *numbers);
    builder->values.count = 0;
    builder->numbers.count = 0;
    *made = (fi_fbx_record){name, values, value_count, {numbers, number_count}};
    *record = made;
    return FICUS_OK;
}

fi_fbx_record *fi_fbx_child(const fi_fbx_record *record, const char *name) {
    fi_fbx_record *child = record ? record->children : NULL;
    while (child && !fi_word_equals(child->name, name)) child = child->next;
    return child;
}

fi_fbx_value fi_fbx_value_at(const fi_fbx_record *record, size_t index) {
    return record && index < record->value_count ? record->values[index] : (fi_fbx_value){0};
}

fi_word fi_fbx_text_at(const fi_fbx_record *record, size_t index) {
    fi_word text = fi_fbx_value_at(record, index).text;
    return text.text ? text : fi_word_of("");
}

static ficus_status convert(fi_arena *arena, const fi_fbx_array *array, ficus_bytes bytes, fi_fbx_numbers *numbers) {
    size_t size = array->item_size;
    if (bytes.count / size < array->count) return fi_fail(FICUS_ERROR_FORMAT, "an array is shorter than it states");
    double *items = fi_arena_take(arena, array->count, sizeof *items);
    if (!items) return fi_out_of_memory();
    for (size_t i = 0; i < array->count; i++) {
        const uint8_t *item = bytes.items + i * size;
        items[i] = array->is_real ? fi_load_real(item, size, array->big_endian)
                                  : (double)fi_load_integer(item, size, array->big_endian);
    }
    *numbers = (fi_fbx_numbers){items, array->count};
    return FICUS_OK;
}

ficus_status fi_fbx_child_numbers(fi_arena *arena, const fi_fbx_record *record, const char *name,
                                  fi_fbx_numbers *numbers) {
    *numbers = (fi_fbx_numbers){0};
    const fi_fbx_record *child = fi_fbx_child(record, name);
    if (!child) return FICUS_OK;
    if (child->array.count == 0) {
        const fi_fbx_record *text_array = fi_fbx_child(child, "a"); // written as `Name: *3 { a: 1,2,3 }`
        *numbers = (text_array ? text_array : child)->numbers;
        return FICUS_OK;
    }
    if (!child->array.is_compressed) return convert(arena, &child->array, child->array.bytes, numbers);
    ficus_bytes unpacked;
    FI_TRY(fi_inflate(child->array.bytes, &unpacked));
    ficus_status status = convert(arena, &child->array, unpacked, numbers);
    ficus_free(unpacked.items);
    return status;
}
