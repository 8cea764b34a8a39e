// Companions: the files that a model names, such as its textures and material libraries.
#ifndef FICUS_FORMATS_READERS_COMPANION_H
#define FICUS_FORMATS_READERS_COMPANION_H

#include "base/os/file.h"
#include "formats/readers/reader.h"
#include "formats/readers/words.h"

// Models keep the names that files had on their author's machine. So the name may be in quotes or have percent
// escapes, backslashes count as slashes, case is ignored where no name matches exactly, and the leading folders are
// dropped one by one until the rest is found beside the model. Only regular files are found, and never a URL's host.
bool fi_find_companion(const fi_reader *reader, fi_word name, char path[FI_PATH_SIZE]);

// What follows the last slash or backslash of such a name, without quotes.
fi_word fi_companion_name(fi_word name);

// Replaces each percent escape by its byte.
void fi_unescape_uri(char *uri);

#endif
