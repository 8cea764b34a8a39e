ficus_add_c_tests()
target_link_libraries(formats.polygon PRIVATE ficus_readers)
target_link_options(formats.library PRIVATE ${FICUS_STARVABLE})
target_link_options(formats.writers PRIVATE ${FICUS_STARVABLE})

# A case that needs a library which this build lacks skips itself: see inspect.lua.
ficus_add_lua_tests()

# gltf.lua compresses its files with this program.
if(TARGET ficus-read-gltf)
  enable_language(CXX)
  add_executable(gltf_encode gltf_encode.cpp)
  target_link_libraries(gltf_encode PRIVATE PkgConfig::GLTF ${GLTF_MESHOPTIMIZER})
  target_compile_options(gltf_encode PRIVATE -O0)
endif()
