// The helper for FBX.
#include "formats/readers/reader.h"

int main(int argc, char **argv) {
    return fi_helper_main(argc, argv, fi_read_fbx);
}
