// Slicers save, beside a part, volumes that are not printed: negative volumes, modifiers, and those that block or
// enforce supports. To the core of 3MF and AMF these look like any other mesh, so each slicer's own notes must be read.
#ifndef FICUS_FORMATS_READERS_SLICER_H
#define FICUS_FORMATS_READERS_SLICER_H

#include "formats/readers/names.h"
#include "formats/readers/xml/package.h"

typedef enum fi_volume_kind { FI_VOLUME_PART, FI_VOLUME_NEGATIVE, FI_VOLUME_MODIFIER } fi_volume_kind;

// What a key and a value of a slicer's metadata say of the volume that has them.
fi_volume_kind fi_volume_kind_from(fi_word key, fi_word value);

// Tells the user that a volume of this kind is left out.
void fi_warn_of_volume(fi_reader *reader, fi_volume_kind kind);

// The triangles of an object, counted from 0, that make up a volume which is not printed.
typedef struct fi_triangle_range {
    double first, last;
} fi_triangle_range;

// What the slicers' files in a 3MF package say. It starts zeroed.
typedef struct fi_slicer_notes {
    fi_names objects;    // by id: `number` and `count` give an object's ranges
    fi_names components; // by the id of an object, a space and that of a component: `hidden` when it is not printed
    FI_ARRAY(fi_triangle_range) ranges;
} fi_slicer_notes;

// Reads the notes of PrusaSlicer, Bambu Studio and their relatives, and warns of each volume that is not printed.
ficus_status fi_read_slicer_notes(fi_reader *reader, fi_package *package, fi_slicer_notes *notes);

// These take the entry of an object of the root model.
ficus_status fi_slicer_object(fi_slicer_notes *notes, fi_word id, const fi_named **object);
bool fi_slicer_prints_triangle(const fi_slicer_notes *notes, const fi_named *object, size_t triangle);
ficus_status fi_slicer_prints_component(fi_slicer_notes *notes, const fi_named *object, fi_word id, bool *prints);

void fi_free_slicer_notes(fi_slicer_notes *notes);

#endif
