// Drawing a run of entities: a space, or a block.
#ifndef FICUS_FORMATS_READERS_DXF_ENTITIES_H
#define FICUS_FORMATS_READERS_DXF_ENTITIES_H

#include "formats/readers/dxf/blocks.h"

// The ENTITIES section holds the model space and one layout of the paper space, mixed.
typedef enum fi_dxf_space { FI_DXF_MODEL_SPACE, FI_DXF_PAPER_SPACE, FI_DXF_EITHER_SPACE } fi_dxf_space;

// Whether the record ends a section or a block, or begins one.
bool fi_dxf_ends_entities(const fi_dxf_record *record);

// Whether the record is an entity in its own right that shows something, unlike a VERTEX or a VIEWPORT.
bool fi_dxf_is_content(const fi_dxf_record *record);

fi_dxf_space fi_dxf_space_of(const fi_dxf_record *entity);

// Draws the entities of a space from `source` on. Each goes into the part of its layer, unless they are the block of
// an `instance`. Sets `size` to the bytes that were read.
ficus_status fi_dxf_draw_entities(fi_dxf_canvas *canvas, fi_dxf_source source, fi_dxf_space space,
                                  const fi_dxf_instance *instance, size_t *size);

#endif
