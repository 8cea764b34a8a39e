// The glTF reader, from the file's bytes to the store. Draco's own decoder gets no valid seed: it has fuzzers of its
// own, and takes whatever memory a damaged count asks for.
#include "tests/fuzz/fuzz.h"

#include "formats/build.h"
#include "formats/readers/gltf/gltf.h"
#include "views/arithmetic.h"

static uint64_t stream_room[1 << 17]; // A longer stream is cut short, and the decoder refuses it.

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
ficus_status __wrap_fi_read_file(const char *path, size_t limit, ficus_bytes *contents);

// No file that an input names is opened.
ficus_status __wrap_fi_read_file(const char *path, size_t limit, ficus_bytes *contents) {
    return fi_fail(FICUS_ERROR_FILE, "%s is not read into %p (up to %zu bytes)", path, (void *)contents, limit);
}
// NOLINTEND(bugprone-reserved-identifier)

// Returns whether the input gave a model.
static bool import(const uint8_t *bytes, size_t size) {
    fi_reader reader = {.path = "a.gltf", .stream = fmemopen(stream_room, sizeof stream_room, "wb")};
    assert_non_null(reader.stream);
    fi_run_reader(&reader, fi_read_gltf, (ficus_bytes){bytes, size});
    fflush(reader.stream);
    fi_stream stream = {(uint8_t *)stream_room, (size_t)fi_min((double)ftell(reader.stream), sizeof stream_room)};
    fclose(reader.stream);

    ficus_store *store = new_store();
    fi_scene scene;
    bool is_built = fi_decode_scene(&stream, &scene) == FICUS_OK &&
                    fi_build_scene(store, &scene, "root", FI_IDENTITY, &(ficus_import_result){0}) == FICUS_OK;
    if (!is_built) assert_outline(store, "");
    fi_free_scene(&scene);
    ficus_store_release(store);
    return is_built;
}

// A change to a random byte of JSON nearly always breaks its syntax, so each input is also tried with its bytes
// choosing new digits for the JSON of a valid seed. That reaches the checks of counts, offsets and indices.
static void import_with_other_digits(const uint8_t *bytes, size_t size, const char *seed) {
    uint64_t random = fi_hash_bytes(bytes, size, 0) | 1;
    char *text = strdup(seed);
    assert_non_null(text);
    size_t length = strlen(text);
    for (size_t changes = 1 + random_below(&random, 3); changes > 0;) {
        char *c = &text[random_below(&random, length)];
        if (*c < '0' || *c > '9') continue;
        *c = (char)('0' + random_below(&random, 10));
        changes--;
    }
    import((const uint8_t *)text, length);
    free(text);
}

// The seeds are written with apostrophes for quotation marks.
#define BUFFER                                                                                                         \
    "'data:,%00%00%00%00%01%00%00%00%00%01%00%00%01%01%00%00%00%01%02%03%00%00%80%3f%00%00%00%00%00%00%00%3f'"
#define IMAGE "'data:;base64,UDYgMiAxIDI1NSBhYmNkZWY='"

