// Argument checks that many workstation calls share.
#include "workstation/core/workstation.h"

ficus_status fi_check_open(const ficus_workstation *workstation) {
    FI_REQUIRE(workstation);
    return workstation->backend ? FICUS_OK : fi_fail(FICUS_ERROR_STALE, "the workstation is closed");
}

ficus_status fi_check_choice(const char *name, unsigned value, unsigned last) {
    if (value <= last) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s is %d (expected 0 to %u)", name, (int)value, last);
}

ficus_status fi_check_index(const char *table, int index, int first) {
    if (index >= first) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s index is %d (expected %d or more)", table, index, first);
}

ficus_status fi_check_numbers(const char *name, const void *doubles, size_t size) {
    for (size_t at = 0; at < size; at += sizeof(double)) {
        double number;
        memcpy(&number, (const char *)doubles + at, sizeof number);
        if (!isfinite(number))
            return fi_fail(FICUS_ERROR_ARGUMENT, "%s holds %g (expected finite numbers)", name, number);
    }
    return FICUS_OK;
}
