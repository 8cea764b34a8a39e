// A list of callbacks that the callbacks themselves may add to and remove from. A zeroed list is empty.
#ifndef FICUS_INPUT_HOOKS_H
#define FICUS_INPUT_HOOKS_H

#include "base/array.h"

#include <ficus/loop.h>

// The first member of each entry.
typedef struct fi_hook {
    ficus_hook id;
    size_t references;
    void *data;
    void (*release)(void *data);
} fi_hook;

typedef struct fi_hook_slot {
    ficus_hook id;
    fi_hook *hook; // Null once it has been removed.
} fi_hook_slot;

typedef struct fi_hooks {
    FI_ARRAY(fi_hook_slot) slots; // Sorted by id. Empty slots are swept out when they are the majority.
    size_t count;                 // Of the hooks.
    ficus_hook last_id;
} fi_hooks;

// Adds a copy of the `size` bytes of an entry. `id` may be null.
ficus_status fi_hooks_add(fi_hooks *hooks, const fi_hook *entry, size_t size, ficus_hook *id);
void fi_hooks_remove(fi_hooks *hooks, ficus_hook id);
void fi_hooks_clear(fi_hooks *hooks);

// The entry with this id, or the first with a higher one; null when there is none.
fi_hook *fi_hooks_find(const fi_hooks *hooks, ficus_hook id);
fi_hook *fi_hooks_after(const fi_hooks *hooks, ficus_hook id);

// An entry is retained while it is called, so that its data outlives the call even if it is removed.
void fi_hook_retain(fi_hook *hook);
void fi_hook_release(fi_hook *hook);

#endif
