// The table of kinds alone decides what a type of element is, wherever that type stands in the enumeration.
#include "css/element.h"
#include "tests/css/support.h"

TEST(every_primitive_and_nothing_else_has_a_color_attribute) {
    const ficus_element_kind *kind;
    for (ficus_element_type type = 1; (kind = ficus_element_kind_of(type)); type++) {
        const ficus_element_kind *color = ficus_element_kind_of(ficus_element_color_attribute(type));
        assert_int_equal(color != NULL, kind->category == FICUS_CATEGORY_PRIMITIVE);
        if (color) assert_int_equal(color->fields[0].type, FICUS_FIELD_COLOR);
    }
    assert_int_equal(ficus_element_color_attribute(FICUS_ELEMENT_NURBS_CURVE), FICUS_ELEMENT_LINE_COLOR);
    assert_int_equal(ficus_element_color_attribute(FICUS_ELEMENT_NONE), FICUS_ELEMENT_NONE);
    assert_int_equal(ficus_element_color_attribute(1000), FICUS_ELEMENT_NONE);
}

TEST(a_record_of_every_primitive_has_the_bounds_of_its_points) {
    static const ficus_point point = {1, 2, 3};
    const ficus_element_kind *kind;
    for (ficus_element_type type = 1; (kind = ficus_element_kind_of(type)); type++) {
        if (kind->category != FICUS_CATEGORY_PRIMITIVE || kind->fields[0].type != FICUS_FIELD_POINTS) continue;
        ficus_value value = {.reserved = {0}};
        memcpy((char *)&value + kind->fields[0].offset, &(ficus_points){&point, 1}, sizeof(ficus_points));
        fi_element *record;
        assert_ok(fi_element_create(type, &value, (ficus_bytes){0}, &record));
        assert_true(fi_element_is_primitive(record));
        assert_memory_equal(fi_element_bounds(record), (&(ficus_box){1, 1, 2, 2, 3, 3}), sizeof(ficus_box));
        fi_element_release(record);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_primitive_and_nothing_else_has_a_color_attribute),
        cmocka_unit_test(a_record_of_every_primitive_has_the_bounds_of_its_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
