// The reader of IFC, and what is done to STEP before Open CASCADE sees it. An input is the entities of a file, and is
// given to both.
#include "tests/fuzz/fuzz.h"

#include "formats/readers/ifc/ifc.h"
#include "formats/readers/step/sources.h"
#include "tests/fuzz/models.h"
#include "views/arithmetic.h"

// In place of Open CASCADE, this checks that the text is whole and reports a triangle.
static void mesh_shell(const fi_reader *reader, const char *step, double millimetres, fi_triangle_visitor *visit,
                       void *context) {
    assert_non_null(reader);
    assert_non_null(strstr(step, "END-ISO-10303-21;"));
    visit(context, 0, (ficus_point[]){{0, 0, 0}, {millimetres, 0, 0}, {0, millimetres, 0}});
}

static ficus_status read_ifc(fi_reader *reader, ficus_bytes contents) {
    reader->angle = M_PI / 2; // Coarse arcs keep the runs short.
    return fi_read_ifc(reader, contents, mesh_shell);
}

static ficus_status prepare_step(fi_reader *reader, ficus_bytes contents) {
    fi_step_sources sources = {.reader = reader};
    ficus_status status = fi_prepare_step(&sources, contents);
    for (size_t i = 0; status == FICUS_OK && i < sources.tessellations.items.count; i++)
        status =
            fi_send_tessellation(reader, &sources.tessellations, i, FI_ROOT, &FI_IDENTITY, (fi_stream_material){0});
    fi_free_step_sources(&sources);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char head[] = "ISO-10303-21;DATA;", tail[] = "ENDSEC;END-ISO-10303-21;";
    size_t total = sizeof head - 1 + size + sizeof tail;
    uint8_t *text = malloc(total);
    assert_non_null(text);
    memcpy(text, head, sizeof head);
    memcpy(text + sizeof head - 1, bytes, size);
    memcpy(text + total - sizeof tail, tail, sizeof tail);
    try_reader(read_ifc, text, total - 1);
    try_reader(prepare_step, text, total - 1);
    free(text);
    return 0;
}

// An entity in braces is written out with the next number from 10 on, which takes its place.
static void add_seed(void (*add)(const void *bytes, size_t size), const char *common, const char *nested) {
    char text[4096], seed[8192];
    snprintf(text, sizeof text, "%s", nested);
    int length = snprintf(seed, sizeof seed, "%s", common), number = 10;
    for (char *close; (close = strchr(text, '}')); number++) {
        *close = 0;
        char *open = strrchr(text, '{');
        length += snprintf(seed + length, sizeof seed - (size_t)length, "#%d=%s;", number, open + 1);
        assert_true((size_t)length < sizeof seed);
        memmove(open + sprintf(open, "#%d", number), close + 1, strlen(close + 1) + 1);
    }
    add(seed, (size_t)length);
}

