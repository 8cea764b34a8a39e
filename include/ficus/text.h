// Measuring text in a workstation's fonts.
#ifndef FICUS_TEXT_H
#define FICUS_TEXT_H

#include <ficus/workstation.h>

// The attributes that decide how much room a string takes.
typedef struct ficus_text_options {
    const char *font; // a fontconfig pattern; "sans-serif" by default
    double height;    // of a capital; 1 by default
    double expansion; // 1 by default
    double spacing;   // as a fraction of the height
    ficus_text_align align;
    ficus_text_path path;
    FICUS_RESERVED;
} ficus_text_options;

// Measured from the text's point, with y along the up vector, in the units of the height.
typedef struct ficus_text_extent {
    ficus_box box;              // around the character bodies; z is 0
    ficus_box ink;              // also around whatever reaches beyond them
    ficus_vector concatenation; // to the point of a string that continues this one; 0 along a centered path
    FICUS_RESERVED;
} ficus_text_extent;

// The standard's INQUIRE TEXT EXTENT, for text and annotations alike. The string is UTF-8; a newline starts a new line.
FICUS_API ficus_status ficus_workstation_text_extent(ficus_workstation *workstation, const char *string,
                                                     const ficus_text_options *options, ficus_text_extent *extent);

#endif
