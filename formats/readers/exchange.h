// The text of STEP, IFC and IGES files before it is parsed: faults that a parser would pass over, and free layout.
#ifndef FICUS_FORMATS_READERS_EXCHANGE_H
#define FICUS_FORMATS_READERS_EXCHANGE_H

#include <ficus/base.h>

// These take decoded text that ends with a zero byte. The first is for IFC too, which shares STEP's syntax.
ficus_status fi_check_step(ficus_bytes text);
ficus_status fi_check_iges(ficus_bytes text);

// Writes the text of a STEP or IFC file again with one statement on each line, and no spaces or comments. Free the
// items of the result.
ficus_status fi_tidy_step(ficus_bytes text, ficus_bytes *tidy);

#endif
