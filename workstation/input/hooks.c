#include "workstation/input/hooks.h"

#include <assert.h>
#include <string.h>

void fi_hook_retain(fi_hook *hook) {
    hook->references++;
}

void fi_hook_release(fi_hook *hook) {
    assert(hook->references > 0);
    if (--hook->references > 0) return;
    if (hook->release) hook->release(hook->data);
    free(hook);
}

ficus_status fi_hooks_add(fi_hooks *hooks, const fi_hook *entry, size_t size, ficus_hook *id) {
    FI_TRY(fi_reserve(&hooks->list, hooks->list.count + 1));
    fi_hook *hook = malloc(size);
    if (!hook) return fi_out_of_memory();
    memcpy(hook, entry, size);
    hook->id = ++hooks->last_id;
    hook->references = 1;
    hooks->list.items[hooks->list.count++] = hook;
    if (id) *id = hook->id;
    return FICUS_OK;
}

static size_t count_below(const fi_hooks *hooks, ficus_hook id) {
    size_t low = 0, high = hooks->list.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (hooks->list.items[middle]->id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

fi_hook *fi_hooks_after(const fi_hooks *hooks, ficus_hook id) {
    size_t index = count_below(hooks, id + 1);
    return index < hooks->list.count ? hooks->list.items[index] : NULL;
}

fi_hook *fi_hooks_find(const fi_hooks *hooks, ficus_hook id) {
    fi_hook *hook = fi_hooks_after(hooks, id - 1);
    return hook && hook->id == id ? hook : NULL;
}

void fi_hooks_remove(fi_hooks *hooks, ficus_hook id) {
    fi_hook *hook = fi_hooks_find(hooks, id);
    if (!hook) return;
    size_t index = count_below(hooks, id);
    hooks->list.count--;
    memmove(hooks->list.items + index, hooks->list.items + index + 1, (hooks->list.count - index) * sizeof(fi_hook *));
    fi_hook_release(hook);
}

void fi_hooks_clear(fi_hooks *hooks) {
    while (hooks->list.count > 0) fi_hook_release(hooks->list.items[--hooks->list.count]);
    free(hooks->list.items);
    *hooks = (fi_hooks){.last_id = hooks->last_id};
}
