// The readers of 3MF, AMF, VRML, X3D and FBX. An input's first byte chooses which.
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/models.h"

#include <zip.h>

enum { THREE_MF, AMF, X3D, FBX, PARSERS };

// The input is the model, a second one for it to refer to, the relationships and a slicer's notes, with zero bytes
// between them. Mutating the archive itself would only try libzip.
static ficus_status read_zipped(fi_reader *reader, ficus_bytes contents) {
    const char *const names[] = {"3D/3dmodel.model", "b", "_rels/.rels", "Metadata/model_settings.config"};
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    assert_non_null(zip);
    zip_source_keep(buffer);
    for (size_t i = 0, at = 0; i < FI_COUNT(names) && at < contents.count; i++) {
        size_t length = strlen((const char *)contents.items + at);
        zip_int64_t index = zip_file_add(zip, names[i], zip_source_buffer(zip, contents.items + at, length, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        at += length + 1;
    }
    assert_int_equal(zip_close(zip), 0);
    static uint8_t archive[1 << 16];
    assert_int_equal(zip_source_open(buffer), 0);
    zip_int64_t size = zip_source_read(buffer, archive, sizeof archive);
    zip_source_close(buffer);
    zip_source_free(buffer);
    return fi_read_3mf(reader, (ficus_bytes){archive, (size_t)size});
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static fi_read_function *const readers[] = {read_zipped, fi_read_amf, fi_read_x3d, fi_read_fbx};
    if (size) try_reader(readers[bytes[0] % PARSERS], bytes + 1, size - 1);
    return 0;
}

#define SEED(parser, literal) add(parser literal, sizeof(parser literal) - 1)

static void add_xml_seeds(void (*add)(const void *bytes, size_t size)) {
    SEED("\0",
         "<model unit='inch'><object id='2'><component path='/b' objectid='1' transform='1 0 0 0 1 0 0 0 1 5 0 0'/>"
         "</object><item objectid='2'/></model>\0<model><colorgroup id='3'><color color='#FF000080'/></colorgroup>"
         "<object id='1' name='a' pid='3' pindex='0'><vertex x='0' y='0' z='1'/><triangle v1='0' v2='0' v3='0' "
         "pid='3' p1='0'/></object></model>\0<Relationship Type='a/3dmodel' Target='/3D/3dmodel.model'/>\0"
         "<object id='2'><part id='4' subtype='negative_part'/><volume firstid='0' lastid='1'>"
         "<metadata key='modifier' value='1'/></volume></object>");
    SEED("\0", "<model><texture id='1' path='b'/><color id='2' value='tex(1)'/><material id='3' colorid='2'/>"
               "<compositematerials id='4' matid='3' matindices='0 0'/><composite values='1 2'/>"
               "<multiproperties id='5' pids='4 2'/><multi pindices='0'/><texture2dgroup id='6' texid='1'/>"
               "<tex2coord u='0' v='1'/><object id='1' materialid='3'><metadata name='cura:infill_mesh'>0</metadata>"
               "<vertex x='0' y='0' z='1'/><texturevertex u='1' v='1'/><triangle v1='0' v2='0' v3='0' cv1='0' "
               "colorid='2,2'/></object><item objectid='1'/></model>\0P6 1 1 255\nabc");
    SEED("\1", "<amf unit='inch'><object id='1'><metadata type='name'>a</metadata><vertex><x>0</x><y>1</y><z>2</z>"
               "<color><r>1</r></color></vertex><volume materialid='1'><triangle><v1>0</v1><v2>0</v2><v3>0</v3>"
               "</triangle></volume></object><material id='1'><color><g>x</g></color></material><constellation id='2'>"
               "<instance objectid='1'><rz>9</rz></instance></constellation></amf>");
    SEED("\2", "<X3D><unit category='length' conversionFactor='2'/><ProtoDeclare name='P'><field name='s' value='1'/>"
               "<ProtoBody><Shape DEF='a'><Cone><IS><connect nodeField='height' protoField='s'/></IS></Cone></Shape>"
               "<Shape USE='a'/></ProtoBody></ProtoDeclare><ProtoInstance name='P'><fieldValue name='s' value='2'/>"
               "</ProtoInstance><Shape><TriangleStripSet stripCount='3'><Coordinate point='0 0 0 1 0 0 0 1 0'/>"
               "<ColorRGBA color='1 0 0 1'/></TriangleStripSet></Shape></X3D>");
}

static void add_vrml_seeds(void (*add)(const void *bytes, size_t size)) {
    SEED("\2",
         "#VRML V2.0\nPROTO P [field MFNode c [] eventIn SFBool e] {Transform {children IS c scale 1 2 1}}"
         "P {c DEF a Shape {appearance Appearance {material Material {} texture PixelTexture {image 1 1 2 0xff}}"
         "geometry IndexedFaceSet {coord Coordinate {point [0 0 0, 1 0 0, 0 1 0]} coordIndex [0 1 2 -1] ccw FALSE "
         "color Color {color [1 0 0]} colorIndex [0] colorPerVertex FALSE}}} Switch {whichChoice 0 choice USE a}");
    SEED("\2", "#X3D\nUNIT length a 2 Shape {geometry Extrusion {spine [0 0 0 1 0 0 1 1 0] scale [1 2]}} ROUTE a TO b "
               "Shape {geometry ElevationGrid {xDimension 2 zDimension 2 height [0 1 2 3]}} Inline {url [\"a\"]} "
               "Shape {geometry Text {string \"a\\\"\"}} EXTERNPROTO E [] \"e\" E {} Shape {geometry Box {}}");
}

static void add_fbx_seeds(void (*add)(const void *bytes, size_t size)) {
    SEED("\3", "Objects: {Model: 1,\"a\",\"Mesh\" {Properties70: {P: \"Lcl Scaling\",1,2,3}} Model: 2,\"b\",\"\" {"
               "Properties70: {P: \"InheritType\",2}} Geometry: 3,\"\",\"Mesh\" {Vertices: *9 {a: 0,0,0,1,0,0,0,1,0} "
               "PolygonVertexIndex: 0,1,-3 LayerElementUV: 0 {MappingInformationType: \"ByVertex\" UV: 0,1 UVIndex: 0}}"
               "Material: 4,\"\",\"\" Texture: 5,\"\",\"\" {FileName: \"a\"} Video: 6,\"\",\"\" {FileName: \"a\" "
               "Content: \"UDYgMSAxIDI1NQr/AAA=\"} Deformer: 7,\"\",\"Skin\" Deformer: 8,\"\",\"Cluster\" {Indexes: 1 "
               "Weights: 1 Transform: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1}} Connections: {C: \"OO\",2,1 C: \"OO\",3,2 "
               "C: \"OO\",3,1 C: \"OO\",4,2 C: \"OP\",5,4,\"Diffuse\" C: \"OO\",7,3 C: \"OO\",8,7 C: \"OO\",1,8}");
    SEED("\3",
         "Objects: {Model: \"a\",\"Mesh\" {Vertices: 0,0,0 PolygonVertexIndex: 0,0,-1 Shape: \"s\" {Indexes: 0 "
         "Vertices: 1,1,1}} Deformer: \"b\",\"BlendShape\" Deformer: \"c\",\"BlendShapeChannel\" {DeformPercent: 9 "
         "FullWeights: 50} Geometry: \"d\",\"Shape\" {Indexes: 0 Vertices: 1,2,3}} Connections: {C: \"OO\",\"b\","
         "\"a\" C: \"OO\",\"c\",\"b\" C: \"OO\",\"d\",\"c\"}");
    SEED("\3", "Kaydara FBX Binary  \0\x1a\0\xe8\x1c\0\0"
               "\x7e\0\0\0\0\0\0\0\0\0\0\0\7Objects"
               "\x7e\0\0\0\2\0\0\0\x0f\0\0\0\5ModelS\1\0\0\0aS\4\0\0\0Mesh"
               "\x7e\0\0\0\1\0\0\0\x19\0\0\0\x08Verticesf\3\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0");
}

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    add_xml_seeds(add);
    add_vrml_seeds(add);
    add_fbx_seeds(add);
    return 5000;
}
