// Marks on instances: hidden, highlighted, isolated and preselected.
#include "workstation/core/workstation.h"

#include <assert.h>

static void join_list(fi_mark_list *list, fi_marked *marked, ficus_mark mark) {
    marked->previous[mark] = NULL;
    marked->next[mark] = list->first;
    if (list->first) list->first->previous[mark] = marked;
    list->first = marked;
    list->living++;
}

static void leave_list(fi_mark_list *list, fi_marked *marked, ficus_mark mark) {
    fi_marked *next = marked->next[mark], *previous = marked->previous[mark];
    if (next) next->previous[mark] = previous;
    if (previous)
        previous->next[mark] = next;
    else
        list->first = next;
    list->living--;
}

static bool is_requested(const fi_marked *marked, ficus_mark mark) {
    return marked && marked->marks[FICUS_REQUESTED] & 1u << mark;
}

static bool exists(const fi_marked *marked) {
    return fi_stable_path_path(marked->stable_path, NULL);
}

// The count of living instances stays true if this one exists.
static void request(fi_marks *marks, fi_marked *marked, ficus_mark mark, bool on) {
    if (on == is_requested(marked, mark)) return;
    if (on)
        join_list(&marks->lists[mark], marked, mark);
    else
        leave_list(&marks->lists[mark], marked, mark);
    unsigned *bits = &marked->marks[FICUS_REQUESTED];
    *bits ^= 1u << mark;
    if (marked->pending || *bits == marked->marks[FICUS_CURRENT]) return;
    marked->pending = true;
    assert(marks->pending.count < marks->by_key.count);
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
    fi_mark_list *list = &marks->lists[mark];
    while (list->first) request(marks, list->first, mark, false);
    list->living = 0;
    return FICUS_OK;
}

ficus_status ficus_workstation_is_marked(const ficus_workstation *workstation, ficus_path path, ficus_mark mark,
                                         bool *marked) {
    FI_TRY(fi_check_open(workstation));
    FI_TRY(fi_check_choice("mark", mark, FICUS_MARK_PRESELECTED));
    FI_REQUIRE(marked);
    fi_stable_path *stable_path;
    FI_TRY(fi_stable_path_create(workstation->store, path, &stable_path));
    *marked = is_requested(fi_map_get(&workstation->marks.by_key, stable_path->key), mark);
    fi_stable_path_destroy(stable_path);
    return FICUS_OK;
}

ficus_status ficus_workstation_mark_count(ficus_workstation *workstation, ficus_mark mark, size_t *count) {
    FI_TRY(fi_check_open(workstation));
    FI_TRY(fi_check_choice("mark", mark, FICUS_MARK_PRESELECTED));
    FI_REQUIRE(count);
    fi_mark_list *list = &workstation->marks.lists[mark];
    uint64_t revision = ficus_store_revision(workstation->store);
    if (list->revision != revision) {
        list->revision = revision;
        list->living = 0;
        for (const fi_marked *marked = list->first; marked; marked = marked->next[mark]) list->living += exists(marked);
    }
    *count = list->living;
    return FICUS_OK;
}

ficus_status ficus_workstation_marks(const ficus_workstation *workstation, ficus_mark mark, ficus_paths *paths) {
    FI_TRY(fi_check_open(workstation));
    FI_TRY(fi_check_choice("mark", mark, FICUS_MARK_PRESELECTED));
    FI_REQUIRE(paths);
    const fi_marked *first = workstation->marks.lists[mark].first;
    size_t count = 0, step_count = 0;
    for (const fi_marked *marked = first; marked; marked = marked->next[mark]) {
        if (!exists(marked)) continue;
        count++;
        step_count += fi_stable_path_length(marked->stable_path);
    }
    ficus_path *items = fi_allocate(count * sizeof(ficus_path) + step_count * sizeof(ficus_path_step), 1);
    if (!items) return fi_out_of_memory();

    // The list has the newest first, and the result the oldest.
    *paths = (ficus_paths){items, count};
    ficus_path_step *steps = (ficus_path_step *)(items + count);
    for (const fi_marked *marked = first; marked; marked = marked->next[mark]) {
        if (!exists(marked)) continue;
        fi_stable_path_path(marked->stable_path, steps);
        items[--count] = (ficus_path){steps, fi_stable_path_length(marked->stable_path)};
        steps += items[count].count;
    }
    return FICUS_OK;
}

bool fi_marks_isolating(const fi_marks *marks) {
    assert(marks->pending.count == 0);
    const fi_marked *marked = marks->lists[FICUS_MARK_ISOLATED].first;
    while (marked && !exists(marked)) marked = marked->next[FICUS_MARK_ISOLATED];
    return marked;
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
