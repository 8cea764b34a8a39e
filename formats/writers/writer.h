// What the writers of model files share. They run in the C locale, and their streams' errors are checked afterwards.
#ifndef FICUS_FORMATS_WRITERS_WRITER_H
#define FICUS_FORMATS_WRITERS_WRITER_H

#include "base/map.h"
#include "css/walk.h"
#include "formats/writers/geometry.h"

#include <ficus/import.h>
#include <stdio.h>

#define FI_NUMBER_SIZE 32

#define fi_nothing_to_write() fi_fail(FICUS_ERROR_ARGUMENT, "the network has no geometry that this format can hold")

typedef struct fi_writer {
    const char *path;
    FILE *stream;
    ficus_export_options options;
    fi_walk walk; // stands before the first primitive
    fi_export_geometry geometry;
    FI_ARRAY(ficus_rgba) materials; // the colors met so far
    fi_map material_index;
    FI_ARRAY(size_t) last_path; // the positions of the calls that led to the last primitive written
    size_t written;
} fi_writer;

typedef ficus_status fi_write_function(fi_writer *writer);

fi_write_function fi_write_stl, fi_write_obj, fi_write_gltf, fi_write_glb;

// Calls `write` at each primitive. Fails if none of those calls has called fi_note_written.
ficus_status fi_write_each(fi_writer *writer, ficus_status (*write)(fi_writer *writer, void *context), void *context);

// Counts the primitive as written. `shared`, unless null, gets how many structure instances, from the root down, it
// has in common with the last one.
ficus_status fi_note_written(fi_writer *writer, size_t *shared);

// The position in `materials`, plus 1, of the color in force; 0 when there is none.
ficus_status fi_find_color(fi_writer *writer, size_t corners, size_t *material);

// The shortest of 15 and 17 digits that reads back exactly.
const char *fi_number_text(double number, char text[FI_NUMBER_SIZE]);

// An id as a name.
const char *fi_id_name(ficus_id id, char text[FI_NUMBER_SIZE]);

// Little-endian.
void fi_store_bits(uint32_t bits, uint8_t bytes[4]);
void fi_store_float(double number, uint8_t bytes[4]);

#endif
