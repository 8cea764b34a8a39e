// Writing a ZIP archive with libzip. The library is loaded on first use, because it brings a cryptography library with
// it that would slow the start of every program.
#ifndef FICUS_FORMATS_WRITERS_ZIP_H
#define FICUS_FORMATS_WRITERS_ZIP_H

#include <ficus/base.h>
#include <stdio.h>

typedef struct fi_zip_entry {
    const char *name, *text;
    size_t length;
} fi_zip_entry;

// Fails with FICUS_ERROR_UNSUPPORTED if libzip is missing. The stream need not be seekable.
ficus_status fi_write_zip(FILE *stream, const fi_zip_entry *entries, size_t count);

#endif
