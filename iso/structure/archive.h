// The open archives.
#ifndef FICUS_ISO_ARCHIVE_H
#define FICUS_ISO_ARCHIVE_H

#include "iso/state.h"

#include <ficus/archive.h>

// The path of an open archive's file.
Pint fi_iso_find_archive(Pint id, const char **path);

#endif
