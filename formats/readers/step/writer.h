// Writing the text of STEP files, in memory, for Open CASCADE to read.
#ifndef FICUS_FORMATS_READERS_STEP_WRITER_H
#define FICUS_FORMATS_READERS_STEP_WRITER_H

#include "base/array.h"

// A zeroed text is empty. Free its items, which are terminated.
typedef struct fi_step_text {
    char *items;
    size_t count, capacity;
    bool failed; // Memory ran out at some time.
} fi_step_text;

void fi_put_bytes(fi_step_text *text, const char *bytes, size_t count);
__attribute__((format(printf, 2, 3))) void fi_put_text(fi_step_text *text, const char *format, ...);

// UTF-8 in quotes, with escapes for the characters that have a meaning in a string.
void fi_put_string(fi_step_text *text, const char *string);

typedef struct fi_step_writer {
    fi_step_text text;
    uint64_t last_number;
} fi_step_writer;

// What stands before the entities of a file, and what stands after them.
void fi_begin_step_text(fi_step_writer *out);
void fi_end_step_text(fi_step_writer *out);

// These return the number that they gave to the entity. The second frees the text.
__attribute__((format(printf, 2, 3))) uint64_t fi_write_entity(fi_step_writer *out, const char *format, ...);
uint64_t fi_write_entity_text(fi_step_writer *out, fi_step_text *entity);

// A geometric context with these units of length and of angle.
uint64_t fi_write_context(fi_step_writer *out, double millimetres, double radians);

// A product that has the representation as its shape.
void fi_write_product(fi_step_writer *out, const char *name, uint64_t representation);

#endif
