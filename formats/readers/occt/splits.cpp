#include "formats/readers/occt/splits.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <NCollection_DataMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace {

// In millimetres and in radians. Programs write the two halves from one surface, so only rounding tells them apart.
constexpr double slack = 1e-5;

bool same(double a, double b) {
    return std::abs(a - b) <= slack;
}

bool same(const gp_Pnt &a, const gp_Pnt &b) {
    return a.IsEqual(b, slack);
}

bool same(const gp_Ax1 &a, const gp_Ax1 &b) {
    return a.IsParallel(b, slack) && gp_Lin(a).Contains(b.Location(), slack);
}

bool on_one_surface(const TopoDS_Face &first, const TopoDS_Face &second) {
    if (!BRep_Tool::IsGeometric(first) || !BRep_Tool::IsGeometric(second)) return false;
    BRepAdaptor_Surface a(first, false), b(second, false);
    if (a.GetType() != b.GetType()) return false;
    switch (a.GetType()) {
    case GeomAbs_Cylinder:
        return same(a.Cylinder().Axis(), b.Cylinder().Axis()) && same(a.Cylinder().Radius(), b.Cylinder().Radius());
    case GeomAbs_Cone:
        return same(a.Cone().Axis(), b.Cone().Axis()) && same(a.Cone().Apex(), b.Cone().Apex()) &&
               same(std::abs(a.Cone().SemiAngle()), std::abs(b.Cone().SemiAngle()));
    case GeomAbs_Sphere:
        return same(a.Sphere().Location(), b.Sphere().Location()) && same(a.Sphere().Radius(), b.Sphere().Radius());
    case GeomAbs_Torus:
        return same(a.Torus().Axis(), b.Torus().Axis()) && same(a.Torus().Location(), b.Torus().Location()) &&
               same(a.Torus().MajorRadius(), b.Torus().MajorRadius()) &&
               same(a.Torus().MinorRadius(), b.Torus().MinorRadius());
    default: return false;
    }
}

} // namespace

fi_shape_set fi_find_splits(const std::vector<fi_piece> &pieces) {
    fi_shape_set splits;
    NCollection_DataMap<TopoDS_Shape, int, TopTools_ShapeMapHasher> first_owners;
    for (int i = 0; i < int(pieces.size()); i++) {
        const fi_piece &own = pieces[i];
        if (own.shape.ShapeType() != TopAbs_FACE) continue;
        for (TopExp_Explorer edges(own.shape, TopAbs_EDGE); edges.More(); edges.Next()) {
            const int *other = first_owners.Seek(edges.Current());
            if (!other)
                first_owners.Bind(edges.Current(), i);
            else if (fi_color_key(pieces[*other]) == fi_color_key(own) && *other != i &&
                     on_one_surface(TopoDS::Face(pieces[*other].shape), TopoDS::Face(own.shape)))
                splits.Add(edges.Current());
        }
    }
    return splits;
}
