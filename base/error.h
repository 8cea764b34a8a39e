// Reporting failure inside the library.
#ifndef FICUS_BASE_ERROR_H
#define FICUS_BASE_ERROR_H

#include <ficus/base.h>

// Sets the thread's message. The arguments may include ficus_last_error(), to add context to it.
__attribute__((format(printf, 1, 2))) void fi_set_error(const char *format, ...);

// `return fi_fail(FICUS_ERROR_ARGUMENT, "width is %g (expected more than 0)", width);`
// A message names the cause but not the function: a binding puts its own name for the function in front.
#define fi_fail(status, ...) (fi_set_error(__VA_ARGS__), (status))

#define fi_out_of_memory() fi_fail(FICUS_ERROR_MEMORY, "out of memory")

// Returns from the caller if `call` fails.
#define FI_TRY(call)                                                                                                   \
    do {                                                                                                               \
        ficus_status tried_ = (call);                                                                                  \
        if (tried_ != FICUS_OK) return tried_;                                                                         \
    } while (0)

// Returns from the caller if a pointer argument is null.
#define FI_REQUIRE(pointer)                                                                                            \
    do {                                                                                                               \
        if (!(pointer)) return fi_fail(FICUS_ERROR_ARGUMENT, "%s is null", #pointer);                                  \
    } while (0)

#endif
