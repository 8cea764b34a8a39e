// Deleting and renaming whole structures. A structure that does not exist is ignored, or counts as empty.
#include "iso/convert.h"

Pint fi_iso_find_structure(Pint id, ficus_structure *structure) {
    ISO_TRY(iso_need_phigs());
    return ficus_store_find(fi_iso.store, iso_id(id), structure) ? 0 : PE_BAD_STRUCT;
}

// If the open structure has been deleted, it is created again, empty.
static Pint finish(ficus_status status) {
    if (status == FICUS_ERROR_NOT_FOUND) return 0;
    if (!status && fi_iso.structure_is_open)
        status = ficus_store_structure(fi_iso.store, iso_id(fi_iso.open_structure), NULL);
    return fi_iso_edited(status);
}

#define EDIT(call) (fi_iso.store ? finish(call) : PE_NOT_PHOP)

static ficus_status empty(ficus_id id) {
    ficus_structure structure;
    ficus_status status = ficus_store_structure(fi_iso.store, id, &structure);
    return status ? status : ficus_structure_clear(structure);
}

void pempty_struct(Pint struct_id) {
    iso_report(Pfn_empty_struct, EDIT(empty(iso_id(struct_id))));
}

void pdel_struct(Pint struct_id) {
    iso_report(Pfn_del_struct, EDIT(ficus_store_delete(fi_iso.store, iso_id(struct_id))));
}

void pdel_struct_net(Pint struct_id, Pref_flag ref_flag) {
    Pint error = iso_need_phigs_and(iso_check_enum(ref_flag, PFLAG_KEEP));
    if (!error) error = finish(ficus_store_delete_network(fi_iso.store, iso_id(struct_id), ref_flag == PFLAG_KEEP));
    iso_report(Pfn_del_struct_net, error);
}

void pdel_all_structs(void) {
    iso_report(Pfn_del_all_structs, EDIT(ficus_store_clear(fi_iso.store)));
}

static ficus_status change_id(ficus_status (*change)(ficus_store *, ficus_id, ficus_id), Pint from, Pint to) {
    ficus_status status = ficus_store_structure(fi_iso.store, iso_id(from), NULL);
    return status || from == to ? status : change(fi_iso.store, iso_id(from), iso_id(to));
}

void pchange_struct_id(Pint orig_struct_id, Pint result_struct_id) {
    iso_report(Pfn_change_struct_id, EDIT(change_id(ficus_store_rename, orig_struct_id, result_struct_id)));
}

void pchange_struct_refs(Pint orig_struct_id, Pint result_struct_id) {
    iso_report(Pfn_change_struct_refs,
               EDIT(ficus_store_retarget(fi_iso.store, iso_id(orig_struct_id), iso_id(result_struct_id))));
}

void pchange_struct_id_refs(Pint orig_struct_id, Pint result_struct_id) {
    iso_report(Pfn_change_struct_id_refs,
               EDIT(change_id(ficus_store_rename_and_retarget, orig_struct_id, result_struct_id)));
}
