// Which of glTF's extensions the reader supports, and what it does about the others.
#ifndef FICUS_FORMATS_READERS_GLTF_EXTENSIONS_HPP
#define FICUS_FORMATS_READERS_GLTF_EXTENSIONS_HPP

#include "formats/readers/gltf/report.hpp"

namespace gltf {

// Fails if a required extension is not supported, and warns of a used one that may change how the model looks.
void check_extensions(const std::set<std::string> &required, const std::set<std::string> &used, Report &report);

} // namespace gltf

#endif
