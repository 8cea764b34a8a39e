// The instances that a workstation hides, highlights or isolates.
#ifndef FICUS_DISPLAY_MARKS_H
#define FICUS_DISPLAY_MARKS_H

#include "base/array.h"
#include "css/stable_path.h"

#include <ficus/workstation.h>

#define FI_MARK_KINDS (FICUS_MARK_PRESELECTED + 1)

typedef struct fi_marked {
    fi_stable_path *stable_path;
    unsigned marks[2]; // For each ficus_table_state, a bit for each ficus_mark.
    bool pending;
    struct fi_marked *next[FI_MARK_KINDS], *previous[FI_MARK_KINDS]; // In the list of each mark that is requested.
} fi_marked;

// The instances for which one mark is requested, so that work on that mark costs nothing for the others.
typedef struct fi_mark_list {
    fi_marked *first;
    size_t living; // How many of them existed at `revision` of the store.
    uint64_t revision;
} fi_mark_list;

typedef struct fi_marks {
    fi_map by_key;
    fi_mark_list lists[FI_MARK_KINDS];
    FI_ARRAY(fi_marked *) pending;
} fi_marks;

// The current marks of an instance.
static inline unsigned fi_marks_at(const fi_marks *marks, uint64_t key) {
    const fi_marked *marked = marks->by_key.count ? fi_map_get(&marks->by_key, key) : NULL;
    return marked ? marked->marks[FICUS_CURRENT] : 0;
}

// Whether an instance that still exists is isolated. Nothing may be pending.
bool fi_marks_isolating(const fi_marks *marks);

void fi_marks_commit(fi_marks *marks);
void fi_marks_free(fi_marks *marks);

#endif
