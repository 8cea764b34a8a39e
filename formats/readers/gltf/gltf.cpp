// Where C calls the glTF reader, and where its exceptions become statuses.
extern "C" {
#include "formats/readers/gltf/gltf.h"
}

#include "formats/readers/gltf/nodes.hpp"

ficus_status fi_read_gltf(fi_reader *reader, ficus_bytes contents) {
    try {
        gltf::Report report(reader);
        gltf::Document document(report, {reinterpret_cast<const char *>(contents.items), contents.count});
        reader->conventions = {1000, 1, FICUS_UP_Y};
        gltf::send_scene(document);
        return FICUS_OK;
    } catch (const gltf::Failure &failure) {
        return fi_fail(failure.status, "%s", failure.what());
    } catch (const std::bad_alloc &) {
        return fi_out_of_memory();
    } catch (const std::exception &failure) {
        return fi_fail(FICUS_ERROR_FORMAT, "not valid glTF: %s", failure.what());
    }
}
