// Views that ride on an instance in the store.
#include "workstation/core/workstation.h"

const ficus_matrix *fi_ride_of_view(const ficus_workstation *workstation, int index) {
    for (size_t i = 0; i < workstation->riders.count; i++)
        if (workstation->riders.items[i].index == index) return &workstation->riders.items[i].ride;
    return NULL;
}

// The instance's own coordinates are those in force at the end of the path.
static ficus_status find_ride(ficus_store *store, const fi_trail *trail, ficus_matrix *ride) {
    ficus_path_step *steps = fi_allocate(fi_trail_length(trail), sizeof *steps);
    if (!steps) return fi_out_of_memory();
    fi_trail_path(trail, steps);
    ficus_status status = ficus_store_path_transform(store, (ficus_path){steps, fi_trail_length(trail)}, ride);
    free(steps);
    return status;
}

ficus_status fi_riders_update(ficus_workstation *workstation) {
    size_t count = 0;
    bool moved = false;
    int index;
    for (size_t at = 0; fi_tables_next(&workstation->tables, FI_TABLE_FOLLOW, FICUS_CURRENT, &at, &index);) {
        const fi_trail *trail = fi_tables_get(&workstation->tables, FI_TABLE_FOLLOW, index, FICUS_CURRENT);
        if (!fi_trail_path(trail, NULL)) continue;
        fi_rider rider = {.index = index};
        FI_TRY(find_ride(workstation->store, trail, &rider.ride));
        FI_TRY(fi_reserve(&workstation->riders, count + 1));
        fi_rider *old = &workstation->riders.items[count++];
        moved |= count > workstation->riders.count || old->index != index ||
                 !fi_same_bits(&old->ride, &rider.ride, sizeof rider.ride);
        *old = rider;
    }
    if (moved || count != workstation->riders.count) {
        workstation->frame_is_stale = true;
        workstation->damage = FI_WHOLE_PICTURE;
    }
    workstation->riders.count = count;
    return FICUS_OK;
}
