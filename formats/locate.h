// Finding the helper executables.
#ifndef FICUS_FORMATS_LOCATE_H
#define FICUS_FORMATS_LOCATE_H

#include "base/os/file.h"

#include <ficus/base.h>

// Looks in $FICUS_HELPERS alone if that is set. Otherwise looks for libexec/ficus in each folder above the file that
// holds this code, then where the build was to be installed, then in the build tree, then above each folder of $PATH.
ficus_status fi_locate_helper(const char *name, char path[FI_PATH_SIZE]);

#endif
