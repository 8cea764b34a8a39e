// The 2D and 3D formats that Ficus knows by their extensions but does not read.
#ifndef FICUS_FORMATS_UNREADABLE_H
#define FICUS_FORMATS_UNREADABLE_H

#include <stdbool.h>

typedef struct fi_unreadable_format {
    const char *extensions; // They are in lower case, with a space between them.
    const char *name;
    const char *advice; // What the user can do to get the contents into Ficus.
} fi_unreadable_format;

// The format that has this extension, which is in lower case, or null.
const fi_unreadable_format *fi_find_unreadable_format(const char *extension);

// Whether the extension is that of a compressed file or of a bundle of files, such as "gz" or "zip".
bool fi_is_packed_extension(const char *extension);

#endif
