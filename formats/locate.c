#include "formats/locate.h"

#include "base/error.h"
#include "base/os/library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct search {
    const char *name;
    char *path;
    const char *own_file; // The executable or shared library that contains this code, or null.
} search;

// Some of the folders searched, such as /tmp, are writable by anyone. So a helper program is run only if it belongs to
// the current user, to root or to the owner of the Ficus installation.
static bool try_folder(const search *s, const char *folder, size_t length, const char *below) {
    if (snprintf(s->path, FI_PATH_SIZE, "%.*s%s/%s", (int)length, folder, below, s->name) >= FI_PATH_SIZE) return false;
    fi_file_facts file;
    if (fi_inspect_file(s->path, &file) != 0 || fi_check_access(s->path, FI_MAY_RUN) != 0) return false;
    return file.regular && fi_has_trusted_owner(s->path, s->own_file);
}

static bool try_above(const search *s, const char *file, size_t length) {
    while (length-- > 0)
        if (file[length] == '/' && try_folder(s, file, length, "/" FI_HELPER_FOLDER)) return true;
    return false;
}

static bool try_search_path(const search *s) {
    for (const char *entry = getenv("PATH"); entry && *entry; entry += *entry == ':') {
        size_t length = strcspn(entry, ":");
        if (*entry == '/' && try_above(s, entry, length)) return true;
        entry += length;
    }
    return false;
}

ficus_status fi_locate_helper(const char *name, char path[FI_PATH_SIZE]) {
    const char *chosen = getenv("FICUS_HELPERS");
    if (chosen && *chosen) {
        if (snprintf(path, FI_PATH_SIZE, "%s/%s", chosen, name) < FI_PATH_SIZE &&
            fi_check_access(path, FI_MAY_RUN) == 0)
            return FICUS_OK;
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "the helper %s is not in \"%s\" (FICUS_HELPERS)", name, chosen);
    }
    char own[FI_PATH_SIZE];
    search s = {name, path, fi_own_file(own) ? own : NULL};
    if (s.own_file && try_above(&s, own, strlen(own))) return FICUS_OK;
    if (try_folder(&s, "", 0, FI_INSTALLED_HELPERS) || try_folder(&s, "", 0, FI_BUILT_HELPERS) || try_search_path(&s))
        return FICUS_OK;
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "the helper %s is not installed (set FICUS_HELPERS to its folder)", name);
}
