#include "base/os/library.h"

#include <dlfcn.h>
#include <string.h>

void *fi_loaded_object(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
    void *symbol = handle ? dlsym(handle, name) : NULL;
    if (handle && !symbol) dlclose(handle);
    return symbol;
}

fi_any_function fi_loaded_function(const char *library, const char *name) {
    void *symbol = fi_loaded_object(library, name);
    fi_any_function function;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

fi_any_function fi_load_function(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_LAZY);
    if (!handle) return NULL;
    fi_any_function function = fi_loaded_function(library, name);
    dlclose(handle);
    return function;
}

// Of a program dladdr knows only how its name was typed.
bool fi_own_file(char path[FI_PATH_SIZE]) {
    static const char anchor = 0;
    Dl_info own;
    bool in_library = dladdr(&anchor, &own) && own.dli_fname && strstr(own.dli_fname, ".so");
    return (in_library && fi_real_path(own.dli_fname, path) == 0) || fi_real_path("/proc/self/exe", path) == 0;
}
