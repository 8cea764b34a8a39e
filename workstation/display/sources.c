// The structures that a list reaches, and the edits to them that it has yet to follow.
#include "workstation/display/list.h"

#include <assert.h>

// More splices than this are kept as one, so that noting an edit stays cheap.
#define MAX_SPLICES 4096

static size_t end_of(const fi_splice *splice) {
    return splice->start + splice->inserted;
}

static size_t first_ending_from(const fi_source *source, size_t position) {
    size_t low = 0, high = source->splices.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (end_of(&source->splices.items[middle]) < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Joins a new edit with the splices that it touches, and shifts those after it.
static ficus_status note(fi_source *source, fi_splice edit) {
    FI_TRY(fi_reserve(&source->splices, source->splices.count + 1));
    fi_splice *splices = source->splices.items;
    size_t count = source->splices.count, start = edit.start, end = edit.start + edit.removed;
    bool all = count >= MAX_SPLICES;

    size_t first = all ? 0 : first_ending_from(source, start), last = first, removed = 0, inserted = 0;
    for (; last < count && (all || splices[last].start <= edit.start + edit.removed); last++) {
        if (splices[last].start < start) start = splices[last].start;
        if (end_of(&splices[last]) > end) end = end_of(&splices[last]);
        removed += splices[last].removed;
        inserted += splices[last].inserted;
    }
    memmove(splices + first + 1, splices + last, (count - last) * sizeof *splices);
    source->splices.count = count = first + 1 + count - last;
    splices[first] = (fi_splice){start, end - start - inserted + removed, end - start - edit.removed + edit.inserted};
    for (size_t i = first + 1; edit.inserted != edit.removed && i < count; i++)
        splices[i].start += edit.inserted - edit.removed;
    return FICUS_OK;
}

void fi_sources_spliced(fi_observer *observer, fi_structure *structure, size_t position, size_t removed,
                        size_t inserted) {
    fi_display_list *list = (fi_display_list *)observer;
    fi_source *source = fi_map_get(&list->sources, FI_KEY(structure));
    if (!source || list->lost) return;
    list->lost = note(source, (fi_splice){position, removed, inserted}) != FICUS_OK;
    if (source->edited) return;
    source->edited = true;
    source->next_edited = list->edited;
    list->edited = source;
}

static ficus_status note_revisit(fi_display_list *list, const fi_stable_path *stable_path) {
    FI_TRY(fi_push(&list->revisits, stable_path->count));
    const fi_structure *structure = stable_path->root;
    for (size_t i = 0; i < stable_path->count; i++) {
        if (i > 0) structure = fi_element_target(stable_path->elements[i - 1]);
        FI_TRY(fi_push(&list->revisits, fi_structure_position(structure, stable_path->elements[i]) - 1));
    }
    return FICUS_OK;
}

void fi_display_list_revisit(fi_display_list *list, const fi_stable_path *stable_path) {
    if (stable_path->root != list->root || stable_path->count == 0 || !list->top || list->lost) return;
    if (fi_stable_path_path(stable_path, NULL)) list->lost = note_revisit(list, stable_path) != FICUS_OK;
}

ficus_status fi_source_join(fi_display_list *list, fi_structure *structure, fi_instance *instance) {
    fi_source *source = fi_map_get(&list->sources, FI_KEY(structure));
    if (!source) {
        FI_TRY(fi_map_reserve(&list->sources, list->sources.count + 1));
        source = calloc(1, sizeof *source);
        if (!source) return fi_out_of_memory();
        source->structure = structure;
        fi_structure_retain(structure);
        fi_map_put(&list->sources, FI_KEY(structure), source);
    }
    assert(!instance->source);
    instance->source = source;
    instance->next = source->instances;
    if (instance->next) instance->next->previous = instance;
    source->instances = instance;
    return FICUS_OK;
}

static void drop_if_unused(fi_display_list *list, fi_source *source) {
    if (source->instances || source->edited) return;
    fi_map_remove(&list->sources, FI_KEY(source->structure));
    fi_structure_release(source->structure);
    free(source->splices.items);
    free(source);
}

void fi_source_leave(fi_display_list *list, fi_instance *instance) {
    *(instance->previous ? &instance->previous->next : &instance->source->instances) = instance->next;
    if (instance->next) instance->next->previous = instance->previous;
    drop_if_unused(list, instance->source);
}

void fi_sources_settle(fi_display_list *list) {
    while (list->edited) {
        fi_source *source = list->edited;
        list->edited = source->next_edited;
        source->edited = false;
        source->splices.count = 0;
        drop_if_unused(list, source);
    }
}
