// Random operations, done to a store and to the model side by side.
#include "tests/css/model.h"

#include "css/observer.h"

#include <stdio.h>

enum { MOST_STEPS = 12, MOST_NESTING = 3, LABELS = 4 };

// The model on either side of a transaction.
typedef struct model_step {
    model before, after;
    size_t unrecorded; // how many operations had been done outside transactions by then
} model_step;

typedef struct run {
    fi_observer observer;
    size_t observed_counts[MODEL_STRUCTURES]; // from change notices alone
    chooser *source;
    ficus_store *store;
    model now, archive, open[MOST_NESTING];
    model_step steps[MOST_STEPS + 1];
    size_t nesting, step_count, done, unrecorded;
    bool has_archive;
    int serial;
    model_tally tally;
} run;

size_t choose(chooser *source, size_t limit) {
    if (!source->bytes.items) return random_below(&source->seed, limit);
    if (!source->bytes.count) return 0;
    source->bytes.count--;
    return *source->bytes.items++ % limit;
}

static int pick(run *r, int limit) {
    return (int)choose(r->source, (size_t)limit);
}

static ficus_id id_of(int id) {
    static const char *const names[] = {"0", "b", "c", "d"};
    return id < 4 ? ficus_numbered(id) : ID(names[id - 4]);
}

static void spliced(fi_observer *observer, fi_structure *structure, size_t position, size_t removed, size_t inserted) {
    int id = 0;
    while (ficus_id_compare(id_of(id), fi_structure_id(structure)) != 0) id++;
    size_t *count = &((run *)observer)->observed_counts[id];
    assert_true(position + removed <= *count);
    *count += inserted - removed;
    assert_int_equal(*count, fi_structure_count(structure));
    fi_structure_summary(structure); // observers may ask at any moment
}

static ficus_element public_form(model_element element, ficus_point *room) {
    *room = (ficus_point){element.value, 0, 0};
    if (element.type == FICUS_ELEMENT_POLYMARKER) return (ficus_element){element.type, .value.points = {room, 1}};
    if (element.type == FICUS_ELEMENT_LINE_WIDTH) return (ficus_element){element.type, .value.number = element.value};
    return (ficus_element){element.type, .value.id = id_of(element.value)};
}

static const fi_summary *summarize(const model *m, int id, fi_summary *known) {
    fi_summary *sum = &known[id];
    if (sum->depth) return sum;
    sum->depth = 1;
    for (int i = 1; i <= m->structures[id].count; i++) {
        model_element element = m->structures[id].elements[i];
        sum->primitives += element.type == FICUS_ELEMENT_POLYMARKER;
        if (element.type != FICUS_ELEMENT_EXECUTE) continue;
        const fi_summary *below = summarize(m, element.value, known);
        sum->primitives += below->primitives;
        sum->executes += below->executes + 1;
        if (below->depth >= sum->depth) sum->depth = below->depth + 1;
    }
    return sum;
}

static void compare_structure(run *r, int id, ficus_structure s, fi_summary *summaries) {
    const model_structure *want = &r->now.structures[id];
    ficus_structure_info info = info_of(s);
    assert_int_equal(info.count, want->count);
    assert_int_equal(info.pointer, want->pointer);
    assert_int_equal(info.edit_mode, want->mode);
    for (int i = 1; i <= want->count; i++) {
        ficus_point room;
        ficus_element got, expected = public_form(want->elements[i], &room);
        assert_ok(ficus_structure_element(s, (size_t)i, &got));
        assert_true(same_element(&got, &expected));
    }
    ficus_counts counts;
    assert_ok(ficus_store_counts(r->store, id_of(id), &counts));
    const fi_summary *sum = summarize(&r->now, id, summaries);
    assert_int_equal(counts.primitives, sum->primitives);
    assert_int_equal(counts.instances, sum->executes);
    assert_int_equal(counts.depth, sum->depth);
    assert_int_equal(counts.structures, __builtin_popcount(model_network(&r->now, id)));
}

