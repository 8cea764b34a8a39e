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
    FI_TRY(fi_reserve(&hooks->slots, hooks->slots.count + 1));
    fi_hook *hook = malloc(size);
    if (!hook) return fi_out_of_memory();
    memcpy(hook, entry, size);
    hook->id = ++hooks->last_id;
    hook->references = 1;
    hooks->slots.items[hooks->slots.count++] = (fi_hook_slot){hook->id, hook};
    hooks->count++;
    if (id) *id = hook->id;
    return FICUS_OK;
}

static size_t count_below(const fi_hooks *hooks, ficus_hook id) {
    size_t low = 0, high = hooks->slots.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (hooks->slots.items[middle].id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

fi_hook *fi_hooks_after(const fi_hooks *hooks, ficus_hook id) {
    for (size_t i = count_below(hooks, id + 1); i < hooks->slots.count; i++)
        if (hooks->slots.items[i].hook) return hooks->slots.items[i].hook;
    return NULL;
}

fi_hook *fi_hooks_find(const fi_hooks *hooks, ficus_hook id) {
    size_t index = count_below(hooks, id);
    return index < hooks->slots.count && hooks->slots.items[index].id == id ? hooks->slots.items[index].hook : NULL;
}

static void sweep(fi_hooks *hooks) {
    size_t kept = 0;
    for (size_t i = 0; i < hooks->slots.count; i++)
        if (hooks->slots.items[i].hook) hooks->slots.items[kept++] = hooks->slots.items[i];
    assert(kept == hooks->count);
    hooks->slots.count = kept;
}

void fi_hooks_remove(fi_hooks *hooks, ficus_hook id) {
    fi_hook *hook = fi_hooks_find(hooks, id);
    if (!hook) return;
    hooks->slots.items[count_below(hooks, id)].hook = NULL;
    hooks->count--;
    if (2 * hooks->count < hooks->slots.count) sweep(hooks);
    fi_hook_release(hook);
}

void fi_hooks_clear(fi_hooks *hooks) {
    while (hooks->slots.count > 0) {
        fi_hook *hook = hooks->slots.items[--hooks->slots.count].hook;
        if (!hook) continue;
        hooks->count--;
        fi_hook_release(hook);
    }
    free(hooks->slots.items);
    *hooks = (fi_hooks){.last_id = hooks->last_id};
}
