// How wide text will be. Wrapping and fitting need the widths of the fonts that the text is going to be drawn in, so
// these ask fontconfig and FreeType as a workstation does. A build without them estimates.
#ifndef FICUS_FORMATS_READERS_DXF_FONTS_H
#define FICUS_FORMATS_READERS_DXF_FONTS_H

#include "formats/readers/dxf/tables.h"

typedef struct fi_dxf_fonts fi_dxf_fonts;

// No font is loaded until some text is measured.
ficus_status fi_dxf_create_fonts(fi_dxf_fonts **fonts);
void fi_dxf_free_fonts(fi_dxf_fonts *fonts);

// The fontconfig pattern, which is empty for the default font.
void fi_dxf_font_pattern(const fi_dxf_font *font, char pattern[FI_FONT_SIZE]);

// The width of UTF-8 text, in heights of a capital.
ficus_status fi_dxf_measure(fi_dxf_fonts *fonts, const fi_dxf_font *font, fi_word text, double *width);

// Whether a character is of the East Asian scripts, which are an em wide and may be broken between any two.
bool fi_dxf_is_ideograph(uint32_t code);

#endif
