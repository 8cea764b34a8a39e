#include "workstation/input/measure.h"

#include "base/array.h"
#include "base/text.h"

#include <string.h>

// The copy is one allocation, with the names after the steps.
static ficus_path_step *copy_path(ficus_path path) {
    size_t size = path.count * sizeof *path.items;
    for (size_t i = 0; i < path.count; i++)
        if (path.items[i].structure.name) size += strlen(path.items[i].structure.name) + 1;
    ficus_path_step *steps = fi_allocate(size, 1);
    if (!steps) return NULL;
    char *room = (char *)(steps + path.count);
    for (size_t i = 0; i < path.count; i++) {
        steps[i] = path.items[i];
        if (!path.items[i].structure.name) continue;
        steps[i].structure.name = room;
        room = fi_put_text(room, path.items[i].structure.name) + 1;
    }
    return steps;
}

ficus_status fi_copy_measure(ficus_measure *to, const ficus_measure *from) {
    ficus_measure copy = *from;
    ficus_point *points = fi_allocate(from->points.count, sizeof *points);
    copy.points.items = points;
    copy.hit.path.items = copy_path(from->hit.path);
    copy.string = fi_copy_text(from->string ? from->string : "");
    if (!points || !copy.hit.path.items || !copy.string) {
        fi_free_measure(&copy);
        return fi_out_of_memory();
    }
    if (from->points.count > 0) memcpy(points, from->points.items, from->points.count * sizeof *points);
    fi_free_measure(to);
    *to = copy;
    return FICUS_OK;
}

void fi_free_measure(ficus_measure *measure) {
    free((void *)measure->hit.path.items);
    free((void *)measure->points.items);
    free((void *)measure->string);
    *measure = (ficus_measure){0};
}

ficus_status fi_check_text(const char *text, const char *name) {
    ficus_element element = {.type = FICUS_ELEMENT_ANNOTATION, .value.annotation.string = text};
    if (!text || ficus_element_check(&element) == FICUS_OK) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s cannot be shown: %s", name, ficus_last_error());
}
