// The units of a LAS file, from the description of its coordinate reference system (CRS).
#ifndef FICUS_FORMATS_READERS_LAS_CRS_H
#define FICUS_FORMATS_READERS_LAS_CRS_H

#include <ficus/base.h>

typedef struct fi_crs_units {
    double horizontal, vertical; // in millimetres, or 0 where they are not stated
    bool geographic;             // x and y are longitude and latitude, in degrees
} fi_crs_units;

// From a GeoTIFF key directory.
fi_crs_units fi_units_of_geo_keys(ficus_bytes directory);

// From OGC well-known text (WKT), version 1 or 2.
fi_crs_units fi_units_of_wkt(ficus_bytes text);

#endif