static char version2[] =
    "{'asset':{'version':'2.0'},'scene':0,'scenes':[{'nodes':[0,2]}],'buffers':[{'uri':" BUFFER "},"
    "{'uri':'data:,%d1%00%04%04%00%00%00%00'}],'bufferViews':[{'buffer':0,'byteLength':16,'byteStride':4},"
    "{'buffer':0,'byteOffset':16,'byteLength':16},{'buffer':0,'byteLength':3,'extensions':{'EXT_meshopt_compression':"
    "{'buffer':1,'byteLength':8,'byteStride':2,'count':3,'mode':'INDICES'}}}],"
    "'accessors':[{'bufferView':0,'componentType':5121,'count':4,'type':'VEC3'},"
    "{'bufferView':1,'componentType':5121,'count':4,'type':'SCALAR'},"
    "{'bufferView':0,'componentType':5120,'count':4,'type':'VEC4','normalized':true},"
    "{'componentType':5126,'count':4,'type':'VEC3','sparse':{'count':1,'indices':{'bufferView':1,'byteOffset':1,"
    "'componentType':5121},'values':{'bufferView':1,'byteOffset':4}}},"
    "{'bufferView':2,'componentType':5123,'count':3,'type':'SCALAR'},"
    "{'bufferView':0,'componentType':5121,'count':1,'type':'MAT4'}],"
    "'images':[{'uri':" IMAGE "},{'bufferView':1}],'samplers':[{'wrapS':33071,'wrapT':33648}],"
    "'textures':[{'source':0,'sampler':0}],'materials':[{'alphaMode':'MASK','alphaCutoff':0.5,'emissiveFactor':[0,0,0],"
    "'pbrMetallicRoughness':{'baseColorFactor':[1,1,1,1],'baseColorTexture':{'index':0,'texCoord':0,"
    "'extensions':{'KHR_texture_transform':{'scale':[2,3e0],'rotation':1}}}}},"
    "{'extensions':{'KHR_materials_pbrSpecularGlossiness':{'diffuseTexture':{'index':0}}}}],"
    "'meshes':[{'weights':[1],'primitives':[{'mode':5,'indices':1,'material':0,'targets':[{'POSITION':3}],"
    "'attributes':{'POSITION':0,'NORMAL':0,'TEXCOORD_0':0,'COLOR_0':2,'JOINTS_0':2,'WEIGHTS_0':2}},"
    "{'mode':2,'indices':4,'material':1,'attributes':{'POSITION':0,'COLOR_0':2}}]}],"
    "'skins':[{'joints':[1],'inverseBindMatrices':5}],'nodes':[{'children':[1],'scale':[1,1e0,1]},"
    "{'name':'a','mesh':0,'skin':0},{'mesh':0,'rotation':[0,0,0,1],"
    "'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':0,'ROTATION':2}}}}]}";

static char version1[] =
    "{'asset':{'version':'1.0'},'scene':'s','scenes':{'s':{'nodes':['n0']}},'buffers':{'b':{'uri':" BUFFER "}},"
    "'nodes':{'n0':{'meshes':['m0','m0'],'children':['n1']},'n1':{'meshes':['m0']}},"
    "'bufferViews':{'v':{'buffer':'b','byteLength':16}},'images':{'i':{'uri':" IMAGE
    "}},'textures':{'t':{'source':'i'}},"
    "'accessors':{'a':{'bufferView':'v','byteStride':4,'componentType':5121,'count':3,'type':'VEC3'}},"
    "'materials':{'c':{'values':{'diffuse':'t'}}},"
    "'meshes':{'m0':{'primitives':[{'material':'c','attributes':{'POSITION':'a','TEXCOORD':'a'}}]}}}";

static const char *quoted(char *text) {
    for (char *c = text; (c = strchr(c, '\''));) *c = '"';
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    import(bytes, size);
    import_with_other_digits(bytes, size, quoted(size % 8 ? version2 : version1));
    return 0;
}

static void add_valid(void (*add)(const void *bytes, size_t size), const void *bytes, size_t size) {
    assert_true(import(bytes, size));
    add(bytes, size);
}

size_t fuzz_seeds(void (*add)(const void *bytes, size_t size)) {
    char glb[] = "glTF\2\0\0\0\0\0\0\0\xc4\0\0\0JSON{'buffers':[{}],'bufferViews':[{'buffer':0,'byteLength':12}],"
                 "'accessors':[{'bufferView':0,'componentType':5121,'count':3,'type':'VEC3'}],"
                 "'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}]} "
                 "\14\0\0\0BIN\0\0\0\0\1\0\0\0\1\0\0\0\0";
    enum { HEADERS_SIZE = 20 };
    quoted(glb + HEADERS_SIZE);
    add_valid(add, glb, sizeof glb - 1);
    add_valid(add, quoted(version1), sizeof version1 - 1);
    add_valid(add, quoted(version2), sizeof version2 - 1);
    return 1500;
}