static void compare(run *r) {
    fi_summary summaries[MODEL_STRUCTURES] = {0};
    for (int id = 0; id < MODEL_STRUCTURES; id++) {
        ficus_structure s;
        assert_int_equal(ficus_store_find(r->store, id_of(id), &s), r->now.structures[id].exists);
        assert_int_equal(r->observed_counts[id], r->now.structures[id].count);
        if (r->now.structures[id].exists) compare_structure(r, id, s, summaries);
    }
    ficus_history history = history_of(r->store);
    assert_int_equal(history.undo_steps, r->done);
    assert_int_equal(history.redo_steps, r->step_count - r->done);
}

// Each operation gives the store's status and the model's.
typedef struct outcome {
    ficus_status got, want;
} outcome;

// An element swapped off the record is swapped in every state of the history too.
static void substitute(model *m, int serial, model_element element) {
    for (int id = 0; id < MODEL_STRUCTURES; id++)
        for (int i = 1; i <= m->structures[id].count; i++)
            if (m->structures[id].elements[i].serial == serial) m->structures[id].elements[i] = element;
}

static outcome add(run *r, int id, ficus_structure s) {
    static const ficus_element_type types[] = {FICUS_ELEMENT_LABEL, FICUS_ELEMENT_EXECUTE, FICUS_ELEMENT_POLYMARKER,
                                               FICUS_ELEMENT_LINE_WIDTH};
    const model_structure *m = &r->now.structures[id];
    if (m->count == MODEL_ELEMENTS) return (outcome){0};
    int type = pick(r, 4), replaced = m->replacing ? m->replacing : m->mode == FICUS_EDIT_REPLACE ? m->pointer : 0;
    int serial = ++r->serial;
    model_element element = {types[type],
                             type == 0   ? pick(r, LABELS)
                             : type == 1 ? pick(r, MODEL_STRUCTURES)
                                         : serial,
                             serial};
    model_element old = m->elements[replaced];
    ficus_point room;
    ficus_element given = public_form(element, &room);
    outcome result = {ficus_structure_add(s, &given), model_add(&r->now, id, element)};
    for (size_t i = 0; replaced && !r->nesting && result.want == FICUS_OK && i < r->step_count; i++) {
        substitute(&r->steps[i].before, old.serial, element);
        substitute(&r->steps[i].after, old.serial, element);
    }
    return result;
}

static outcome copy(run *r, int id, ficus_structure s) {
    int from = pick(r, MODEL_STRUCTURES);
    model_structure source = r->now.structures[from];
    ficus_structure original;
    if (!ficus_store_find(r->store, id_of(from), &original) ||
        source.count + r->now.structures[id].count > MODEL_ELEMENTS)
        return (outcome){0};
    for (int i = 1; i <= source.count; i++)
        model_insert(&r->now, id, (model_element){source.elements[i].type, source.elements[i].value, ++r->serial});
    return (outcome){ficus_structure_copy_from(s, original), model_has_cycle(&r->now) ? FICUS_ERROR_CYCLE : FICUS_OK};
}

static ficus_status point_at(model_structure *m, int position) {
    m->pointer = position < 0 ? 0 : position > m->count ? m->count : position;
    m->replacing = 0;
    return FICUS_OK;
}

static outcome move_cursor(run *r, model_structure *m, ficus_structure s) {
    int position = pick(r, m->count + 3) - 1, label = pick(r, LABELS), found;
    switch (pick(r, 6)) {
    case 0: return (outcome){ficus_structure_seek(s, position), point_at(m, position)};
    case 1: return (outcome){ficus_structure_offset(s, label - 2), point_at(m, m->pointer + label - 2)};
    case 2:
        found = model_find_label(m, label, m->pointer);
        return (outcome){ficus_structure_seek_label(s, id_of(label)),
                         found ? point_at(m, found) : FICUS_ERROR_NOT_FOUND};
    case 3:
        m->mode = label ? FICUS_EDIT_INSERT : FICUS_EDIT_REPLACE;
        return (outcome){ficus_structure_set_edit_mode(s, m->mode), point_at(m, m->pointer)};
    case 4:
        m->replacing = position;
        return (outcome){ficus_structure_replace(s, (size_t)position),
                         position >= 1 && position <= m->count ? FICUS_OK : FICUS_ERROR_NOT_FOUND};
    default:
        found = model_find_label(m, label, 0);
        m->replacing = found + 1;
        return (outcome){ficus_structure_replace_after(s, id_of(label)),
                         found && found < m->count ? FICUS_OK : FICUS_ERROR_NOT_FOUND};
    }
}

