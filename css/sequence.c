// Priorities are hashes of addresses, so no order of edits makes a tree, or the recursion here, deep.
#include "css/sequence.h"

#include <assert.h>

fi_element *fi_sequence_at(fi_element *sequence, size_t position) {
    while (sequence) {
        size_t own = fi_sequence_count(sequence->left) + 1;
        if (position == own) break;
        sequence = position < own ? sequence->left : sequence->right;
        if (position > own) position -= own;
    }
    return sequence;
}

size_t fi_sequence_position(const fi_element *element, const fi_element **root) {
    size_t position = fi_sequence_count(element->left) + 1;
    for (; element->parent; element = element->parent)
        if (element->parent->right == element) position += element->parent->weight - element->weight;
    if (root) *root = element;
    return position;
}

fi_element *fi_sequence_join(fi_element *first, fi_element *second) {
    if (!first || !second) return first ? first : second;
    fi_element *root, **slot = &root, *parent = NULL, *last = first, *following = second;
    while (first && second) {
        fi_element *top = first->priority >= second->priority ? first : second;
        top->weight = first->weight + second->weight;
        top->parent = parent;
        *slot = parent = top;
        if (top == first) {
            slot = &top->right;
            last = top;
            first = top->right;
        } else {
            slot = &top->left;
            following = top;
            second = top->left;
        }
    }
    *slot = first ? first : second;
    (*slot)->parent = parent;
    for (; first; first = first->right) last = first;
    for (; second; second = second->left) following = second;
    last->next = following;
    return root;
}

// Leaves the first `count` elements in the sequence, and returns the rest.
static fi_element *cut(fi_element **sequence, size_t count) {
    fi_element *node = *sequence, *rest = NULL, *kept_parent = NULL, *rest_parent = NULL;
    if (count == fi_sequence_count(node)) return NULL;
    fi_element **kept_slot = sequence, **rest_slot = &rest;
    while (node) {
        size_t before = fi_sequence_count(node->left);
        if (before < count) {
            node->weight = (uint32_t)count;
            node->parent = kept_parent;
            *kept_slot = kept_parent = node;
            kept_slot = &node->right;
            count -= before + 1;
            node = node->right;
        } else {
            node->weight -= (uint32_t)count;
            node->parent = rest_parent;
            *rest_slot = rest_parent = node;
            rest_slot = &node->left;
            node = node->left;
        }
    }
    *kept_slot = *rest_slot = NULL;
    if (kept_parent) kept_parent->next = NULL;
    return rest;
}

fi_element *fi_sequence_splice(fi_element **sequence, size_t position, size_t count, fi_element *inserted) {
    assert(position + count <= fi_sequence_count(*sequence));
    fi_element *removed = cut(sequence, position), *after = cut(&removed, count);
    *sequence = fi_sequence_join(fi_sequence_join(*sequence, inserted), after);
    return removed;
}

void fi_sequence_release(fi_element *sequence) {
    while (sequence) {
        fi_element *right = sequence->right;
        fi_sequence_release(sequence->left);
        sequence->left = sequence->right = sequence->parent = sequence->next = NULL;
        fi_element_release(sequence);
        sequence = right;
    }
}
