#include "workstation/gl/batches/sequence.h"

static void destroy_sequence(fi_attachment *attachment) {
    fi_sequence *sequence = (fi_sequence *)attachment;
    for (size_t i = 0; i < sequence->runs.count; i++) fi_batch_list_free(&sequence->runs.items[i].list);
    free(sequence->runs.items);
    free(sequence);
}

static ficus_status add_runs(fi_sequence *sequence, fi_gl_device *device, const fi_tables *tables, fi_items items,
                             size_t first, size_t end) {
    while (first < end) {
        fi_items run = {items.items + first, 1};
        const fi_layer *layer = run.items[0]->cell->layer;
        bool hlhsr = run.items[0]->look->hlhsr;
        while (first + run.count < end && run.count < FI_CELL_SIZE && run.items[run.count]->cell->layer == layer &&
               run.items[run.count]->look->hlhsr == hlhsr)
            run.count++;
        FI_TRY(fi_push(&sequence->runs, (fi_run){.layer = layer->index}));
        FI_TRY(fi_batch_list_build(&sequence->runs.items[sequence->runs.count - 1].list, device, tables, run, !hlhsr));
        first += run.count;
    }
    return FICUS_OK;
}

static ficus_status build(fi_sequence *sequence, fi_display_list *list, size_t no_depth_test_count,
                          fi_gl_device *device, const fi_tables *tables) {
    fi_items items;
    FI_TRY(fi_display_list_in_order(list, &items));
    size_t first = 0, end = items.count; // These close in on the items that have the depth test.
    while (end > 0 && !items.items[end - 1]->look->hlhsr) end--;
    while (first < end && !items.items[first]->look->hlhsr) first++;
    sequence->has_cells = first < end && first + (items.count - end) == no_depth_test_count;
    FI_TRY(add_runs(sequence, device, tables, items, 0, sequence->has_cells ? first : end));
    sequence->middle = sequence->runs.count;
    return add_runs(sequence, device, tables, items, end, items.count);
}

ficus_status fi_sequence_of(const fi_shown_posting *posting, fi_gl_device *device, const fi_tables *tables,
                            const fi_sequence **sequence) {
    uint64_t version = 1;
    size_t no_depth_test_count = 0;
    for (size_t i = 0; i < posting->layer_count; i++) {
        version = fi_mix(version, posting->layers[i].layer->version);
        no_depth_test_count += posting->layers[i].layer->no_depth_test_count;
    }
    fi_attachment **slot = fi_display_list_attachment(posting->list);
    if (*slot && ((fi_sequence *)*slot)->version != version) {
        destroy_sequence(*slot);
        *slot = NULL;
    }
    if (!*slot && no_depth_test_count > 0) {
        fi_sequence *built = malloc(sizeof *built);
        if (!built) return fi_out_of_memory();
        *built = (fi_sequence){{destroy_sequence}, version};
        ficus_status status = build(built, posting->list, no_depth_test_count, device, tables);
        if (status != FICUS_OK) {
            destroy_sequence(&built->attachment);
            return status;
        }
        *slot = &built->attachment;
    }
    *sequence = (const fi_sequence *)*slot;
    return FICUS_OK;
}