static outcome delete_elements(run *r, model_structure *m, ficus_structure s) {
    int way = pick(r, 16), a = pick(r, m->count + 4) - 1, b = a + pick(r, 7) - 3;
    if (way < 7) {
        model_delete_range(m, m->pointer, m->pointer);
        return (outcome){ficus_structure_delete_element(s)};
    }
    if (way < 11) {
        int low = a < b ? a : b;
        model_delete_range(m, low < m->count ? low : m->count, a < b ? b : a);
        return (outcome){ficus_structure_delete_range(s, a, b)};
    }
    if (way < 15)
        return (outcome){ficus_structure_delete_between(s, id_of(a & 3), id_of(b & 3)),
                         model_delete_between(m, a & 3, b & 3)};
    model_delete_range(m, 0, m->count);
    return (outcome){ficus_structure_clear(s)};
}

static outcome restructure(run *r, int id) {
    int way = pick(r, 8), other = pick(r, MODEL_STRUCTURES);
    if (way < 2)
        return (outcome){ficus_store_rename(r->store, id_of(id), id_of(other)),
                         model_change_id(&r->now, id, other, true, false)};
    if (way < 4)
        return (outcome){ficus_store_retarget(r->store, id_of(id), id_of(other)),
                         model_change_id(&r->now, id, other, false, true)};
    if (way < 6)
        return (outcome){ficus_store_rename_and_retarget(r->store, id_of(id), id_of(other)),
                         model_change_id(&r->now, id, other, true, true)};
    if (other >= 4) {
        model_delete(&r->now, id);
        return (outcome){ficus_store_delete(r->store, id_of(id))};
    }
    model_delete_network(&r->now, id, other != 0);
    return (outcome){ficus_store_delete_network(r->store, id_of(id), other != 0)};
}

static outcome use_archive(run *r, int root) {
    ficus_id id = id_of(root);
    ficus_archive_options options = {{&id, choose(r->source, 2)}};
    options.alone = pick(r, 2);
    options.conflict = pick(r, 3);
    options.merge = pick(r, 2);
    if (!r->has_archive || pick(r, 4) == 0) {
        model saved = options.merge ? r->archive : (model){0};
        outcome result = {ficus_store_save(r->store, "model.ficus", &options),
                          model_transfer(&r->now, &saved, root, &options, &r->serial)};
        if (result.want == FICUS_OK) r->archive = saved, r->has_archive = true;
        return result;
    }
    outcome result = {ficus_store_load(r->store, "model.ficus", &options),
                      model_transfer(&r->archive, &r->now, root, &options, &r->serial)};
    model_create_targets(&r->now);
    if (result.want == FICUS_OK && model_has_cycle(&r->now)) result.want = FICUS_ERROR_CYCLE;
    r->tally.loads += result.want == FICUS_OK;
    return result;
}

static outcome random_edit(run *r) {
    int id = pick(r, MODEL_STRUCTURES), way = pick(r, 200);
    model_structure *m = &r->now.structures[id];
    ficus_structure s;
    if (!ficus_store_find(r->store, id_of(id), &s)) {
        m->exists = true;
        return (outcome){ficus_store_structure(r->store, id_of(id), NULL)};
    }
    if (way < 110) return add(r, id, s);
    if (way < 165) return move_cursor(r, m, s);
    if (way < 185) return delete_elements(r, m, s);
    if (way < 190) return copy(r, id, s);
    return way < 198 || !HAVE_ARCHIVES ? restructure(r, id) : use_archive(r, id);
}

