// Any contours are filled by their rule. Points lie on a coarse grid, give or take a few ulps, so that they often
// coincide or are in line, exactly or nearly.
#include "tests/fuzz/fuzz.h"
#include "tests/views/polygon_check.h"

enum { MOST_POINTS = 64 };

// The first byte gives the rule and turns the grid. Then a point takes two: its place, and its error with a flag that
// starts a new contour.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size == 0) return 0;
    ficus_point points[MOST_POINTS];
    uint32_t lengths[MOST_POINTS] = {0};
    size_t count = 0, contours = 0;
    double angle = bytes[0] < 128 ? 0 : (bytes[0] - 127) / 100.0;
    for (size_t i = 1; i + 1 < size && count < MOST_POINTS; i += 2) {
        uint8_t place = bytes[i], detail = bytes[i + 1];
        double x = (place & 15) + (detail & 7) * 0x1p-49, y = (place >> 4) + (detail >> 3 & 7) * 0x1p-46;
        if (count == 0 || detail >> 6 == 3) contours++;
        lengths[contours - 1]++;
        points[count++] = (ficus_point){x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle), 0};
    }
    assert_fills((ficus_point_lists){{points, count}, {lengths, contours}}, bytes[0] & 1 ? FI_NONZERO : FI_EVEN_ODD, 7);
    return 0;
}

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    static const uint8_t frame[] = {0, 0x00, 0, 0x0f, 0, 0xff, 0, 0xf0, 0, 0x44, 0xc0, 0x48, 0, 0x88, 0, 0x84, 0};
    static const uint8_t star[] = {201, 0x08, 0, 0xfc, 0, 0x60, 0, 0x6f, 0, 0xf4, 0, 0x08, 1, 0xfc, 9, 0x60, 2};
    add(frame, sizeof frame);
    add(star, sizeof star);
    return 3000;
}
