#include "views/delaunay/predicates.h"

// A number held exactly, as the sum of doubles whose bits do not overlap, the smallest first.
typedef struct expansion {
    double terms[12]; // An orientation is six products, each of two terms.
    int count;
} expansion;

// Knuth's two-sum recovers what each addition rounds away.
static void add_term(expansion *sum, double term) {
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        double rounded = term + sum->terms[i];
        double share = rounded - term;
        double lost = (term - (rounded - share)) + (sum->terms[i] - share);
        if (lost != 0) sum->terms[kept++] = lost;
        term = rounded;
    }
    sum->terms[kept] = term;
    sum->count = kept + 1;
}

static void add_product(expansion *sum, double a, double b) {
    // It is volatile so that the compiler cannot fuse the product into a later addition.
    volatile double rounded = a * b;
    add_term(sum, fma(a, b, -rounded));
    add_term(sum, rounded);
}

double fi_precise_orientation(fi_xy a, fi_xy b, fi_xy c) {
    const fi_xy corners[] = {a, b, c, a};
    expansion sum = {.count = 0};
    for (int i = 0; i < 3; i++) {
        add_product(&sum, corners[i].x, corners[i + 1].y);
        add_product(&sum, -corners[i].y, corners[i + 1].x);
    }
    // From the largest term down, terms that nearly cancel do so without error.
    double total = 0;
    for (int i = sum.count - 1; i >= 0; i--) total += sum.terms[i];
    return total;
}

bool fi_is_surely_in_circle(fi_xy a, fi_xy b, fi_xy c, fi_xy d) {
    // The roundings below add up to just over 5 epsilon of the terms.
    const double error = 6 * DBL_EPSILON;
    double ax = a.x - d.x, ay = a.y - d.y, bx = b.x - d.x, by = b.y - d.y, cx = c.x - d.x, cy = c.y - d.y;
    double a_lift = ax * ax + ay * ay, b_lift = bx * bx + by * by, c_lift = cx * cx + cy * cy;
    double determinant = a_lift * (bx * cy - by * cx) + b_lift * (cx * ay - cy * ax) + c_lift * (ax * by - ay * bx);
    if (determinant <= 0) return false;
    double magnitude = a_lift * (fabs(bx * cy) + fabs(by * cx)) + b_lift * (fabs(cx * ay) + fabs(cy * ax)) +
                       c_lift * (fabs(ax * by) + fabs(ay * bx));
    return determinant > error * magnitude;
}
