// The values of VRML and X3D fields, read from their text.
#ifndef FICUS_FORMATS_READERS_X3D_VALUES_H
#define FICUS_FORMATS_READERS_X3D_VALUES_H

#include "formats/readers/x3d/nodes.h"

// The next token: a word, a bracket, a brace, or a string with its quotes. Commas and comments count as blanks. It is
// empty at the end of the text.
fi_word fi_x3d_token(fi_scanner *scanner);

// The next string without its quotes and escapes, in `buffer`. XML may leave the quotes off a lone string.
bool fi_x3d_next_string(fi_scanner *scanner, char *buffer, size_t size);

// The functions below take null for a node, and give their fallback for a field that is not there.
fi_scanner fi_x3d_scan(const fi_x3d_node *node, const char *field);
bool fi_x3d_flag(const fi_x3d_node *node, const char *field, bool fallback);
double fi_x3d_number(const fi_x3d_node *node, const char *field, double fallback);
ficus_vector fi_x3d_vector(const fi_x3d_node *node, const char *field, ficus_vector fallback);

// A rotation is an axis and an angle in radians.
ficus_matrix fi_x3d_rotation(const double numbers[4]);
ficus_matrix fi_x3d_rotation_in(const fi_x3d_node *node, const char *field);

typedef FI_ARRAY(double) fi_x3d_numbers;

// Appends all the numbers of a field.
ficus_status fi_x3d_read_numbers(const fi_x3d_node *node, const char *field, fi_x3d_numbers *numbers);

// The node in a field. XML may leave the field unnamed, and then it is the first child whose type has one of the
// `endings`, which are in lower case with spaces between them.
const fi_x3d_node *fi_x3d_child(const fi_x3d_node *node, const char *field, const char *endings);
bool fi_x3d_type_ends_with(const fi_x3d_node *node, const char *endings);

#endif
