// The transforms of FBX models, as they stand in the file without animation.
#ifndef FICUS_FORMATS_READERS_FBX_POSE_H
#define FICUS_FORMATS_READERS_FBX_POSE_H

#include "formats/readers/fbx/objects.h"

// Models nest no deeper, so that walking them cannot exhaust the stack.
#define FI_FBX_MAX_MODEL_DEPTH 1000

// Gives every model its pose.
ficus_status fi_fbx_pose_models(fi_fbx_file *file);

// The geometric transform moves a model's own geometry, but not its children.
ficus_matrix fi_fbx_geometric_transform(const fi_fbx_object *model);

#endif
