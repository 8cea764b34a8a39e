// Measures that own what they point to. A zeroed one is empty.
#ifndef FICUS_INPUT_MEASURE_H
#define FICUS_INPUT_MEASURE_H

#include <ficus/input.h>

// `from` may point into `to`, which a failure leaves as it was.
ficus_status fi_copy_measure(ficus_measure *to, const ficus_measure *from);
void fi_free_measure(ficus_measure *measure);

// Accepts null, and text that can be drawn.
ficus_status fi_check_text(const char *text, const char *name);

// Whether a byte of UTF-8 lies inside a character, rather than at its start.
static inline bool fi_continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

#endif
