pkg_check_modules(FONTS REQUIRED IMPORTED_TARGET GLOBAL freetype2 fontconfig harfbuzz fribidi)
ficus_add_part(ficus_figure LIBRARIES PkgConfig::FONTS m)
