#include "formats/writers/writer.h"

#include <inttypes.h>
#include <string.h>

ficus_status fi_write_each(fi_writer *writer, ficus_status (*write)(fi_writer *writer, void *context), void *context) {
    for (;;) {
        FI_TRY(fi_walk_advance(&writer->walk));
        if (!writer->walk.primitive) break;
        FI_TRY(write(writer, context));
    }
    return writer->written ? FICUS_OK : fi_nothing_to_write();
}

ficus_status fi_note_written(fi_writer *writer, size_t *shared) {
    ficus_path path = writer->walk.visit.path;
    size_t calls = path.count - 1, same = 0;
    while (same < calls && same < writer->last_path.count && writer->last_path.items[same] == path.items[same].element)
        same++;
    if (shared) *shared = writer->written ? same + 1 : 0;
    writer->written++;
    for (writer->last_path.count = same; same < calls; same++)
        FI_TRY(fi_push(&writer->last_path, path.items[same].element));
    return FICUS_OK;
}

ficus_status fi_find_color(fi_writer *writer, size_t corners, size_t *material) {
    ficus_rgba color;
    *material = 0;
    if (!fi_visit_color(&writer->walk.visit, corners, &color)) return FICUS_OK;
    uint64_t key = fi_hash_bytes(&color, sizeof color, 0);
    for (; (*material = (uintptr_t)fi_map_get(&writer->material_index, key)); key++) {
        ficus_rgba known = writer->materials.items[*material - 1];
        if (known.r == color.r && known.g == color.g && known.b == color.b && known.a == color.a) return FICUS_OK;
    }
    FI_TRY(fi_push(&writer->materials, color));
    *material = writer->materials.count;
    return fi_map_put(&writer->material_index, key, (void *)(uintptr_t)*material);
}

const char *fi_number_text(double number, char text[FI_NUMBER_SIZE]) {
    snprintf(text, FI_NUMBER_SIZE, "%.15g", number + 0.0);
    if (strtod(text, NULL) != number) snprintf(text, FI_NUMBER_SIZE, "%.17g", number);
    return text;
}

const char *fi_id_name(ficus_id id, char text[FI_NUMBER_SIZE]) {
    if (id.name) return id.name;
    snprintf(text, FI_NUMBER_SIZE, "%" PRId64, id.number);
    return text;
}

void fi_store_bits(uint32_t bits, uint8_t bytes[4]) {
    for (int i = 0; i < 4; i++) bytes[i] = (uint8_t)(bits >> 8 * i);
}

void fi_store_float(double number, uint8_t bytes[4]) {
    float single = (float)number;
    uint32_t bits;
    memcpy(&bits, &single, sizeof bits);
    fi_store_bits(bits, bytes);
}
