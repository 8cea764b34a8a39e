// The model formats, and the helper that reads each.
#ifndef FICUS_FORMATS_FORMATS_H
#define FICUS_FORMATS_FORMATS_H

#include <ficus/base.h>

typedef struct fi_format {
    const char *extension, *name, *helper;
    bool available;      // This build found the helper's library. The helper may still have failed to compile.
    const char *library; // with its packages, or null if the helper needs none
} fi_format;

// Fails with FICUS_ERROR_UNSUPPORTED when Ficus does not read the path's format, or this build lacks its library.
ficus_status fi_find_format(const char *path, const fi_format **format);

#endif
