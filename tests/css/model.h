// A store made of plain lists, which does each operation the slow and obvious way.
#ifndef FICUS_TESTS_CSS_MODEL_H
#define FICUS_TESTS_CSS_MODEL_H

#include "tests/css/support.h"

enum { MODEL_STRUCTURES = 8, MODEL_ELEMENTS = 64 };

typedef struct model_element {
    ficus_element_type type; // a label, an execute, a polymarker or a line width
    int value;
    int serial; // tells it from equal elements
} model_element;

typedef struct model_structure {
    bool exists;
    int count, pointer, replacing;
    ficus_edit_mode mode;
    model_element elements[MODEL_ELEMENTS + 1]; // from 1
} model_structure;

typedef struct model {
    model_structure structures[MODEL_STRUCTURES];
} model;

// These return what the store should. After a failure the model may be half changed.
ficus_status model_add(model *m, int id, model_element element);
ficus_status model_delete_between(model_structure *s, int first, int last);
ficus_status model_change_id(model *m, int from, int to, bool contents, bool references);
ficus_status model_transfer(model *from, model *to, int root, const ficus_archive_options *options, int *serial);

void model_insert(model *m, int id, model_element element);
void model_delete_range(model_structure *s, int first, int last);
void model_delete(model *m, int id);
void model_delete_network(model *m, int root, bool keep_shared);
void model_create_targets(model *m);
int model_find_label(const model_structure *s, int label, int after);
bool model_has_cycle(const model *m);

// Of the structures that exist, a bit for each that `root` reaches, itself included.
unsigned model_network(const model *m, int root);

// Where random choices come from: the bytes while they last or, if there are none, the seed.
typedef struct chooser {
    ficus_bytes bytes;
    uint64_t seed;
} chooser;

size_t choose(chooser *source, size_t limit);

// Does random operations to a store and a model, and fails at the first difference. It works in the current folder, and
// stops early when the bytes run out. Returns how many undos, redos, roll-backs and loads changed something.
typedef struct model_tally {
    size_t undos, redos, rollbacks, loads;
} model_tally;

model_tally compare_with_model(chooser *source, size_t operations);

#endif
