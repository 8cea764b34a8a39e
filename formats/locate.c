#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for dladdr

#include "formats/locate.h"

#include "base/error.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct search {
    const char *name;
    char *path;
    uid_t owner; // of the file that holds this code
} search;

// Some of the folders tried, such as /tmp, are anyone's, so a helper must be ours, root's or that of Ficus's owner.
static bool try_folder(const search *s, const char *folder, size_t length, const char *below) {
    if (snprintf(s->path, PATH_MAX, "%.*s%s/%s", (int)length, folder, below, s->name) >= PATH_MAX) return false;
    struct stat file, link;
    if (stat(s->path, &file) != 0 || lstat(s->path, &link) != 0 || access(s->path, X_OK) != 0) return false;
    return S_ISREG(file.st_mode) && (link.st_uid == 0 || link.st_uid == geteuid() || link.st_uid == s->owner);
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

// The shared library or, when linked statically, the program, of which dladdr knows only how it was typed.
static bool find_own_file(char path[PATH_MAX]) {
    static const char anchor = 0;
    Dl_info own;
    if (dladdr(&anchor, &own) && own.dli_fname && strstr(own.dli_fname, ".so") && realpath(own.dli_fname, path))
        return true;
    return realpath("/proc/self/exe", path) != NULL;
}

ficus_status fi_locate_helper(const char *name, char path[PATH_MAX]) {
    const char *chosen = getenv("FICUS_HELPERS");
    if (chosen && *chosen) {
        if (snprintf(path, PATH_MAX, "%s/%s", chosen, name) < PATH_MAX && access(path, X_OK) == 0) return FICUS_OK;
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "the helper %s is not in \"%s\" (FICUS_HELPERS)", name, chosen);
    }
    search s = {name, path, 0};
    char own[PATH_MAX];
    struct stat facts;
    if (find_own_file(own) && stat(own, &facts) == 0) {
        s.owner = facts.st_uid;
        if (try_above(&s, own, strlen(own))) return FICUS_OK;
    }
    if (try_folder(&s, "", 0, FI_INSTALLED_HELPERS) || try_folder(&s, "", 0, FI_BUILT_HELPERS) || try_search_path(&s))
        return FICUS_OK;
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "the helper %s is not installed (set FICUS_HELPERS to its folder)", name);
}
