// The helper for STEP and IGES: reading a file into an Open CASCADE document, and sending its assembly tree.
#include "formats/readers/occt/facets.hpp"

extern "C" {
#include "formats/encoding.h"
#include "formats/readers/exchange.h"
}

#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Message.hxx>
#include <Message_ProgressIndicator.hxx>
#include <OSD.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TDF_LabelIntegerMap.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <algorithm>
#include <csignal>
#include <cstring>
#include <string>

namespace {

using Shapes = XCAFDoc_ShapeTool;

constexpr double parsed = 0.15, transferred = 0.7; // of the whole job

class TransferProgress : public Message_ProgressIndicator {
  public:
    explicit TransferProgress(fi_reader *owner) : reader(owner) {
    }

  private:
    void Show(const Message_ProgressScope &, Standard_Boolean) override {
        fi_send_progress(reader, parsed + (transferred - parsed) * GetPosition());
    }
    fi_reader *reader;
};

// Leaves out the names that Open CASCADE makes up.
std::string name_of(const TDF_Label &label) {
    Handle(TDataStd_Name) attribute;
    if (!label.FindAttribute(TDataStd_Name::GetID(), attribute)) return "";
    std::string name = TCollection_AsciiString(attribute->Get()).ToCString();
    for (const char *prefix : {"=>", "NAUO", "Open CASCADE STEP translator"})
        if (name.rfind(prefix, 0) == 0) return "";
    for (const char *whole : {"ASSEMBLY", "COMPOUND", "COMPSOLID", "SOLID", "SHELL", "FACE", "NONE"})
        if (name == whole) return "";
    return name;
}

class Converter {
  public:
    Converter(fi_reader *owner, const TDF_Label &main) : reader(owner), colors(XCAFDoc_DocumentTool::ColorTool(main)) {
        tolerance = reader->tolerance;
        if (reader->file_units > 0) tolerance *= reader->conventions.units / reader->file_units;
        TDF_LabelSequence all;
        XCAFDoc_DocumentTool::ShapeTool(main)->GetShapes(all);
        total = all.Length();
        for (const TDF_Label &label : all)
            if (Shapes::IsFree(label)) roots.Append(label);
    }

    void send() {
        Body body;
        send_members(FI_ROOT, roots, {}, body);
        send_body(FI_ROOT, body, "");
        if (lost_faces) fi_send_warning(reader, "faces that could not be faceted are left out: %zu", lost_faces);
    }

  private:
    // What a part holds apart from other parts.
    struct Body {
        std::vector<std::vector<fi_piece>> solids;
        std::vector<fi_piece> loose;
    };

    // Where a shape goes, and which shapes within it have colors of their own.
    struct Style {
        TopLoc_Location location;
        TopTools_DataMapOfShapeInteger shapes; // indices into `looks`
        std::vector<fi_stream_material> looks;
    };

    fi_stream_material look_of(const TDF_Label &label, const fi_stream_material &fallback) const {
        const TopoDS_Shape shape = Shapes::GetShape(label);
        bool is_curve = !shape.IsNull() && shape.ShapeType() >= TopAbs_WIRE;
        Quantity_ColorRGBA color;
        if (!colors->GetColor(label, is_curve ? XCAFDoc_ColorCurv : XCAFDoc_ColorSurf, color) &&
            !colors->GetColor(label, XCAFDoc_ColorGen, color))
            return fallback;
        ficus_rgba shown{0, 0, 0, color.Alpha()};
        color.GetRGB().Values(shown.r, shown.g, shown.b, Quantity_TOC_sRGB);
        for (double *component : {&shown.r, &shown.g, &shown.b}) *component = std::round(*component * 1e6) / 1e6;
        return fi_colored(shown);
    }

    static void collect(const Style &style, const TopoDS_Shape &shape, fi_stream_material look, Body &body,
                        std::vector<fi_piece> &pieces) {
        if (const int *index = style.shapes.Seek(shape)) look = style.looks[*index];
        TopAbs_ShapeEnum type = shape.ShapeType();
        if (type == TopAbs_FACE || type >= TopAbs_EDGE) return pieces.push_back({shape.Moved(style.location), look});
        std::vector<fi_piece> solid;
        for (TopoDS_Iterator inner(shape); inner.More(); inner.Next())
            collect(style, inner.Value(), look, body, type == TopAbs_SOLID ? solid : pieces);
        if (!solid.empty()) body.solids.push_back(std::move(solid));
    }

