#include "formats/formats.h"

#include "base/array.h"
#include "base/file.h"

#include <ficus/import.h>
#include <string.h>

#define OWN "ficus-read-mesh", NULL
#define ZIPPED "ficus-read-mesh", FI_HAVE_3MF ? NULL : "Expat and MiniZip (libexpat1-dev, libminizip-dev)"
#define ASSIMP "ficus-read-assimp", FI_HAVE_ASSIMP ? NULL : "Assimp (libassimp-dev)"
#define OCCT "ficus-read-occt", FI_HAVE_OCCT ? NULL : "Open CASCADE (libocct-data-exchange-dev)"

static const fi_format formats[] = {
    {"3ds", "3DS", ASSIMP}, {"3mf", "3MF", ZIPPED},  {"dae", "Collada", ASSIMP}, {"dxf", "DXF", OWN},
    {"fbx", "FBX", ASSIMP}, {"glb", "glTF", ASSIMP}, {"gltf", "glTF", ASSIMP},   {"ifc", "IFC", ASSIMP},
    {"iges", "IGES", OCCT}, {"igs", "IGES", OCCT},   {"obj", "OBJ", OWN},        {"off", "OFF", OWN},
    {"ply", "PLY", OWN},    {"step", "STEP", OCCT},  {"stl", "STL", OWN},        {"stp", "STEP", OCCT},
};

static const fi_format *format_of(const char *path) {
    for (size_t i = 0; i < FI_COUNT(formats); i++)
        if (fi_has_extension(path, formats[i].extension)) return &formats[i];
    return NULL;
}

bool ficus_is_model_file(const char *path) {
    return path && format_of(path);
}

ficus_status fi_find_format(const char *path, const fi_format **format) {
    *format = format_of(path);
    if (*format && !(*format)->missing) return FICUS_OK;
    if (*format)
        return fi_fail(FICUS_ERROR_UNSUPPORTED, "%s needs a build of Ficus with %s", (*format)->name,
                       (*format)->missing);
    fi_set_error("unknown extension (expected");
    for (size_t i = 0; i + 1 < FI_COUNT(formats); i++)
        fi_set_error("%s .%s,", ficus_last_error(), formats[i].extension);
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "%s or .%s)", ficus_last_error(), formats[FI_COUNT(formats) - 1].extension);
}
