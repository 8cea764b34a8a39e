// The absolute path of an archive, for programs that change their working directory while it is open.
#include "base/error.h"
#include "base/os/file.h"
#include "base/text.h"

#include <ficus/archive.h>

ficus_status ficus_real_path(const char *path, const char **real) {
    FI_REQUIRE(path);
    FI_REQUIRE(real);
    char found[FI_PATH_SIZE];
    int error = fi_real_path(path, found);
    if (error) return fi_fail(FICUS_ERROR_FILE, "cannot find \"%s\": %s", path, strerror(error));
    char *copy = fi_copy_text(found);
    if (!copy) return fi_out_of_memory();
    *real = copy;
    return FICUS_OK;
}