    void add_to(Body &body, const TDF_Label &label, const fi_stream_material &look,
                const TopLoc_Location &location) const {
        Style style{location, {}, {}};
        TDF_LabelSequence subshapes;
        Shapes::GetSubShapes(label, subshapes);
        for (const TDF_Label &subshape : subshapes) {
            style.looks.push_back(look_of(subshape, {}));
            if (style.looks.back().has_color)
                style.shapes.Bind(Shapes::GetShape(subshape), int(style.looks.size()) - 1);
        }
        collect(style, Shapes::GetShape(label), look, body, body.loose);
    }

    // Each solid is a part, so that it is picked and capped as one.
    void send_body(uint32_t part, const Body &body, const std::string &name) {
        auto is_face = [](const fi_piece &piece) { return piece.shape.ShapeType() == TopAbs_FACE; };
        bool several = body.solids.size() + std::any_of(body.loose.begin(), body.loose.end(), is_face) > 1;
        for (size_t i = 0; i < body.solids.size(); i++) {
            std::string own = (name.empty() ? "solid " : name + " solid ") + std::to_string(i + 1);
            uint32_t holder = several ? fi_send_child(reader, part, own.data(), own.size()) : part;
            lost_faces += fi_send_pieces(reader, holder, body.solids[i], tolerance);
        }
        lost_faces += fi_send_pieces(reader, part, body.loose, tolerance);
    }

    // A placement's color beats that of the part as a whole, so such a placement gets a version without the latter.
    uint32_t part_for(const TDF_Label &label, bool recolored) {
        fi_stream_material own = look_of(label, {});
        TDF_LabelIntegerMap &sent = parts[recolored && own.has_color];
        if (const int *known = sent.Seek(label)) return *known;
        std::string name = name_of(label);
        uint32_t part = fi_send_part(reader, name.data(), name.size());
        sent.Bind(label, int(part));
        if (recolored) own = {};
        TDF_LabelSequence components;
        Body body;
        if (Shapes::GetComponents(label, components))
            send_members(part, components, own, body);
        else
            add_to(body, label, own, {});
        send_body(part, body, name);
        fi_send_progress(reader, transferred + (1 - transferred) * parts[0].Extent() / (total + 1));
        return part;
    }

    // Open CASCADE makes parts of the surfaces in an IGES file, and of the solid and the curves of one STEP product.
    bool is_fragment(const TDF_Label &label) const {
        TDF_LabelSequence users;
        if (Shapes::IsAssembly(label) || Shapes::GetUsers(label, users) > 1) return false;
        bool is_iges = std::strcmp(reader->format, "IGES") == 0;
        return name_of(label).empty() || (is_iges && Shapes::GetShape(label).ShapeType() >= TopAbs_FACE);
    }

    void send_members(uint32_t part, const TDF_LabelSequence &members, const fi_stream_material &inherited,
                      Body &body) {
        for (const TDF_Label &member : members) {
            TDF_Label label = member;
            bool placed = Shapes::GetReferredShape(member, label);
            if (Shapes::GetShape(label).IsNull() || !colors->IsVisible(member)) continue;
            TopLoc_Location location = placed ? Shapes::GetLocation(member) : TopLoc_Location();
            if (is_fragment(label)) {
                add_to(body, label, look_of(member, look_of(label, inherited)), location);
                continue;
            }
            fi_stream_material own = placed ? look_of(member, {}) : fi_stream_material{};
            fi_placement_record placement{part, part_for(label, own.has_color), own.has_color ? own : inherited, {}};
            for (int i = 0; i < 12; i++)
                placement.matrix.m[i / 4][i % 4] = location.Transformation().Value(i / 4 + 1, i % 4 + 1);
            placement.matrix.m[3][3] = 1;
            fi_send_placement(reader, &placement, placed ? name_of(member).c_str() : "");
        }
    }

