// The units of length and of angle that an IFC project declares.
#ifndef FICUS_FORMATS_READERS_IFC_UNITS_H
#define FICUS_FORMATS_READERS_IFC_UNITS_H

#include "formats/readers/ifc/context.h"

// Sets the measures of `ifc`. Without a unit of length, or with one that cannot be read, it takes metres and warns.
void fi_ifc_read_units(fi_ifc *ifc);

#endif
