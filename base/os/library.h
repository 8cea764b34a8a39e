// Shared libraries.
#ifndef FICUS_BASE_OS_LIBRARY_H
#define FICUS_BASE_OS_LIBRARY_H

#include "base/os/file.h"

// Cast it to the function's own type before calling it.
typedef void (*fi_any_function)(void);

// A function of a library that the process has loaded already, or null. It loads nothing, and keeps the library loaded
// from then on. `library` is a name such as "libGLX.so.0".
fi_any_function fi_loaded_function(const char *library, const char *name);

// The same, but it loads the library if need be.
fi_any_function fi_load_function(const char *library, const char *name);

// The same as fi_loaded_function, for a variable.
void *fi_loaded_object(const char *library, const char *name);

// The real path of the file that holds this code: a shared library or, when it was linked statically, the program.
bool fi_own_file(char path[FI_PATH_SIZE]);

#endif
