// Edits to the network: deleting, renaming and retargeting structures.
#include "css/edit.h"
#include "css/journal.h"
#include "css/network.h"

static ficus_status empty(fi_structure *structure) {
    return fi_remove(structure, 0, fi_structure_count(structure));
}

static ficus_status delete_structure(fi_structure *structure) {
    FI_TRY(empty(structure));
    while (structure->links[FI_UP]) {
        const fi_link *link = structure->links[FI_UP];
        FI_TRY(fi_remove(link->end[FI_UP], fi_structure_position(link->end[FI_UP], link->calls) - 1, 1));
    }
    return fi_change_make(&(fi_change){FI_CHANGE_LIFE, .alters_calls = true, .structure = structure});
}

static ficus_status delete_all(ficus_store *store, const fi_structures *doomed) {
    fi_operation operation;
    FI_TRY(fi_operation_begin(store, &operation));
    ficus_status status = FICUS_OK;
    // Emptying them all first takes out the calls among them in a few large changes.
    for (size_t i = 0; i < doomed->count && status == FICUS_OK; i++) status = empty(doomed->items[i]);
    for (size_t i = 0; i < doomed->count && status == FICUS_OK; i++) status = delete_structure(doomed->items[i]);
    return fi_operation_end(store, operation, status);
}

ficus_status ficus_store_delete(ficus_store *store, ficus_id id) {
    fi_structure *structure;
    FI_TRY(fi_structure_require(store, id, &structure));
    return delete_all(store, &(fi_structures){&structure, 1});
}

ficus_status ficus_store_clear(ficus_store *store) {
    FI_REQUIRE(store);
    fi_structures all = {0};
    ficus_status status = fi_store_structures(store, &all);
    if (status == FICUS_OK) status = delete_all(store, &all);
    free(all.items);
    return status;
}

static bool is_called_from_outside(const fi_structure *structure) {
    const fi_link *link = structure->links[FI_UP];
    while (link && fi_is_marked(link->end[FI_UP])) link = link->next[FI_UP];
    return link != NULL;
}

// Takes out of a gathered network the descendants that something outside it calls, and all that those reach.
static ficus_status spare_shared(ficus_store *store, fi_structures *network) {
    fi_structures shared = {0};
    ficus_status status = FICUS_OK;
    for (size_t i = 1; i < network->count && status == FICUS_OK; i++)
        if (is_called_from_outside(network->items[i])) status = fi_push(&shared, network->items[i]);
    if (status == FICUS_OK) status = fi_network_gather(store, &shared, FI_DOWN);
    free(shared.items);

    size_t kept = 0;
    for (size_t i = 0; i < network->count; i++)
        if (!fi_is_marked(network->items[i])) network->items[kept++] = network->items[i];
    network->count = kept;
    return status;
}

ficus_status ficus_store_delete_network(ficus_store *store, ficus_id root, bool keep_shared) {
    fi_structure *structure;
    FI_TRY(fi_structure_require(store, root, &structure));
    fi_structures network = {0};
    ficus_status status = fi_network_of(structure, FI_DOWN, &network);
    if (status == FICUS_OK && keep_shared) status = spare_shared(store, &network);
    if (status == FICUS_OK) status = delete_all(store, &network);
    free(network.items);
    return status;
}

static ficus_status put_pointer(fi_structure *structure, size_t pointer) {
    return fi_change_make(&(fi_change){FI_CHANGE_CURSOR, .structure = structure,
                                       .cursor = {.pointer = pointer, .mode = structure->cursor.mode}});
}

static ficus_status move_contents(fi_structure *from, fi_structure *to) {
    FI_TRY(empty(to));
    for (const fi_link *link = from->links[FI_DOWN]; link; link = link->next[FI_DOWN])
        FI_TRY(fi_check_call(to, link->end[FI_DOWN]));
    FI_TRY(put_pointer(from, 0));
    FI_TRY(fi_change_make(&(fi_change){FI_CHANGE_CONTENTS, .alters_calls = true, .structure = from, .other = to}));
    return put_pointer(to, fi_structure_count(to));
}

static ficus_status move_references(fi_structure *from, fi_structure *to) {
    while (from->links[FI_UP]) {
        fi_structure *caller = from->links[FI_UP]->end[FI_UP];
        fi_change change = {FI_CHANGE_LINK, .alters_calls = true, .structure = caller,
                            .call.execute = from->links[FI_UP]->calls};
        FI_TRY(fi_link_obtain(caller, to, &change.call.link));
        FI_TRY(fi_change_make(&change));
    }
    // Revisions only grow, and this change takes one, so no other has its number.
    return fi_change_make(&(fi_change){FI_CHANGE_RETARGETED, .alters_calls = true, .structure = from, .other = to,
                                       .retargeted.number = from->store->revision + 1});
}

static bool is_in_use(const fi_structure *structure) {
    return structure->links[FI_UP] || fi_structure_is_posted(structure);
}

static ficus_status move(fi_structure *from, ficus_id id, bool contents, bool references) {
    fi_structure *to;
    FI_TRY(fi_structure_obtain(from->store, id, &to));
    if (contents) FI_TRY(move_contents(from, to));
    if (references) FI_TRY(move_references(from, to));
    return contents && (references || !is_in_use(from)) ? delete_structure(from) : FICUS_OK;
}

static ficus_status change_id(ficus_store *store, ficus_id from, ficus_id to, bool contents, bool references) {
    fi_structure *structure;
    fi_operation operation;
    FI_TRY(fi_structure_require(store, from, &structure));
    if (ficus_id_compare(from, to) == 0 || (!contents && !is_in_use(structure))) return FICUS_OK;
    FI_TRY(fi_operation_begin(store, &operation));
    return fi_operation_end(store, operation, move(structure, to, contents, references));
}

ficus_status ficus_store_rename(ficus_store *store, ficus_id from, ficus_id to) {
    return change_id(store, from, to, true, false);
}

ficus_status ficus_store_retarget(ficus_store *store, ficus_id from, ficus_id to) {
    return change_id(store, from, to, false, true);
}

ficus_status ficus_store_rename_and_retarget(ficus_store *store, ficus_id from, ficus_id to) {
    return change_id(store, from, to, true, true);
}
