#include "peer.h"

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <HLRBRep_PolyAlgo.hxx>
#include <HLRBRep_PolyHLRToShape.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Ax2.hxx>

struct peer_model {
    TopoDS_Shape shape;
};

peer_model *peer_open(const char *path, double tolerance, double angle) {
    STEPControl_Reader reader;
    if (reader.ReadFile(path) != IFSelect_RetDone || reader.TransferRoots() == 0) return nullptr;
    TopoDS_Shape shape = reader.OneShape();
    return BRepMesh_IncrementalMesh(shape, tolerance, false, angle).IsDone() ? new peer_model{shape} : nullptr;
}

void peer_close(peer_model *model) {
    delete model;
}

size_t peer_triangles(const peer_model *model) {
    size_t count = 0;
    for (TopExp_Explorer face(model->shape, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location place;
        const Handle(Poly_Triangulation) &facets = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), place);
        if (!facets.IsNull()) count += facets->NbTriangles();
    }
    return count;
}

static double length_of(const TopoDS_Shape &segments) {
    double length = 0;
    for (TopExp_Explorer each(segments, TopAbs_EDGE); each.More(); each.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(each.Current());
        length += BRep_Tool::Pnt(TopExp::FirstVertex(edge)).Distance(BRep_Tool::Pnt(TopExp::LastVertex(edge)));
    }
    return length;
}

double peer_remove_hidden_lines(const peer_model *model, ficus_vector toward_viewer) {
    Handle(HLRBRep_PolyAlgo) algorithm = new HLRBRep_PolyAlgo(model->shape);
    algorithm->Projector(
        HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(toward_viewer.x, toward_viewer.y, toward_viewer.z))));
    algorithm->Update();
    HLRBRep_PolyHLRToShape lines;
    lines.Update(algorithm);
    return length_of(lines.VCompound()) + length_of(lines.Rg1LineVCompound()) + length_of(lines.OutLineVCompound());
}
