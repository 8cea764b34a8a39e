// The helper for the formats that are XML, or can be: 3MF, AMF, and X3D with VRML.
#include "formats/readers/reader.h"

#include <string.h>

static ficus_status read_by_format(fi_reader *reader, ficus_bytes contents) {
    if (strcmp(reader->format, "3MF") == 0) return fi_read_3mf(reader, contents);
    return strcmp(reader->format, "AMF") == 0 ? fi_read_amf(reader, contents) : fi_read_x3d(reader, contents);
}

int main(int argc, char **argv) {
    return fi_helper_main(argc, argv, read_by_format);
}
