// Open CASCADE's faces, edges and vertices as meshes, lines and points.
#ifndef FICUS_FORMATS_READERS_FACETS_HPP
#define FICUS_FORMATS_READERS_FACETS_HPP

extern "C" {
#include "formats/readers/reader.h"
}

#include <TopoDS_Shape.hxx>
#include <array>
#include <vector>

// A face, or an edge or vertex that belongs to none.
struct fi_piece {
    TopoDS_Shape shape;
    fi_stream_material look;
};

// Equal for pieces that look alike.
inline std::array<double, 4> fi_color_key(const fi_piece &piece) {
    const ficus_rgba &color = piece.look.color;
    return {color.r, color.g, color.b, piece.look.has_color ? color.a : -1};
}

// Facets the pieces together, so that neighbors meet, and sends one shape of each kind for each look. `tolerance` is
// in the shapes' units, or 0 for a thousandth of their size. Returns how many faces could not be faceted.
size_t fi_send_pieces(fi_reader *reader, uint32_t part, const std::vector<fi_piece> &pieces, double tolerance);

#endif
