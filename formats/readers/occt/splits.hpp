// Many CAD programs write a cylinder as two halves. The edges between them are in the file, but not on the part.
#ifndef FICUS_FORMATS_READERS_SPLITS_HPP
#define FICUS_FORMATS_READERS_SPLITS_HPP

#include "formats/readers/occt/facets.hpp"

#include <TopTools_MapOfShape.hxx>

// The edges between two faces of one color that lie on one cylinder, cone, sphere or torus.
TopTools_MapOfShape fi_find_splits(const std::vector<fi_piece> &pieces);

#endif
