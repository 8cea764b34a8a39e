// The reader of DXF, in text and binary.
#include "tests/fuzz/fuzz.h"

#include "tests/fuzz/models.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    try_reader(fi_read_dxf, bytes, size);
    return 0;
}

// Spaces in the words become line ends, and tildes spaces.
static void add_words(void (*add)(const void *bytes, size_t size), const char *before, const char *entities) {
    char seed[2048];
    int size = snprintf(seed, sizeof seed, "%s0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF", before, entities);
    assert_true((size_t)size < sizeof seed);
    for (char *c = seed; *c; c++) *c = (char)(*c == ' ' ? '\n' : *c == '~' ? ' ' : *c);
    add(seed, (size_t)size);
}

#define ADD_LITERAL(literal) add(literal, sizeof(literal) - 1)

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    static const char *const plain[] = {
        "0 LINE 11 4 39 1 0 POINT 62 14 0 ARC 40 1 50 9 230 -1 0 ELLIPSE 21 2 40 1 0 SOLID 11 2 22 3 0 3DFACE 11 2 22 "
        "2",
        "0 LWPOLYLINE 70 1 10 0 40 1 41 2 42 1 10 2 0 SPLINE 71 1 40 0 40 0 40 1 40 1 41 1 41 2 10 1 10 0 20 1",
        "0 SPLINE 70 1 11 0 11 2 21 1 11 3 12 1 0 MLINE 71 2 11 0 23 1 74 2 41 1 11 5 23 1 74 2 41 1 0 POINT 67 1",
        "0 POLYLINE 70 64 0 VERTEX 70 192 0 VERTEX 70 192 10 1 0 VERTEX 70 128 71 1 72 -2 73 1 0 SEQEND",
        "0 POLYLINE 70 17 71 2 72 1 0 VERTEX 0 VERTEX 10 2 0 MESH 10 0 10 2 10 0 20 2 93 4 90 3 90 0 90 1 90 2",
        "0 HATCH 70 1 91 2 92 2 10 0 10 9 42 1 10 0 20 9 92 0 72 2 10 2 20 2 40 1 73 0 72 1 11 1 75 1 450 1 421 9",
        "0 HATCH 70 0 91 1 92 0 72 3 11 5 40 .5 51 90 72 4 94 1 10 0 10 1 20 -4 75 0 53 45 45 -1 46 1 49 1 49 -1 49 0",
        "0 TEXT 40 2 72 5 11 9 51 9 71 2 1 %%u4%%d\\U+00E9^I%%065 0 MTEXT 40 3 41 9 71 5 90 17 "
        "3 {\\fA|b1;\\H2x;\\C1;a}~\\pi-1,l2,qc,t3;^I 1 \\Pb~\\L\\S1^~2;\\Sa/b;\\Nc\\T2;\\M+18ABF 101 E 71 2 72 2 44 5 "
        "46 4",
    };
    for (size_t i = 0; i < FI_COUNT(plain); i++) add_words(add, "", plain[i]);
    add_words(
        add,
        "0 SECTION 2 HEADER 9 $INSUNITS 70 4 9 $DWGCODEPAGE 3 ANSI_932 0 LTYPE 2 d 49 1 49 -1 49 0 74 2 "
        "0 LAYER 2 a 6 d 420 255 0 BLOCK_RECORD 5 1F 2 b 0 DIMSTYLE 2 s 0 STYLE 2 t 3 a.ttf 0 SECTION 2 BLOCKS "
        "0 BLOCK 2 b 10 1 0 LINE 8 0 11 9 62 0 440 16777216 0 ENDBLK 0 ENDSEC ",
        "0 INSERT 8 a 2 b 41 2 50 90 70 2 44 5 0 ATTRIB 8 \x95\x5c 0 DIMENSION 2 b 0 LEADER 3 s 10 0 10 1 72 1 "
        "0 MULTILEADER 300 C 296 1 341 1F 16 1 26 1 302 L 10 5 304 L 10 0 305 E 301 E 0 LWPOLYLINE 8 a 43 1 10 0 10 9");
    ADD_LITERAL("AutoCAD Binary DXF\r\n\x1a\0\0SECTION\0\2ENTITIES\0\0LINE\0\x0b\0\0\0\0\0\0\xf0\x3f\x3e\1\0"
                "\xff\xec\3\1x\0ENDSEC\0\0EOF\0");
    ADD_LITERAL("AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0\2\0ENTITIES\0\0\0POINT\0\xa4\1\1\2\3\0\x22\1\1"
                "\0\0ENDSEC\0\0\0EOF\0");
    return 2000;
}
