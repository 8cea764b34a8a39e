// Traversal order: visiting items in it, comparing them by it, and the ranks by which coplanar items stack.
#include "workstation/display/list.h"

#include <assert.h>

typedef struct place {
    const fi_instance *instance;
    size_t entry;
} place;

typedef FI_ARRAY(place) place_stack;

static ficus_status visit_from(place_stack *stack, fi_item_visitor *visit, void *context) {
    while (stack->count) {
        place *top = &stack->items[stack->count - 1];
        if (top->entry == top->instance->entry_count) {
            for (fi_cap *cap = top->instance->caps; cap; cap = cap->next)
                if (cap->item.cell) FI_TRY(visit(context, &cap->item));
            stack->count--;
            continue;
        }
        const fi_entry *entry = &top->instance->entries[top->entry++];
        if (fi_entry_is_call(entry))
            FI_TRY(fi_push(stack, (place){entry->child}));
        else if (entry->item->cell)
            FI_TRY(visit(context, entry->item));
    }
    return FICUS_OK;
}

ficus_status fi_visit_items(const fi_instance *top, fi_item_visitor *visit, void *context) {
    place_stack stack = {0};
    ficus_status status = top ? fi_push(&stack, (place){top}) : FICUS_OK;
    if (status == FICUS_OK) status = visit_from(&stack, visit, context);
    free(stack.items);
    return status;
}

static ficus_status append(void *context, fi_item *item) {
    fi_display_list *list = context;
    return fi_push(&list->in_order, item);
}

ficus_status fi_display_list_in_order(fi_display_list *list, fi_items *items) {
    bool stale = !list->top;
    for (size_t i = 0; i < list->layers.count; i++)
        stale |= list->layers.items[i]->layer.version > list->in_order_version;
    if (stale || !list->layers.count) {
        list->in_order.count = 0;
        FI_TRY(fi_visit_items(list->top, append, list));
        list->in_order_version = list->version;
    }
    *items = (fi_items){list->in_order.items, list->in_order.count};
    return FICUS_OK;
}

const fi_element *fi_item_primitive(const fi_item *item) {
    return item->look->flags & FI_CAP ? ((const fi_cap *)item)->part : item->element;
}

int fi_compare_items(const fi_item *a, const fi_item *b) {
    const fi_instance *a_in = a->instance, *b_in = b->instance;
    const fi_element *a_at = fi_item_primitive(a), *b_at = fi_item_primitive(b);
    while (a_in != b_in) {
        if (a_in->depth >= b_in->depth) {
            a_at = a_in->call;
            a_in = a_in->parent;
        } else {
            b_at = b_in->call;
            b_in = b_in->parent;
        }
    }
    size_t first = fi_structure_position(a_in->source->structure, a_at),
           second = fi_structure_position(a_in->source->structure, b_at);
    return (first > second) - (first < second);
}

// Ranks are steps of a power of two, so that adding an item at the end seldom moves the others.
static void set_rank(fi_display_list *list, fi_item *item, size_t ordinal, size_t count) {
    size_t steps = 1;
    while (steps < count) steps *= 2;
    float rank = (float)(ordinal + 1) / (float)steps;
    if (rank == item->rank) return;
    item->rank = rank;
    fi_cells_touch(list, item);
}

static bool is_ranked(const fi_entry *entry) {
    return !fi_entry_is_call(entry) && entry->item->figure->kind != FI_FIGURE_MESH;
}

void fi_rank_instance(fi_display_list *list, fi_instance *instance) {
    size_t count = 0, ordinal = 0;
    for (size_t i = 0; i < instance->entry_count; i++) count += is_ranked(&instance->entries[i]);
    for (size_t i = 0; i < instance->entry_count; i++)
        if (is_ranked(&instance->entries[i])) set_rank(list, instance->entries[i].item, ordinal++, count);
}

static int compare_pointed(const void *a, const void *b) {
    return fi_compare_items(*(fi_item *const *)a, *(fi_item *const *)b);
}

void fi_rank_together(fi_display_list *list) {
    fi_item *items[FI_RANKED_TOGETHER];
    size_t count = 0;
    assert(list->ranked.count <= FI_COUNT(items));
    for (size_t i = 0; i < list->ranked.capacity; i++)
        if (list->ranked.slots[i].value) items[count++] = list->ranked.slots[i].value;
    qsort(items, count, sizeof *items, compare_pointed);
    for (size_t i = 0; i < count; i++) set_rank(list, items[i], i, count);
}
