// The standard's text extent inquiry.
#include <ficus/text.h>

#include "workstation/core/backend.h"

#include <math.h>

static ficus_status check_options(const ficus_text_options *options) {
    if (!(isfinite(options->height) && options->height >= 0))
        return fi_fail(FICUS_ERROR_ARGUMENT, "height is %g (expected more than 0)", options->height);
    if (!(isfinite(options->expansion) && options->expansion >= 0))
        return fi_fail(FICUS_ERROR_ARGUMENT, "expansion is %g (expected more than 0)", options->expansion);
    if (!isfinite(options->spacing))
        return fi_fail(FICUS_ERROR_ARGUMENT, "spacing is %g (expected a finite number)", options->spacing);
    if ((unsigned)options->align.horizontal > FICUS_HORIZONTAL_RIGHT ||
        (unsigned)options->align.vertical > FICUS_VERTICAL_BOTTOM)
        return fi_fail(FICUS_ERROR_ARGUMENT, "align is {%d, %d} (expected a horizontal and a vertical alignment)",
                       options->align.horizontal, options->align.vertical);
    if ((unsigned)options->path > FICUS_PATH_DOWN)
        return fi_fail(FICUS_ERROR_ARGUMENT, "path is %d (expected a ficus_text_path)", options->path);
    return FICUS_OK;
}

ficus_status ficus_workstation_text_extent(ficus_workstation *workstation, const char *string,
                                           const ficus_text_options *options, ficus_text_extent *extent) {
    static const ficus_text_options defaults;
    FI_REQUIRE(workstation);
    FI_REQUIRE(string);
    FI_REQUIRE(extent);
    if (!ficus_workstation_is_open(workstation)) return fi_fail(FICUS_ERROR_STALE, "the workstation is closed");
    if (!options) options = &defaults;
    FI_TRY(check_options(options));
    fi_text_style style = {.font = options->font,
                           .height = options->height > 0 ? options->height : 1,
                           .expansion = options->expansion,
                           .spacing = options->spacing,
                           .align = options->align,
                           .path = options->path};
    fi_text_layout *layout;
    FI_TRY(fi_lay_out_text(fi_workstation_fonts(workstation), &(ficus_text){.string = string}, &style, &layout));
    *extent = (ficus_text_extent){.box = layout->extent, .ink = layout->ink, .concatenation = layout->concatenation};
    free(layout);
    return FICUS_OK;
}
