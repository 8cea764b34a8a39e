// Products, inverses and properties of 4 x 4 matrices.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/matrix.h>
#include <ficus/vector.h>

// A sum of products, with the sum of their sizes. Their ratio says how much has cancelled, and no scaling of a row or
// a column changes it, which makes it a test of singularity that knows no unit of length.
typedef struct expansion {
    double value, size;
} expansion;

static bool vanishes(expansion sum) {
    return !(fabs(sum.value) > FI_ROUNDING * sum.size);
}

static expansion cofactor(const ficus_matrix *m, int row, int column) {
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    const double *a = m->m[others[row][0]], *b = m->m[others[row][1]], *c = m->m[others[row][2]];
    expansion sum = {0, 0};
    for (int i = 0; i < 3; i++) {
        int first = others[column][i], second = others[column][(i + 1) % 3], third = others[column][(i + 2) % 3];
        double forward = b[second] * c[third], backward = b[third] * c[second];
        sum.value += a[first] * (forward - backward);
        sum.size += fabs(a[first]) * (fabs(forward) + fabs(backward));
    }
    if ((row + column) % 2) sum.value = -sum.value;
    return sum;
}

static expansion determinant(const ficus_matrix *m) {
    expansion sum = {0, 0};
    for (int column = 0; column < 4; column++) {
        double entry = m->m[3][column];
        if (entry == 0) continue;
        expansion term = cofactor(m, 3, column);
        sum.value += entry * term.value;
        sum.size += fabs(entry) * term.size;
    }
    return sum;
}

// The rows of the inverse are the basis dual to the columns.
static ficus_matrix affine_inverse(const ficus_matrix *m, double volume) {
    ficus_vector dual[3];
    for (int i = 0; i < 3; i++) {
        ficus_vector across = fi_cross(fi_column(m, (i + 1) % 3), fi_column(m, (i + 2) % 3));
        dual[i] = (ficus_vector){across.x / volume, across.y / volume, across.z / volume};
    }
    return fi_from_rows(dual[0], dual[1], dual[2], fi_move(FI_ORIGIN, fi_column(m, 3)));
}

ficus_status ficus_matrix_inverse(ficus_matrix m, ficus_matrix *inverse) {
    FI_TRY(fi_need_matrix("the matrix", &m));
    expansion volume = determinant(&m);
    if (!isfinite(volume.size)) return fi_fail(FICUS_ERROR_LIMIT, "the determinant is too large for a double");
    if (vanishes(volume)) return fi_degenerate("the matrix is singular (its determinant is %g)", volume.value + 0.0);
    if (fi_is_affine(&m)) return fi_give_matrix(affine_inverse(&m, volume.value), inverse);
    ficus_matrix result;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            result.m[column][row] = cofactor(&m, row, column).value / volume.value;
    return fi_give_matrix(result, inverse);
}

ficus_matrix ficus_matrix_multiply(ficus_matrix a, ficus_matrix b) {
    return fi_multiply(&a, &b);
}

ficus_matrix ficus_matrix_transpose(ficus_matrix m) {
    ficus_matrix result;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) result.m[column][row] = m.m[row][column];
    return result;
}

double ficus_matrix_determinant(ficus_matrix m) {
    return determinant(&m).value;
}

bool ficus_matrix_is_affine(ficus_matrix m) {
    return fi_is_affine(&m);
}

bool ficus_matrix_is_rigid(ficus_matrix m) {
    if (!fi_is_affine(&m) || !isfinite(m.m[0][3]) || !isfinite(m.m[1][3]) || !isfinite(m.m[2][3])) return false;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            if (!(fabs(fi_dot(fi_column(&m, i), fi_column(&m, j)) - (i == j)) <= FI_SLACK)) return false;
    return determinant(&m).value > 0;
}

int ficus_matrix_handedness(ficus_matrix m) {
    expansion volume = determinant(&m);
    if (vanishes(volume)) return 0;
    return volume.value > 0 ? 1 : -1;
}

ficus_homogeneous ficus_matrix_homogeneous(ficus_matrix m, ficus_homogeneous h) {
    return fi_map_homogeneous(&m, h);
}

