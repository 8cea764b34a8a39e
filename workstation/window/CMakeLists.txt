pkg_check_modules(GLFW REQUIRED IMPORTED_TARGET GLOBAL glfw3>=3.3)
ficus_add_part(ficus_window LIBRARIES PkgConfig::GLFW Threads::Threads m)
