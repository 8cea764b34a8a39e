// The helper for glTF.
#include "formats/readers/gltf/gltf.h"

int main(int argc, char **argv) {
    return fi_helper_main(argc, argv, fi_read_gltf);
}
