#include "formats/readers/words.h"

bool fi_word_is(fi_word word, const char *lower) {
    for (size_t i = 0; i < word.length; i++)
        if (!lower[i] || fi_to_lower(word.text[i]) != lower[i]) return false;
    return !lower[word.length];
}

bool fi_same_but_for_case(fi_word a, fi_word b) {
    if (a.length != b.length) return false;
    for (size_t i = 0; i < a.length; i++)
        if (fi_to_lower(a.text[i]) != fi_to_lower(b.text[i])) return false;
    return true;
}

bool fi_word_is_among(fi_word word, const char *choices) {
    for (fi_word rest = fi_word_of(choices); rest.length;)
        if (fi_same_but_for_case(word, fi_take_field(&rest, ' '))) return true;
    return false;
}

bool fi_word_ends_with(fi_word word, const char *ending) {
    size_t length = strlen(ending);
    return word.length >= length && fi_word_is((fi_word){word.text + word.length - length, length}, ending);
}

fi_word fi_take_field(fi_word *rest, char separator) {
    fi_word field = {rest->text, 0};
    while (field.length < rest->length && field.text[field.length] != separator) field.length++;
    size_t taken = field.length + (field.length < rest->length);
    *rest = (fi_word){rest->text + taken, rest->length - taken};
    return field;
}
