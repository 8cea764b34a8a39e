// Statuses, messages and the conventions that every Ficus header follows.
//
// Errors    A call that can fail returns a ficus_status. A failed call has changed nothing, and ficus_last_error says
//           why it failed. The library never prints, exits or aborts.
// Results   come back through the last arguments.
// Pointers  given to a call are read during that call only, unless its comment says otherwise.
// Options   Zero is the default of every field of an options struct, and a null pointer is all defaults. Initialize
//           the whole struct, as designated initializers do: later releases give meaning to its reserved words.
// Threads   A store, with the workstations on it, belongs to one thread at a time; separate stores work from separate
//           threads. Windows and the event loop belong to the main thread.
#ifndef FICUS_BASE_H
#define FICUS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define FICUS_LINKAGE extern "C"
#else
#define FICUS_LINKAGE
#endif

#ifdef __GNUC__
#define FICUS_API FICUS_LINKAGE __attribute__((visibility("default")))
#else
#define FICUS_API FICUS_LINKAGE
#endif

// Ends a struct that callers allocate, so that it can gain fields without changing size.
#define FICUS_RESERVED uint64_t reserved[8]

#define FICUS_VERSION_MAJOR 1
#define FICUS_VERSION_MINOR 0
#define FICUS_VERSION_PATCH 0

#define FICUS_STATUSES(X)                                                                                              \
    X(FICUS_OK, "success")                                                                                             \
    X(FICUS_ERROR_ARGUMENT, "invalid argument")                                                                        \
    X(FICUS_ERROR_DEGENERATE, "degenerate geometry")                                                                   \
    X(FICUS_ERROR_NOT_FOUND, "not found")                                                                              \
    X(FICUS_ERROR_STALE, "deleted or closed")                                                                          \
    X(FICUS_ERROR_STATE, "not allowed now")                                                                            \
    X(FICUS_ERROR_CYCLE, "a structure would execute itself")                                                           \
    X(FICUS_ERROR_CONFLICT, "conflicting structures")                                                                  \
    X(FICUS_ERROR_LIMIT, "beyond a limit")                                                                             \
    X(FICUS_ERROR_MEMORY, "out of memory")                                                                             \
    X(FICUS_ERROR_FILE, "cannot read or write a file")                                                                 \
    X(FICUS_ERROR_FORMAT, "damaged or unknown file format")                                                            \
    X(FICUS_ERROR_DEVICE, "no usable display or OpenGL")                                                               \
    X(FICUS_ERROR_UNSUPPORTED, "not supported")                                                                        \
    X(FICUS_ERROR_CANCELLED, "cancelled")

#define FICUS_STATUS_CODE(code, text) code,
typedef enum ficus_status { FICUS_STATUSES(FICUS_STATUS_CODE) } ficus_status;
#undef FICUS_STATUS_CODE

// An option that is on by default, or whose default depends on other things.
typedef enum ficus_switch { FICUS_DEFAULT, FICUS_ON, FICUS_OFF } ficus_switch;

typedef struct ficus_bytes {
    const uint8_t *items;
    size_t count;
} ficus_bytes;

// The version of the library that is running, such as "1.0.0".
FICUS_API const char *ficus_version(void);

// A few fixed words for a status.
FICUS_API const char *ficus_status_text(ficus_status status);

// Why the calling thread's last failed call failed. Valid until its next call fails.
FICUS_API const char *ficus_last_error(void);

// Frees a result whose comment says so. Null is allowed.
FICUS_API void ficus_free(const void *result);

#endif
