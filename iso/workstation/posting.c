// Posting. The native workstation holds the list, as it must follow deletions and changes of identifier.
#include "iso/convert.h"
#include "iso/workstation/workstation.h"

// The echoes of input devices are posted too, as auxiliary postings.
static Pint list_postings(const iso_workstation *ws, ficus_postings *postings) {
    *postings = (ficus_postings){0};
    ISO_TRY(fi_iso_output_error(ficus_workstation_postings(ws->native, postings)));
    ficus_posting *items = (ficus_posting *)postings->items;
    size_t kept = 0;
    for (size_t i = 0; i < postings->count; i++)
        if (!items[i].options.auxiliary) items[kept++] = items[i];
    postings->count = kept;
    return 0;
}

static Pint id_of(ficus_posting posting) {
    ficus_structure_info info = {0};
    ficus_structure_inquire(posting.root, &info);
    return iso_from_id(info.id);
}

bool fi_iso_has_postings(const iso_workstation *ws) {
    ficus_postings postings;
    if (list_postings(ws, &postings)) return true;
    ficus_free(postings.items);
    return postings.count > 0;
}

static Pint post(Pint ws_id, Pint id, Pfloat priority) {
    iso_workstation *ws;
    ficus_structure root;
    ISO_TRY(fi_iso_find_workstation(ws_id, &ws));
    if (!(priority >= 0 && priority <= 1)) return PE_BAD_DISP_PRI;
    ISO_TRY(fi_iso_error(ficus_store_structure(fi_iso.store, iso_id(id), &root)));
    ficus_post_options options = {.has_priority = true, .priority = priority};
    return fi_iso_changed(ws, ficus_workstation_post(ws->native, root, &options));
}

void ppost_struct(Pint ws_id, Pint struct_id, Pfloat pri) {
    iso_report(Pfn_post_struct, post(ws_id, struct_id, pri));
}

// Unposts one structure, or all of them if `id` is null.
static Pint unpost(Pint ws_id, const Pint *id) {
    iso_workstation *ws;
    ficus_postings postings;
    ISO_TRY(fi_iso_find_workstation(ws_id, &ws));
    ISO_TRY(list_postings(ws, &postings));
    ficus_status status = FICUS_OK;
    bool has_changed = false;
    for (size_t i = 0; i < postings.count && !status; i++) {
        if (id && id_of(postings.items[i]) != *id) continue;
        status = ficus_workstation_unpost(ws->native, postings.items[i].root);
        has_changed = true;
    }
    ficus_free(postings.items);
    return has_changed ? fi_iso_changed(ws, status) : 0;
}

void punpost_struct(Pint ws_id, Pint struct_id) {
    iso_report(Pfn_unpost_struct, unpost(ws_id, &struct_id));
}

void punpost_all_structs(Pint ws_id) {
    iso_report(Pfn_unpost_all_structs, unpost(ws_id, NULL));
}

static Pint give_postings(Pint ws_id, iso_portion portion) {
    iso_workstation *ws;
    ficus_postings postings;
    ISO_TRY(fi_iso_find_workstation(ws_id, &ws));
    ISO_TRY(list_postings(ws, &postings));
    Pint error = fi_iso_size_portion(portion, postings.count);
    Pposted_struct *items = portion.items;
    for (Pint i = 0; !error && items && i < *portion.count && (size_t)portion.start + i < postings.count; i++) {
        ficus_posting posting = postings.items[portion.start + i];
        items[i] = (Pposted_struct){id_of(posting), (Pfloat)posting.options.priority};
    }
    ficus_free(postings.items);
    return error;
}

void pinq_posted_structs(Pint ws_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind,
                         Pposted_struct_list *struct_ids, Pint *num_elems_impl_list) {
    ISO_INDICATE(give_postings(ws_id, ISO_PORTION(struct_ids->num_postings, struct_ids->postings)), struct_ids);
}

static Pint give_workstations(Pint id, iso_portion portion) {
    ISO_TRY(fi_iso_find_structure(id, NULL));
    Pint ids[ISO_MAX_WORKSTATIONS];
    size_t count = 0;
    for (size_t i = 0; i < fi_iso.workstation_count; i++) {
        ficus_postings postings;
        ISO_TRY(list_postings(fi_iso.workstations[i], &postings));
        bool is_posted = false;
        for (size_t j = 0; j < postings.count && !is_posted; j++) is_posted = id_of(postings.items[j]) == id;
        if (is_posted) ids[count++] = fi_iso.workstations[i]->id;
        ficus_free(postings.items);
    }
    return fi_iso_give(portion, ids, count, sizeof *ids);
}

void pinq_wss_posted(Pint struct_id, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *ws,
                     Pint *num_elems_impl_list) {
    ISO_INDICATE(give_workstations(struct_id, ISO_INT_PORTION(ws)), ws);
}
