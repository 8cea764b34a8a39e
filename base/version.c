#include <ficus/base.h>

#define QUOTED(text) #text
#define DOTTED(major, minor, patch) QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

const char *ficus_version(void) {
    return DOTTED(FICUS_VERSION_MAJOR, FICUS_VERSION_MINOR, FICUS_VERSION_PATCH);
}
