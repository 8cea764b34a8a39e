// The helper for STEP and IGES: reading a file into an Open CASCADE document, and sending its assembly tree.
#include "css/import/readers/occt/facets.hpp"

extern "C" {
#include "css/import/encoding.h"
#include "css/import/readers/exchange.h"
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
        send_members(FI_ROOT, roots, {});
        if (lost_faces) fi_send_warning(reader, "faces that could not be faceted are left out: %zu", lost_faces);
    }

  private:
    // What a shape that is not an assembly is made of.
    struct Body {
        TopTools_DataMapOfShapeInteger styled; // indices into `looks`
        std::vector<fi_look> looks;
        std::vector<std::vector<fi_piece>> solids;
        std::vector<fi_piece> loose;
    };

    fi_look look_of(const TDF_Label &label, const fi_look &fallback) const {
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

    static void collect(Body &body, const TopoDS_Shape &shape, fi_look look, std::vector<fi_piece> &pieces) {
        if (const int *index = body.styled.Seek(shape)) look = body.looks[*index];
        TopAbs_ShapeEnum type = shape.ShapeType();
        if (type == TopAbs_FACE || type >= TopAbs_EDGE) return pieces.push_back({shape, look});
        std::vector<fi_piece> solid;
        for (TopoDS_Iterator inner(shape); inner.More(); inner.Next())
            collect(body, inner.Value(), look, type == TopAbs_SOLID ? solid : pieces);
        if (!solid.empty()) body.solids.push_back(std::move(solid));
    }

    Body body_of(const TDF_Label &label, const fi_look &look) const {
        Body body;
        TDF_LabelSequence subshapes;
        Shapes::GetSubShapes(label, subshapes);
        for (const TDF_Label &subshape : subshapes) {
            body.looks.push_back(look_of(subshape, {}));
            if (body.looks.back().has_color) body.styled.Bind(Shapes::GetShape(subshape), int(body.looks.size()) - 1);
        }
        collect(body, Shapes::GetShape(label), look, body.loose);
        return body;
    }

    // Each solid is a part, so that it is picked and capped as one.
    void send_body(uint32_t part, const Body &body, const std::string &name) {
        bool several = body.solids.size() + !body.loose.empty() > 1;
        for (size_t i = 0; i < body.solids.size(); i++) {
            std::string own = (name.empty() ? "solid " : name + " solid ") + std::to_string(i + 1);
            uint32_t holder = several ? fi_send_child(reader, part, own.data(), own.size()) : part;
            lost_faces += fi_send_pieces(reader, holder, body.solids[i], tolerance);
        }
        lost_faces += fi_send_pieces(reader, part, body.loose, tolerance);
    }

    // A placement's color beats that of the part as a whole, so such a placement gets a version without the latter.
    uint32_t part_for(const TDF_Label &label, bool recolored) {
        fi_look own = look_of(label, {});
        TDF_LabelIntegerMap &sent = parts[recolored && own.has_color];
        if (const int *known = sent.Seek(label)) return *known;
        std::string name = name_of(label);
        uint32_t part = fi_send_part(reader, name.data(), name.size());
        sent.Bind(label, int(part));
        if (recolored) own = {};
        TDF_LabelSequence components;
        if (Shapes::GetComponents(label, components))
            send_members(part, components, own);
        else
            send_body(part, body_of(label, own), name);
        fi_send_progress(reader, transferred + (1 - transferred) * parts[0].Extent() / (total + 1));
        return part;
    }

    // IGES lists a part's surfaces one by one, and they make more sense together than as parts.
    void send_members(uint32_t part, const TDF_LabelSequence &members, const fi_look &inherited) {
        std::vector<fi_piece> loose;
        for (const TDF_Label &member : members) {
            TDF_Label label = member;
            bool placed = Shapes::GetReferredShape(member, label);
            const TopoDS_Shape shape = Shapes::GetShape(label);
            if (shape.IsNull() || !colors->IsVisible(member)) continue;
            TopLoc_Location location = placed ? Shapes::GetLocation(member) : TopLoc_Location();
            if (shape.ShapeType() >= TopAbs_FACE && std::strcmp(reader->format, "IGES") == 0) {
                for (const fi_piece &piece : body_of(label, look_of(member, look_of(label, inherited))).loose)
                    loose.push_back({piece.shape.Located(location * piece.shape.Location()), piece.look});
                continue;
            }
            fi_look own = placed ? look_of(member, {}) : fi_look{};
            fi_placement_record placement{part, part_for(label, own.has_color), own.has_color ? own : inherited, {}};
            for (int i = 0; i < 12; i++)
                placement.matrix.m[i / 4][i % 4] = location.Transformation().Value(i / 4 + 1, i % 4 + 1);
            placement.matrix.m[3][3] = 1;
            fi_send_placement(reader, &placement, placed ? name_of(member).c_str() : "");
        }
        lost_faces += fi_send_pieces(reader, part, loose, tolerance);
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

void warn_of_damage(fi_reader *reader, const Interface_InterfaceModel &model) {
    int damaged = 0;
    for (int i = 1; i <= model.NbEntities(); i++) damaged += model.IsErrorEntity(i);
    if (damaged) fi_send_warning(reader, "damaged entities are left out: %d", damaged);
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
