// The string functions that C11 lacks.
#ifndef FICUS_BASE_TEXT_H
#define FICUS_BASE_TEXT_H

#include <stdlib.h>
#include <string.h>

// A copy for the caller to free, or null when memory has run out.
static inline char *fi_copy_text(const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = (char *)malloc(size);
    return copy ? (char *)memcpy(copy, text, size) : NULL;
}

// Copies the text with its terminator, and returns the place of that terminator.
static inline char *fi_put_text(char *room, const char *text) {
    size_t length = strlen(text);
    return (char *)memcpy(room, text, length + 1) + length;
}

// The length of the text, or `most` if that is less.
static inline size_t fi_text_length(const char *text, size_t most) {
    size_t length = 0;
    while (length < most && text[length]) length++;
    return length;
}

#endif
