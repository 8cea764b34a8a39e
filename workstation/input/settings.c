#include "workstation/input/settings.h"

#include "base/array.h"
#include "base/text.h"
#include "workstation/input/measure.h"

#include <math.h>
#include <string.h>

enum {
    DEFAULT_SPACING = 3,    // Pixels between the points of a stroke, which evens out the shaking of a hand.
    DEFAULT_CAPACITY = 4096 // Points of a stroke, or bytes of a string.
};

static const char *const digits[] = {"1", "2", "3", "4", "5", "6", "7", "8", "9"};

static bool is_finite_point(ficus_point point) {
    return isfinite(point.x) && isfinite(point.y) && isfinite(point.z);
}

static ficus_status check_length(double value, const char *name) {
    if (value >= 0 && isfinite(value)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s is %g (expected a finite number, 0 or more)", name, value);
}

ficus_status fi_check_area(ficus_box area) {
    if (area.xmin == 0 && area.xmax == 0 && area.ymin == 0 && area.ymax == 0) return FICUS_OK;
    double width = area.xmax - area.xmin, height = area.ymax - area.ymin;
    if (width > 0 && height > 0 && isfinite(width + height)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "area is {%g, %g, %g, %g} (expected each minimum below its maximum)",
                   area.xmin, area.xmax, area.ymin, area.ymax);
}

static ficus_status check_options(const ficus_device_options *options) {
    FI_TRY(fi_check_text(options->prompt, "prompt"));
    FI_TRY(fi_check_area(options->area));
    FI_TRY(check_length(options->aperture, "aperture"));
    FI_TRY(check_length(options->spacing, "spacing"));
    FI_TRY(check_length(options->step, "step"));
    if ((unsigned)options->echo_style > FICUS_ECHO_MARKERS)
        return fi_fail(FICUS_ERROR_ARGUMENT, "echo_style is %d (expected a ficus_echo_style)", options->echo_style);
    if ((unsigned)options->button > FICUS_BUTTON_FORWARD)
        return fi_fail(FICUS_ERROR_ARGUMENT, "button is %d (expected a ficus_button)", options->button);
    if (!(options->low < options->high && isfinite(options->high - options->low)))
        return fi_fail(FICUS_ERROR_ARGUMENT, "the range is %g to %g (expected low below high)", options->low,
                       options->high);
    FI_REQUIRE(options->choices.items);
    for (size_t i = 0; i < options->choices.count; i++) {
        FI_REQUIRE(options->choices.items[i]);
        FI_TRY(fi_check_text(options->choices.items[i], "a choice"));
    }
    return FICUS_OK;
}

static ficus_status check_initial(const ficus_device_options *options) {
    const ficus_measure *initial = &options->initial;
    if (initial->hit.path.count > 0) FI_REQUIRE(initial->hit.path.items);
    if (initial->points.count > 0) FI_REQUIRE(initial->points.items);
    bool finite = is_finite_point(initial->point);
    for (size_t i = 0; i < initial->points.count; i++) finite = finite && is_finite_point(initial->points.items[i]);
    if (!finite) return fi_fail(FICUS_ERROR_ARGUMENT, "an initial point is not finite");
    if (!(initial->value >= options->low && initial->value <= options->high))
        return fi_fail(FICUS_ERROR_ARGUMENT, "the initial value is %g (expected %g to %g)", initial->value,
                       options->low, options->high);
    if (initial->choice < 0 || (size_t)initial->choice > options->choices.count)
        return fi_fail(FICUS_ERROR_ARGUMENT, "the initial choice is %d (expected 1 to %zu, or 0 for none)",
                       initial->choice, options->choices.count);
    size_t length = initial->string ? strlen(initial->string) : initial->points.count;
    if (length > options->capacity)
        return fi_fail(FICUS_ERROR_ARGUMENT, "the initial value's length is %zu (expected at most the capacity, %zu)",
                       length, options->capacity);
    return fi_check_text(initial->string, "the initial string");
}

// The fields of a measure that a class uses.
static ficus_measure own_part(ficus_event_type type, const ficus_measure *measure, double low) {
    ficus_measure part = {.value = low};
    if (type == FICUS_EVENT_PICK) part.hit = measure->hit;
    if (type == FICUS_EVENT_LOCATOR) part.point = measure->point;
    if (type == FICUS_EVENT_STROKE) part.points = measure->points;
    if (type == FICUS_EVENT_LOCATOR || type == FICUS_EVENT_STROKE) part.view = measure->view;
    if (type == FICUS_EVENT_VALUATOR) part.value = measure->value;
    if (type == FICUS_EVENT_CHOICE) part.choice = measure->choice;
    if (type == FICUS_EVENT_STRING) part.string = measure->string;
    return part;
}

// The copy is one allocation, with the text after the pointers.
static const char **copy_labels(ficus_strings labels) {
    size_t size = labels.count * sizeof(char *);
    for (size_t i = 0; i < labels.count; i++) size += strlen(labels.items[i]) + 1;
    const char **copy = fi_allocate(size, 1);
    if (!copy) return NULL;
    char *room = (char *)(copy + labels.count);
    for (size_t i = 0; i < labels.count; i++) {
        copy[i] = room;
        room = fi_put_text(room, labels.items[i]) + 1;
    }
    return copy;
}

ficus_status fi_make_settings(ficus_event_type type, const ficus_device_options *options,
                              ficus_device_options *settings) {
    ficus_device_options given = options ? *options : (ficus_device_options){0};
    if (given.spacing == 0) given.spacing = DEFAULT_SPACING;
    if (given.capacity == 0) given.capacity = DEFAULT_CAPACITY;
    if (given.low == 0 && given.high == 0) given.high = 1;
    if (given.choices.count == 0) given.choices = (ficus_strings){digits, FI_COUNT(digits)};
    FI_TRY(check_options(&given));
    given.initial = given.has_initial ? own_part(type, &given.initial, given.low) : (ficus_measure){.value = given.low};
    FI_TRY(check_initial(&given));

    *settings = given;
    settings->initial = (ficus_measure){0};
    settings->prompt = fi_copy_text(given.prompt ? given.prompt : "");
    settings->choices.items = copy_labels(given.choices);
    if (settings->prompt && settings->choices.items && fi_copy_measure(&settings->initial, &given.initial) == FICUS_OK)
        return FICUS_OK;
    fi_free_settings(settings);
    return fi_out_of_memory();
}

void fi_free_settings(ficus_device_options *settings) {
    ficus_free(settings->prompt);
    ficus_free(settings->choices.items);
    fi_free_measure(&settings->initial);
}
