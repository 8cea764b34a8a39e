#include "css/labels.h"

#include "css/sequence.h"

enum { BEFORE, AFTER };

// Tells on which side of a label at this position the node lies.
static int side_of(const fi_element *node, ficus_id id, size_t position) {
    int order = ficus_id_compare(node->label.id, id);
    return (order ? order > 0 : fi_sequence_position(node, NULL) > position) ? AFTER : BEFORE;
}

void fi_labels_add(fi_element **index, fi_element *label) {
    size_t position = fi_sequence_position(label, NULL);
    while (*index && (*index)->priority >= label->priority)
        index = &(*index)->label.child[!side_of(*index, label->label.id, position)];

    // The subtree that it displaces is shared out between its two sides.
    fi_element *node = *index, **slots[] = {&label->label.child[BEFORE], &label->label.child[AFTER]};
    while (node) {
        int side = side_of(node, label->label.id, position);
        *slots[side] = node;
        slots[side] = &node->label.child[!side];
        node = *slots[side];
    }
    *slots[BEFORE] = *slots[AFTER] = NULL;
    *index = label;
}

void fi_labels_remove(fi_element **index, fi_element *label) {
    size_t position = fi_sequence_position(label, NULL);
    while (*index != label) index = &(*index)->label.child[!side_of(*index, label->label.id, position)];

    fi_element *sides[] = {label->label.child[BEFORE], label->label.child[AFTER]};
    while (sides[BEFORE] && sides[AFTER]) {
        int top = sides[BEFORE]->priority >= sides[AFTER]->priority ? BEFORE : AFTER;
        *index = sides[top];
        index = &sides[top]->label.child[!top];
        sides[top] = *index;
    }
    *index = sides[BEFORE] ? sides[BEFORE] : sides[AFTER];
}

size_t fi_labels_find(const fi_element *index, ficus_id id, size_t after) {
    const fi_element *first = NULL;
    while (index) {
        int side = side_of(index, id, after);
        if (side == AFTER) first = index;
        index = index->label.child[!side];
    }
    return first && ficus_id_compare(first->label.id, id) == 0 ? fi_sequence_position(first, NULL) : 0;
}
