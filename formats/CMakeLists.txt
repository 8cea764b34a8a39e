# Model files. The library only runs helper executables and takes in what they send; the readers are in readers/.

include(CMakeDependentOption)
cmake_dependent_option(FICUS_WITH_ASSIMP "Read Collada, IFC, FBX and 3DS, if Assimp is found" ON
                       "NOT FICUS_CORE_ONLY" OFF)
cmake_dependent_option(FICUS_WITH_GLTF "Read glTF, if tinygltf and its decoders are found" ON "NOT FICUS_CORE_ONLY" OFF)
cmake_dependent_option(FICUS_WITH_OCCT "Read STEP and IGES, if Open CASCADE is found" ON "NOT FICUS_CORE_ONLY" OFF)

# The helpers lie at the same place below the build tree as below the prefix, so one search finds them in both.
set(helper_folder ${CMAKE_INSTALL_LIBEXECDIR}/ficus)
if(IS_ABSOLUTE ${helper_folder})
  file(RELATIVE_PATH helper_folder ${CMAKE_INSTALL_PREFIX} ${helper_folder})
endif()
set(built_helpers ${PROJECT_BINARY_DIR}/${helper_folder})

ficus_add_part(ficus_formats FOLDERS writers LIBRARIES m ${CMAKE_DL_LIBS})
set_source_files_properties(locate.c PROPERTIES COMPILE_DEFINITIONS
  "FI_HELPER_FOLDER=\"${helper_folder}\";FI_BUILT_HELPERS=\"${built_helpers}\";FI_INSTALLED_HELPERS=\"${CMAKE_INSTALL_FULL_LIBEXECDIR}/ficus\"")

add_subdirectory(readers)
