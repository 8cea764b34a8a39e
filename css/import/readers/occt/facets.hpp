// Open CASCADE's faces, edges and vertices as meshes, lines and points.
#ifndef FICUS_READERS_OCCT_FACETS_HPP
#define FICUS_READERS_OCCT_FACETS_HPP

extern "C" {
#include "css/import/readers/reader.h"
}

#include <TopoDS_Shape.hxx>
#include <vector>

// A face, or an edge or vertex that belongs to none.
struct fi_piece {
    TopoDS_Shape shape;
    fi_look look;
};

// Facets the pieces together, so that neighbors meet, and sends one shape of each kind for each look. `tolerance` is
// in the shapes' units, or 0 for a thousandth of their size. Returns how many faces could not be faceted.
size_t fi_send_pieces(fi_reader *reader, uint32_t part, const std::vector<fi_piece> &pieces, double tolerance);

#endif
