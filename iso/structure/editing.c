// The open structure: its element pointer, and copying and deleting its elements.
#include "iso/convert.h"

Pint fi_iso_open_structure(ficus_structure *structure) {
    if (!fi_iso.structure_is_open) return PE_NOT_STOP;
    return fi_iso_error(ficus_store_structure(fi_iso.store, iso_id(fi_iso.open_structure), structure));
}

static Pint open_structure(Pint id) {
    if (!fi_iso.store || fi_iso.structure_is_open) return PE_NOT_STCL;
    ficus_structure structure;
    ISO_TRY(fi_iso_error(ficus_store_structure(fi_iso.store, iso_id(id), &structure)));
    fi_iso.structure_is_open = true;
    fi_iso.open_structure = id;
    return fi_iso_error(ficus_structure_seek(structure, INT64_MAX));
}

void popen_struct(Pint struct_id) {
    iso_report(Pfn_open_struct, open_structure(struct_id));
}

// The edit mode belongs to the binding, so closing a structure puts it back into insert mode for native code.
void pclose_struct(void) {
    ficus_structure structure;
    if (!iso_report(Pfn_close_struct, fi_iso.structure_is_open ? 0 : PE_NOT_STOP)) return;
    if (ficus_store_find(fi_iso.store, iso_id(fi_iso.open_structure), &structure))
        ficus_structure_set_edit_mode(structure, FICUS_EDIT_INSERT);
    fi_iso.structure_is_open = false;
}

void pset_edit_mode(Pedit_mode edit_mode) {
    if (iso_report(Pfn_set_edit_mode, iso_need_phigs_and(iso_check_enum(edit_mode, PEDIT_REPLACE))))
        fi_iso.edit_mode = edit_mode;
}

void pset_elem_ptr(Pint elem_ptr_value) {
    ficus_structure structure;
    if (iso_report(Pfn_set_elem_ptr, fi_iso_open_structure(&structure)))
        ficus_structure_seek(structure, elem_ptr_value);
}

void poffset_elem_ptr(Pint elem_ptr_offset) {
    ficus_structure structure;
    if (iso_report(Pfn_offset_elem_ptr, fi_iso_open_structure(&structure)))
        ficus_structure_offset(structure, elem_ptr_offset);
}

void pset_elem_ptr_label(Pint label_id) {
    ficus_structure structure;
    Pint error = fi_iso_open_structure(&structure);
    if (!error && ficus_structure_seek_label(structure, iso_id(label_id))) error = PE_NO_LABEL;
    iso_report(Pfn_set_elem_ptr_label, error);
}

void pcopy_all_elems_struct(Pint struct_id) {
    ficus_structure structure, source;
    Pint error = fi_iso_open_structure(&structure);
    if (!error && ficus_store_find(fi_iso.store, iso_id(struct_id), &source))
        error = fi_iso_edited(ficus_structure_copy_from(structure, source));
    iso_report(Pfn_copy_all_elems_struct, error);
}

void pdel_elem(void) {
    ficus_structure structure;
    Pint error = fi_iso_open_structure(&structure);
    iso_report(Pfn_del_elem, error ? error : fi_iso_edited(ficus_structure_delete_element(structure)));
}

void pdel_elem_range(Pint elem_ptr1_value, Pint elem_ptr2_value) {
    ficus_structure structure;
    Pint error = fi_iso_open_structure(&structure);
    if (!error) error = fi_iso_edited(ficus_structure_delete_range(structure, elem_ptr1_value, elem_ptr2_value));
    iso_report(Pfn_del_elem_range, error);
}

static Pint delete_between(Pint first, Pint last) {
    ficus_structure structure;
    ISO_TRY(fi_iso_open_structure(&structure));
    ficus_status status = ficus_structure_delete_between(structure, iso_id(first), iso_id(last));
    return status == FICUS_ERROR_NOT_FOUND ? PE_NO_LABELS : fi_iso_edited(status);
}

void pdel_elems_labels(Pint label1_id, Pint label2_id) {
    iso_report(Pfn_del_elems_labels, delete_between(label1_id, label2_id));
}

void pinq_edit_mode(Pint *err_ind, Pedit_mode *edit_mode) {
    if (ISO_INDICATE(iso_need_phigs(), edit_mode)) *edit_mode = fi_iso.edit_mode;
}

void pinq_open_struct(Pint *err_ind, Popen_struct_status *status, Pint *struct_id) {
    if (!ISO_INDICATE(iso_need_phigs(), status, struct_id)) return;
    *status = fi_iso.structure_is_open ? PSTRUCT_OPEN : PSTRUCT_NONE;
    *struct_id = fi_iso.open_structure;
}
