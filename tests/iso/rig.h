// Each case starts with PHIGS open, in an empty folder, and fails on any error that it did not expect.
#ifndef FICUS_TESTS_ISO_RIG_H
#define FICUS_TESTS_ISO_RIG_H

#include "tests/support/test.h"

#include <phigs.h>

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int set_up(void **state);
int tear_down(void **state);

enum { WS = 7, SIDE = 100 };

extern Pstore store;
extern Pint err; // for inquiries to report through

// The first error that the handler has been given since this was last called.
typedef struct raised {
    Pint error, function;
} raised;

raised take_error(void);

#define assert_raises(call, want_error, want_function)                                                                 \
    do {                                                                                                               \
        assert_int_equal(take_error().error, 0);                                                                       \
        call;                                                                                                          \
        raised raised_ = take_error();                                                                                 \
        assert_int_equal(raised_.error, want_error);                                                                   \
        assert_int_equal(raised_.function, want_function);                                                             \
    } while (0)

#define assert_indicates(call, want) assert_int_equal((err = -99, call, err), want)
#define inquire(call) assert_indicates(call, 0)

#define INTS(...) ((Pint_list){sizeof((Pint[]){__VA_ARGS__}) / sizeof(Pint), (Pint[]){__VA_ARGS__}})
#define ROOM(count) ((Pint_list){0, (Pint[count]){0}})

#define assert_ints(got, ...)                                                                                          \
    do {                                                                                                               \
        Pint_list got_list_ = (got), want_list_ = INTS(__VA_ARGS__);                                                   \
        assert_int_equal(got_list_.num_ints, want_list_.num_ints);                                                     \
        assert_memory_equal(got_list_.ints, want_list_.ints, want_list_.num_ints * sizeof(Pint));                      \
    } while (0)

// Appends a label for each positive number, and a call of structure -n for each other.
void build(Pint id, Pint_list elements);

// The reverse. The list lasts until the next call.
Pint_list outline(Pint id);

Pstruct_status status_of(Pint id);

// Adds a rectangular fill area in a plane of constant z.
void add_tile(Pfloat x, Pfloat y, Pfloat side, Pfloat z);

// Opens workstation WS, SIDE pixels square. A window needs no display.
void open_surface(Pint type);

// As 0xrrggbb.
unsigned pixel_at(int x, int y);

// The start of a file, until the next call; empty if there is none.
const char *text_of(const char *path);

#endif
