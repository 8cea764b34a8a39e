# The reader measures text with the libraries that will draw it, where the build has them.
ficus_find_optional(DXF_FONTS MODULES freetype2 fontconfig)

file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(ficus_readers PRIVATE ${sources})
set_source_files_properties(fonts.c TARGET_DIRECTORY ficus_readers PROPERTIES
  COMPILE_DEFINITIONS FI_HAVE_FONTS=$<BOOL:${DXF_FONTS_FOUND}> INCLUDE_DIRECTORIES "${DXF_FONTS_INCLUDE_DIRS}")
if(DXF_FONTS_FOUND)
  target_link_libraries(ficus_readers INTERFACE $<LINK_ONLY:PkgConfig::DXF_FONTS>)
endif()