#define BODY(items) "{IFCPRODUCTDEFINITIONSHAPE($,$,({IFCSHAPEREPRESENTATION($,'Body',$,(" items "))}))}"
#define WALL(items) "{IFCWALL('g',$,$,$,$,$," BODY(items) ")}"
#define PRISM(profile) "{IFCEXTRUDEDAREASOLID(" profile ",#4,#8,2.)}"
#define OUTLINE(curve) PRISM("{IFCARBITRARYCLOSEDPROFILEDEF($,$," curve ")}")
#define SEGMENT(curve) "{IFCCOMPOSITECURVESEGMENT($,.F.," curve ")}"
#define ARC_SEGMENT SEGMENT("{IFCTRIMMEDCURVE({IFCELLIPSE(#4,2.,1.)},(#2),(A(2.)),.T.)}")
#define TRIMMED_SEGMENT SEGMENT("{IFCTRIMMEDCURVE(#5,(#3),(A(0.5)),.T.)}")
#define LINE_SEGMENT SEGMENT("{IFCLINE(#1,{IFCVECTOR(#8,1.)})}")

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    static const char common[] =
        "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCCARTESIANPOINT((4.,0.));#3=IFCCARTESIANPOINT((1.,5.));"
        "#4=IFCAXIS2PLACEMENT3D(#1,#8,$);#5=IFCPOLYLINE((#1,#2,#3,#1));#6=IFCBLOCK(#4,2.,3.,4.);"
        "#7=IFCCIRCLEHOLLOWPROFILEDEF($,$,$,2.,1.);#8=IFCDIRECTION((0.,1.,2.));#9=IFCPLANE(#4);";
    static const char *const ifc[] = {
        WALL(PRISM("{IFCCOMPOSITEPROFILEDEF($,$,({IFCISHAPEPROFILEDEF($,$,$,6.,9.,1.,1.,1.,$,0.1)},"
                   "{IFCMIRROREDPROFILEDEF($,$,{IFCLSHAPEPROFILEDEF($,$,$,6.,$,1.,1.)})},"
                   "{IFCCENTERLINEPROFILEDEF($,$,#5,1.)},{IFCARBITRARYPROFILEDEFWITHVOIDS($,$,{IFCCIRCLE(#4,9."
                   ")},(#5))}))}")),
        WALL(OUTLINE("{IFCCOMPOSITECURVE((" ARC_SEGMENT "," TRIMMED_SEGMENT "," LINE_SEGMENT "))}")),
        WALL(OUTLINE("{IFCINDEXEDPOLYCURVE({L(((0,0),(1,2),(3,0)))},(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))"
                     ")}") "," OUTLINE("{IFCBSPLINECURVEWITHKNOTS(2,(#1,#2,#3),$,$,$,(3,3),(0.,1.),$,(1.,2.,1.))}")),
        WALL("{IFCSWEPTDISKSOLIDPOLYGONAL(#5,1.,$,0.,2.,1.)},{IFCSURFACECURVESWEPTAREASOLID(#7,$,#5,$,$,#9)},"
             "{IFCREVOLVEDAREASOLIDTAPERED(#7,$,{IFCAXIS1PLACEMENT(#2,#8)},1.,#7)},{IFCSECTIONEDSPINE($,(#7,#"
             "7),(#4,$))}"),
        WALL("{IFCBOOLEANRESULT(.UNION.,{IFCBOOLEANRESULT(.DIFFERENCE.,#6,{IFCPOLYGONALBOUNDEDHALFSPACE(#9,.F."
             ",$,#5)})},"
             "{IFCRIGHTCIRCULARCONE($,3.,1.)})}"),
        "{IFCINDEXEDCOLOURMAP({IFCPOLYGONALFACESET({L(((0,0,0),(4,0,0),(0,4,0),(1,1,1)))},.T.,({F((1,2,3),((4,"
        "2,1)))},"
        "{F((1,2,4))}),(1,2,3,4))},1.,{L(((1,0,0)))},(1,1))}"
        "{IFCFACETEDBREP({IFCCLOSEDSHELL(({IFCFACE(({B({L((#1,#2,#3))},.F.)}))}))})}",
        WALL("{IFCADVANCEDFACE(({IFCFACEBOUND({IFCEDGELOOP(({IFCORIENTEDEDGE(*,*,{IFCEDGECURVE({"
             "IFCVERTEXPOINT(#1)},#10,"
             "{IFCTRIMMEDCURVE(#5,(IFCPARAMETERVALUE(1.)),(#2),.T.,.A.)},.T.)},.T.)}))},.T.)}),"
             "{IFCSURFACEOFREVOLUTION({IFCARBITRARYOPENPROFILEDEF($,$,#5)},#4,#4)},.T.)}"),
        "{IFCRELVOIDSELEMENT('g',$,$,$," WALL(
            "{IFCMAPPEDITEM({M(#4,{IFCSHAPEREPRESENTATION($,$,$,(#6))})},"
            "{IFCCARTESIANTRANSFORMATIONOPERATOR3D($,#8,#2,2.,$)})}") "," WALL("#6") ")}"
                                                                                     "{IFCRELAGGREGATES('g',$,"
                                                                                     "$,$,#16,(" WALL(
                                                                                         "#13") "))}"
                                                                                                "{IFCSTYLEDITE"
                                                                                                "M(#6,({"
                                                                                                "IFCSURFACESTY"
                                                                                                "LESHADING({"
                                                                                                "IFCCOLOURRGB("
                                                                                                "$,1.,0.,0.)},"
                                                                                                "0.5)}))}",
        "{IFCUNITASSIGNMENT(({IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,$,{M(A(25.4),{IFCSIUNIT(*,$,.MILLI.)})})})"
        ")}"
        "{IFCGRID('g',$,$,$,$,{IFCLOCALPLACEMENT($,#4)},$,({A($,#5,.F.)}))}"
        "{IFCBEAM('g',$,'\\X2\\D83DDE00\\X0\\\\PE\\\\S\\''\\X\\E9\xd6\xa7\xbc\xdc',$,$,"
        "{IFCGRIDPLACEMENT({IFCVIRTUALGRIDINTERSECTION((#15,#15),(1.,2.))},#8)}," BODY("#6") ")}"};
    static const char *const step[] = {
        "{TESSELLATED_SHAPE_REPRESENTATION('a''b',({TESSELLATED_SOLID('',({COMPLEX_TRIANGULATED_FACE('',"
        "{COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)))},3,((0.,0.,1.)),$,(3,2,1),((1,2,3,1)),((1,2,3)))}),"
        "$)}),"
        "{(A()GLOBAL_UNIT_ASSIGNED_CONTEXT(()))})}{STYLED_ITEM('',({COLOUR_RGB('',1.,0.,0.)}),#11)}{FACETED_BREP('"
        "\\S\\a',$)}",
        "{PROPERTY_DEFINITION('external definition','',{DOCUMENT_FILE('b.stp','\x83\x5c\x81\x5b\x83\x58')})}"
        "{APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('a\\b.stp',$,{S(I('c'))},(#10))}{SHAPE_DEFINITION_REPRESENTATION(#"
        "10,"
        "{SHAPE_REPRESENTATION('',({BLOCK(\"0A\")}))})}{REPRESENTATION_RELATIONSHIP('','',#15,#10)}"};
    for (size_t i = 0; i < FI_COUNT(ifc); i++) add_seed(add, common, ifc[i]);
    for (size_t i = 0; i < FI_COUNT(step); i++) add_seed(add, "", step[i]);
    return 3000;
}
