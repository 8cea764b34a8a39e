# libphigs: the standard C binding, as Ficus::phigs and Ficus::phigs_static.
file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
add_library(phigs_objects OBJECT ${sources})
target_include_directories(phigs_objects PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})

add_library(phigs_shared SHARED $<TARGET_OBJECTS:phigs_objects>)
add_library(phigs_static STATIC $<TARGET_OBJECTS:phigs_objects>)
target_link_libraries(phigs_shared PUBLIC Ficus::ficus PRIVATE m)
target_link_libraries(phigs_static PUBLIC Ficus::static PRIVATE m)
set_target_properties(phigs_shared phigs_static PROPERTIES OUTPUT_NAME phigs LINKER_LANGUAGE C)
set_target_properties(phigs_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(Ficus::phigs ALIAS phigs_shared)
add_library(Ficus::phigs_static ALIAS phigs_static)
