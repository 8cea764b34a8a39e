// The helper for the formats that Assimp reads: running it, and undoing its ideas of units and up axis.
#include "base/file.h"
#include "base/os/file.h"
#include "formats/encoding.h"
#include "formats/readers/assimp_scene.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <math.h>
#include <string.h>

// Assimp sees the model through these, so that it gets the decoded text and still finds the files beside it.
typedef struct model_file {
    const char *path;
    ficus_bytes contents;
} model_file;

static FILE *stream_of(const struct aiFile *file) {
    return (FILE *)(void *)file->UserData;
}

static size_t read_file(struct aiFile *file, char *buffer, size_t size, size_t count) {
    return fread(buffer, size, count, stream_of(file));
}

static size_t tell_file(struct aiFile *file) {
    return (size_t)ftell(stream_of(file));
}

static enum aiReturn seek_file(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    int from = origin == aiOrigin_SET ? SEEK_SET : origin == aiOrigin_CUR ? SEEK_CUR : SEEK_END;
    return fseek(stream_of(file), (long)offset, from) == 0 ? aiReturn_SUCCESS : aiReturn_FAILURE;
}

static size_t size_of_file(struct aiFile *file) {
    size_t position = tell_file(file);
    seek_file(file, 0, aiOrigin_END);
    size_t size = tell_file(file);
    seek_file(file, position, aiOrigin_SET);
    return size;
}

static struct aiFile *open_file(struct aiFileIO *io, const char *path, const char *mode) {
    (void)mode;
    const model_file *model = (const void *)io->UserData;
    struct aiFile *file = malloc(sizeof *file);
    if (!file) return NULL;
    FILE *stream = strcmp(path, model->path) == 0 ? fi_open_bytes(model->contents.items, model->contents.count)
                                                  : fopen(path, "rb");
    *file = (struct aiFile){.ReadProc = read_file,
                            .TellProc = tell_file,
                            .FileSizeProc = size_of_file,
                            .SeekProc = seek_file,
                            .UserData = (aiUserData)stream};
    if (stream) return file;
    free(file);
    return NULL;
}

static void close_file(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    if (!file) return;
    fclose(stream_of(file));
    free(file);
}

static const struct aiScene *load(const char *path, ficus_bytes contents) {
    model_file model = {path, contents};
    struct aiFileIO io = {open_file, close_file, (aiUserData)&model};
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const struct aiScene *scene = aiImportFileExWithProperties(path, aiProcess_TransformUVCoords, &io, properties);
    aiReleasePropertyStore(properties);
    return scene;
}

// For Collada and 3DS, all that the root's matrix does is to make metres and turn y up. It is taken off.
static fi_conventions take_conventions(const char *format, const struct aiScene *scene) {
    struct aiMatrix4x4 *root = &scene->mRootNode->mTransformation;
    double x = fabsf(root->b1), y = fabsf(root->b2), z = fabsf(root->b3);
    aiIdentityMatrix4(root);
    return (fi_conventions){strcmp(format, "3DS") == 0 ? 0 : fi_tidy_units(1000 * sqrt(x * x + y * y + z * z)), 1,
                            x > y && x > z ? FICUS_UP_X
                            : z > y        ? FICUS_UP_Z
                                           : FICUS_UP_Y};
}

static ficus_status read_scene(fi_reader *reader, ficus_bytes contents) {
    const struct aiScene *scene = load(reader->path, contents);
    if (!scene || !scene->mRootNode) {
        const char *reason = aiGetErrorString();
        if (strstr(reason, "bad_alloc")) return fi_out_of_memory();
        return fi_fail(FICUS_ERROR_FORMAT, "not valid %s: %s", reader->format, reason);
    }
    fi_send_progress(reader, 0.8);
    reader->conventions = take_conventions(reader->format, scene);
    return fi_send_assimp_scene(reader, scene); // the process ends sooner without releasing it
}

static ficus_status read_with_assimp(fi_reader *reader, ficus_bytes contents) {
    if (fi_has_extension(reader->path, "3ds") || !fi_text_needs_decoding(contents)) return read_scene(reader, contents);
    ficus_bytes text;
    FI_TRY(ficus_decode_text(contents, &text));
    ficus_status status = read_scene(reader, text);
    ficus_free(text.items);
    return status;
}

int main(int argc, char **argv) {
    return fi_helper_main(argc, argv, read_with_assimp);
}