ficus_status ficus_matrix_point(ficus_matrix m, ficus_point p, ficus_point *image) {
    FI_TRY(fi_need_matrix("the matrix", &m));
    FI_TRY(fi_need_point("the point", p));
    ficus_homogeneous h = fi_project(&m, p);
    if (h.w == 0) return fi_degenerate("the point (%g, %g, %g) goes to infinity (its w becomes 0)", FI_XYZ(p));
    return fi_give_point(fi_divide(h), image);
}

ficus_status ficus_matrix_vector(ficus_matrix m, ficus_vector v, ficus_vector *image) {
    FI_TRY(fi_need_affine("the matrix for a vector", &m));
    FI_TRY(fi_need_vector("the vector", v));
    return fi_give_vector(fi_map_vector(&m, v), image);
}

ficus_status ficus_matrix_normal_matrix(ficus_matrix m, ficus_matrix *normal_matrix) {
    FI_TRY(fi_need_affine("the matrix for a normal", &m));
    m.m[0][3] = m.m[1][3] = m.m[2][3] = 0;
    FI_TRY(ficus_matrix_inverse(m, &m));
    return fi_give_matrix(ficus_matrix_transpose(m), normal_matrix);
}

ficus_status ficus_matrix_normal(ficus_matrix m, ficus_vector normal, ficus_vector *image) {
    FI_TRY(fi_need_vector("the normal", normal));
    FI_TRY(ficus_matrix_normal_matrix(m, &m));
    return fi_give_vector(fi_map_vector(&m, normal), image);
}

ficus_status ficus_matrix_box(ficus_matrix m, ficus_box box, ficus_box *image) {
    FI_REQUIRE(image);
    FI_TRY(fi_need_affine("the matrix for a box", &m));
    FI_TRY(fi_need_box("the box", box));
    box = fi_map_box(&m, &box);
    FI_TRY(fi_need_box("the image of the box", box));
    *image = box;
    return FICUS_OK;
}

ficus_status ficus_matrix_plane(ficus_matrix m, ficus_plane plane, ficus_plane *image) {
    FI_REQUIRE(image);
    FI_TRY(fi_need_point("the plane's point", plane.point));
    FI_TRY(fi_need_direction("the plane's normal", plane.normal, &plane.normal));
    ficus_matrix inverse;
    FI_TRY(ficus_matrix_inverse(m, &inverse));
    ficus_homogeneous equation = {FI_XYZ(plane.normal), -fi_dot(plane.normal, fi_position(plane.point))};
    equation = ficus_matrix_homogeneous(ficus_matrix_transpose(inverse), equation);
    ficus_vector normal = {FI_XYZ(equation)};
    double length = ficus_vector_length(normal);
    if (length == 0) return fi_degenerate("the plane goes to infinity");
    FI_TRY(fi_give_vector(fi_scale(normal, 1 / length), &normal));

    ficus_homogeneous h = fi_project(&m, plane.point);
    FI_TRY(fi_give_point(h.w != 0 ? fi_divide(h) : fi_along(FI_ORIGIN, normal, -equation.w / length), &image->point));
    image->normal = normal;
    return FICUS_OK;
}

static ficus_status need_layout(ficus_layout layout) {
    if ((unsigned)layout <= FICUS_LAYOUT_ROW_VECTOR) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "the layout is %d (expected a ficus_layout)", (int)layout);
}

ficus_status ficus_matrix_import(const double numbers[16], ficus_layout layout, ficus_matrix *m) {
    FI_TRY(need_layout(layout));
    FI_TRY(fi_need_numbers("numbers", (ficus_numbers){numbers, 16}));
    ficus_matrix rows;
    for (int i = 0; i < 16; i++) rows.m[i / 4][i % 4] = numbers[i];
    return fi_give_matrix(layout == FICUS_LAYOUT_ROW_MAJOR ? rows : ficus_matrix_transpose(rows), m);
}

ficus_status ficus_matrix_export(ficus_matrix m, ficus_layout layout, double numbers[16]) {
    FI_REQUIRE(numbers);
    FI_TRY(need_layout(layout));
    FI_TRY(fi_need_matrix("the matrix", &m));
    if (layout != FICUS_LAYOUT_ROW_MAJOR) m = ficus_matrix_transpose(m);
    for (int i = 0; i < 16; i++) numbers[i] = m.m[i / 4][i % 4];
    return FICUS_OK;
}
