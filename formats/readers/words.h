// Words: pieces of a file's text, which are not terminated.
#ifndef FICUS_FORMATS_READERS_WORDS_H
#define FICUS_FORMATS_READERS_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct fi_word {
    const char *text;
    size_t length;
} fi_word;

// The arguments for "%.*s", cut to suit a message.
#define FI_SHOW(word) (int)((word).length < 60 ? (word).length : 60), (word).text

static inline fi_word fi_word_of(const char *text) {
    return (fi_word){text, strlen(text)};
}

static inline bool fi_same_words(fi_word a, fi_word b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

static inline bool fi_word_equals(fi_word word, const char *text) {
    return fi_same_words(word, fi_word_of(text));
}

static inline fi_word fi_unquoted(fi_word word) {
    bool is_quoted = word.length >= 2 && *word.text == '"' && word.text[word.length - 1] == '"';
    return is_quoted ? (fi_word){word.text + 1, word.length - 2} : word;
}

// Unlike tolower, this does not depend on the locale.
static inline char fi_to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c;
}

// These ignore the case of ASCII letters in `word`. The other argument is in lower case, and `choices` has a space
// between each two.
bool fi_word_is(fi_word word, const char *lower);
bool fi_word_is_among(fi_word word, const char *choices);
bool fi_word_ends_with(fi_word word, const char *ending);

bool fi_same_but_for_case(fi_word a, fi_word b);

// Takes what comes before the next separator off `rest`, and the separator too.
fi_word fi_take_field(fi_word *rest, char separator);

#endif
