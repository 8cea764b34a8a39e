// Paths to ancestors and descendants, in the store and in archives.
#include "iso/convert.h"
#include "iso/structure/archive.h"

typedef enum direction { UP, DOWN } direction;

static Pint give_paths(ficus_paths found, iso_pool *pool, Pelem_ref_list_list **paths) {
    Pelem_ref_list *lists = fi_iso_take(pool, found.count, sizeof *lists);
    for (size_t i = 0; lists && i < found.count; i++) {
        ficus_path path = found.items[i];
        Pelem_ref *steps = fi_iso_take(pool, path.count, sizeof *steps);
        for (size_t j = 0; steps && j < path.count; j++) steps[j] = iso_from_step(path.items[j]);
        lists[i] = (Pelem_ref_list){(Pint)path.count, steps};
    }
    *paths = fi_iso_copy(pool, &(Pelem_ref_list_list){(Pint)found.count, lists}, 1, sizeof **paths);
    ficus_free(found.items);
    return iso_result_error(pool);
}

// Searches the archive, or the store if `archive` is null.
static Pint find_paths(const Pint *archive, Pint id, direction way, Ppath_order order, Pint depth, Pstore store,
                       Pelem_ref_list_list **paths) {
    const char *file = NULL;
    ISO_TRY(archive ? fi_iso_find_archive(*archive, &file) : iso_need_phigs());
    ISO_TRY(iso_check_enum(order, PORDER_BOTTOM_FIRST));
    if (depth < 0) return PE_BAD_PATH_DEPTH;
    ficus_path_options options = {depth, order == PORDER_TOP_FIRST ? FICUS_TOP_FIRST : FICUS_BOTTOM_FIRST};
    ficus_paths found;
    ficus_status status;
    if (file && way == UP)
        status = ficus_archive_ancestors(file, iso_id(id), &options, &found);
    else if (file)
        status = ficus_archive_descendants(file, iso_id(id), &options, &found);
    else if (way == UP)
        status = ficus_store_ancestors(fi_iso.store, iso_id(id), &options, &found);
    else
        status = ficus_store_descendants(fi_iso.store, iso_id(id), &options, &found);
    if (status) return status == FICUS_ERROR_NOT_FOUND ? PE_BAD_STRUCT : fi_iso_error(status);
    return give_paths(found, iso_reuse(store), paths);
}

void pinq_paths_ances(Pint struct_id, Ppath_order order, Pint depth, Pstore store, Pint *err_ind,
                      Pelem_ref_list_list **paths) {
    ISO_INDICATE(find_paths(NULL, struct_id, UP, order, depth, store, paths), store, paths);
}

void pinq_paths_descs(Pint struct_id, Ppath_order order, Pint depth, Pstore store, Pint *err_ind,
                      Pelem_ref_list_list **paths) {
    ISO_INDICATE(find_paths(NULL, struct_id, DOWN, order, depth, store, paths), store, paths);
}

// The two archive path functions have no error indicator, so after an error they return an empty list instead of
// leaving their result unset.
static Pelem_ref_list_list *no_paths(void) {
    static Pelem_ref_list_list none;
    none = (Pelem_ref_list_list){0};
    return &none;
}

void pret_paths_ances(Pint ar_id, Pint struct_id, Ppath_order order, Pint depth, Pstore store,
                      Pelem_ref_list_list **paths) {
    if (!ISO_REPORT(Pfn_ret_paths_ances, find_paths(&ar_id, struct_id, UP, order, depth, store, paths), store, paths) &&
        paths)
        *paths = no_paths();
}

void pret_paths_descs(Pint ar_id, Pint struct_id, Ppath_order order, Pint depth, Pstore store,
                      Pelem_ref_list_list **paths) {
    if (!ISO_REPORT(Pfn_ret_paths_descs, find_paths(&ar_id, struct_id, DOWN, order, depth, store, paths), store,
                    paths) &&
        paths)
        *paths = no_paths();
}
