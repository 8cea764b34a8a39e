// Checks of the JSON before tinygltf sees it, because tinygltf passes over a property of the wrong type in silence and
// does not check indices.
#ifndef FICUS_FORMATS_READERS_GLTF_SCHEMA_HPP
#define FICUS_FORMATS_READERS_GLTF_SCHEMA_HPP

#include "formats/readers/gltf/report.hpp"

#include <nlohmann/json.hpp>

namespace gltf {

using Json = nlohmann::json;

// Removes nulls and `extras`, and fails if what remains is nested deeply enough to endanger recursive code. Returns the
// names of the extensions that occur, whether or not the file declares them.
std::set<std::string> prune(Json &root);

// Afterwards every property that the reader uses has its proper type, every index is in range, and the required
// properties are there. A fault in a material or a texture gives a warning and removes the property; others fail.
void check_schema(Json &root, Report &report);

} // namespace gltf

#endif
