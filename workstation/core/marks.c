#include "workstation/core/workstation.h"

static void request(fi_marks *marks, fi_marked *marked, ficus_mark mark, bool on) {
    unsigned *bits = &marked->marks[FICUS_REQUESTED];
    *bits = on ? *bits | 1u << mark : *bits & ~(1u << mark);
    if (marked->pending || *bits == marked->marks[FICUS_CURRENT]) return;
    marked->pending = true;
    marks->pending.items[marks->pending.count++] = marked;
}

static ficus_status add(fi_marks *marks, fi_stable_path *stable_path, fi_marked **marked) {
    FI_TRY(fi_map_reserve(&marks->by_key, marks->by_key.count + 1));
    FI_TRY(fi_reserve(&marks->pending, marks->by_key.count + 1));
    *marked = malloc(sizeof **marked);
    if (!*marked) return fi_out_of_memory();
    **marked = (fi_marked){.stable_path = stable_path};
    return fi_map_put(&marks->by_key, stable_path->key, *marked);
}

static ficus_status set_mark(ficus_workstation *workstation, ficus_path path, ficus_mark mark, bool on) {
    FI_TRY(fi_check_open(workstation));
    fi_stable_path *stable_path;
    FI_TRY(fi_stable_path_create(workstation->store, path, &stable_path));
    fi_marked *marked = fi_map_get(&workstation->marks.by_key, stable_path->key);
    ficus_status status = !marked && on ? add(&workstation->marks, stable_path, &marked) : FICUS_OK;
    if (!marked || marked->stable_path != stable_path) fi_stable_path_destroy(stable_path);
    if (marked) request(&workstation->marks, marked, mark, on);
    return status;
}

ficus_status ficus_workstation_hide(ficus_workstation *workstation, ficus_path path, bool hidden) {
    return set_mark(workstation, path, FICUS_MARK_HIDDEN, hidden);
}

ficus_status ficus_workstation_highlight(ficus_workstation *workstation, ficus_path path, bool highlighted) {
    return set_mark(workstation, path, FICUS_MARK_HIGHLIGHTED, highlighted);
}

ficus_status ficus_workstation_preselect(ficus_workstation *workstation, ficus_path path, bool preselected) {
    return set_mark(workstation, path, FICUS_MARK_PRESELECTED, preselected);
}

ficus_status ficus_workstation_isolate(ficus_workstation *workstation, ficus_path path, bool isolated) {
    return set_mark(workstation, path, FICUS_MARK_ISOLATED, isolated);
}

ficus_status ficus_workstation_clear_marks(ficus_workstation *workstation, ficus_mark mark) {
    FI_TRY(fi_check_open(workstation));
    FI_TRY(fi_check_choice("mark", mark, FICUS_MARK_PRESELECTED));
    fi_marks *marks = &workstation->marks;
    for (size_t i = 0; i < marks->by_key.capacity; i++)
        if (marks->by_key.slots[i].value) request(marks, marks->by_key.slots[i].value, mark, false);
    return FICUS_OK;
}

// The trail in a slot of the map, if it carries the mark and its instance exists.
static const fi_stable_path *stable_path_with(const fi_marks *marks, size_t slot, ficus_mark mark,
                                              ficus_table_state state) {
    const fi_marked *marked = marks->by_key.slots[slot].value;
    return marked && marked->marks[state] & 1u << mark && fi_stable_path_path(marked->stable_path, NULL)
               ? marked->stable_path
               : NULL;
}

ficus_status ficus_workstation_marks(const ficus_workstation *workstation, ficus_mark mark, ficus_paths *paths) {
    FI_TRY(fi_check_open(workstation));
    FI_TRY(fi_check_choice("mark", mark, FICUS_MARK_PRESELECTED));
    FI_REQUIRE(paths);
    const fi_marks *marks = &workstation->marks;
    size_t size = marks->by_key.count * sizeof(ficus_path);
    for (size_t i = 0; i < marks->by_key.capacity; i++) {
        const fi_stable_path *stable_path = stable_path_with(marks, i, mark, FICUS_REQUESTED);
        if (stable_path) size += fi_stable_path_length(stable_path) * sizeof(ficus_path_step);
    }
    ficus_path *items = fi_allocate(size, 1);
    if (!items) return fi_out_of_memory();

    size_t count = 0;
    ficus_path_step *steps = (ficus_path_step *)(items + marks->by_key.count);
    for (size_t i = 0; i < marks->by_key.capacity; i++) {
        const fi_stable_path *stable_path = stable_path_with(marks, i, mark, FICUS_REQUESTED);
        if (!stable_path) continue;
        fi_stable_path_path(stable_path, steps);
        items[count++] = (ficus_path){steps, fi_stable_path_length(stable_path)};
        steps += fi_stable_path_length(stable_path);
    }
    *paths = (ficus_paths){items, count};
    return FICUS_OK;
}

bool fi_marks_isolating(const fi_marks *marks) {
    for (size_t i = 0; i < marks->by_key.capacity; i++)
        if (stable_path_with(marks, i, FICUS_MARK_ISOLATED, FICUS_CURRENT)) return true;
    return false;
}

static void destroy(fi_marked *marked) {
    fi_stable_path_destroy(marked->stable_path);
    free(marked);
}

void fi_marks_commit(fi_marks *marks) {
    for (size_t i = 0; i < marks->pending.count; i++) {
        fi_marked *marked = marks->pending.items[i];
        marked->pending = false;
        marked->marks[FICUS_CURRENT] = marked->marks[FICUS_REQUESTED];
        if (marked->marks[FICUS_CURRENT]) continue;
        fi_map_remove(&marks->by_key, marked->stable_path->key);
        destroy(marked);
    }
    marks->pending.count = 0;
}

void fi_marks_free(fi_marks *marks) {
    for (size_t i = 0; i < marks->by_key.capacity; i++)
        if (marks->by_key.slots[i].value) destroy(marks->by_key.slots[i].value);
    fi_map_free(&marks->by_key);
    free(marks->pending.items);
    *marks = (fi_marks){0};
}
