# Each fuzz_NAME.c becomes fuzz.NAME, a short seeded pass that is one of the tests, and with FICUS_LIBFUZZER also
# libfuzzer.NAME. See ./run for the latter.
option(FICUS_LIBFUZZER "Also link the fuzz targets with clang's libFuzzer" OFF)

file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
if(NOT TARGET PkgConfig::SQLITE)
  list(FILTER targets EXCLUDE REGEX "/fuzz_archive.c$")
endif()

foreach(source IN LISTS targets)
  get_filename_component(name ${source} NAME_WE)
  string(REGEX REPLACE "^fuzz_" "" name ${name})
  add_executable(fuzz.${name} ${source} driver.c)
  target_link_libraries(fuzz.${name} PRIVATE css_test_support)
  add_test(NAME fuzz.${name} COMMAND fuzz.${name})
  if(FICUS_LIBFUZZER)
    add_executable(libfuzzer.${name} ${source})
    target_link_libraries(libfuzzer.${name} PRIVATE css_test_support -fsanitize=fuzzer)
  endif()
endforeach()

# The fuzz target for model files runs the readers in its own process.
foreach(target fuzz.models libfuzzer.models)
  if(TARGET ${target})
    target_link_libraries(${target} PRIVATE ficus_readers)
    target_link_options(${target} PRIVATE LINKER:--wrap=fi_read_file)
  endif()
endforeach()
