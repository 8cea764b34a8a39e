// What the standard lets an implementation leave out: GDPs, GSEs, escapes and metafiles. Each function gives the empty
// list or the error that is prescribed for that case, so most of their arguments are never read.
#include "iso/workstation/workstation.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

static Pint refuse_type(Pint type, Pint error) {
    ISO_TRY(iso_check_type(type));
    return error;
}

static Pint refuse_workstation(Pint id, Pint error) {
    iso_workstation *ws;
    ISO_TRY(fi_iso_find_workstation(id, &ws));
    return error;
}

static Pint give_nothing(Pint type, iso_portion portion) {
    ISO_TRY(iso_check_type(type));
    return fi_iso_size_portion(portion, 0);
}

void pinq_list_avail_gdp3(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *gdps,
                          Pint *num_elems_impl_list) {
    ISO_INDICATE(give_nothing(ws_type, ISO_INT_PORTION(gdps)), gdps);
}

void pinq_list_avail_gdp(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *gdps,
                         Pint *num_elems_impl_list) {
    ISO_INDICATE(give_nothing(ws_type, ISO_INT_PORTION(gdps)), gdps);
}

void pinq_gdp3(Pint ws_type, Pint gdp, Pint *err_ind, Pint *num_attr, Pattrs attr[5]) {
    iso_indicate(err_ind, refuse_type(ws_type, PE_NO_GDP));
}

void pinq_gdp(Pint ws_type, Pint gdp, Pint *err_ind, Pint *num_attr, Pattrs attr[5]) {
    iso_indicate(err_ind, refuse_type(ws_type, PE_NO_GDP));
}

void pinq_list_avail_gse(Pint ws_type, Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pint_list *gses,
                         Pint *num_elems_impl_list) {
    ISO_INDICATE(give_nothing(ws_type, ISO_INT_PORTION(gses)), gses);
}

void pinq_gse_facs(Pint num_elems_appl_list, Pint start_ind, Pint *err_ind, Pgse_id_dep_list *gse,
                   Pint *num_elems_impl_list) {
    if (ISO_INDICATE(iso_need_phigs(), gse))
        *err_ind = fi_iso_size_portion(ISO_PORTION(gse->num_id_facs, gse->id_facs), 0);
}

void pescape(Pint func_id, const Pescape_in_data *in_data, Pstore store, Pescape_out_data **out_data) {
    iso_report(Pfn_escape, iso_need_phigs_and(PE_ESCAPE_NOT_AVAIL));
}

void pwrite_item(Pint ws_id, Pint item_type, Pint item_data_length, const Pitem_data *item_data) {
    iso_report(Pfn_write_item, refuse_workstation(ws_id, PE_WS_NOT_MO));
}

void pget_item_type(Pint ws_id, Pint *item_type, Pint *item_data_length) {
    iso_report(Pfn_get_item_type, refuse_workstation(ws_id, PE_WS_NOT_MI));
}

void pread_item(Pint ws_id, Pint max_item_data_length, Pitem_data *item_data) {
    iso_report(Pfn_read_item, refuse_workstation(ws_id, PE_WS_NOT_MI));
}

// Item types above 100 are defined by the application.
void pinterpret_item(Pint type, Pint item_data_length, const Pitem_data *item_data) {
    iso_report(Pfn_interpret_item, iso_need_phigs_and(type > 100 ? PE_USER_ITEM : PE_BAD_ITEM_TYPE));
}

// NOLINTEND(misc-unused-parameters)
