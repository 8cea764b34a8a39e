#include "formats/writers/writer.h"

#include "base/os/file.h"

#include <assert.h>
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

ficus_status fi_rewind_writer(fi_writer *writer) {
    fi_walk_end(&writer->walk);
    writer->written = 0;
    return fi_walk_start(&writer->walk, writer->store, (ficus_path){&(ficus_path_step){writer->root}, 1}, 1);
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

ficus_status fi_find_color(fi_writer *writer, size_t corners, size_t *number) {
    ficus_rgba color;
    *number = 0;
    if (!fi_visit_color(&writer->walk.visit, corners, &color)) return FICUS_OK;
    FI_TRY(fi_intern(&writer->colors, &color, sizeof color, number));
    ++*number;
    return FICUS_OK;
}

ficus_rgba fi_color_numbered(const fi_writer *writer, size_t number) {
    assert(number >= 1 && number <= writer->colors.count);
    const ficus_rgba *colors = fi_table_items(&writer->colors);
    return colors[number - 1];
}

const char *fi_number_text(double number, char text[FI_NUMBER_SIZE]) {
    snprintf(text, FI_NUMBER_SIZE, "%.15g", number + 0.0); // Adding zero turns -0 into 0.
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

void fi_store_double(double number, uint8_t bytes[8]) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    fi_store_bits((uint32_t)bits, bytes);
    fi_store_bits((uint32_t)(bits >> 32), bytes + 4);
}

ficus_status fi_collect_text(ficus_status (*write)(FILE *stream, void *context), void *context, char **text,
                             size_t *length) {
    *text = NULL;
    FILE *stream = fi_open_growing_text(text, length);
    if (!stream) return fi_out_of_memory();
    ficus_status status = write(stream, context);
    bool failed = ferror(stream);
    failed |= fclose(stream) != 0;
    return status == FICUS_OK && (failed || !*text) ? fi_out_of_memory() : status;
}
