// Keeps the first failure of several steps that all have to run.
#ifndef FICUS_INPUT_FAILURE_H
#define FICUS_INPUT_FAILURE_H

#include "base/error.h"

#include <stdio.h>

typedef struct fi_failure {
    ficus_status status;
    char message[512];
} fi_failure;

static inline void fi_note_failure(fi_failure *failure, ficus_status status) {
    if (status == FICUS_OK || failure->status != FICUS_OK) return;
    failure->status = status;
    snprintf(failure->message, sizeof failure->message, "%s", ficus_last_error());
}

// Makes the failure, if there was one, the thread's last error again.
static inline ficus_status fi_failure_status(const fi_failure *failure) {
    return failure->status == FICUS_OK ? FICUS_OK : fi_fail(failure->status, "%s", failure->message);
}

#endif