static void edit(run *r) {
    model before = r->now;
    outcome result = random_edit(r);
    assert_int_equal(result.got, result.want);
    if (result.want != FICUS_OK) r->now = before;
    if (r->nesting) return;
    // The store may give up its history here. If it does not, undoing must still be right.
    r->unrecorded++;
    ficus_history history = history_of(r->store);
    if (history.undo_steps + history.redo_steps == 0) r->step_count = r->done = 0;
}

static bool same_contents(const model_structure *a, const model_structure *b) {
    return a->exists == b->exists && a->count == b->count &&
           memcmp(a->elements + 1, b->elements + 1, (size_t)a->count * sizeof *a->elements) == 0;
}

static void end_transaction(run *r, bool keep) {
    assert_ok(keep ? ficus_store_commit(r->store) : ficus_store_rollback(r->store));
    const model *before = &r->open[--r->nesting];
    bool changed = false;
    for (int id = 0; id < MODEL_STRUCTURES; id++)
        changed |= !same_contents(&before->structures[id], &r->now.structures[id]);
    r->tally.rollbacks += changed && !keep;
    if (!keep) r->now = *before;
    if (!keep || r->nesting) return;
    if (!changed && history_of(r->store).undo_steps == r->done) { // it may have only moved pointers
        r->unrecorded++;
        return;
    }
    r->steps[r->done++] = (model_step){*before, r->now, r->unrecorded};
    r->step_count = r->done;
    if (r->done <= MOST_STEPS) return;
    assert_ok(ficus_store_set_history_limit(r->store, MOST_STEPS / 2));
    assert_ok(ficus_store_set_history_limit(r->store, 100));
    memmove(r->steps, r->steps + r->done - MOST_STEPS / 2, MOST_STEPS / 2 * sizeof *r->steps);
    r->step_count = r->done = MOST_STEPS / 2;
}

static void travel(run *r, bool forward) {
    bool done;
    assert_ok(forward ? ficus_store_redo(r->store, &done) : ficus_store_undo(r->store, &done));
    assert_int_equal(done, forward ? r->done < r->step_count : r->done > 0);
    if (!done) return;
    ++*(forward ? &r->tally.redos : &r->tally.undos);
    const model_step *step = &r->steps[forward ? r->done++ : --r->done];
    const model *goal = forward ? &step->after : &step->before;
    for (int id = 0; id < MODEL_STRUCTURES; id++) {
        model_structure *m = &r->now.structures[id];
        bool is_exact = step->unrecorded == r->unrecorded; // or else pointers have moved that it may or may not restore
        if (is_exact || !same_contents(&step->before.structures[id], &step->after.structures[id]))
            *m = goal->structures[id];
        ficus_structure s;
        if (!ficus_store_find(r->store, id_of(id), &s)) continue;
        ficus_structure_info info = info_of(s);
        assert_true(info.pointer <= info.count);
        if (!is_exact) m->mode = info.edit_mode;
        point_at(m, is_exact ? m->pointer : (int)info.pointer);
        assert_ok(ficus_structure_offset(s, 0));
    }
}

static void operate(run *r) {
    int way = pick(r, 100);
    if (r->nesting < MOST_NESTING && way < (r->nesting ? 4 : 55)) {
        assert_ok(ficus_store_begin(r->store));
        r->open[r->nesting++] = r->now;
    } else if (r->nesting && way < 22) {
        end_transaction(r, way > 7);
    } else if (!r->nesting && way < 88) {
        travel(r, way >= 76);
    } else {
        edit(r);
    }
}

model_tally compare_with_model(chooser *source, size_t operations) {
    run *r = calloc(1, sizeof *r);
    assert_non_null(r);
    r->observer.spliced = spliced;
    r->source = source;
    r->store = new_store();
    fi_store_observe(r->store, &r->observer);
    remove("model.ficus");
    for (size_t i = 0; i < operations && (!source->bytes.items || source->bytes.count); i++) {
        operate(r);
        compare(r);
    }
    fi_store_unobserve(r->store, &r->observer);
    ficus_store_release(r->store);
    model_tally tally = r->tally;
    free(r);
    return tally;
}
