pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET GLOBAL epoxy)
ficus_add_part(ficus_gl FOLDERS resources batches passes LIBRARIES PkgConfig::EPOXY Threads::Threads m)

file(GLOB shaders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} shaders/*.glsl)
ficus_embed(ficus_gl fi_shader_files ${shaders})
