# All that Ficus asks of the operating system. Only these files are compiled with the system's own interfaces declared.
# They use nothing else of Ficus, so the Lua module and the command, to which libficus does not export them, link a copy.
ficus_add_part(ficus_os LIBRARIES Threads::Threads m ${CMAKE_DL_LIBS})
target_compile_definitions(ficus_os PRIVATE _GNU_SOURCE)

add_library(ficus_os_archive STATIC $<TARGET_OBJECTS:ficus_os>)
target_link_libraries(ficus_os_archive PUBLIC Threads::Threads m ${CMAKE_DL_LIBS})
target_include_directories(ficus_os_archive INTERFACE ${PROJECT_SOURCE_DIR})
set_target_properties(ficus_os_archive PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
