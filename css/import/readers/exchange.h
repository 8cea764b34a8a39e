// Faults in STEP, IFC and IGES files that the libraries would pass over, to show a wrong or partial model.
#ifndef FICUS_READERS_EXCHANGE_H
#define FICUS_READERS_EXCHANGE_H

#include <ficus/base.h>

// These take decoded text that ends with a zero byte. The first is for IFC too, which shares STEP's syntax.
ficus_status fi_check_step(ficus_bytes text);
ficus_status fi_check_iges(ficus_bytes text);

#endif