    fi_reader *reader;
    Handle(XCAFDoc_ColorTool) colors;
    TDF_LabelSequence roots;
    TDF_LabelIntegerMap parts[2];
    double tolerance;
    int total;
    size_t lost_faces = 0;
};

double step_units(STEPControl_Reader &step) {
    static const std::pair<const char *, double> units[] = {
        {"millimet", 1}, {"centimet", 10}, {"decimet", 100}, {"kilomet", 1e6}, {"micro", 1e-3}, {"nanomet", 1e-6},
        {"met", 1000},   {"inch", 25.4},   {"foot", 304.8},  {"feet", 304.8},  {"yard", 914.4}};
    TColStd_SequenceOfAsciiString lengths, angles, solid_angles;
    step.FileUnits(lengths, angles, solid_angles);
    for (TCollection_AsciiString &name : lengths) {
        name.LowerCase();
        for (const auto &unit : units)
            if (name.Search(unit.first) == 1) return unit.second;
    }
    return 1;
}

// Sound files often stray from the schema in their annotations and approvals, which are of no concern here.
void warn_of_damage(fi_reader *reader, const Interface_InterfaceModel &model) {
    int damaged = 0;
    for (int i = 1; i <= model.NbEntities(); i++) {
        if (!model.IsErrorEntity(i)) continue;
        const char *type = model.Value(i)->DynamicType()->Name();
        for (const char *kind :
             {"Geom_BSpline", "Geom_CartesianPoint", "AdvancedFace", "Shape_Edge", "Shell", "IGESGeom_"})
            damaged += std::strstr(type, kind) != nullptr;
    }
    if (damaged) fi_send_warning(reader, "damaged geometric entities: %d", damaged);
}

// The readers are never deleted: the process ends sooner so.
ficus_status read_step(fi_reader *reader, const char *path, ficus_bytes text, Handle(TDocStd_Document) & document) {
    FI_TRY(fi_check_step(text));
    static auto *step = new STEPCAFControl_Reader;
    step->SetLayerMode(false);
    step->SetPropsMode(false);
    step->SetGDTMode(false);
    step->SetMatMode(false);
    step->SetViewMode(false);
    if (step->ReadFile(path) != IFSelect_RetDone)
        return fi_fail(FICUS_ERROR_FORMAT, "not valid STEP: its syntax is wrong");
    fi_send_progress(reader, parsed);
    warn_of_damage(reader, *step->Reader().Model());
    step->Transfer(document, TransferProgress(reader).Start());
    reader->conventions.units = step_units(step->ChangeReader());
    return FICUS_OK;
}

ficus_status read_iges(fi_reader *reader, const char *path, ficus_bytes text, Handle(TDocStd_Document) & document) {
    FI_TRY(fi_check_iges(text));
    static auto *iges = new IGESCAFControl_Reader;
    iges->SetLayerMode(false);
    iges->SetReadVisible(true);
    if (iges->ReadFile(path) != IFSelect_RetDone)
        return fi_fail(FICUS_ERROR_FORMAT, "not valid IGES: its syntax is wrong");
    fi_send_progress(reader, parsed);
    warn_of_damage(reader, *iges->Model());
    iges->Transfer(document, TransferProgress(reader).Start());
    double units = iges->IGESModel()->GlobalSection().UnitValue();
    reader->conventions.units = units > 0 ? units : 1;
    return FICUS_OK;
}

ficus_status read_document(fi_reader *reader, const char *path, ficus_bytes text) {
    static auto *document = new Handle(TDocStd_Document)(new TDocStd_Document("BinXCAF"));
    XCAFDoc_DocumentTool::Set((*document)->Main());
    FI_TRY((std::strcmp(reader->format, "STEP") == 0 ? read_step : read_iges)(reader, path, text, *document));
    reader->conventions.scale = 1 / reader->conventions.units; // the shapes are in millimetres
    Converter(reader, (*document)->Main()).send();
    return FICUS_OK;
}

// The readers want a file, so decoded text goes into one without a name.
ficus_status read_decoded(fi_reader *reader, ficus_bytes contents) {
    if (!fi_text_needs_decoding(contents)) return read_document(reader, reader->path, contents);
    static ficus_bytes text;
    FI_TRY(ficus_decode_text(contents, &text));
    static FILE *copy = std::tmpfile();
    if (!copy || std::fwrite(text.items, 1, text.count, copy) != text.count || std::fseek(copy, 0, SEEK_SET) != 0)
        return fi_fail(FICUS_ERROR_FILE, "cannot write the decoded text to a temporary file");
    return read_document(reader, ("/dev/fd/" + std::to_string(fileno(copy))).c_str(), text);
}

ficus_status read_with_occt(fi_reader *reader, ficus_bytes contents) {
    try {
        OSD::SetSignal(false); // lets it step over an entity that it crashes on
        std::signal(SIGINT, SIG_DFL);
        Message::DefaultMessenger()->ChangePrinters().Clear();
        OCC_CATCH_SIGNALS
        return read_decoded(reader, contents);
    } catch (const Standard_OutOfMemory &) {
        return fi_out_of_memory();
    } catch (const std::bad_alloc &) {
        return fi_out_of_memory();
    } catch (const Standard_Failure &failure) {
        return fi_fail(FICUS_ERROR_FORMAT, "not valid %s: %s", reader->format, failure.GetMessageString());
    } catch (const std::exception &failure) {
        return fi_fail(FICUS_ERROR_FORMAT, "not valid %s: %s", reader->format, failure.what());
    }
}

} // namespace

int main(int argc, char **argv) {
    return fi_helper_main(argc, argv, read_with_occt);
}
