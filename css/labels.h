// The index of a structure's labels: a second treap through the same records, ordered by label and then by position.
// Edits elsewhere never change that order. A label must be in its sequence when it is added or removed.
#ifndef FICUS_CSS_LABELS_H
#define FICUS_CSS_LABELS_H

#include "css/element.h"

void fi_labels_add(fi_element **index, fi_element *label);
void fi_labels_remove(fi_element **index, fi_element *label);

// The position of the first such label after position `after`, or 0.
size_t fi_labels_find(const fi_element *index, ficus_id id, size_t after);

#endif
