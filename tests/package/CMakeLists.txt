add_test(NAME package.use COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use-from-outside ${PROJECT_SOURCE_DIR})
set_tests_properties(package.use PROPERTIES LABELS unsanitized PROCESSORS 2)
