#include "base/error.h"

#include "base/os/file.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_SIZE = 1024 };

// It is longer than a message with the longest path in it.
enum { DRAFT_SIZE = MESSAGE_SIZE + 2 * FI_PATH_SIZE };

static _Thread_local char message[MESSAGE_SIZE];

static bool continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

// A message ends with its cause, so one that is too long loses its middle, which is most often part of a path.
void fi_set_error(const char *format, ...) {
    static const char gap[] = "...";
    char draft[DRAFT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(draft, sizeof draft, format, arguments);
    va_end(arguments);

    size_t length = strlen(draft);
    if (length < sizeof message) {
        memcpy(message, draft, length + 1);
        return;
    }
    size_t half = (sizeof message - sizeof gap) / 2, head = half, tail = length - half;
    while (head > 0 && continues_character(draft[head])) head--;
    while (continues_character(draft[tail])) tail++;
    memcpy(message, draft, head);
    fi_put_text(fi_put_text(message + head, gap), draft + tail);
}

const char *ficus_last_error(void) {
    return message;
}

const char *ficus_status_text(ficus_status status) {
#define STATUS_TEXT(code, text) text,
    static const char *const texts[] = {FICUS_STATUSES(STATUS_TEXT)};
    return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}
