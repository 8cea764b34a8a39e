#include "tests/css/model.h"

static bool calls(const model_element *element, int id) {
    return element->type == FICUS_ELEMENT_EXECUTE && element->value == id;
}

static unsigned targets(const model_structure *s) {
    unsigned bits = 0;
    for (int i = 1; i <= s->count; i++)
        if (s->elements[i].type == FICUS_ELEMENT_EXECUTE) bits |= 1u << s->elements[i].value;
    return bits;
}

static unsigned closure(const model *m, unsigned bits) {
    for (unsigned before = 0; before != bits;) {
        before = bits;
        for (int id = 0; id < MODEL_STRUCTURES; id++)
            if (before >> id & 1) bits |= targets(&m->structures[id]);
    }
    return bits;
}

unsigned model_network(const model *m, int root) {
    unsigned bits = closure(m, 1u << root);
    for (int id = 0; id < MODEL_STRUCTURES; id++)
        if (!m->structures[id].exists) bits &= ~(1u << id);
    return bits;
}

bool model_has_cycle(const model *m) {
    for (int id = 0; id < MODEL_STRUCTURES; id++)
        if (closure(m, targets(&m->structures[id])) >> id & 1) return true;
    return false;
}

void model_create_targets(model *m) {
    unsigned called = 0;
    for (int id = 0; id < MODEL_STRUCTURES; id++) called |= targets(&m->structures[id]);
    for (int id = 0; id < MODEL_STRUCTURES; id++) m->structures[id].exists |= called >> id & 1;
}

static void remove_at(model_structure *s, int position) {
    for (int i = position; i < s->count; i++) s->elements[i] = s->elements[i + 1];
    s->count--;
    if (s->pointer >= position) s->pointer--;
    if (s->replacing >= position) s->replacing = s->replacing == position ? 0 : s->replacing - 1;
}

void model_insert(model *m, int id, model_element element) {
    model_structure *s = &m->structures[id];
    for (int i = s->count++; i > s->pointer; i--) s->elements[i + 1] = s->elements[i];
    if (s->replacing > s->pointer) s->replacing++;
    s->elements[++s->pointer] = element;
}

ficus_status model_add(model *m, int id, model_element element) {
    model_structure *s = &m->structures[id];
    if (s->replacing)
        s->elements[s->replacing] = element;
    else if (s->mode == FICUS_EDIT_REPLACE && s->pointer > 0)
        s->elements[s->pointer] = element;
    else
        model_insert(m, id, element);
    s->replacing = 0;
    model_create_targets(m);
    return model_has_cycle(m) ? FICUS_ERROR_CYCLE : FICUS_OK;
}

void model_delete_range(model_structure *s, int first, int last) {
    for (int i = s->count; i >= 1; i--) {
        if (i < first || i > last) continue;
        remove_at(s, i);
        s->pointer = i - 1;
    }
}

int model_find_label(const model_structure *s, int label, int after) {
    for (int i = after + 1; i <= s->count; i++)
        if (s->elements[i].type == FICUS_ELEMENT_LABEL && s->elements[i].value == label) return i;
    return 0;
}

ficus_status model_delete_between(model_structure *s, int first, int last) {
    int start = model_find_label(s, first, s->pointer), end = model_find_label(s, last, start);
    if (!start || !end) return FICUS_ERROR_NOT_FOUND;
    model_delete_range(s, start + 1, end - 1);
    if (end == start + 1) s->replacing = 0;
    s->pointer = start;
    return FICUS_OK;
}

void model_delete(model *m, int id) {
    m->structures[id] = (model_structure){0};
    for (int caller = 0; caller < MODEL_STRUCTURES; caller++) {
        model_structure *s = &m->structures[caller];
        for (int i = s->count; i >= 1; i--)
            if (calls(&s->elements[i], id)) remove_at(s, i);
    }
}

void model_delete_network(model *m, int root, bool keep_shared) {
    unsigned network = model_network(m, root), shared = 0;
    for (int id = 0; id < MODEL_STRUCTURES && keep_shared; id++)
        if (!(network >> id & 1)) shared |= targets(&m->structures[id]) & network & ~(1u << root);
    unsigned doomed = network & ~closure(m, shared);
    for (int id = 0; id < MODEL_STRUCTURES; id++)
        if (doomed >> id & 1) model_delete(m, id);
}

static void replace_contents(model_structure *to, const model_structure *from) {
    ficus_edit_mode mode = to->mode;
    *to = *from;
    to->mode = mode;
    to->pointer = to->count;
    to->replacing = 0;
}

ficus_status model_change_id(model *m, int from, int to, bool contents, bool references) {
    model_structure *old = &m->structures[from];
    if (!old->exists) return FICUS_ERROR_NOT_FOUND;
    if (from == to) return FICUS_OK;
    if (contents) {
        replace_contents(&m->structures[to], old);
        replace_contents(old, &(model_structure){0});
    }
    for (int id = 0; id < MODEL_STRUCTURES && references; id++)
        for (int i = 1; i <= m->structures[id].count; i++)
            if (calls(&m->structures[id].elements[i], from)) m->structures[id].elements[i].value = to;
    model_create_targets(m);
    if (!old->exists) *old = (model_structure){0};
    return model_has_cycle(m) ? FICUS_ERROR_CYCLE : FICUS_OK;
}

// Saves or loads.
ficus_status model_transfer(model *from, model *to, int root, const ficus_archive_options *options, int *serial) {
    if (options->ids.count && !from->structures[root].exists) return FICUS_ERROR_NOT_FOUND;
    unsigned chosen = !options->ids.count ? ~0u : options->alone ? 1u << root : model_network(from, root);
    for (int id = 0; id < MODEL_STRUCTURES; id++) {
        model_structure *s = &to->structures[id];
        if (!(chosen >> id & 1) || !from->structures[id].exists) continue;
        if (s->exists && options->conflict == FICUS_CONFLICT_ABANDON) return FICUS_ERROR_CONFLICT;
        if (s->exists && options->conflict == FICUS_CONFLICT_MAINTAIN) continue;
        replace_contents(s, &from->structures[id]);
        for (int i = 1; i <= s->count; i++) s->elements[i].serial = ++*serial;
    }
    return FICUS_OK;
}
