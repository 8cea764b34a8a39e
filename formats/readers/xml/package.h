// ZIP archives, with ZIP64, read by libzip. 3MF files are such packages, and AMF files may be.
#ifndef FICUS_FORMATS_READERS_PACKAGE_H
#define FICUS_FORMATS_READERS_PACKAGE_H

#include "formats/readers/xml/xml.h"

typedef struct zip fi_package;

static inline bool fi_is_package(ficus_bytes contents) {
    return contents.count > 2 && memcmp(contents.items, "PK", 2) == 0;
}

// `contents` must outlive the package.
ficus_status fi_open_package(ficus_bytes contents, fi_package **package);
void fi_close_package(fi_package *package);

// The name of the first entry with an extension, or null.
const char *fi_find_in_package(fi_package *package, const char *extension);

// These take a name in any case, with or without a leading slash and percent escapes. They fail with
// FICUS_ERROR_NOT_FOUND when there is no such entry. `progress` may be null. Free the items of `contents`.
ficus_status fi_parse_packaged_xml(fi_package *package, const char *name, fi_reader *progress, fi_xml_handler handler);
ficus_status fi_read_packaged_file(fi_package *package, const char *name, ficus_bytes *contents);

#endif
