// Incremental spatial search.
#include "iso/aspects.h"
#include "iso/convert.h"
#include "iso/text.h"

// The standard measures text in font 1, unexpanded and unspaced, whatever those attributes say.
static bool measure_text(void *context, const ficus_visit *visit, ficus_box *box) {
    (void)context;
    ficus_element height, align, path;
    ficus_text_extent extent;
    if (ficus_visit_attribute(visit, FICUS_ELEMENT_TEXT_HEIGHT, &height) ||
        ficus_visit_attribute(visit, FICUS_ELEMENT_TEXT_ALIGN, &align) ||
        ficus_visit_attribute(visit, FICUS_ELEMENT_TEXT_PATH, &path))
        return false;
    ficus_text_options options = {.font = fi_iso_font(1),
                                  .height = height.value.number,
                                  .align = align.value.align,
                                  .path = path.value.text_path};
    if (fi_iso_measure_text(visit->element->value.text.string, &options, &extent)) return false;
    *box = extent.box;
    return true;
}

static Pint convert_filters(const Pfilter_list *list, iso_pool *pool, ficus_name_filters *filters) {
    ISO_TRY(iso_check_list(list->num_filters, list->filters));
    ficus_name_filter *items = fi_iso_take(pool, list->num_filters, sizeof *items);
    for (Pint i = 0; items && i < list->num_filters; i++) {
        ISO_TRY(iso_check_filter(&list->filters[i]));
        items[i] = (ficus_name_filter){fi_iso_names(list->filters[i].incl_set, pool),
                                       fi_iso_names(list->filters[i].excl_set, pool)};
    }
    *filters = (ficus_name_filters){items, list->num_filters};
    return pool->failed ? PE_OFLOW_PHIGS : 0;
}

static Pint convert_start(const Pelem_ref_list *start, iso_pool *pool, ficus_path *path) {
    if (start->num_elem_refs < 1 || !start->elem_refs) return PE_BAD_PATH;
    ficus_path_step *steps = fi_iso_take(pool, start->num_elem_refs, sizeof *steps);
    if (!steps) return PE_OFLOW_PHIGS;
    for (Pint i = 0; i < start->num_elem_refs; i++) {
        if (start->elem_refs[i].elem_pos < 0) return PE_BAD_PATH;
        steps[i] = (ficus_path_step){iso_id(start->elem_refs[i].struct_id), start->elem_refs[i].elem_pos};
    }
    *path = (ficus_path){steps, start->num_elem_refs};
    ficus_matrix transform;
    ficus_status status = ficus_store_path_transform(fi_iso.store, *path, &transform);
    return status && status != FICUS_ERROR_MEMORY ? PE_BAD_PATH : fi_iso_error(status);
}

static Pint give_found(const ficus_spatial_search *search, iso_portion portion) {
    ficus_path found;
    ISO_TRY(fi_iso_error(ficus_store_search(fi_iso.store, search, &found)));
    Pint error = fi_iso_size_portion(portion, found.count);
    Pelem_ref *steps = portion.items;
    for (Pint i = 0; !error && steps && i < *portion.count; i++)
        steps[i] = iso_from_step(found.items[portion.start + i]);
    if (error && portion.total) *portion.total = 0;
    ficus_free(found.items);
    return error;
}

// After an error the found path is empty.
void pincr_spa_search3(const Ppoint3 *ref_pt, Pfloat dist, const Pelem_ref_list *sp, Pclip_ind clip_ind, Pint ceiling,
                       const Pfilter_list *norm, const Pfilter_list *inv, Pint num_elems_appl_list, Pint start_ind,
                       Pint *err_ind, Pelem_ref_list *fp, Pint *num_elems_impl_list) {
    if (num_elems_impl_list) *num_elems_impl_list = 0;
    if (!ISO_INDICATE(iso_need_phigs_and(iso_check_enum(clip_ind, PIND_CLIP)), ref_pt, sp, norm, inv, fp)) return;
    ficus_spatial_search search = {.point = iso_point(*ref_pt),
                                   .distance = dist,
                                   .ceiling = ceiling,
                                   .clip = clip_ind == PIND_CLIP,
                                   .measure_text = measure_text};
    iso_pool pool = {0};
    Pint error = convert_start(sp, &pool, &search.start);
    if (!error && (ceiling < 1 || ceiling > sp->num_elem_refs)) error = PE_BAD_CEILING_IND;
    if (!error) error = convert_filters(norm, &pool, &search.filters);
    if (!error) error = convert_filters(inv, &pool, &search.inverted_filters);
    *err_ind = error ? error : give_found(&search, ISO_PORTION(fp->num_elem_refs, fp->elem_refs));
    fi_iso_drain(&pool);
}

void pincr_spa_search(const Ppoint *ref_pt, Pfloat dist, const Pelem_ref_list *sp, Pclip_ind clip_ind, Pint ceiling,
                      const Pfilter_list *norm, const Pfilter_list *inv, Pint num_elems_appl_list, Pint start_ind,
                      Pint *err_ind, Pelem_ref_list *fp, Pint *num_elems_impl_list) {
    if (!ISO_INDICATE(0, ref_pt)) return;
    Ppoint3 point = iso_lift(*ref_pt);
    pincr_spa_search3(&point, dist, sp, clip_ind, ceiling, norm, inv, num_elems_appl_list, start_ind, err_ind, fp,
                      num_elems_impl_list);
}
