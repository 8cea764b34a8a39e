pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET GLOBAL cairo cairo-ft cairo-pdf fontconfig)
ficus_add_part(ficus_plotter FOLDERS geometry output LIBRARIES PkgConfig::CAIRO m)
