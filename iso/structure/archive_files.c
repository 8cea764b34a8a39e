// Opening and closing archives. No file is held open: each function reads it, or replaces it whole.
#include "iso/memory.h"
#include "iso/structure/archive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Pint index_of(Pint id, size_t *index) {
    if (!fi_iso.archive_count) return PE_NOT_AROP;
    for (*index = 0; *index < fi_iso.archive_count; ++*index)
        if (fi_iso.archives[*index].file.id == id) return 0;
    return PE_AR_NOT_OPEN;
}

Pint fi_iso_find_archive(Pint id, const char **path) {
    size_t index;
    ISO_TRY(index_of(id, &index));
    *path = fi_iso.archives[index].path;
    return 0;
}

static bool is_empty_file(const char *path) {
    FILE *file = fopen(path, "rb");
    bool empty = file && fgetc(file) == EOF;
    if (file) fclose(file);
    return empty;
}

static ficus_status check_archive(const char *path) {
    ficus_ids ids = {0};
    ficus_status status = ficus_archive_ids(path, NULL, &ids);
    ficus_free(ids.items);
    return status;
}

// Checks the file if it has any content, and otherwise makes it an empty archive. Only a regular file can fail by its
// format, so a pipe is never opened here.
static ficus_status prepare_file(const char *path) {
    const char *real = NULL;
    ficus_status status = ficus_real_path(path, &real);
    ficus_free(real);
    bool absent = status == FICUS_ERROR_FILE;
    if (!status) status = check_archive(path);
    if (!absent && !(status == FICUS_ERROR_FORMAT && is_empty_file(path))) return status;

    ficus_store *nothing = NULL;
    status = ficus_store_create(&nothing);
    if (!status) status = ficus_store_save(nothing, path, NULL);
    ficus_store_release(nothing);
    return status;
}

static void free_archive(iso_archive archive) {
    free(archive.file.name);
    ficus_free(archive.path);
}

static Pint open_archive(Pint id, const char *name) {
    size_t index;
    ISO_TRY(iso_need_phigs());
    if (!index_of(id, &index)) return PE_DUP_AR_ID;
    if (fi_iso.archive_count == ISO_MAX_ARCHIVES) return PE_MAX_AR;
    ficus_status status = prepare_file(name);
    if (status) return fi_iso_explain(status == FICUS_ERROR_FORMAT ? PE_BAD_AR : PE_AR_CANT_OPEN);
    const char *path = NULL;
    ficus_real_path(name, &path);
    iso_archive archive = {{id, fi_iso_keep_string(name)}, (char *)path};
    if (!archive.file.name || !archive.path) {
        free_archive(archive);
        return PE_OFLOW_PHIGS;
    }
    fi_iso.archives[fi_iso.archive_count++] = archive;
    return 0;
}

void popen_ar_file(Pint archive_id, const char *archive_file) {
    ISO_REPORT(Pfn_open_ar_file, open_archive(archive_id, archive_file), archive_file);
}

void pclose_ar_file(Pint archive_id) {
    size_t index;
    if (!iso_report(Pfn_close_ar_file, index_of(archive_id, &index))) return;
    free_archive(fi_iso.archives[index]);
    fi_iso.archives[index] = fi_iso.archives[--fi_iso.archive_count];
}

void fi_iso_close_archives(void) {
    while (fi_iso.archive_count) free_archive(fi_iso.archives[--fi_iso.archive_count]);
}

void pinq_ar_files(Pstore store, Pint *err_ind, Par_file_list **ar_files) {
    if (!ISO_INDICATE(iso_need_phigs(), store, ar_files)) return;
    iso_pool *pool = iso_reuse(store);
    Par_file_list list = {(Pint)fi_iso.archive_count, fi_iso_take(pool, fi_iso.archive_count, sizeof(Par_file))};
    for (Pint i = 0; list.ar_files && i < list.num_ar_files; i++) {
        Par_file file = fi_iso.archives[i].file;
        list.ar_files[i] = (Par_file){file.id, fi_iso_copy_string(pool, file.name)};
    }
    *ar_files = fi_iso_copy(pool, &list, 1, sizeof list);
    *err_ind = iso_result_error(pool);
}

void pset_conf_res(Pconf_res archival_res, Pconf_res retrieval_res) {
    Pint error = iso_need_phigs_and(iso_check_enum(archival_res, PRES_UPD));
    if (!iso_report(Pfn_set_conf_res, error ? error : iso_check_enum(retrieval_res, PRES_UPD))) return;
    fi_iso.archival = archival_res;
    fi_iso.retrieval = retrieval_res;
}

void pinq_conf_res(Pint *err_ind, Pconf_res *archive_res, Pconf_res *retrieve_res) {
    if (!ISO_INDICATE(iso_need_phigs(), archive_res, retrieve_res)) return;
    *archive_res = fi_iso.archival;
    *retrieve_res = fi_iso.retrieval;
}
