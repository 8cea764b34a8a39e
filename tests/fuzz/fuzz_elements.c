// The decoder of archived elements. What it accepts must encode to the same again, and be safe to traverse and search.
#include "tests/fuzz/fuzz.h"

#include "css/archive/codec.h"

static ficus_status decode(ficus_store *store, ficus_bytes bytes) {
    fi_operation operation;
    named(store, "s");
    assert_ok(fi_operation_begin(store, &operation));
    return fi_operation_end(store, operation, fi_decode_elements(bytes, fi_structure_find(store, ID("s"))));
}

static void check_round_trip(ficus_store *store) {
    fi_buffer buffer = {0};
    ficus_store *copy = new_store();
    assert_ok(fi_encode_elements(fi_structure_find(store, ID("s")), &buffer));
    assert_ok(decode(copy, (ficus_bytes){buffer.items, buffer.count}));
    assert_same_stores(store, copy);
    ficus_store_release(copy);
    free(buffer.items);
}

typedef struct census {
    uint64_t visits;
    bool has_fine_surface; // its tolerance may ask for millions of points, which is allowed but slow
} census;

static bool count_visit(void *context, const ficus_visit *visit) {
    ficus_element attribute;
    for (ficus_element_type type = 1; ficus_element_kind_of(type); type++)
        if (ficus_visit_attribute(visit, type, &attribute) == FICUS_OK) assert_int_equal(attribute.type, type);
    census *seen = context;
    seen->visits++;
    if (visit->element->type != FICUS_ELEMENT_NURBS_SURFACE) return true;
    const ficus_nurbs_surface *surface = &visit->element->value.nurbs_surface;
    for (size_t i = 0; i < surface->points.count && surface->tolerance > 0; i++) {
        ficus_point p = surface->points.items[i];
        seen->has_fine_surface |= fabs(p.x) + fabs(p.y) + fabs(p.z) > 1000 * surface->tolerance;
    }
    return true;
}

static void read_in_every_way(ficus_store *store) {
    census seen = {0};
    ficus_counts counts;
    ficus_path found;
    assert_ok(ficus_store_traverse(store, ID("s"), count_visit, &seen));
    assert_ok(ficus_store_counts(store, ID("s"), &counts));
    assert_int_equal(seen.visits, counts.primitives);
    assert_ok(ficus_store_bounds(store, ID("s"), &(ficus_box){0}));
    if (seen.has_fine_surface) return;
    if (ficus_store_search(store, &(ficus_spatial_search){{0.7, 0.4, 0}, 0.01, PATH({ID("s")}), .clip = true},
                           &found) == FICUS_OK)
        ficus_free(found.items);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    ficus_store *store = new_store();
    ficus_status status = decode(store, (ficus_bytes){bytes, size});
    if (status == FICUS_OK) {
        check_round_trip(store);
        read_in_every_way(store);
    } else {
        assert_true(status == FICUS_ERROR_FORMAT || status == FICUS_ERROR_CYCLE);
        assert_outline(store, "s:");
    }
    ficus_store_release(store);
    return 0;
}

static void add_encoded(ficus_structure s, void (*add)(const void *bytes, size_t size)) {
    fi_structure *structure;
    fi_buffer buffer = {0};
    assert_ok(fi_structure_resolve(s, &structure));
    assert_ok(fi_encode_elements(structure, &buffer));
    add(buffer.items, buffer.count);
    free(buffer.items);
}

// Every sample at once, and each before a marker.
size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    ficus_store *store = new_store();
    add_version_1_samples(store);
    ficus_structure all = named(store, "all"), one = named(store, "one");
    const char *const names[] = {"attributes", "root", "primitives"};
    for (size_t i = 0; i < FI_COUNT(names); i++) assert_ok(ficus_structure_copy_from(all, named(store, names[i])));
    add_encoded(all, add);
    for (size_t at = 1; at <= info_of(all).count; at++) {
        ficus_element element;
        assert_ok(ficus_structure_element(all, at, &element));
        assert_ok(ficus_structure_clear(one));
        assert_ok(ficus_structure_add(one, &element));
        add_marker(one, 0, 0, 0);
        add_encoded(one, add);
    }
    ficus_store_release(store);
    return 10000;
}
