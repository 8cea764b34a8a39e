// Open CASCADE's faces, edges and vertices as meshes, lines and points.
#ifndef FICUS_FORMATS_READERS_FACETS_HPP
#define FICUS_FORMATS_READERS_FACETS_HPP

extern "C" {
#include "formats/readers/ifc/ifc.h"
}

#include <TopoDS_Shape.hxx>
#include <array>
#include <vector>

// A face, or an edge or vertex that belongs to none.
struct fi_piece {
    TopoDS_Shape shape;
    fi_stream_material material;
};

// It is equal for pieces of one color.
inline std::array<double, 4> fi_color_key(const fi_piece &piece) {
    const ficus_rgba &color = piece.material.color;
    return {color.r, color.g, color.b, piece.material.has_color ? color.a : -1};
}

// The tolerance of the import for shapes whose file states a unit of so many millimetres, and which have been scaled by
// that much. It differs where the options overrule that unit.
inline double fi_tolerance_for(const fi_reader *reader, double millimetres) {
    return reader->file_units > 0 ? reader->tolerance * millimetres / reader->file_units : reader->tolerance;
}

// Gives each face of the shape its triangles, and returns the tolerance that it used.
double fi_mesh_faces(const TopoDS_Shape &shape, double tolerance, double angle);

// Reports the triangles of a shape that has been meshed, as those of the face with that number.
void fi_visit_triangles(const TopoDS_Shape &shape, size_t number, fi_triangle_visitor *visit, void *context);

// Meshes the pieces together, so that neighbors meet, and sends one shape of each kind for each material. `tolerance`
// is in the shapes' units, or 0 for a thousandth of their size. Returns how many faces could not be meshed.
size_t fi_send_pieces(fi_reader *reader, uint32_t part, const std::vector<fi_piece> &pieces, double tolerance);

#endif
