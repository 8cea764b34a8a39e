pkg_check_modules(GLU REQUIRED IMPORTED_TARGET GLOBAL glu)
pkg_check_modules(FONTS REQUIRED IMPORTED_TARGET GLOBAL freetype2 fontconfig harfbuzz fribidi)
ficus_add_part(ficus_figure LIBRARIES PkgConfig::GLU PkgConfig::FONTS m)
