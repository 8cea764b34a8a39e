// Sequences of elements: treaps ordered by position, whose nodes are the records themselves.
//
// A sequence is its root, or null. Cutting and joining take O(log n) and no memory, which is why a roll-back cannot
// fail and why the history can keep a deleted range just as it was cut out.
#ifndef FICUS_CSS_SEQUENCE_H
#define FICUS_CSS_SEQUENCE_H

#include "css/element.h"

static inline size_t fi_sequence_count(const fi_element *sequence) {
    return sequence ? sequence->weight : 0;
}

// Counted from 1; null when there is none.
fi_element *fi_sequence_at(fi_element *sequence, size_t position);

// `root`, unless it is null, is set to the sequence that holds the element.
size_t fi_sequence_position(const fi_element *element, const fi_element **root);

fi_element *fi_sequence_join(fi_element *first, fi_element *second);

// Puts `inserted` in place of the `count` elements that follow the first `position`, and returns those.
fi_element *fi_sequence_splice(fi_element **sequence, size_t position, size_t count, fi_element *inserted);

// Releases every element.
void fi_sequence_release(fi_element *sequence);

#endif
