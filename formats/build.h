// Turning a scene into structures.
#ifndef FICUS_FORMATS_BUILD_H
#define FICUS_FORMATS_BUILD_H

#include "formats/scene.h"

// All or nothing. `conversion` applies to the root's contents. Fills the result's root and counts.
ficus_status fi_build_scene(ficus_store *store, const fi_scene *scene, const char *root_name, ficus_matrix conversion,
                            ficus_import_result *result);

#endif
