pkg_check_modules(GLFW REQUIRED IMPORTED_TARGET GLOBAL glfw3>=3.3)
pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET GLOBAL epoxy)
ficus_add_part(ficus_window LIBRARIES PkgConfig::GLFW PkgConfig::EPOXY m)
