// 4 x 4 matrices: what they do to things, and what can be asked of them. See vector.h for errors and tolerances.
#ifndef FICUS_MATRIX_H
#define FICUS_MATRIX_H

#include <ficus/types.h>

// How 16 numbers in a row spell a matrix. The last two hold the same numbers, with the translation in places 12 to 14.
typedef enum ficus_layout {
    FICUS_LAYOUT_ROW_MAJOR,    // for column vectors, row after row, as in ficus_matrix
    FICUS_LAYOUT_COLUMN_MAJOR, // for column vectors, column after column, as in OpenGL and glTF
    FICUS_LAYOUT_ROW_VECTOR    // for row vectors (p * M), row after row, as in Direct3D and Open Inventor
} ficus_layout;

// The map that does `b` first, then `a`.
FICUS_API ficus_matrix ficus_matrix_multiply(ficus_matrix a, ficus_matrix b);
FICUS_API ficus_matrix ficus_matrix_transpose(ficus_matrix m);
FICUS_API double ficus_matrix_determinant(ficus_matrix m);

// Fails for a matrix that is singular to within rounding. The inverse of an affine map is exactly affine.
FICUS_API ficus_status ficus_matrix_inverse(ficus_matrix m, ficus_matrix *inverse);

// Whether the last row is exactly 0, 0, 0, 1.
FICUS_API bool ficus_matrix_is_affine(ficus_matrix m);

// Whether `m` only turns and moves, to within 1e-9. A mirror is not rigid.
FICUS_API bool ficus_matrix_is_rigid(ficus_matrix m);

// 1 when `m` keeps handedness, -1 when it reverses it, 0 when it is singular.
FICUS_API int ficus_matrix_handedness(ficus_matrix m);

FICUS_API ficus_homogeneous ficus_matrix_homogeneous(ficus_matrix m, ficus_homogeneous h);

// Divides by w. Fails when the point goes to infinity.
FICUS_API ficus_status ficus_matrix_point(ficus_matrix m, ficus_point p, ficus_point *image);

// The next four need an affine map.
FICUS_API ficus_status ficus_matrix_vector(ficus_matrix m, ficus_vector v, ficus_vector *image);

// The map for normals: the inverse transpose of the linear part.
FICUS_API ficus_status ficus_matrix_normal_matrix(ficus_matrix m, ficus_matrix *normal_matrix);

// The image of a normal under that map. It is not normalized, so that its dot products with vectors are kept.
FICUS_API ficus_status ficus_matrix_normal(ficus_matrix m, ficus_vector normal, ficus_vector *image);

// The smallest box around the image of a box.
FICUS_API ficus_status ficus_matrix_box(ficus_matrix m, ficus_box box, ficus_box *image);

// The image of a plane under any invertible map, with a unit normal. Points that keep a positive w keep their side.
FICUS_API ficus_status ficus_matrix_plane(ficus_matrix m, ficus_plane plane, ficus_plane *image);

FICUS_API ficus_status ficus_matrix_import(const double numbers[16], ficus_layout layout, ficus_matrix *m);
FICUS_API ficus_status ficus_matrix_export(ficus_matrix m, ficus_layout layout, double numbers[16]);

#endif
